import type { Lead } from "../agenda.ts";
import { readingsOf } from "../ground.ts";
import type { Kit } from "../kit.ts";
import type { Trace } from "../trace.ts";
import type { Trial } from "../trial.ts";
import { mutant } from "./mutation.ts";
import type { Novelty } from "./novelty.ts";
import { closingTheGap, harder, type Miss } from "./pressing.ts";

/** A trial must close this share of the distance that is left to count as progress. */
const PROGRESS = 0.02;
const LEAST_WEIGHT = 0.05;
const GAP_WEIGHT = 0.3;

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
  private readonly broken = new Set<string>();

  constructor(
    private readonly kit: Kit,
    private readonly novelty: Novelty,
  ) {}

  learn(trial: Trial, trace: Trace): void {
    this.learnMargins(trial, trace);
    const { atlas, ground } = this.kit;
    for (const { axis, ways } of trace.axes) {
      for (const taken of ways) {
        const isReached = (): boolean => this.novelty.hasGone(axis, taken.way ^ 1);
        const distance = Math.abs(taken.gap);
        if (!(distance < Math.abs(atlas.wayOf(axis, taken.way)?.gap ?? Infinity)) || isReached()) continue;
        const key = `${ground.eldest[axis]} ${taken.way}`;
        const [miss, earlier] = [{ ...taken, trial }, this.misses.get(key)];
        if (!earlier || distance < Math.abs(earlier.gap)) this.misses.set(key, miss);
        this.offer(key, { distance, trial, isReached, next: [] }, GAP_WEIGHT, () =>
          closingTheGap(this.kit, miss, earlier),
        );
      }
    }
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
    summit.lead ??= this.kit.agenda.add("closeness", weight, this.climb(summit));
    Object.assign(summit.lead, { weight, given: 0 });
  }

  private *climb(summit: Summit): Generator<Trial> {
    while (!summit.isReached()) yield summit.next.shift() ?? mutant(this.kit, summit.trial);
  }
}
