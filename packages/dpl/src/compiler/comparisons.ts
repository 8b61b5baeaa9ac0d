import type { BinaryOperator } from "../syntax/ast.ts";
import { applyBinary, COMPARISONS, truth, type Value } from "./values.ts";

const OPENING = /\/\*\[(compare|watch) (\d+):(\d+)\*\//g;
const SIGN = /\/\*,\*\/ (\S+) /g;
const CLOSING = /\/\*(?:(\S+) (\S+) )?\]\*\//g;

/** Comments set its two sides apart, so that a `TestLog` can be shown them. `place` is a file's index and a line. */
export function comparison(operator: BinaryOperator, left: Value, right: Value, place: string): Value {
  if (left.constant !== undefined && right.constant !== undefined) return applyBinary(operator, left, right);
  return truth(`(/*[compare ${place}*/${left.code}/*,*/ ${COMPARISONS[operator]} ${right.code}/*]*/)`);
}

/** A value that trips the drive if it compares so with a limit, as a divisor does at 0. That is a comparison too. */
export function watched(value: Value, operator: BinaryOperator, limit: number | string, place: string): Value {
  if (value.constant !== undefined) return value;
  return { type: value.type, code: `(/*[watch ${place}*/${value.code}/*${COMPARISONS[operator]} ${limit} ]*/)` };
}

/** Makes each comparison of some code a call of a `TestLog`, whose first argument is its index in `places`. */
export function withComparisonsCalled(code: string): { code: string; places: { file: number; line: number }[] } {
  const places: { file: number; line: number }[] = [];
  const called = code
    .replace(OPENING, (_, method, file, line) => {
      return `hits.${method}(${places.push({ file: Number(file), line: Number(line) }) - 1}, `;
    })
    .replace(SIGN, ', "$1", ')
    .replace(CLOSING, (_, sign, limit) => (sign ? `, "${sign}", ${limit})` : ")"));
  return { code: called, places };
}
