import type { NamedSignal } from "../plan.ts";
import { Binder } from "./binder.ts";
import { attempt, FormulaFault, tell } from "./fault.ts";
import type { Formulas } from "./formulas.ts";

/** Each is planned for every axis that has what it reads. It is an error if none has. */
export function planNamedSignals(formulas: Formulas): NamedSignal[] {
  const { log, roster } = formulas.context;
  return [...formulas.named].map(([name, formula]) => {
    const binder = new Binder(formulas);
    const results = roster.all.map((axis) => attempt(() => binder.bind(formula, axis)));
    const values = results.map((result) => (result instanceof FormulaFault ? undefined : result));
    const unit = values.find((value) => value !== undefined)?.unit;
    // The fault that lies farthest on is that of the axis that came nearest to having all that it needs.
    const faults = results.filter((result) => result instanceof FormulaFault);
    if (!unit) tell(log, "error", faults.toSorted((a, b) => b.place.start - a.place.start)[0]);
    const outputs = values.map((value) => value?.term ?? null);
    return { name, formula: formula.text, unit: unit?.name ?? "", terms: binder.terms.terms, outputs };
  });
}
