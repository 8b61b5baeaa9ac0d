import type { Binder } from "../formula/binder.ts";
import { FormulaFault, whole } from "../formula/fault.ts";
import { truthOf } from "../formula/operations.ts";
import { isSameKind, SECONDS } from "../formula/units.ts";
import { unwrapped } from "../formula/value.ts";
import type { Scalar } from "../input/tree.ts";
import type { Check, Selection, ShownMarks } from "../plan.ts";
import { quote } from "../wording.ts";
import { amountOf, leadingLimit, readFor, readLimit, refuseBareBeside, shownUnitOf } from "./bounds.ts";
import type { CheckFields, MarksFields } from "./keys.ts";
import { cyclesIn } from "./time.ts";

type Selections = Pick<Check, "selections" | "while" | "each" | "after">;

/**
 * Plans `while`, `each` and `after`. A spread is judged while the condition holds on all its axes, and when an event
 * comes on any.
 */
export function planSelections(
  fields: CheckFields,
  axes: readonly number[],
  binder: Binder,
  periodUs: number,
): Selections {
  const { while: condition, settle = 0, each, after, by = 0, spread } = fields;
  const { terms } = binder;
  const settleCycles = cyclesIn(settle, periodUs);
  const trigger = each && "kind" in each ? each : after;
  const truth = (formula: Scalar, axis: number): number => {
    const value = binder.bind(formula, axis);
    if (value.form !== "amount" || !isSameKind(value.unit, SECONDS)) return truthOf(value);
    const hint = "Write one like `busStatus != 1`. To begin at a time, use `from`.";
    throw new FormulaFault(value.place, `${quote(formula.text)} is a time, and this must be a condition.`, hint);
  };
  const joined = (operator: "and" | "or", all: number[]): number =>
    [...new Set(all)].reduce((held, next) => terms.add(operator, held, next));

  const groups = spread ? [axes] : axes.map((axis) => [axis]);
  const marks = groups.map((group) => (each && "node" in each ? planMarks(each, group, binder) : undefined));
  const selections = groups.map((group, nth): Selection => {
    const holds =
      condition &&
      joined(
        "and",
        group.map((axis) => truth(condition, axis)),
      );
    return {
      holds:
        holds === undefined ? null : settleCycles > 0 ? terms.add({ op: "held", cycles: settleCycles }, holds) : holds,
      event: trigger
        ? joined(
            "or",
            group.map((axis) => terms.add({ op: "rise" }, truth(trigger, axis))),
          )
        : null,
      marks: marks[nth]?.marks ?? null,
    };
  });
  const eachFormula = each && ("kind" in each ? each : each.signal);
  return {
    selections,
    while: condition ? { formula: condition.text, settleCycles } : null,
    each: eachFormula ? { formula: eachFormula.text, marks: marks[0]?.shown ?? null } : null,
    after: after ? { formula: after.text, byCycles: cyclesIn(by, periodUs) } : null,
  };
}

function planMarks(
  { signal, every, first = every }: MarksFields,
  axes: readonly number[],
  binder: Binder,
): { marks: Selection["marks"]; shown: ShownMarks } | undefined {
  if (!signal || !every || !first) return undefined;
  const limits = [every, first].map((written) => readLimit(written, signal, axes, binder));
  const lead = leadingLimit(limits);
  const [value, ...others] = axes.map((axis) => readFor(binder.bind(signal, axis), lead));
  if (others.some(({ term }) => term !== value.term)) {
    const hint = "Name the axis that they lie along, as in `knife.position`.";
    throw new FormulaFault(whole(signal), "A spread needs the same marks for all its axes.", hint);
  }
  const [pitch, start] = limits.map((limit) => amountOf(limit, value, binder.terms));
  refuseBareBeside(lead, limits, value, binder.terms);
  if (pitch <= 0)
    throw new FormulaFault(whole(every), "Marks must lie more than 0 apart.", "They are counted going forward.");
  const { unit, size } = shownUnitOf(lead, value);
  return {
    marks: { term: unwrapped(value, binder.terms), first: start, every: pitch },
    shown: { first: start / size, every: pitch / size, unit },
  };
}
