import type { CamLength, CamSegment } from "@ctsync/axis-node";
import type { Amount } from "../format/amount.ts";
import type { AxisFields } from "../format/axis.ts";
import { placeOf } from "../format/reader.ts";
import type { Scale } from "../values/motion.ts";
import type { Context } from "./context.ts";

export function planCam(fields: AxisFields, axis: number, { log, attachments, scales }: Context): CamSegment[] | null {
  const { cam } = fields;
  if (cam === undefined) return null;
  if (!Array.isArray(cam)) return attachments.cam(cam) ?? [];
  if (cam.length === 0) log.error(placeOf(fields, "cam"), "This CAM has no segments.", "Add one.");
  const [master, slave] = [scales.reference(axis), scales.encoder(axis)];
  const length = (amount: Amount | undefined, scale: Scale): CamLength => ({
    counts: amount?.on(scale, log) ?? 0,
    isAngle: amount?.isPhysical ?? false,
  });
  return cam.map((segment) => ({
    in: length(segment.in, master),
    out: length(segment.out, slave),
    offset: length(segment.offset, slave),
    interpolation: segment.interpolation ?? 0,
  }));
}
