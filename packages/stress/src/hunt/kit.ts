import type { Shard } from "../results.ts";
import { Agenda } from "./agenda.ts";
import { Atlas } from "./atlas.ts";
import { Dice } from "./dice.ts";
import type { Ground } from "./ground.ts";
import { Holes } from "./holes.ts";
import type { Trace } from "./trace.ts";
import type { Variants } from "./variants.ts";

/** What every tactic has to hand. */
export interface Kit {
  readonly ground: Ground;
  readonly variants: Variants;
  readonly atlas: Atlas;
  readonly dice: Dice;
  readonly agenda: Agenda;
  readonly holes: Holes;
}

export function kitFor(ground: Ground, variants: Variants, clean: Trace, { index, count }: Shard): Kit {
  const dice = new Dice(ground, variants, `${index}/${count}`);
  return { ground, variants, dice, atlas: new Atlas(ground, clean), agenda: new Agenda(), holes: new Holes(ground) };
}
