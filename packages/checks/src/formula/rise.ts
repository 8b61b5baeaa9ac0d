import type { Operator } from "./operator.ts";
import { isTrue } from "./pointwise.ts";

/** 1 in the cycle in which a condition becomes true, which may be the first. */
export function rise(): Operator {
  let wasTrue = false;
  return (into, truths) => {
    let before = wasTrue;
    for (let i = 0; i < into.length; i++) {
      const now = isTrue(truths[i]);
      into[i] = now && !before ? 1 : Number.isNaN(truths[i]) ? Number.NaN : 0;
      before = now;
    }
    wasTrue = before;
  };
}
