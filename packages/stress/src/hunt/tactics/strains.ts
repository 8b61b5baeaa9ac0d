import { FIELD_LAYOUT, type Field } from "@ctsync/ctsync-bus";
import { WORTH } from "../dice.ts";
import type { Kin, Strain } from "../ground.ts";
import { inTurn } from "../trial.ts";

/** The kinds that need no more said of them, the worthiest first. */
export function plainStrains({ kinds }: Kin): Strain[] {
  const plain = kinds.filter((kind) => kind !== "undetected");
  return plain.sort((a, b) => WORTH[b] - WORTH[a]).map((kind) => ({ kind }));
}

/** One for each thing that a program can tell apart: each status, and a bad pulse. */
export function distinctStrains(kin: Kin): Strain[] {
  const plain = plainStrains(kin);
  return plain.length > 0
    ? plain.filter(({ kind }, nth) => nth === 0 || WORTH[kind] >= WORTH.pulse)
    : forgedStrains(kin);
}

/** Each bit alone: those of AuxRef from the lowest, and those of a reference from the highest and ever more finely. */
export function forgedStrains({ kinds }: Kin): Strain[] {
  if (!kinds.includes("undetected")) return [];
  const spread = [31, 15, 23, 7, 30, 0, 19, 27, 11, 3];
  const ofWord = [...new Set([...spread, ...Array.from({ length: 32 }, (_, nth) => 31 - nth)])];
  const bitsOf = (field: Field, order: readonly number[]): number[] =>
    order.map((bit) => FIELD_LAYOUT[field].firstBit + bit);
  const bits = inTurn(bitsOf("aux", [0, 1, 2, 3, 4, 5, 6, 7]), bitsOf("ref1", ofWord), bitsOf("ref2", ofWord));
  return [...bits].map((bit) => ({ kind: "undetected", bits: [bit] }));
}
