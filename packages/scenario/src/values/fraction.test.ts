import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { errorOf, fractionOf, nearestDouble, nearestRatio, over, PI, plus, times } from "./fraction.ts";

const term = fc.integer({ min: 1, max: 100_000 });
const equal = ([a, b], [c, d]) => a * d === c * b;

describe("a number", () => {
  it.each([
    [0.1, [1n, 10n]],
    [-0.002, [-1n, 500n]],
    [0, [0n, 1n]],
    [25.4, [127n, 5n]],
    [1.5e21, [15n * 10n ** 20n, 1n]],
    [1e-7, [1n, 10n ** 7n]],
  ])("%d is the decimal that it is written as", (value, exact) => {
    expect(equal(fractionOf(value), exact)).toBe(true);
  });

  it("comes back from its fraction", () => {
    const doubles = fc.double({ noNaN: true, noDefaultInfinity: true });
    fc.assert(fc.property(doubles, (value) => nearestDouble(fractionOf(value)) === value));
  });

  it("is rounded as a division would be", () => {
    fc.assert(fc.property(term, term, (a, b) => nearestDouble([BigInt(-a), BigInt(b)]) === -a / b));
    expect(nearestDouble(PI)).toBe(Math.PI);
  });
});

it("arithmetic is exact", () => {
  expect(equal(plus(fractionOf(0.1), fractionOf(0.2)), [3n, 10n])).toBe(true);
  expect(equal(over(times([2n, 3n], [9n, 4n]), [5n, 7n]), [21n, 10n])).toBe(true);
  expect(errorOf({ numerator: 1, denominator: 3 }, [3n, 10n])).toBe(1 / 9);
  expect(errorOf({ numerator: 1, denominator: 4 }, [1n, 2n])).toBe(-0.5);
});

describe("the nearest ratio", () => {
  it.each([
    [22, 22, 7],
    [178, 22, 7],
    [179, 179, 57],
    [355, 355, 113],
    [103_993, 103_993, 33_102],
  ])("to pi, with terms up to %i, is %i : %i", (limit, numerator, denominator) => {
    expect(nearestRatio(PI, limit)).toEqual({ numerator, denominator });
  });

  it("is as near as any that a search of them all finds", () => {
    const size = fc.oneof(term, fc.integer({ min: 1, max: 60 }));
    const property = fc.property(size, size, fc.integer({ min: 1, max: 40 }), (top, bottom, limit) => {
      const { numerator, denominator } = nearestRatio([BigInt(top), BigInt(bottom)], limit);
      expect(denominator >= 1 && Math.max(numerator, denominator) <= limit).toBe(true);
      const gap = (n, d) => Math.abs(n * bottom - top * d);
      for (let d = 1; d <= limit; d++)
        for (let n = 0; n <= limit; n++)
          if (gap(n, d) * denominator < gap(numerator, denominator) * d) throw new Error(`${n}:${d} is nearer`);
    });
    fc.assert(property, { numRuns: 2000 });
  });

  it("is in its lowest terms, which fit in 31 bits", () => {
    expect(nearestRatio([6000n, 1600n])).toEqual({ numerator: 15, denominator: 4 });
    expect(nearestRatio([10n ** 12n, 1n])).toEqual({ numerator: 2 ** 31 - 1, denominator: 1 });
  });
});
