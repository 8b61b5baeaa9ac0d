import { INTERPOLATIONS } from "@ctsync/kernel";
import { LIMITS, MAX_INT32 } from "../limits.ts";
import { Misread } from "../values/decimal.ts";
import { didYouMean, quote } from "../wording.ts";
import { amount } from "./amount.ts";
import { described, either, listOf, type Read, record, scalarReader } from "./reader.ts";
import { fold, unfolded, word } from "./scalars.ts";
import { anyOf, matching, type Schema } from "./schema/schema.ts";

export function readInterpolation(written: string): number | Misread {
  const code = INTERPOLATIONS.findIndex((name, index) =>
    [name, String(index)].includes(fold(written).replace(/[.,]0+$/, "")),
  );
  return code >= 0
    ? code
    : new Misread(`${quote(written)} is not an interpolation.`, didYouMean(written, INTERPOLATIONS));
}

function interpolationSchema(): Schema {
  const codes = [...INTERPOLATIONS.keys()];
  const text = matching(`${unfolded([...INTERPOLATIONS, ...codes.map(String)])}(?:[.,]0+)?`);
  // Folding drops a minus sign along with the hyphens.
  return anyOf({ enum: [...INTERPOLATIONS, ...codes] }, text, {
    type: "integer",
    minimum: 1 - codes.length,
    maximum: 0,
  });
}

const camOutput = amount("position", -MAX_INT32, MAX_INT32, "a 32-bit number of counts");
const CAM_SEGMENT = record(
  {
    in: [amount("position", 1, MAX_INT32, "from 1 count to 2^31 - 1"), "How far the reference moves in the segment"],
    out: [camOutput, "How far the axis moves in it"],
    offset: [camOutput, "A further movement, which is always linear"],
    interpolation: [
      scalarReader(interpolationSchema, "linear", readInterpolation),
      "The shape of `out`. The default is linear",
    ],
  },
  ["in", "out"],
);

export const CAM = described(either(word, listOf(CAM_SEGMENT, LIMITS.camSegments, "CAM segments")), () =>
  anyOf(word.schema(), { type: "array", items: CAM_SEGMENT.schema(), minItems: 1, maxItems: LIMITS.camSegments }),
);

export type CamFields = Read<typeof CAM>;
