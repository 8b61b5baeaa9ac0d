import { described, type Read, type Reader, record, ruled } from "./reader.ts";
import { fold, quantity, ratio, unfolded } from "./scalars.ts";
import { ratioSchema } from "./schema/amounts.ts";
import { forbids, given, needs } from "./schema/rules.ts";
import { anyOf, matching } from "./schema/schema.ts";

/** The ways to say how far the load goes in one of its turns. */
export const SIZE_KEYS = ["circumference", "diameter", "lead"] as const;

const size = quantity("travel", 1e-3, 1e6, "from 1 um to 1,000 m");

export const gear = described(ratio, () => ratioSchema(false));

const MINUS = String.raw`\s*[-−–]`;
const ONE_NEGATIVE_TERM = `${MINUS}[^:/]*(?:[:/](?!${MINUS}).*)?|(?!${MINUS})[^:/]*[:/]${MINUS}.*`;
const forwardGear = described(ratio, () => ({
  ...gear.schema(),
  not: anyOf(matching(ONE_NEGATIVE_TERM), { type: "number", maximum: 0 }),
}));

export const MECHANICS = ruled(
  record({
    gear: [forwardGear, "Turns of the motor to turns of the load. The default is 1:1"],
    circumference: [size, "Of the roll, drum or pulley"],
    diameter: [size, "In place of `circumference`"],
    lead: [size, "A screw's travel for each of its turns, in place of `circumference`"],
  }),
  needs(SIZE_KEYS),
  forbids(["diameter", "lead"], given("circumference")),
  forbids(["lead"], given("diameter")),
);

export type MechanicsFields = Read<typeof MECHANICS>;

export const ratioOrSurface: Reader<Read<typeof ratio> | "surface"> = {
  schema: () => ({ ...anyOf(ratio.schema(), matching(unfolded(["surface"]))), examples: ["7:3", "surface"] }),
  read: (node, log) => (node.kind === "scalar" && fold(node.text) === "surface" ? "surface" : ratio.read(node, log)),
};
