import { MOTIONS } from "../../values/motion.ts";
import { isUnitOf, QUANTITIES } from "../../values/quantity.ts";
import { clockOf } from "../clock.ts";
import { visitXml } from "./xml.ts";

/** Shows a number with all its digits, and with what its format adds to its meaning. */
export type NumberFormat = (value: number) => string;

/** A spreadsheet keeps 15 digits, and the rest is the noise of its arithmetic. */
export const plainly: NumberFormat = (value) => String(Number(value.toPrecision(15)));

/** The formats that a workbook uses by number alone (ECMA-376, 18.8.30), as far as they bear on meaning. */
const BUILT_IN: readonly [code: string, ids: readonly number[]][] = [
  ["0%", [9, 10]],
  ["yyyy", [14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58]],
  ["h:mm:ss", [18, 19, 20, 21, 32, 33, 45, 46, 47]],
];

/** By the number of a cell's style. */
export function readNumberFormats(xml: string): NumberFormat[] {
  const formats = new Map(BUILT_IN.flatMap(([code, ids]) => ids.map((id) => [String(id), formatOf(code)])));
  const ids: string[] = [];
  let within = "";
  visitXml(xml, {
    open(name, attribute) {
      if (name === "numFmts" || name === "cellXfs") within = name;
      else if (name === "xf" && within === "cellXfs") ids.push(attribute("numFmtId") ?? "0");
      else if (name === "numFmt" && within === "numFmts")
        formats.set(attribute("numFmtId") ?? "", formatOf(attribute("formatCode")?.slice(0, 255) ?? ""));
    },
    close(name) {
      if (name === within) within = "";
    },
  });
  return ids.map((id) => formats.get(id) ?? plainly);
}

function formatOf(code: string): NumberFormat {
  let literal = "";
  const [forPositive] = code.split(/;(?=(?:[^"]*"[^"]*")*[^"]*$)/);
  const tokens = forPositive.replace(/"([^"]*)"|\\(.)|[_*].|\[(?![hms]+\])[^\]]*\]|General/gi, (_, quoted, escaped) => {
    literal += quoted ?? escaped ?? "";
    return "";
  });
  if (/[yd]/i.test(tokens) || (/m/i.test(tokens) && !/[hs[]/i.test(tokens))) return dateOf;
  if (/[hms]/i.test(tokens)) return clockOf;
  if (tokens.includes("%")) return (value) => `${plainly(value * 100)}%`;
  // A format such as `0.0 "mm"` may be the only place where the unit is shown.
  const unit = literal.trim() || tokens.replace(/[^°]/g, "");
  const isUnit = [QUANTITIES.time, MOTIONS.position, MOTIONS.speed].some((kind) => isUnitOf(kind, unit));
  return isUnit ? (value) => `${plainly(value)} ${unit}` : plainly;
}

/** Only for a message, as no column takes a date. Day 0 is 30 December 1899. */
function dateOf(days: number): string {
  return `date ${new Date(Date.UTC(1899, 11, 30) + days * 86_400e3).toJSON()?.slice(0, 10) ?? days}`;
}
