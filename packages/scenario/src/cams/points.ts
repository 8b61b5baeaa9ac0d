import type { CamSegment } from "@ctsync/axis-node";
import type { ProblemLog } from "../input/problem-log.ts";
import { MAX_INT32 } from "../limits.ts";
import { type CamRow, isInAngles, isRead, NO_LENGTH, SIDES, type Side } from "./rows.ts";
import { camOfSegments } from "./segments.ts";

/** The APC's segments between some points. Their lengths keep their fractions, so that no rounding adds up. */
export function camOfPoints(points: readonly CamRow[], log: ProblemLog): CamSegment[] {
  if (points.length === 0 || !points.every(isRead)) return [];
  if (points.length === 1) {
    const hint = "Give it the point where it starts and the point where it ends, at least.";
    log.error(points[0].place("master"), "This CAM has only one point.", hint);
    return [];
  }
  const withOffset = points.find(({ offset }) => offset.counts !== 0);
  if (withOffset) log.error(withOffset.place("offset"), "A point has no offset.", "Add it to the slave's position.");
  if (!areInOrder(points, log)) return [];
  checkStart(points, log);
  const [master, slave] = SIDES.map((side) => isInAngles(points, side, log));
  const ways = points.slice(1).map((point, before) => ({
    ...point,
    master: { counts: point.master.counts - points[before].master.counts, isAngle: master },
    slave: { counts: point.slave.counts - points[before].slave.counts, isAngle: slave },
    offset: NO_LENGTH,
  }));
  return camOfSegments(ways, log);
}

function areInOrder(points: readonly CamRow[], log: ProblemLog): boolean {
  let faults = 0;
  points.slice(1).forEach((point, before) => {
    const refuse = (side: Side, message: string, hint: string): void => {
      log.error(point.place(side), message, hint);
      faults++;
    };
    const moved = (side: Side): number => point[side].counts - points[before][side].counts;
    if (moved("master") <= 0) {
      const hint = "Each point is a position, so the master's must rise from one to the next.";
      refuse("master", "The master does not move forward to this point.", hint);
    } else if (moved("master") < 1) {
      refuse("master", "The master moves less than one count to this point.", "Use fewer points, or check their unit.");
    }
    for (const side of SIDES.filter((each) => Math.abs(moved(each)) > MAX_INT32))
      refuse(side, `The ${side} moves 2^31 counts or more to this point.`, "Put a point between, or check their unit.");
  });
  return faults === 0;
}

/** The APC knows only movements, so it has no use for where the first point is, or for a way to it. */
function checkStart(points: readonly CamRow[], log: ProblemLog): void {
  const [first, second] = points;
  const away = SIDES.find((side) => first[side].counts !== 0);
  if (away) {
    log.warn(
      first.place(away),
      "The first point is not 0, 0. The CAM starts here, wherever the axes stand, and the other points count from it.",
      "If it should start from 0, 0, add that point. If not, subtract this one from every point.",
    );
  }
  const { interpolation } = first;
  const isOwn = interpolation !== 0 && interpolation !== second.interpolation;
  const isShifted = points.at(-1)?.interpolation === undefined && points.some((point) => point.interpolation);
  if (interpolation !== undefined && (isOwn || (isShifted && points.slice(0, -1).every(hasInterpolation)))) {
    log.warn(
      first.place("interpolation"),
      "A point's interpolation is that of the way to it, so the first point's does nothing.",
      "If each is meant for the way from its point, move them all down by one. If not, remove this one.",
    );
  }
}

function hasInterpolation({ interpolation }: CamRow): boolean {
  return interpolation !== undefined;
}
