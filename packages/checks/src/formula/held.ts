import type { Operator } from "./operator.ts";
import { isTrue } from "./pointwise.ts";

/** 1 where a condition holds, and did in each of some cycles before. It held in none before the run. */
export function held(cycles: number): Operator {
  let inARow = 0;
  return (into, truths) => {
    let count = inARow;
    for (let i = 0; i < into.length; i++) {
      count = isTrue(truths[i]) ? count + 1 : 0;
      into[i] = count > cycles ? 1 : Number.isNaN(truths[i]) ? Number.NaN : 0;
    }
    inARow = count;
  };
}
