import type { CamSegment } from "@ctsync/axis-node";
import type { ProblemLog } from "../input/problem-log.ts";
import { LIMITS, MAX_INT32 } from "../limits.ts";
import { withCommas } from "../wording.ts";
import { type CamRow, isInAngles, isRead, SIDES } from "./rows.ts";
import { fitWays, SMOOTH } from "./smooth.ts";

/** The APC's segments for rows that are each a movement. */
export function camOfSegments(rows: readonly CamRow[], log: ProblemLog): CamSegment[] {
  if (!rows.every(isRead)) return [];
  if (rows.length > LIMITS.camSegments) {
    const message = `There are more than ${withCommas(LIMITS.camSegments)} CAM segments, which is the limit.`;
    log.stop(rows[LIMITS.camSegments].place("master"), message, "Use fewer.");
  }
  const segments: CamSegment[] = [];
  for (const { master, slave, offset, interpolation = 0 } of rows) {
    if (interpolation === SMOOTH) return smoothCam(rows, log);
    segments.push({ in: master, out: slave, offset, interpolation });
  }
  return segments;
}

function smoothCam(rows: readonly CamRow[], log: ProblemLog): CamSegment[] {
  const [master, slave] = SIDES.map((side) => isInAngles(rows, side, log));
  const fitted = fitWays(
    rows.map((row) => ({
      in: row.master.counts,
      out: row.slave.counts,
      offset: row.offset.counts,
      interpolation: row.interpolation ?? 0,
    })),
  );
  let count = 0;
  fitted.forEach((pieces, index) => {
    const row = rows[index];
    if (pieces.some(({ out, offset }) => Math.max(Math.abs(out), Math.abs(offset)) > MAX_INT32)) {
      const message = "To meet the speeds beside it, this smooth way would move the slave 2^31 counts or more.";
      log.error(row.place("interpolation"), message, "Shorten it, or slow the ways beside it.");
    }
    count += pieces.length;
    if (count > LIMITS.camSegments && count - pieces.length <= LIMITS.camSegments) {
      const message = `Here the CAM passes the limit of ${withCommas(LIMITS.camSegments)} segments, as a smooth way takes up to three.`;
      log.error(row.place("master"), message, "Use fewer rows, or `linear` between rows that are close.");
    }
  });
  return fitted.flatMap((pieces, index) =>
    pieces.map((piece) => ({
      in: { counts: piece.in, isAngle: master },
      out: { counts: piece.out, isAngle: slave },
      offset: { counts: piece.offset, isAngle: slave },
      interpolation: piece.interpolation,
      ...(rows[index].interpolation === SMOOTH && { isSmooth: true }),
    })),
  );
}
