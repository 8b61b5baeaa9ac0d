import { COUNT_SIZE_SIGNAL } from "@ctsync/axis-node";
import { type Term, termsBehind } from "../formula/terms.ts";
import { ANY_VALUE, type Reach } from "./reach.ts";

type Range = readonly [min: number, max: number];

/** A range, with what is said of each signal that holds it there. */
interface Held {
  readonly range: Range;
  readonly reasons: readonly string[];
}

const ANY: Range = [-Infinity, Infinity];
const [FALSE, TRUE, EITHER]: Range[] = [
  [0, 0],
  [1, 1],
  [0, 1],
];

/** The values that some terms can take, from those of their signals. It is never narrower than the truth. */
export function reachOfTerms(
  terms: readonly Term[],
  outputs: readonly number[],
  ofSignal: (signal: string, axis: number) => Reach,
): Reach[] {
  const found: Held[] = [];
  for (const index of termsBehind(terms, outputs)) {
    const term = terms[index];
    const operands = term.of.map((operand) => found[operand]);
    if (term.op === "signal" && term.signal !== COUNT_SIZE_SIGNAL) {
      const { min, max, why } = ofSignal(term.signal, term.axis);
      found[index] = { range: [min, max], reasons: why === ANY_VALUE ? [] : [why] };
    } else if (term.op === "subtract" && term.of[0] === term.of[1] && operands[0].range[0] < operands[0].range[1]) {
      found[index] = { range: FALSE, reasons: ["it takes a value from itself, which leaves 0"] };
    } else {
      const [a = ANY, b = ANY] = operands.map(({ range }) => range);
      const range = rangeOf(term, a, b);
      const reasons = new Set(operands.flatMap((operand) => operand.reasons));
      found[index] = { range: range.some(Number.isNaN) ? ANY : range, reasons: [...reasons] };
    }
  }
  return outputs.map((index) => {
    const { range, reasons } = found[index];
    return { min: range[0], max: range[1], why: reasons.join(", and ") || ANY_VALUE };
  });
}

function rangeOf(term: Term, a: Range, b: Range): Range {
  switch (term.op) {
    case "signal":
      return EITHER;
    case "constant":
      return [term.value, term.value];
    case "add":
      return [a[0] + b[0], a[1] + b[1]];
    case "subtract":
      return [a[0] - b[1], a[1] - b[0]];
    case "multiply":
      return times(a, b);
    case "divide":
      return mayBeZero(b) ? ANY : times(a, [1 / b[1], 1 / b[0]]);
    case "lessGeared": {
      const gear = term.ratio.numerator / term.ratio.denominator;
      return rangeOf({ op: "subtract", of: [] }, a, times(b, [gear, gear]));
    }
    case "abs":
      return [Math.max(0, a[0], -a[1]), Math.max(-a[0], a[1])];
    case "min":
    case "max":
      return [Math[term.op](a[0], b[0]), Math[term.op](a[1], b[1])];
    case "mod":
      return mayBeZero(b) ? ANY : isZero(a) ? FALSE : [0, Math.max(-b[0], b[1])];
    case "wrap":
      return Math.max(-a[0], a[1]) < b[0] / 2 || isZero(a) ? a : ANY;
    case "unwrap":
      return a[0] === a[1] ? a : ANY;
    case "delay":
      return a;
    case "since":
      return [a[0] - a[1], a[1] - a[0]];
    case "equal":
      return truth(a[0] === a[1] && a[0] === b[0] && a[0] === b[1], a[1] < b[0] || b[1] < a[0]);
    case "less":
      return truth(a[1] < b[0], a[0] >= b[1]);
    case "not":
      return truth(isZero(a), !mayBeZero(a));
    case "and":
      return truth(!mayBeZero(a) && !mayBeZero(b), isZero(a) || isZero(b));
    case "or":
      return truth(!mayBeZero(a) || !mayBeZero(b), isZero(a) && isZero(b));
    case "held":
    case "rise":
      return truth(false, isZero(a));
  }
}

function truth(always: boolean, never: boolean): Range {
  return always ? TRUE : never ? FALSE : EITHER;
}

function isZero([min, max]: Range): boolean {
  return min === 0 && max === 0;
}

function mayBeZero([min, max]: Range): boolean {
  return min <= 0 && max >= 0;
}

/** However large a signal may be, it is finite, so 0 times it is 0. */
function times(a: Range, b: Range): Range {
  const corners = a.flatMap((x) => b.map((y) => (x === 0 || y === 0 ? 0 : x * y)));
  return [Math.min(...corners), Math.max(...corners)];
}
