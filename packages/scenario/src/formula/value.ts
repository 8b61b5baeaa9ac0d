import { COUNTS_PER_TURN } from "@ctsync/axis-node";
import { lacksScale, type Scale } from "../values/motion.ts";
import { quote } from "../wording.ts";
import { FormulaFault, faultAt, type Place, textAt } from "./fault.ts";
import type { TermList } from "./terms.ts";
import { areLoadAndShaft, describeUnit, isSameKind, type Literal, type Measure, nounFor, PLAIN } from "./units.ts";

/** A part of a formula on one axis: the term that gives it, and what is known of it before the run. */
export interface Value {
  readonly term: number;
  readonly unit: Measure;
  readonly place: Place;
  /** A bare number takes the unit of what it meets. An amount has a unit, and mechanics can convert it. */
  readonly form: "bare" | "amount" | "signal";
  /** For a counter, the term that gives the span at which it wraps. */
  readonly span?: number;
  /** How a length and an angle of it compare. */
  readonly scale?: Scale;
  /** Its counts are the APC's own, whose size depends on the turns bits. */
  readonly inApcCounts?: boolean;
  /** A unit has made it differ, on its axis, from what a program would read. */
  readonly isRescaled?: boolean;
  /** It is a number that may stand for anything, such as a program's variable. */
  readonly isOpen?: boolean;
  /**
   * Some signals are read as a program would read them until they meet a unit: in user units, in hertz, or as a bare
   * word. This gives the value that goes with that unit, if there is another.
   */
  readonly recast?: (wanted: Wanted) => Value | undefined;
}

export type Wanted = Pick<Value, "unit" | "inApcCounts">;

export function literalValue({ value, unit, written }: Literal, place: Place, terms: TermList): Value {
  const form = written.name === "" ? "bare" : "amount";
  return { term: terms.constant(value), unit, place, form, inApcCounts: written.name.startsWith("counts") };
}

/** Applies a function to a value, and to whatever that is later recast as. `back` gives the unit wanted of the operand. */
export function lift(value: Value, apply: (value: Value) => Value, back = (unit: Measure) => unit): Value {
  const { recast } = value;
  const again = (wanted: Wanted): Value | undefined => {
    const other = recast?.({ ...wanted, unit: back(wanted.unit) });
    return other && lift(other, apply, back);
  };
  return { ...apply(value), recast: recast && again };
}

/** The same for two values that must be in one unit. `apply` gets them so, and what they have in common. */
export function combine(
  one: Value,
  other: Value,
  terms: TermList,
  apply: (a: Value, b: Value, common: Omit<Value, "term">) => Value,
): Value {
  const [a, b] = reconcile(one, other, terms);
  const [first, second = first] = [a, b].filter(({ form }) => form !== "bare");
  const common = {
    unit: a.unit,
    place: a.place,
    form: [a, b].some(({ form }) => form === "signal") ? "signal" : (first?.form ?? "bare"),
    scale: sharedScale(a.scale, b.scale),
    inApcCounts: first?.inApcCounts && second.inApcCounts,
    isOpen: a.isOpen || b.isOpen,
    isRescaled: a.isRescaled || b.isRescaled,
  } as const;
  const again = (wanted: Wanted): Value | undefined => {
    const [c, d] = [a.recast?.(wanted), b.recast?.(wanted)];
    const number = [a, b].find(({ form, inApcCounts }) => form === "bare" || (form === "amount" && inApcCounts));
    if (number && terms.valueOf(number.term) !== 0 && (c ?? d)?.isRescaled) {
      const cause = `${quote(textAt(number.place))} is in this axis's own units, and the rest is in ${wanted.unit.name}.`;
      throw new FormulaFault(number.place, cause, "Give every number an angle, a length or a speed, or give none any.");
    }
    return (c || d) && combine(c ?? a, d ?? b, terms, apply);
  };
  return { ...apply(a, b, common), recast: (a.recast || b.recast) && again };
}

/** Brings two values to one unit, which is a signal's before an amount's, and else the first one's. */
export function reconcile(one: Value, other: Value, terms: TermList): [Value, Value] {
  if (other.form === "bare") return [one, { ...other, unit: one.unit }];
  if (one.form === "bare") return [{ ...one, unit: other.unit }, other];
  // The second may have no unit until it has met the first.
  const b = meet(other, meet(one, other));
  const a = meet(one, b);
  if (a.form === "amount" && b.form === "signal") return [convert(a, b, terms), b];
  return [a, convert(b, a, terms)];
}

