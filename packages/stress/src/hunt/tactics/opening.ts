import type { Shard } from "../../results.ts";
import type { Tactic } from "../agenda.ts";
import { WORTH } from "../dice.ts";
import { isOutage } from "../ground.ts";
import type { Kit } from "../kit.ts";
import { forever, type Trial } from "../trial.ts";
import { aimedAt } from "./aiming.ts";
import { alphabets, evenCombs, raggedComb, staircases } from "./combs.ts";
import { anyTrial, groundwork } from "./groundwork.ts";
import { forgedStrains, plainStrains } from "./strains.ts";
import { varying } from "./varying.ts";

const RAGGED_COMB_WEIGHT = 3;
const STAIRCASE_WEIGHT = 0.5;
const FORGED_COMB_WEIGHT = 0.4;
/** Of the bits that pass the checksum, those of AuxRef and as many of each reference get combs of their own. */
const FORGED_COMBS = 24;

/** Enters the leads that a hunt starts with. Shards deal the planned trials out, and each throws its own dice. */
export function open(kit: Kit, shard: Shard): void {
  const { ground, variants, atlas, dice, agenda } = kit;
  const clean: Trial = { faults: [], variant: variants.asWritten };
  let dealt = 0;
  const deal = (tactic: Tactic, weight: number, trials: Iterable<Trial>): void => {
    agenda.add(tactic, weight, everyNth(trials, shard.count, (shard.index + dealt++) % shard.count));
  };
  if (variants.dials.length > 0) deal("variants", 1, varying(kit));
  for (const kin of ground.kins) {
    const axis = (): number => dice.oneOf(kin.members);
    deal("groundwork", 1, groundwork(kit, kin));
    for (const { cycle, weight } of atlas.momentsOf(kin.members[0]))
      deal("moments", weight, aimedAt(kit, kin, cycle, clean));
    for (const strain of plainStrains(kin).filter((each) => !isOutage(each))) {
      deal("scouting", WORTH[strain.kind], evenCombs(kit, strain, axis, clean));
      deal("scouting", WORTH[strain.kind] * STAIRCASE_WEIGHT, staircases(kit, strain, axis));
    }
    if (kin.kinds.includes("undetected")) deal("scouting", WORTH.undetected, alphabets(kit, axis));
    for (const [nth, strain] of forgedStrains(kin).slice(0, FORGED_COMBS).entries()) {
      deal("scouting", FORGED_COMB_WEIGHT / (1 + nth / 4), evenCombs(kit, strain, axis, clean, undefined, [2, 7]));
    }
    agenda.add(
      "scouting",
      RAGGED_COMB_WEIGHT,
      forever(() => raggedComb(kit, kin, clean)),
    );
  }
  if (ground.kins.length > 0)
    agenda.add(
      "chance",
      1,
      forever(() => anyTrial(kit)),
    );
}

function* everyNth<T>(items: Iterable<T>, stride: number, first: number): Generator<T> {
  let index = 0;
  for (const item of items) if (index++ % stride === first) yield item;
}
