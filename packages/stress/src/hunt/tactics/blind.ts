import { DATA_BITS } from "@ctsync/ctsync-bus";
import type { Kit } from "../kit.ts";
import type { Trial } from "../trial.ts";

/** What the search is measured against: how many faults, and the axis, kind, bit, time and length of each, all evenly. */
export function blindTrial({ ground, dice }: Kit): Trial {
  const { most, longestCycles } = ground.space;
  const faults = Array.from({ length: ground.kins.length > 0 ? dice.between(1, most) : 0 }, () => {
    const kin = dice.weighted(ground.kins, ({ members }) => members.length);
    const kind = dice.oneOf(kin.kinds);
    const strain = kind === "undetected" ? { kind, bits: [dice.between(0, DATA_BITS - 1)] } : { kind };
    return ground.fault(strain, dice.oneOf(kin.members), dice.cycle(), dice.between(1, longestCycles));
  });
  return { faults, variant: dice.variant() };
}
