import type { BinaryOperator } from "../syntax/ast.ts";
import { applyBinary, COMPARISONS, truth, type Value } from "./values.ts";

const MARKS = /\/\*\[(\d+):(\d+)\*\/|\/\*,\*\/ (\S+) |\/\*\]\*\//g;

/** Comments set its two sides apart, so that a `TestLog` can be shown them. `place` is a file's index and a line. */
export function comparison(operator: BinaryOperator, left: Value, right: Value, place: string): Value {
  if (left.constant !== undefined && right.constant !== undefined) return applyBinary(operator, left, right);
  return truth(`(/*[${place}*/${left.code}/*,*/ ${COMPARISONS[operator]} ${right.code}/*]*/)`);
}

/** Makes each comparison of some code a call of `hits.compare`, whose first argument is its index in `places`. */
export function withComparisonsCalled(code: string): { code: string; places: { file: number; line: number }[] } {
  const places: { file: number; line: number }[] = [];
  const called = code.replace(MARKS, (_, file?: string, line?: string, sign?: string) => {
    if (file === undefined) return sign === undefined ? ")" : `, "${sign}", `;
    return `hits.compare(${places.push({ file: Number(file), line: Number(line) }) - 1}, `;
  });
  return { code: called, places };
}
