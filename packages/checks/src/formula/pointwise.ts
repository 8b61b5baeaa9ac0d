import type { Ratio } from "@ctsync/axis-node";
import type { PointwiseOperator } from "@ctsync/scenario";
import type { Operator } from "./operator.ts";

/**
 * Each has a loop of its own, so that V8 compiles it for that one operation. A value that is not a number stays one
 * through all of them, unless the other side of `and` or `or` settles the matter.
 */
export const POINTWISE: Readonly<Record<PointwiseOperator, Operator>> = {
  add: (into, a, b) => {
    for (let i = 0; i < into.length; i++) into[i] = a[i] + b[i];
  },
  subtract: (into, a, b) => {
    for (let i = 0; i < into.length; i++) into[i] = a[i] - b[i];
  },
  multiply: (into, a, b) => {
    for (let i = 0; i < into.length; i++) into[i] = a[i] * b[i];
  },
  // An infinity would pass for a large number.
  divide: (into, a, b) => {
    for (let i = 0; i < into.length; i++) into[i] = b[i] === 0 ? Number.NaN : a[i] / b[i];
  },
  abs: (into, a) => {
    for (let i = 0; i < into.length; i++) into[i] = Math.abs(a[i]);
  },
  min: (into, a, b) => {
    for (let i = 0; i < into.length; i++) into[i] = Math.min(a[i], b[i]);
  },
  max: (into, a, b) => {
    for (let i = 0; i < into.length; i++) into[i] = Math.max(a[i], b[i]);
  },
  mod: (into, a, b) => {
    for (let i = 0; i < into.length; i++) into[i] = remainder(a[i], Math.abs(b[i]));
  },
  wrap: (into, a, b) => {
    for (let i = 0; i < into.length; i++) into[i] = wrap(a[i], b[i]);
  },
  equal: (into, a, b) => {
    for (let i = 0; i < into.length; i++) into[i] = a[i] === b[i] ? 1 : a[i] < b[i] || a[i] > b[i] ? 0 : Number.NaN;
  },
  less: (into, a, b) => {
    for (let i = 0; i < into.length; i++) into[i] = a[i] < b[i] ? 1 : a[i] >= b[i] ? 0 : Number.NaN;
  },
  not: (into, a) => {
    for (let i = 0; i < into.length; i++) into[i] = a[i] === 0 ? 1 : isTrue(a[i]) ? 0 : Number.NaN;
  },
  and: (into, a, b) => {
    for (let i = 0; i < into.length; i++)
      into[i] = a[i] === 0 || b[i] === 0 ? 0 : isTrue(a[i]) && isTrue(b[i]) ? 1 : Number.NaN;
  },
  or: (into, a, b) => {
    for (let i = 0; i < into.length; i++)
      into[i] = isTrue(a[i]) || isTrue(b[i]) ? 1 : a[i] === 0 && b[i] === 0 ? 0 : Number.NaN;
  },
};

/** NaN is neither true nor false. */
export function isTrue(value: number): boolean {
  return value > 0 || value < 0;
}

/** A difference of two counters, from minus half their span up to but not including plus half. */
export function wrap(difference: number, span: number): number {
  return difference - span * Math.floor(difference / span + 0.5);
}

/** From 0 up to but not including the divisor, even where rounding would give that. `%` is exact, but slow. */
function remainder(value: number, divisor: number): number {
  const rest = value - divisor * Math.floor(value / divisor);
  if (rest >= 0 && rest < divisor && Math.abs(value) <= Number.MAX_SAFE_INTEGER) return rest;
  const exact = value % divisor;
  return exact < 0 ? (exact + divisor) % divisor : exact;
}

/**
 * Takes `ratio` times the leader's travel from the follower's. Whole multiples of the denominator go first, because the
 * plain product of a long travel and a 31-bit numerator would lose counts.
 */
export function lessGeared({ numerator, denominator }: Ratio): Operator {
  return (into, follower, leader) => {
    for (let i = 0; i < into.length; i++) {
      const whole = Math.trunc(leader[i] / denominator);
      const rest = leader[i] - whole * denominator;
      into[i] = follower[i] - whole * numerator - (rest * numerator) / denominator;
    }
  };
}
