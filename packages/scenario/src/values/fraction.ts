import type { Ratio } from "@ctsync/axis-node";
import { MAX_INT32 } from "../limits.ts";

/** An exact number. The denominator is positive. */
export type Fraction = readonly [numerator: bigint, denominator: bigint];

/** To far more places than a ratio of two 31-bit terms can tell. */
export const PI: Fraction = [314159265358979323846264338327950288419717n, 10n ** 41n];

/** The decimal that a number was written as: 0.1 is a tenth, and not the double nearest to that. */
export function fractionOf(value: number): Fraction {
  const [, whole, decimals = "", power] = /^(-?\d)(?:\.(\d+))?e(.+)$/.exec(value.toExponential()) ?? [];
  const exponent = Number(power) - decimals.length;
  const digits = BigInt(whole + decimals);
  return exponent < 0 ? [digits, 10n ** BigInt(-exponent)] : [digits * 10n ** BigInt(exponent), 1n];
}

/** Of a ratio's size, whatever its sign. */
export function magnitudeOf({ numerator, denominator }: Ratio): Fraction {
  return [BigInt(Math.abs(numerator)), BigInt(denominator)];
}

export function times([a, b]: Fraction, [c, d]: Fraction): Fraction {
  return [a * c, b * d];
}

/** The divisor is positive. */
export function over([a, b]: Fraction, [c, d]: Fraction): Fraction {
  return [a * d, b * c];
}

export function plus([a, b]: Fraction, [c, d]: Fraction): Fraction {
  return [a * d + c * b, b * d];
}

export function nearestDouble([numerator, denominator]: Fraction): number {
  const places = Math.max(0, 25 + String(denominator).length - String(numerator).length);
  return Number(`${(numerator * 10n ** BigInt(places)) / denominator}e-${places}`);
}

/** How much too large a ratio is, as a share of the value that it stands for. */
export function errorOf(ratio: Ratio, value: Fraction): number {
  return nearestDouble(plus(over(magnitudeOf(ratio), value), [-1n, 1n]));
}

/**
 * The ratio nearest to a positive value whose terms are both at most `limit`. It is the last convergent of the value's
 * continued fraction that fits, or else lies on the way from the one before that to the next.
 */
export function nearestRatio(value: Fraction, limit = MAX_INT32): Ratio {
  const most = BigInt(limit);
  let [top, bottom] = value;
  let earlier: Fraction = [0n, 1n];
  let last: Fraction = [1n, 0n];
  const onward = (steps: bigint): Fraction => [earlier[0] + steps * last[0], earlier[1] + steps * last[1]];
  while (bottom > 0n) {
    const term = top / bottom;
    const room = [0, 1].map((at) => (last[at] > 0n ? (most - earlier[at]) / last[at] : term));
    const steps = [term, ...room].reduce((a, b) => (a < b ? a : b));
    if (steps < term) {
      if (isNearer(onward(steps), last, value)) last = onward(steps);
      break;
    }
    [earlier, last] = [last, onward(term)];
    [top, bottom] = [bottom, top - term * bottom];
  }
  return { numerator: Number(last[0]), denominator: Number(last[1]) };
}

function isNearer(one: Fraction, other: Fraction, [top, bottom]: Fraction): boolean {
  const gap = ([numerator, denominator]: Fraction): bigint => (numerator * bottom - top * denominator) ** 2n;
  return gap(one) * other[1] ** 2n < gap(other) * one[1] ** 2n;
}
