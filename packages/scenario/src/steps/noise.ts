import { type NOISE_CHANGE, noiseOf } from "../format/bus.ts";
import { placeOf, type Read } from "../format/reader.ts";
import type { ActionSite, UntimedStep } from "./action-site.ts";

export function planNoise(fields: Read<typeof NOISE_CHANGE>, site: ActionSite): UntimedStep[] {
  const { for: forUs, node } = fields;
  if (forUs !== undefined && node.entries.length === 1)
    site.context.log.warn(placeOf(fields, "for"), "This changes no noise.", "Give it a key such as `frameLoss`.");
  return site.onBus({ kind: "noise", change: noiseOf(fields), ...(forUs !== undefined && { forUs }) });
}
