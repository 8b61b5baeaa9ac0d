import { FIELD_LAYOUT } from "@ctsync/ctsync-bus";
import type { Injection } from "../injection.ts";
import type { Kit } from "../kit.ts";
import { changed, endOf, plus, shifted, type Trial } from "../trial.ts";

// The steps that are worth taking from a trial that came close, before any is left to chance.

/** A trial, and by how much the left side of some comparison missed the right. */
export interface Miss {
  readonly gap: number;
  readonly cycle: number;
  readonly trial: Trial;
}

/** As long as may be, and then as many as may be, back to back. */
export function harder({ ground }: Kit, trial: Trial): Trial[] {
  const { longestCycles, most } = ground.space;
  const faults = trial.faults.map((fault) => ({ ...fault, cycles: longestCycles }));
  const chains = faults.flatMap((fault) => {
    const stride = fault.bits ? 2 : longestCycles;
    return [stride, -stride].map((step) =>
      Array.from({ length: most }, (_, nth) => ({ ...fault, cycle: fault.cycle + nth * step })),
    );
  });
  return [faults, ...chains].map((each) => ({ ...trial, faults: each }));
}

/** What a program compares is often a time, a length, a count or a word of the frame, so each is moved by the gap. */
export function closingTheGap(kit: Kit, miss: Miss, earlier: Miss | undefined): Trial[] {
  const { trial, gap, cycle: gapCycle } = miss;
  const { firstCycle, lastCycle, longestCycles, most } = kit.ground.space;
  const size = Math.round(Math.abs(gap));
  // A strict inequality needs one more.
  const moves = [...new Set([size, -size, size + 1, -size - 1])].filter((move) => move !== 0);
  const nth = Math.max(
    0,
    trial.faults.findLastIndex(({ cycle }) => cycle <= gapCycle),
  );
  const fault = trial.faults.at(nth);
  const retuned = bySecant(kit, miss, earlier);
  if (!fault) return retuned;
  const lengths = fault.bits
    ? []
    : moves.map((move) => fault.cycles + move).filter((each) => each >= 1 && each <= longestCycles);
  const inTime = moves
    .filter((move) => fault.cycle + move >= firstCycle && fault.cycle + move <= lastCycle)
    .flatMap((move) => [
      shifted(trial, move),
      changed(trial, nth, { cycle: fault.cycle + move }),
      changed(trial, nth, { cycle: gapCycle + move, cycles: 1 }),
    ]);
  const again =
    trial.faults.length < most ? [0, 1].map((pause) => plus(trial, { ...fault, cycle: endOf(fault) + pause })) : [];
  return [
    ...retuned,
    ...lengths.map((cycles) => changed(trial, nth, { cycles })),
    ...oneAuxBitAway(fault).map((bits) => changed(trial, nth, { bits })),
    ...inTime,
    ...again,
  ];
}

/** Of a scout that came close: what it was built on, with the last few of its teeth before then. */
export function withinLimits({ ground }: Kit, { trial, cycle }: Miss): Trial[] {
  const { faults, variant, base = [] } = trial;
  const teeth = faults.filter((fault) => fault.cycle <= cycle && !base.includes(fault));
  const length = Math.min(ground.space.most - base.length, teeth.length);
  return Array.from({ length }, (_, nth) => ({ faults: [...base, ...teeth.slice(-nth - 1)], variant }));
}

/** Where the gap would be 0, if it went by one varied value in a straight line. That takes two points, so it gets them. */
function bySecant({ variants }: Kit, { trial, gap }: Miss, earlier: Miss | undefined): Trial[] {
  return trial.variant.flatMap((index, dial) => {
    const { count, isRange } = variants.dials[dial];
    const before = earlier?.trial.variant[dial] ?? null;
    const aims = (): number[] => {
      if (index === null) return [count / 3, (2 * count) / 3];
      if (!earlier || before === null || before === index) return [index + count / 50, index - count / 50];
      const root = index - (gap * (index - before)) / (gap - earlier.gap);
      return [root, root + 1, root - 1];
    };
    const within = isRange
      ? aims()
          .map(Math.round)
          .filter((each) => each >= 0 && each < count)
      : [];
    return within.map((each) => ({ ...trial, variant: trial.variant.with(dial, each) }));
  });
}

function oneAuxBitAway({ bits = [] }: Injection): number[][] {
  const { firstBit, bits: width } = FIELD_LAYOUT.aux;
  if (!bits.some((bit) => bit >= firstBit)) return [];
  return Array.from({ length: width }, (_, nth) => firstBit + nth)
    .map((bit) => (bits.includes(bit) ? bits.filter((each) => each !== bit) : [...bits, bit].sort((a, b) => a - b)))
    .filter((each) => each.length > 0);
}
