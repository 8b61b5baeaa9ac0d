import type { CamLength, CamSegment } from "@ctsync/axis-node";
import { camOfPoints } from "../cams/points.ts";
import { type CamRow, NO_LENGTH, SIDES } from "../cams/rows.ts";
import { warnOfRunningTotals } from "../cams/running-totals.ts";
import { camOfSegments } from "../cams/segments.ts";
import type { Amount } from "../format/amount.ts";
import type { AxisFields } from "../format/axis.ts";
import { IN_A_LIST } from "../format/cam.ts";
import { placeOf } from "../format/reader.ts";
import type { ProblemLog } from "../input/problem-log.ts";
import type { Scale } from "../values/motion.ts";
import type { Context } from "./context.ts";

const SEGMENT_KEYS = { master: "in", slave: "out", offset: "offset", interpolation: "interpolation" };

export function planCam(fields: AxisFields, axis: number, { log, attachments, scales }: Context): CamSegment[] | null {
  const { cam } = fields;
  if (cam === undefined) return null;
  const sides = { master: scales.reference(axis), slave: scales.encoder(axis) };
  if ("file" in cam) return attachments.cam(cam, sides) ?? [];
  const [master, slave] = SIDES.map((side) => lengthsOn(sides[side], log));
  if ("points" in cam) {
    const points = cam.points.map(
      (point): CamRow => ({
        master: master(point.master),
        slave: slave(point.slave),
        offset: NO_LENGTH,
        interpolation: point.interpolation,
        place: (part) => placeOf(point, part),
      }),
    );
    return camOfPoints(points, log);
  }
  if (cam.segments.length === 0) log.error(placeOf(fields, "cam"), "This CAM has no segments.", "Add one.");
  const rows = cam.segments.map(
    (segment): CamRow => ({
      master: master(segment.in),
      slave: slave(segment.out),
      offset: segment.offset ? slave(segment.offset) : NO_LENGTH,
      interpolation: segment.interpolation,
      place: (part) => placeOf(segment, SEGMENT_KEYS[part]),
    }),
  );
  if (!cam.isCertain) warnOfRunningTotals(rows, IN_A_LIST, log);
  return camOfSegments(rows, log);
}

/** Converts the lengths of one side. If it has no mechanics, only the first that needs them is an error. */
function lengthsOn(scale: Scale, log: ProblemLog): (amount: Amount | undefined) => CamLength {
  let isRefused = false;
  return (amount) => {
    const counts = isRefused ? undefined : amount?.on(scale, log);
    isRefused ||= amount !== undefined && counts === undefined && "why" in scale;
    return { counts: counts ?? Number.NaN, isAngle: amount?.isPhysical ?? false };
  };
}
