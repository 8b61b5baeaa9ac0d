import { FAULT_KINDS, FRAME_BITS } from "@ctsync/ctsync-bus";
import { either, listOf, placeOf, type Read, record, ruled } from "../format/reader.ts";
import { choice, span, unfolded, whole, word } from "../format/scalars.ts";
import { forbids, given } from "../format/schema/rules.ts";
import { matching } from "../format/schema/schema.ts";
import type { Scalar } from "../input/tree.ts";
import type { Context } from "../planning/context.ts";
import { isOnBus } from "../planning/roster.ts";
import { Misread } from "../values/decimal.ts";
import { QUANTITIES, readQuantity } from "../values/quantity.ts";
import { quote } from "../wording.ts";
import type { ActionSite, UntimedStep } from "./action-site.ts";

const FAULT_KEYS = record(
  {
    kind: [choice(FAULT_KINDS), "What happens to each frame"],
    for: [span, "How long it lasts. The default is one cycle"],
    bits: [
      listOf(whole(0, FRAME_BITS - 1), FRAME_BITS, "bits"),
      "For corrupt: the bits to flip, in the order sent. The default is one, by the seed",
    ],
  },
  ["kind"],
);

export const FAULT = ruled(FAULT_KEYS, forbids(["bits"], given("kind", { not: matching(unfolded(["corrupt"])) })));

export function planFault(fields: Read<typeof FAULT>, site: ActionSite): UntimedStep[] {
  const { log, periodUs } = site.context;
  const { kind, bits, for: forUs = periodUs } = fields;
  if (!kind) return [];
  if (bits && kind !== "corrupt")
    log.error(placeOf(fields, "bits"), "Only a `corrupt` fault has bits.", "Remove them.");
  return site.onBus({ kind: "fault", fault: bits ? { kind, bits } : { kind }, forUs });
}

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
