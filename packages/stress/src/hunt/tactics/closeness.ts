import { FIELD_LAYOUT, FIELDS } from "@ctsync/ctsync-bus";
import type { WayTaken } from "@ctsync/runner";
import type { Lead } from "../agenda.ts";
import { readingsOf } from "../ground.ts";
import type { Kit } from "../kit.ts";
import type { Trace } from "../trace.ts";
import { changed, endOf, plus, shifted, type Trial } from "../trial.ts";
import { mutant } from "./mutation.ts";
import type { Novelty } from "./novelty.ts";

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
        const summit = { distance, trial, isReached, next: [] };
        this.offer(`${ground.eldest[axis]} ${taken.way}`, summit, GAP_WEIGHT, () =>
          closingTheGap(this.kit, trial, taken),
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

/** As long as may be, and then as many as may be, back to back. */
function harder({ ground }: Kit, trial: Trial): Trial[] {
  const { longestCycles, most } = ground.space;
  const longest = { ...trial, faults: trial.faults.map((fault) => ({ ...fault, cycles: longestCycles })) };
  const chains = trial.faults.flatMap((fault) => {
    const stride = fault.bits ? 2 : longestCycles;
    const chain = (direction: number): Trial => ({
      ...trial,
      faults: Array.from({ length: most }, (_, nth) => ({
        ...fault,
        cycles: longestCycles,
        cycle: fault.cycle + direction * nth * stride,
      })),
    });
    return [chain(1), chain(-1)];
  });
  return [longest, ...chains];
}

/** What a program compares is often a time, a length, a count or a word of the frame, so each is moved by the gap. */
function closingTheGap(kit: Kit, trial: Trial, { gap, gapCycle }: WayTaken): Trial[] {
  const { ground, variants } = kit;
  const size = Math.round(Math.abs(gap));
  // A strict inequality needs one more.
  const moves = [...new Set([size, -size, size + 1, -size - 1])].filter((move) => move !== 0);
  const nth = Math.max(
    0,
    trial.faults.findLastIndex(({ cycle }) => cycle <= gapCycle),
  );
  const fault = trial.faults.at(nth);
  const retuned = trial.variant.flatMap((index, dial) => {
    const indices = index === null ? [] : moves.map((move) => index + move);
    const within = indices.filter((each) => each >= 0 && each < variants.dials[dial].count);
    return within.map((each) => ({ ...trial, variant: trial.variant.with(dial, each) }));
  });
  if (!fault) return retuned;
  const { firstCycle, lastCycle, longestCycles, most } = ground.space;
  const fits = (move: number): boolean => fault.cycle + move >= firstCycle && fault.cycle + move <= lastCycle;
  const inTime = moves
    .filter(fits)
    .flatMap((move) => [
      shifted(trial, move),
      changed(trial, nth, { cycle: fault.cycle + move }),
      changed(trial, nth, { cycle: gapCycle + move, cycles: 1 }),
    ]);
  const inLength = moves
    .map((move) => fault.cycles + move)
    .filter((cycles) => cycles >= 1 && cycles <= longestCycles && !fault.bits);
  const again =
    trial.faults.length < most
      ? [0, 1].map((gapCycles) => plus(trial, { ...fault, cycle: endOf(fault) + gapCycles }))
      : [];
  const { firstBit, bits } = FIELD_LAYOUT[FIELDS[2]];
  const ofAux = Array.from({ length: bits }, (_, bit) => firstBit + bit);
  const inBits = fault.bits?.some((bit) => ofAux.includes(bit))
    ? ofAux.map((bit) =>
        fault.bits?.includes(bit)
          ? fault.bits.filter((each) => each !== bit)
          : [...(fault.bits ?? []), bit].sort((a, b) => a - b),
      )
    : [];
  return [
    ...inLength.map((cycles) => changed(trial, nth, { cycles })),
    ...inBits.filter((each) => each.length > 0).map((each) => changed(trial, nth, { bits: each })),
    ...inTime,
    ...again,
    ...retuned,
  ];
}
