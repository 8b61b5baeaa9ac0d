import { INTERPOLATIONS } from "@ctsync/kernel";
import { type Remedies, refuseAsPoints } from "../cams/running-totals.ts";
import { type Interpolation, SMOOTH } from "../cams/smooth.ts";
import type { ProblemLog } from "../input/problem-log.ts";
import { entryOf, isBlank, type Mapping, type Node } from "../input/tree.ts";
import { LIMITS, MAX_INT32 } from "../limits.ts";
import { Misread } from "../values/decimal.ts";
import { MOTIONS } from "../values/motion.ts";
import { readQuantity } from "../values/quantity.ts";
import { didYouMean, quote } from "../wording.ts";
import { amount, position } from "./amount.ts";
import { described, listOf, placeOf, type Read, type Reader, record, scalarReader } from "./reader.ts";
import { choice, fold, unfolded, word } from "./scalars.ts";
import { anyOf, matching, type Schema } from "./schema/schema.ts";
import { type TableFields, tableKeys, tableOf } from "./table.ts";

const NAMES = [...INTERPOLATIONS, SMOOTH];

export function readInterpolation(written: string): Interpolation | Misread {
  if (fold(written) === SMOOTH) return SMOOTH;
  const code = INTERPOLATIONS.findIndex((name, index) =>
    [name, String(index)].includes(fold(written).replace(/[.,]0+$/, "")),
  );
  return code >= 0 ? code : new Misread(`${quote(written)} is not an interpolation.`, didYouMean(written, NAMES));
}

function interpolationSchema(): Schema {
  const codes = [...INTERPOLATIONS.keys()];
  const text = matching(`${unfolded([...INTERPOLATIONS, ...codes.map(String)])}(?:[.,]0+)?|${unfolded([SMOOTH])}`);
  // Folding drops a minus sign along with the hyphens.
  return anyOf({ enum: [...NAMES, ...codes] }, text, {
    type: "integer",
    minimum: 1 - codes.length,
    maximum: 0,
  });
}

const interpolation = scalarReader(interpolationSchema, "linear", readInterpolation);
const camOutput = amount("position", -MAX_INT32, MAX_INT32, "a 32-bit number of counts");
const SEGMENT = record(
  {
    in: [amount("position", 1, MAX_INT32, "from 1 count to 2^31 - 1"), "How far the reference moves in the segment"],
    out: [camOutput, "How far the axis moves in it"],
    offset: [camOutput, "A further movement, which is always linear"],
    interpolation: [interpolation, "The shape of `out`. The default is linear"],
  },
  ["in", "out"],
);
const POINT = record(
  {
    master: [position, "The reference's position at a point, in place of `in`"],
    slave: [position, "The axis's position there, in place of `out`"],
    interpolation: [interpolation, "The shape of the way to the point. The default is linear"],
  },
  ["master", "slave"],
);
const SEGMENTS = listOf(SEGMENT, LIMITS.camSegments, "CAM segments");
const POINTS = listOf(POINT, LIMITS.camSegments + 1, "CAM points");
const KEYS_OF = { point: ["master", "slave"], segment: ["in", "out", "offset"] };

function segmentsSchema(): Schema {
  return { type: "array", items: SEGMENT.schema(), minItems: 1, maxItems: LIMITS.camSegments };
}

export const IN_A_LIST: Remedies = {
  points: "write `master` and `slave` for `in` and `out`",
  segments: "put the list under `segments`, as in `cam: { segments: [...] }`",
};

type CamList =
  { readonly points: Read<typeof POINTS> } | { readonly segments: Read<typeof SEGMENTS>; readonly isCertain?: true };

/** Its first item says whether it is of points or of segments. */
const LIST: Reader<CamList> = {
  schema: () =>
    anyOf(segmentsSchema(), { type: "array", items: POINT.schema(), minItems: 2, maxItems: LIMITS.camSegments + 1 }),
  read(node, log) {
    const items = node.kind === "list" ? node.items.filter((item) => item.kind === "mapping") : [];
    const isOfPoints = items.length > 0 && KEYS_OF.point.some((key) => entryOf(items[0], key));
    if (isMixed(items, isOfPoints ? KEYS_OF.segment : KEYS_OF.point, log)) return undefined;
    if (isOfPoints) return { points: POINTS.read(node, log) ?? [] };
    if (items.length > 1 && isNoLength(entryOf(items[0], "in")?.value))
      return refuseAsPoints(placeOf({ node: items[0] }, "in"), IN_A_LIST, log);
    const segments = SEGMENTS.read(node, log);
    return segments && { segments };
  },
};

function isMixed(items: readonly Mapping[], foreign: readonly string[], log: ProblemLog): boolean {
  const stray = items.flatMap(({ entries }) => entries.filter(({ key }) => foreign.includes(key.text))).at(0);
  if (!stray) return false;
  const hint = "Give every item as a position, with `master` and `slave`, or as a movement, with `in` and `out`.";
  log.error(stray.key, `With ${quote(stray.key.text)}, this CAM mixes points and segments.`, hint);
  return true;
}

function isNoLength(node: Node | undefined): boolean {
  const read = node?.kind === "scalar" ? readQuantity(node.text, MOTIONS.position) : undefined;
  return read !== undefined && !(read instanceof Misread) && read.value <= 0;
}

const TABLE = record(
  {
    ...tableKeys([...KEYS_OF.point, ...KEYS_OF.segment], ["interpolation"]),
    rows: [choice(["points", "segments"] as const), "What its rows are, whatever its headings say"],
  },
  ["file"],
);
const SAID_TO_BE_SEGMENTS = record(
  { segments: [described(SEGMENTS, segmentsSchema), "In place of `file`, a list that is not to be taken for points"] },
  ["segments"],
);

export type CamTableFields = TableFields & Pick<Read<typeof TABLE>, "rows">;

export const CAM: Reader<CamList | CamTableFields> = {
  schema: () => anyOf(word.schema(), LIST.schema(), TABLE.schema(), SAID_TO_BE_SEGMENTS.schema()),
  read(node, log) {
    if (node.kind === "scalar") return tableOf({ file: word.read(node, log) });
    const isItem = node.kind === "mapping" && Object.values(KEYS_OF).some(([key]) => entryOf(node, key));
    if (node.kind === "list" || isBlank(node) || isItem) return LIST.read(node, log);
    if (entryOf(node, "segments")) {
      const segments = SAID_TO_BE_SEGMENTS.read(node, log)?.segments;
      return segments && { segments, isCertain: true };
    }
    const fields = TABLE.read(node, log);
    const table = fields && tableOf(fields);
    return table && { ...table, rows: fields.rows };
  },
};

export type CamFields = Read<typeof CAM>;
