import type { Action } from "@ctsync/axis-node";
import { FAULT_KINDS, FRAME_BITS } from "@ctsync/ctsync-bus";
import { listOf, placeOf, type Read, record, ruled } from "../format/reader.ts";
import { choice, span, unfolded, whole } from "../format/scalars.ts";
import { forbids, given } from "../format/schema/rules.ts";
import { matching } from "../format/schema/schema.ts";
import type { ActionSite, UntimedStep } from "./action-site.ts";
import type { Effect } from "./effect.ts";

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

/** Flipped bits, and late bytes that join the next frame, can pass the checksum. */
export function effectsOfFault(action: Action): Effect[] {
  return action.kind === "fault" && ["corrupt", "late"].includes(action.fault.kind) ? ["causeMisreading"] : [];
}
