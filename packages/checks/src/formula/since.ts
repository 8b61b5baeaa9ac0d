import type { Operator } from "./operator.ts";

/** The change since a cycle, and 0 until then. */
export function since(cycle: number): Operator {
  let kept = Number.NaN;
  return (into, values, _, firstCycle) => {
    const row = cycle - firstCycle;
    if (row >= 0 && row < values.length) kept = values[row];
    const datum = kept;
    const start = Math.min(Math.max(0, row), into.length);
    into.fill(0, 0, start);
    for (let i = start; i < into.length; i++) into[i] = values[i] - datum;
  };
}
