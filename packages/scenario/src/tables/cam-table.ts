import type { CamLength, CamSegment } from "@ctsync/axis-node";
import { camOfSegments } from "../cams/segments.ts";
import { readInterpolation } from "../format/cam.ts";
import type { ProblemLog } from "../input/problem-log.ts";
import type { Source } from "../input/source.ts";
import { LIMITS, MAX_INT32 } from "../limits.ts";
import { Misread } from "../values/decimal.ts";
import { isAngle, QUANTITIES } from "../values/quantity.ts";
import { type Row, Table } from "./table.ts";

const kind = QUANTITIES.position;
const IN = { name: "in", pattern: /^in(put)?$/, required: true, kind };
const OUT = { name: "out", pattern: /^out(put)?$/, required: true, kind };
const OFFSET = { name: "offset", pattern: /^offset$/, required: false, kind };
const SHAPE = { name: "interpolation", pattern: /^interp(olation)?$/, required: false };

export function readCamTable(source: Source, log: ProblemLog): CamSegment[] {
  const table = new Table(source, [IN, OUT, OFFSET, SHAPE], { rows: LIMITS.camSegments, noun: "CAM segments" }, log);
  const counts = (row: Row, column: typeof IN, min: number): CamLength => {
    const { value, unit } = table.quantity(row, column);
    const length = { counts: value, isAngle: isAngle(unit) };
    if (!(value < min || value > MAX_INT32)) return length;
    const hint = `It is a segment's length, from ${min === 1 ? "1 count" : "1 - 2^31 counts"} to 2^31 - 1.`;
    table.refuse(row, column, new Misread(`\`${column.name}\` cannot be ${value}.`, hint));
    return length;
  };
  const rows = table.rows.map((row) => {
    const shape = readInterpolation(table.text(row, SHAPE) || "linear");
    return {
      place: () => source.span(row.start, 1),
      master: counts(row, IN, 1),
      slave: counts(row, OUT, -MAX_INT32),
      offset: counts(row, OFFSET, -MAX_INT32),
      interpolation: shape instanceof Misread ? table.refuse(row, SHAPE, shape) : shape,
    };
  });
  return camOfSegments(rows, log);
}
