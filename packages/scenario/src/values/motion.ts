import { COUNTS_PER_TURN } from "@ctsync/axis-node";
import { quote } from "../wording.ts";
import { Misread } from "./decimal.ts";
import type { Fraction } from "./fraction.ts";
import { isUnitOf, QUANTITIES, type Quantity, type QuantityKind } from "./quantity.ts";

/** A position, a speed or an acceleration, written for the shaft or for the load. A `Quantity` of it may be either. */
export interface Motion extends QuantityKind {
  /** In counts, rpm or rpm/s. */
  readonly rotary: QuantityKind;
  /** In mm, mm/s or mm/s2. */
  readonly linear: QuantityKind;
  /** One turn, or one a second, in the rotary base unit. */
  readonly perTurn: number;
}

function motion(rotary: QuantityKind, linear: QuantityKind, perTurn: number): Motion {
  const unitsInWords = `${rotary.units.map(({ spellings }) => spellings[0]).join(", ")}, or with \`mechanics\` ${linear.unitsInWords}`;
  return { ...rotary, units: [...rotary.units, ...linear.units], unitsInWords, rotary, linear, perTurn };
}

export const MOTIONS = {
  position: motion(QUANTITIES.position, QUANTITIES.travel, COUNTS_PER_TURN),
  speed: motion(QUANTITIES.speed, QUANTITIES.linearSpeed, 60),
  acceleration: motion(QUANTITIES.acceleration, QUANTITIES.linearAcceleration, 60),
} as const;

/** How far the load goes in one turn of some shaft or counter. */
export interface KnownScale {
  /** NaN when the mechanics have an error of their own. */
  readonly mmPerTurn: number;
  readonly exact: Fraction;
}

/** Where it is not known: why not, as a clause, and how to make it known. */
export interface UnknownScale {
  readonly why: string;
  readonly hint: string;
}

export type Scale = KnownScale | UnknownScale;

export function isLinear({ unit }: Pick<Quantity, "unit">, { linear }: Motion): boolean {
  return isUnitOf(linear, unit);
}

/** In counts of 65,536 a turn, rpm or rpm/s. `text` is the quantity as it was written. */
export function toRotary(text: string, quantity: Quantity, kind: Motion, scale: Scale): number | Misread {
  if (!isLinear(quantity, kind)) return quantity.value;
  return "why" in scale ? lacksScale(text, scale) : (quantity.value * kind.perTurn) / scale.mmPerTurn;
}

export function lacksScale(text: string, { why, hint }: UnknownScale): Misread {
  return new Misread(`${quote(text)} needs \`mechanics\`, and ${why}.`, hint);
}
