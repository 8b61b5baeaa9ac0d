import type { Kin } from "../ground.ts";
import type { Kit } from "../kit.ts";
import { inTurn, type Trial } from "../trial.ts";
import { chain } from "./combs.ts";
import { distinctStrains, forgedStrains, plainStrains } from "./strains.ts";

/** Lengths past this are left to chance. */
const MOST_LENGTHS = 250;
const MOST_PAIRS = 30;

/** At no special time: every kind at its longest and its shortest, every length, every bit, and each kind after each. */
export function* groundwork(kit: Kit, kin: Kin): Generator<Trial> {
  const { ground, variants, dice } = kit;
  const { firstCycle, lastCycle, longestCycles, most } = ground.space;
  const plain = plainStrains(kin);
  const all = Array.from({ length: Math.min(most * longestCycles, MOST_LENGTHS) }, (_, nth) => nth + 1);
  // A program is likeliest to count to a power of two or a round number.
  const lengths = new Set([...all.filter((each) => Number.isInteger(Math.log2(each)) || each % 10 === 0), ...all]);
  const ofPlain = [
    ...plain.map((strain) => ({ strain, cycles: longestCycles })),
    ...distinctStrains(kin).flatMap((strain) =>
      strain.bits ? [] : [...lengths].map((cycles) => ({ strain, cycles })),
    ),
    ...plain.map((strain) => ({ strain, cycles: 1 })),
  ];
  const ofBits = forgedStrains(kin).map((strain) => ({ strain, cycles: 1 }));
  const distinct = most > 1 ? distinctStrains(kin) : [];
  const pairs = distinct.flatMap((first) => distinct.filter((each) => each !== first).map((then) => [first, then]));
  const rows = inTurn(
    ofPlain.map((gap) => [gap]),
    ofBits.map((gap) => [gap]),
    pairs.slice(0, MOST_PAIRS).map((pair) => pair.map((strain) => ({ strain, cycles: longestCycles }))),
  );
  for (const row of rows) {
    const [axis, cycles] = [dice.oneOf(kin.members), row.length * row[0].cycles];
    // Not so early that the line has yet to start, and not so late that nothing can follow it.
    const cycle = firstCycle + Math.floor((dice.between(25, 60) / 100) * Math.max(0, lastCycle - cycles - firstCycle));
    const faults = row.flatMap((gap, nth) => chain(kit, gap.strain, axis, cycle + nth * gap.cycles, gap.cycles));
    yield { faults, variant: variants.asWritten };
  }
}

/** A few faults anywhere. They are mostly on one axis, as faults on two seldom bear on each other. */
export function anyTrial({ ground, variants, dice }: Kit): Trial {
  const axis = dice.oneOf(dice.kin().members);
  const length = dice.between(1, ground.space.most);
  const faults = Array.from({ length }, () => dice.fault(dice.chance(0.8) ? axis : undefined));
  return { faults, variant: variants.asWritten };
}
