import { LIMITS } from "../limits.ts";
import { formatTime } from "../values/quantity.ts";
import { quote } from "../wording.ts";
import { FormulaFault, type Place, textAt } from "./fault.ts";
import type { PointwiseOperator, TermList } from "./terms.ts";
import { describeUnit, isSameKind, PLAIN, perSecond, productOf, SIGNAL_UNITS, timesSecond } from "./units.ts";
import { combine, inUnit, lift, reconcile, settled, sharedScale, type Value } from "./value.ts";

/** Where an operator or a function is used. */
export interface Use {
  readonly terms: TermList;
  readonly periodUs: number;
  readonly place: Place;
  warn(place: Place, message: string, hint?: string): void;
}

type Apply = (operands: readonly Value[], use: Use) => Value;

export const OPERATORS: Readonly<Record<string, Apply>> = {
  "+": ([a, b], use) => (b ? sum(a, b, use) : a),
  "-": ([a, b], use) => (b ? difference(a, b, use) : lift(a, (x) => ({ ...x, term: use.terms.times(x.term, -1) }))),
  "*": ([a, b], use) => product(a, b, 1, use),
  "/": ([a, b], use) => product(a, b, -1, use),
  "=": comparison((a, b, terms) => terms.add("equal", a, b)),
  "!=": comparison((a, b, terms) => terms.add("not", terms.add("equal", a, b))),
  "<": comparison((a, b, terms) => terms.add("less", a, b)),
  ">": comparison((a, b, terms) => terms.add("less", b, a)),
  "<=": comparison((a, b, terms) => terms.add("not", terms.add("less", b, a))),
  ">=": comparison((a, b, terms) => terms.add("not", terms.add("less", a, b))),
  not: logic("not"),
  and: logic("and"),
  or: logic("or"),
};

interface FunctionRow {
  /** A call, which shows how many operands it takes. */
  readonly usage: string;
  readonly summary: string;
  /** It may take more than its usage shows. */
  readonly takesMore?: true;
  readonly apply: Apply;
}

/** Every function that a formula can call. */
export const FUNCTIONS: Readonly<Record<string, FunctionRow>> = {
  abs: {
    usage: "abs(x)",
    summary: "The magnitude",
    apply: ([a], { terms }) => lift(a, (x) => ({ ...x, term: terms.add("abs", x.term), span: undefined })),
  },
  min: { usage: "min(x, y)", summary: "The least of two or more", takesMore: true, apply: pairwise("min") },
  max: { usage: "max(x, y)", summary: "The greatest of two or more", takesMore: true, apply: pairwise("max") },
  mod: { usage: "mod(x, y)", summary: "The remainder of x / y, which is never negative", apply: pairwise("mod") },
  rate: {
    usage: "rate(x)",
    summary: "The change since the cycle before, for each second. It is 0 in the first cycle",
    apply: ([a], use) => lift(a, (x) => rateOf(x, use), timesSecond),
  },
  delayed: {
    usage: "delayed(x, 2 ms)",
    summary: "The value that long ago, and until then the first",
    apply: ([a, time], use) => {
      const cycles = cyclesOf(time, use);
      return lift(a, (x) => ({ ...x, term: cycles > 0 ? use.terms.add({ op: "delay", cycles }, x.term) : x.term }));
    },
  },
};

/** Any plain number will do for a truth: all but 0 are true. */
export function truthOf({ term, unit, place }: Value): number {
  if (unit.name === "") return term;
  const cause = `${quote(textAt(place))} is ${describeUnit(unit)}, and must be true or false.`;
  throw new FormulaFault(place, cause, `Compare it, as in ${quote(`${textAt(place)} > 0`)}.`);
}

function pairwise(operator: PointwiseOperator): Apply {
  return (operands, { terms }) =>
    operands.reduce((held, next) =>
      combine(held, next, terms, (a, b, common) => ({ ...common, term: terms.add(operator, a.term, b.term) })),
    );
}

/** A counter with an offset is still a counter. */
function sum(one: Value, other: Value, { terms }: Use): Value {
  return combine(one, other, terms, (a, b, common) => ({
    ...common,
    term: terms.add("add", a.term, b.term),
    span: a.span ?? b.span,
  }));
}

function difference(one: Value, other: Value, { terms }: Use): Value {
  return combine(one, other, terms, (a, b, common) => ({ ...common, ...subtract(a, b, terms) }));
}

