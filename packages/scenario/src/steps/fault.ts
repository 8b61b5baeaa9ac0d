import type { Action } from "@ctsync/axis-node";
import { DATA_BITS, FAULT_KINDS, FIELDS, FRAME_BITS } from "@ctsync/ctsync-bus";
import { listOf, placeOf, type Read, record, ruled } from "../format/reader.ts";
import { choice, span, unfolded, whole } from "../format/scalars.ts";
import { forbids, given } from "../format/schema/rules.ts";
import { matching, type Schema } from "../format/schema/schema.ts";
import type { ActionSite, UntimedStep } from "./action-site.ts";
import type { Effect } from "./effect.ts";

const FAULT_KEYS = record(
  {
    kind: [choice(FAULT_KINDS), "What happens to each frame"],
    for: [span, "How long it lasts. The default is one cycle"],
    bits: [
      listOf(whole(0, FRAME_BITS - 1), FRAME_BITS, "bits"),
      "For corrupt and undetected: the bits to flip, in the order sent. The default is one, by the seed",
    ],
    field: [choice(FIELDS), "For undetected: which value is damaged. The default is any, by the seed"],
  },
  ["kind"],
);

const WITH_BITS = ["corrupt", "undetected"];
const unlessKind = (kinds: readonly string[]): Schema => given("kind", { not: matching(unfolded(kinds)) });

export const FAULT = ruled(
  FAULT_KEYS,
  forbids(["bits"], unlessKind(WITH_BITS)),
  forbids(["field"], unlessKind(["undetected"])),
  forbids(["field"], given("bits")),
);

export function planFault(fields: Read<typeof FAULT>, site: ActionSite): UntimedStep[] {
  const { log, periodUs } = site.context;
  const { kind, bits, field, for: forUs = periodUs } = fields;
  if (!kind) return [];
  if (bits && !WITH_BITS.includes(kind)) {
    log.error(placeOf(fields, "bits"), "Only a `corrupt` or `undetected` fault has bits.", "Remove them.");
  } else if (kind === "undetected" && bits?.some((bit) => bit >= DATA_BITS)) {
    const hint = `Give bits from 0 to ${DATA_BITS - 1}.`;
    log.error(placeOf(fields, "bits"), "An `undetected` fault works the bits of the checksum out itself.", hint);
  }
  if (field && kind !== "undetected") {
    log.error(placeOf(fields, "field"), "Only an `undetected` fault has a field.", "Remove it.");
  } else if (field && bits) {
    log.error(placeOf(fields, "field"), "`bits` already says where the damage is.", "Remove `field`, or `bits`.");
  }
  return site.onBus({ kind: "fault", fault: { kind, ...(bits && { bits }), ...(field && { field }) }, forUs });
}

/** Flipped bits, and late bytes that join the next frame, can pass the checksum. */
export function effectsOfFault(action: Action): Effect[] {
  return action.kind === "fault" && [...WITH_BITS, "late"].includes(action.fault.kind) ? ["causeMisreading"] : [];
}