/** What a value is once it has met another. */
export function meet(value: Value, other: Pick<Value, "unit" | "inApcCounts" | "recast">): Value {
  if (!value.recast || other.unit.name === "") return value;
  const isProgramsView = other.recast !== undefined && !other.inApcCounts;
  if (value.isOpen && isProgramsView) return { ...value, unit: other.unit, isOpen: false };
  const alike = value.unit.name === other.unit.name;
  if (alike && (isProgramsView || (other.inApcCounts && value.inApcCounts))) return value;
  return value.recast({ unit: other.unit, inApcCounts: other.inApcCounts }) ?? value;
}

/** In its true unit, and final. */
export function settled(value: Value): Value {
  return { ...(value.recast?.({ unit: PLAIN }) ?? value), recast: undefined };
}

/** In the unit of `like`. */
export function convert(value: Value, like: Value, terms: TermList): Value {
  const isUnknown = value.unit.name !== like.unit.name && (value.isOpen || like.isOpen);
  const byMechanics = value.form === "amount" && like.scale && areLoadAndShaft(value.unit, like.unit);
  if (isUnknown || !(byMechanics || isSameKind(value.unit, like.unit))) throw mismatch(value, like);
  return inUnit(value, like.unit, like.scale, terms);
}

/** The units are of one kind, or a load's and a shaft's. */
export function inUnit(value: Value, unit: Measure, scale: Scale | undefined, terms: TermList): Value {
  const factor = factorBetween(value.unit, unit, scale, value.place);
  const constant = terms.valueOf(value.term);
  if (factor === 1) return { ...value, unit };
  if (constant === undefined) return { ...value, unit, ...resized(value, (term) => terms.times(term, factor)) };
  // To 15 figures, so that 7% is 0.07 and not the double after it.
  const amount = unit.isWhole ? Math.round(constant * factor) : Number((constant * factor).toPrecision(15));
  return { ...value, unit, term: terms.constant(amount) };
}

/** A counter's span changes with its unit. */
export function resized({ term, span }: Value, resize: (term: number) => number): Pick<Value, "term" | "span"> {
  return { term: resize(term), span: span === undefined ? undefined : resize(span) };
}

/** With the wraps of a counter taken out, so that it can be compared with an earlier value of its own. */
export function unwrapped({ term, span }: Value, terms: TermList): number {
  return span === undefined ? term : terms.add({ op: "unwrap" }, term, span);
}

/** How many of `to` make one of `from`. */
export function factorBetween(from: Measure, to: Measure, scale: Scale | undefined, place: Place): number {
  const factor = from.size / to.size;
  if (from.length === to.length || !scale) return factor;
  if (!("why" in scale)) return factor * (COUNTS_PER_TURN / scale.mmPerTurn) ** (from.length - to.length);
  throw faultAt(place, lacksScale(textAt(place), scale));
}

export function sharedScale(a: Scale | undefined, b: Scale | undefined): Scale | undefined {
  if (!a || !b) return a ?? b;
  if ("why" in a || "why" in b) return "why" in a ? a : b;
  if (Object.is(a.mmPerTurn, b.mmPerTurn)) return a;
  const hint = "Compare the loads' `position` or `velocity`, or the shafts in an angle.";
  return { why: "those of the signals that it goes with differ", hint };
}

function mismatch(found: Value, other: Value): FormulaFault {
  const [text, otherText] = [found, other].map(({ place }) => quote(textAt(place)));
  const noun = nounFor(other.unit);
  const subject =
    noun && noun !== nounFor(found.unit) && !areLoadAndShaft(found.unit, other.unit)
      ? `${text} is not ${noun}. It`
      : text;
  const cause = `${subject} is ${describeUnit(found.unit)}, and must be ${describeUnit(other.unit)} to go with ${otherText}.`;
  const [open, unit] = found.isOpen ? [found, other.unit] : [other, found.unit];
  if (open.isOpen) {
    const example = quote(`${textAt(open.place)} * 1 ${unit.name}`);
    return new FormulaFault(found.place, cause, `Use a bare number, or say what its unit is: ${example}.`);
  }
  const hint = areLoadAndShaft(found.unit, other.unit)
    ? "Use `position` and `velocity` for the load, or `shaft` and `speed` for the motor."
    : "Only like quantities can be added or compared.";
  return new FormulaFault(found.place, cause, hint);
}