/** Two counters on either side of their wrap lie close together. */
export function subtract(a: Value, b: Value, terms: TermList): Pick<Value, "term" | "span"> {
  const term = terms.add("subtract", a.term, b.term);
  if (a.span === undefined || b.span === undefined) return { term, span: a.span ?? b.span };
  const areGearedApart = a.span !== b.span && [a.span, b.span].every((span) => terms.valueOf(span) !== undefined);
  if (areGearedApart) return { term, span: undefined };
  const span = a.span === b.span ? a.span : terms.add("min", a.span, b.span);
  return { term: terms.add("wrap", term, span), span: undefined };
}

function product(one: Value, other: Value, power: 1 | -1, { terms, place }: Use): Value {
  const multiply = (a: Value, b: Value): Value => {
    const { unit, factor } = productOf(a.unit, b.unit, power);
    const term = terms.times(terms.add(power > 0 ? "multiply" : "divide", a.term, b.term), factor);
    const form = (["signal", "amount"] as const).find((each) => a.form === each || b.form === each) ?? "bare";
    return { term, unit, place, form, scale: sharedScale(a.scale, b.scale) };
  };
  // A counter that is geared by a fixed factor is still a counter.
  const scaled = (value: Value, factor: Value): Value =>
    lift(value, (x) => {
      const size = Math.abs(terms.valueOf(factor.term) ?? 0) ** power;
      const span = x.span !== undefined && size > 0 && Number.isFinite(size) ? terms.times(x.span, size) : undefined;
      return { ...x, ...multiply(x, factor), span };
    });
  const [a, b] = [asFactor(one, other, power, terms), asFactor(other, one, power, terms)];
  if (isFactor(b, a)) return scaled(a, b);
  if (isFactor(a, b) && power > 0) return scaled(b, a);
  return multiply(settled(a), settled(b));
}

/** Beside something with another unit, `99%` is 0.99. */
function asFactor(value: Value, other: Value, power: 1 | -1, terms: TermList): Value {
  const isShare = value.form === "amount" && isSameKind(value.unit, PLAIN);
  const cancels = power < 0 && other.unit.name === value.unit.name && other.form === "signal";
  return isShare && other.unit.name !== "" && !cancels ? inUnit(value, PLAIN, undefined, terms) : value;
}

/** It leaves the other's unit as it is. Beside something that has a unit, a program's number is only a number. */
function isFactor({ unit, recast, isOpen }: Value, other: Value): boolean {
  return unit.name === "" && (isOpen ? other.unit.name !== "" : !recast);
}

function comparison(compare: (a: number, b: number, terms: TermList) => number): Apply {
  return ([one, other], { terms, place }) => {
    const [a, b] = reconcile(one, other, terms);
    return { term: compare(a.term, b.term, terms), unit: PLAIN, place, form: "signal" };
  };
}

function logic(operator: PointwiseOperator): Apply {
  return (operands, { terms, place }) => ({
    term: terms.add(operator, ...operands.map(truthOf)),
    unit: PLAIN,
    place,
    form: "signal",
  });
}

function rateOf(value: Value, { terms, periodUs }: Use): Value {
  const { term } = subtract(value, { ...value, term: terms.add({ op: "delay", cycles: 1 }, value.term) }, terms);
  return { ...value, term: terms.times(term, 1e6 / periodUs), unit: perSecond(value.unit), span: undefined };
}

function cyclesOf(time: Value, { terms, periodUs, warn }: Use): number {
  const { place, unit } = time;
  const text = quote(textAt(place));
  const us = isSameKind(unit, SIGNAL_UNITS.us)
    ? terms.valueOf(inUnit(time, SIGNAL_UNITS.us, undefined, terms).term)
    : undefined;
  if (us === undefined) {
    const found = time.form === "signal" ? "not fixed" : describeUnit(unit);
    throw new FormulaFault(place, `${text} is ${found}, and must be a fixed time.`, "Write it like `2 ms`.");
  }
  if (us < 0 || us > LIMITS.delaySeconds * 1e6) {
    throw new FormulaFault(
      place,
      `A delay cannot be ${text}.`,
      `It must be from 0 to the limit of ${LIMITS.delaySeconds} s.`,
    );
  }
  const exactCycles = Number((us / periodUs).toPrecision(12));
  const cycles = Math.floor(exactCycles);
  if (cycles !== exactCycles) {
    warn(place, `A delay is a whole number of cycles, so this becomes ${formatTime(cycles * periodUs)}.`);
  }
  return cycles;
}
