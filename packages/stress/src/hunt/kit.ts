import type { Agenda } from "./agenda.ts";
import type { Atlas } from "./atlas.ts";
import type { Dice } from "./dice.ts";
import type { Ground } from "./ground.ts";
import type { Holes } from "./holes.ts";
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
