import type { Lead } from "../agenda.ts";
import { readingsOf } from "../ground.ts";
import type { Kit } from "../kit.ts";
import type { Trace } from "../trace.ts";
import { forever, type Trial } from "../trial.ts";
import { mutant } from "./mutation.ts";
import type { Novelty } from "./novelty.ts";
import { closingTheGap, harder, type Miss, withinLimits } from "./pressing.ts";

/** A trial must close this share of the distance that is left to count as progress. */
const PROGRESS = 0.02;
const LEAST_WEIGHT = 0.05;
const GAP_WEIGHT = 0.3;
/** The nearest miss may be a dead end, so this many that are farther off get a few tries too. */
const GAPS_TRIED = 6;

/** The trial that has come closest to something. */
interface Summit {
  distance: number;
  trial: Trial;
  /** What is worth trying before chance. */
  next: Trial[];
  isReached: () => boolean;
  lead?: Lead;
}

/** Climbs towards each check's bound, and towards each way that a program's comparisons have yet to go. */
export class Closeness {
  private readonly summits = new Map<string, Summit>();
  /** The nearest so far, by the way that it missed. */
  private readonly misses = new Map<string, Miss>();
  private readonly gapsTried = new Map<string, Set<number>>();
  private readonly broken = new Set<string>();

  constructor(
    private readonly kit: Kit,
    private readonly novelty: Novelty,
  ) {}

  learn(trial: Trial, trace: Trace): void {
    const { atlas, ground } = this.kit;
    const isScout = ground.areTooMany(trial.faults);
    if (!isScout) this.learnMargins(trial, trace);
    for (const { axis, ways } of trace.axes) {
      for (const { way, nearest } of ways) {
        const isReached = (): boolean => this.novelty.hasGone(axis, way ^ 1);
        // A comparison is closed in on from either side, since on one its value may be stuck.
        nearest.forEach(({ gap, cycle }, side) => {
          const usual = atlas.wayOf(axis, way)?.nearest[side].gap ?? Number.POSITIVE_INFINITY;
          if (!(Math.abs(gap) < Math.abs(usual)) || isReached()) return;
          const key = `${ground.eldest[axis]} ${way} ${side}`;
          if (isScout) this.learnScoutsGap(key, { trial, gap, cycle }, isReached);
          else this.learnGap(key, { trial, gap, cycle }, isReached);
        });
      }
    }
  }

  private learnGap(key: string, miss: Miss, isReached: () => boolean): void {
    const { kit, misses } = this;
    const [earlier, distance] = [misses.get(key), Math.abs(miss.gap)];
    const isFresh = this.isFresh(key, miss);
    const nextSteps = (): Trial[] => closingTheGap(kit, miss, earlier);
    if (!earlier || distance < Math.abs(earlier.gap)) {
      misses.set(key, miss);
      this.offer(key, { distance, trial: miss.trial, isReached, next: [] }, GAP_WEIGHT, nextSteps);
    } else if (isFresh) kit.agenda.add("closeness", GAP_WEIGHT, until(isReached, nextSteps()));
  }

  private learnScoutsGap(key: string, miss: Miss, isReached: () => boolean): void {
    const isNearer = Math.abs(miss.gap) < Math.abs(this.misses.get(key)?.gap ?? Number.POSITIVE_INFINITY);
    if (!isNearer || !this.isFresh(`scout ${key}`, miss)) return;
    this.kit.agenda.add("closeness", GAP_WEIGHT, until(isReached, withinLimits(this.kit, miss)));
  }

  private isFresh(key: string, { gap }: Miss): boolean {
    const gaps = this.gapsTried.get(key) ?? new Set<number>();
    this.gapsTried.set(key, gaps);
    return gaps.size < GAPS_TRIED && gaps.size < gaps.add(gap).size;
  }

  /** Each sort of fault climbs apart, or the one that does the most harm at first would hide those that do more later. */
  private learnMargins(trial: Trial, { checks }: Trace): void {
    const { atlas, ground } = this.kit;
    const sorts = trial.faults.flatMap((fault) =>
      readingsOf(fault).map((each) => `${ground.eldest[ground.struckBy(fault)[0]]} ${each}`),
    );
    const sort = [...new Set(sorts)].sort().join();
    checks.forEach((check, nth) => {
      if (!check || check.margin === null) return;
      const key = `check ${nth} ${sort}`;
      if (!check.passed) this.broken.add(key);
      const isReached = (): boolean =>
        this.broken.has(key) || sorts.some((each) => this.broken.has(`check ${nth} ${each}`));
      if (isReached()) return;
      const clean = atlas.clean.checks[nth]?.margin ?? check.margin;
      const eaten = clean > 0 ? Math.max(0, 1 - check.margin / clean) : 0;
      const summit = { distance: check.margin, trial, isReached, next: [] };
      if (eaten === 0 && !this.summits.has(key)) this.summits.set(key, summit);
      else
        this.offer(key, summit, (LEAST_WEIGHT + eaten) / Math.max(1, new Set(sorts).size), () =>
          harder(this.kit, trial),
        );
    });
  }

  private offer(key: string, offered: Summit, weight: number, nextSteps: () => Trial[]): void {
    const known = this.summits.get(key);
    if (known && offered.distance >= known.distance) return;
    const isProgress = !known || offered.distance < known.distance * (1 - PROGRESS);
    const summit = Object.assign(known ?? offered, { distance: offered.distance, trial: offered.trial });
    this.summits.set(key, summit);
    if (summit.lead && !isProgress) return;
    summit.next = nextSteps();
    const climb = forever(() => summit.next.shift() ?? mutant(this.kit, summit.trial));
    summit.lead ??= this.kit.agenda.add("closeness", weight, until(summit.isReached, climb));
    Object.assign(summit.lead, { weight, given: 0 });
  }
}

function* until(isOver: () => boolean, trials: Iterable<Trial>): Generator<Trial> {
  for (const trial of trials) {
    if (isOver()) return;
    yield trial;
  }
}
