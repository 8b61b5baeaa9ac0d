import type { CamLength } from "@ctsync/axis-node";
import type { ProblemLog } from "../input/problem-log.ts";
import type { Span } from "../input/source.ts";
import type { Interpolation } from "./smooth.ts";

export const SIDES = ["master", "slave"] as const;
export type Side = (typeof SIDES)[number];

/** An item of a CAM's list or a row of its table: a point, or a segment's movement. */
export interface CamRow extends Readonly<Record<Side | "offset", CamLength>> {
  readonly interpolation: Interpolation | undefined;
  place(part: Side | "offset" | "interpolation"): Span;
}

export const NO_LENGTH: CamLength = { counts: 0, isAngle: false };

/** A value that could not be read is NaN, and has its own error. */
export function isRead({ master, slave, offset, interpolation }: CamRow): boolean {
  return ![master.counts, slave.counts, offset.counts, interpolation].some(Number.isNaN);
}

/**
 * Whether one side of a CAM is in counts of 65,536 a turn, and not the APC's own. Points are subtracted and speeds are
 * matched before the turns bits are known, so each side must be all of one sort.
 */
export function isInAngles(rows: readonly CamRow[], side: Side, log: ProblemLog): boolean {
  const has = (isAngle: boolean) => (row: CamRow) =>
    [row[side], side === "slave" ? row.offset : NO_LENGTH].some(
      (each) => each.counts !== 0 && each.isAngle === isAngle,
    );
  if (!rows.some(has(true))) return false;
  const inCounts = rows.find(has(false));
  if (inCounts) {
    const message = "This is in counts, among angles or lengths, and so is taken at 65,536 counts a turn.";
    log.warn(inCounts.place(side), message, "Give it the unit of the others.");
  }
  return true;
}
