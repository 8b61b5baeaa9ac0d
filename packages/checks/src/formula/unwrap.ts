import type { Operator } from "./operator.ts";
import { wrap } from "./pointwise.ts";

/** A counter with its wraps taken out. It starts where the counter does. */
export function unwrap(): Operator {
  let started = false;
  let last = 0;
  let total = 0;
  return (into, counts, spans) => {
    let [before, sum] = started ? [last, total] : [counts[0], counts[0]];
    for (let i = 0; i < into.length; i++) {
      sum += wrap(counts[i] - before, spans[i]);
      before = counts[i];
      into[i] = sum;
    }
    [started, last, total] = [true, before, sum];
  };
}
