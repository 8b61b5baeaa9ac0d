import type { CamLength, CamSegment } from "@ctsync/axis-node";
import { camOfPoints } from "../cams/points.ts";
import { type CamRow, NO_LENGTH, SIDES, type Side } from "../cams/rows.ts";
import { type Remedies, refuseAsPoints, warnOfRunningTotals } from "../cams/running-totals.ts";
import { camOfSegments } from "../cams/segments.ts";
import { type CamTableFields, readInterpolation } from "../format/cam.ts";
import type { ProblemLog } from "../input/problem-log.ts";
import { LIMITS, MAX_INT32 } from "../limits.ts";
import { Misread } from "../values/decimal.ts";
import { isLinear, MOTIONS, type Scale } from "../values/motion.ts";
import { isAngle } from "../values/quantity.ts";
import { howToGiveUnit } from "./column-unit.ts";
import type { Row } from "./grid.ts";
import type { TableKind } from "./header.ts";
import type { Table } from "./table.ts";

/** Words that leave a heading a position. `Master length` and `Slave step` are movements, and are not among them. */
const ASIDE = "(?: ?(?:cam|axis|position|pos|angle|value|phase|displacement|lift|x|y) ?)*";

const kind = MOTIONS.position;
const position = (name: string, pattern: RegExp, words: string) => ({
  name,
  pattern,
  resembles: new RegExp(`^${ASIDE}(?:${words})${ASIDE}$`),
  required: true,
  kind,
});
const IN = { name: "in", pattern: /^in(put)?$/, required: true, kind };
const OUT = { name: "out", pattern: /^out(put)?$/, required: true, kind };
const OFFSET = { name: "offset", pattern: /^offset$/, required: false, kind };
const SHAPE = { name: "interpolation", pattern: /^interp(olation)?$/, required: false };
const MASTER = position("master", /^master$/, "master|leader|leading");
const SLAVE = position("slave", /^slave$/, "slave|follower|following");
const WAY = { ...SHAPE, resembles: /^(interp|interpolation|shape|curve)( (type|mode))?$|^(segment type|motion law)$/ };

const OF_SEGMENTS = { master: IN, slave: OUT, interpolation: SHAPE };
const OF_POINTS = { master: MASTER, slave: SLAVE, interpolation: WAY };

export const CAM_TABLE: TableKind = {
  layouts: [
    [IN, OUT, OFFSET, SHAPE],
    [MASTER, SLAVE, WAY],
  ],
  mostRows: LIMITS.camSegments,
  firstRowIsFree: true,
  noun: "CAM segments",
  keys: "`{ file: FILE, columns: { master: HEADING, slave: HEADING }, units: { master: UNIT, slave: UNIT } }` if its rows are positions, or with `in` and `out` for those two if each is a segment's own movement",
  example: "`master,slave` for positions or `in,out` for each segment's own movement",
};

const IN_A_TABLE: Remedies = {
  points: "head the columns `master` and `slave`, or name the table with `{ file: FILE, rows: points }`",
  segments: "name it with `{ file: FILE, rows: segments }`",
};

export function readCamTable(
  table: Table,
  said: CamTableFields["rows"],
  scales: Readonly<Record<Side, Scale>>,
  log: ProblemLog,
): CamSegment[] {
  const isHeadedAsPoints = table.layout.includes(MASTER);
  const columns = isHeadedAsPoints ? OF_POINTS : OF_SEGMENTS;
  const length = (row: Row, column: typeof IN, side: Side): CamLength => {
    const { value, unit } = table.motion(row, column, scales[side]);
    return { counts: value, isAngle: isAngle(unit) || isLinear({ unit }, kind) };
  };
  const rows = table.rows.map((row): CamRow => {
    const text = table.text(row, columns.interpolation);
    const shape = text === "" ? undefined : readInterpolation(text);
    return {
      master: length(row, columns.master, "master"),
      slave: length(row, columns.slave, "slave"),
      offset: isHeadedAsPoints ? NO_LENGTH : length(row, OFFSET, "slave"),
      interpolation: shape instanceof Misread ? table.refuse(row, columns.interpolation, shape) : shape,
      place: (part) => table.place(row, part === "offset" ? OFFSET : columns[part]),
    };
  });
  for (const side of SIDES) {
    const at = table.whereUnitIsAssumed(columns[side]);
    if (!at || !isHeadedAsPoints || "why" in scales[side]) continue;
    log.warn(at, "These positions have no unit, and are taken for counts.", howToGiveUnit(side));
  }
  if (said ? said === "points" : isHeadedAsPoints) return camOfPoints(rows, log);
  if (!said && rows.length > 1 && rows[0].master.counts <= 0)
    return refuseAsPoints(rows[0].place("master"), IN_A_TABLE, log) ?? [];
  const names = { master: columns.master.name, slave: columns.slave.name, offset: OFFSET.name };
  if (!areSegments(rows, names, log)) return [];
  if (!said) warnOfRunningTotals(rows, IN_A_TABLE, log);
  return camOfSegments(rows, log);
}

function areSegments(rows: readonly CamRow[], names: Record<Side | "offset", string>, log: ProblemLog): boolean {
  let faults = 0;
  for (const row of rows) {
    for (const part of [...SIDES, "offset"] as const) {
      const { counts } = row[part];
      if (!(counts < (part === "master" ? 1 : -MAX_INT32) || counts > MAX_INT32)) continue;
      const hint = `It is a segment's length, from ${part === "master" ? "1 count" : "1 - 2^31 counts"} to 2^31 - 1.`;
      log.error(row.place(part), `\`${names[part]}\` cannot be ${counts}.`, hint);
      faults++;
    }
  }
  return faults === 0;
}
