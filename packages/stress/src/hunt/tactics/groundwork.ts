import type { Kin } from "../ground.ts";
import type { Injection } from "../injection.ts";
import type { Kit } from "../kit.ts";
import { inTurn, type Trial } from "../trial.ts";
import { distinctStrains, forgedStrains, plainStrains } from "./strains.ts";

/** Lengths past this are left to chance. */
const MOST_LENGTHS = 100;

/** One fault at no special time: every kind at its longest and its shortest, every length, and every bit. */
export function* groundwork({ ground, variants, dice }: Kit, kin: Kin): Generator<Trial> {
  const { firstCycle, lastCycle, longestCycles } = ground.space;
  const plain = plainStrains(kin);
  const lengths = Array.from({ length: Math.min(longestCycles - 1, MOST_LENGTHS) }, (_, nth) => nth + 1);
  const ofPlain = [
    ...plain.map((strain) => ({ strain, cycles: longestCycles })),
    ...distinctStrains(kin).flatMap((strain) => lengths.map((cycles) => ({ strain, cycles }))),
    ...plain.map((strain) => ({ strain, cycles: 1 })),
  ];
  const ofBits = forgedStrains(kin).map((strain) => ({ strain, cycles: 1 }));
  for (const { strain, cycles } of inTurn(ofPlain, ofBits)) {
    // Not so early that the line has yet to start, and not so late that nothing can follow it.
    const cycle = firstCycle + Math.floor((dice.between(25, 60) / 100) * Math.max(0, lastCycle - cycles - firstCycle));
    const fault: Injection = ground.fault(strain, dice.oneOf(kin.members), cycle, cycles);
    yield { faults: [fault], variant: variants.asWritten };
  }
}

/** A few faults anywhere. They are mostly on one axis, as faults on two seldom bear on each other. */
export function anyTrial({ ground, variants, dice }: Kit): Trial {
  const axis = dice.oneOf(dice.kin().members);
  const length = dice.between(1, ground.space.most);
  const faults = Array.from({ length }, () => dice.fault(dice.chance(0.8) ? axis : undefined));
  return { faults, variant: variants.asWritten };
}
