import { either, type Read, record } from "../format/reader.ts";
import { choice, span, word } from "../format/scalars.ts";
import type { Scalar } from "../input/tree.ts";
import type { Context } from "../planning/context.ts";
import { isOnBus } from "../planning/roster.ts";
import { Misread } from "../values/decimal.ts";
import { QUANTITIES, readQuantity } from "../values/quantity.ts";
import { quote } from "../wording.ts";
import type { ActionSite, UntimedStep } from "./action-site.ts";

const CUT = record(
  {
    cut: [word, "A distance along the cable, or the node just before the cut"],
    for: [span, "How long it lasts. The default is until `cable: mended`"],
  },
  ["cut"],
);

export const CABLE = either(choice(["mended"]), CUT);

export function planCable(value: Read<typeof CABLE>, site: ActionSite): UntimedStep[] {
  const { context, axesNamedForIt } = site;
  const { log, roster } = context;
  if (axesNamedForIt) log.error(axesNamedForIt, "The cable is the same for every axis.", "Remove `axes`.");
  if (typeof value === "string") return site.onBus({ kind: "cable", cut: null }, roster.all);
  const atM = value.cut ? placeOfCut(value.cut, context) : 0;
  return site.onBus({ kind: "cable", cut: { atM, forUs: value.for ?? Number.POSITIVE_INFINITY } }, roster.all);
}

function placeOfCut(cut: Scalar, { roster, bus, log }: Context): number {
  const node = roster.members[roster.indexOf(cut.text) ?? -1];
  if (node && isOnBus(node)) return node.positionM;
  const read = readQuantity(cut.text, QUANTITIES.length);
  if (!(read instanceof Misread) && read.value >= 0 && read.value <= bus.lengthM) return read.value;
  log.error(
    cut,
    `${quote(cut.text)} is not a place on the cable.`,
    `Give a distance from 0 to ${bus.lengthM} m, or the name of a node.`,
  );
  return 0;
}
