import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fitWays } from "./smooth.ts";

const { PI, sin, cos, abs, min, max } = Math;
/** The APC's shapes by their codes, and their first and second derivatives. */
const SHARES = [
  (u) => u,
  (u) => (1 - cos(PI * u)) / 2,
  (u) => u * u,
  (u) => 2 * u - u * u,
  (u) => u - sin(PI * u) / PI,
  (u) => u + sin(PI * u) / PI,
];
const SLOPES = [
  () => 1,
  (u) => (PI / 2) * sin(PI * u),
  (u) => 2 * u,
  (u) => 2 - 2 * u,
  (u) => 1 - cos(PI * u),
  (u) => 1 + cos(PI * u),
];
const BENDS = [
  () => 0,
  (u) => (PI ** 2 / 2) * cos(PI * u),
  () => 2,
  () => -2,
  (u) => PI * sin(PI * u),
  (u) => -PI * sin(PI * u),
];
const speed = (piece, u) => (piece.out * SLOPES[piece.interpolation](u) + piece.offset) / piece.in;
const accel = (piece, u) => (piece.out * BENDS[piece.interpolation](u)) / piece.in ** 2;
const way = (length, out, interpolation = "smooth", offset = 0) => ({ in: length, out, offset, interpolation });
const sum = (pieces, part) => pieces.reduce((total, piece) => total + part(piece), 0);
/** A piece's speed only rises or only falls, so its ends are its extremes. */
const endSpeeds = (pieces) => pieces.flatMap((piece) => [speed(piece, 0), speed(piece, 1)]);
const between = (from, mean, to) => fitWays([way(1e4, from * 1e4, 0), way(1e4, mean * 1e4), way(1e4, to * 1e4, 0)])[1];

function positionAt(pieces, master) {
  let [left, slave] = [master, 0];
  for (const piece of pieces) {
    const u = min(1, max(0, left / piece.in));
    slave += piece.out * SHARES[piece.interpolation](u) + piece.offset * u;
    left -= piece.in;
  }
  return slave;
}

describe("a smooth way", () => {
  const size = (least) => fc.oneof(fc.integer({ min: least, max: 100_000 }), fc.constantFrom(1000, 2000, 4000));
  const travel = fc.oneof(size(-100_000), fc.constant(0));
  const shape = fc.constantFrom("smooth", "smooth", "smooth", "smooth", 0, 1, 2, 3, 4, 5);
  const ways = fc.array(fc.tuple(size(2), travel, shape, fc.oneof(fc.constant(0), travel)), {
    minLength: 1,
    maxLength: 6,
  });

  it("ends at its point, with no step in speed, and none of its own in acceleration", () => {
    const property = fc.property(ways, (rows) => {
      const given = rows.map((row) => way(...row));
      const fitted = fitWays(given);
      fitted.forEach((pieces, index) => {
        const { in: length, out, offset, interpolation } = given[index];
        if (interpolation !== "smooth") {
          expect(pieces).toEqual([given[index]]);
          return;
        }
        const chain = [fitted.at(index - 1).at(-1), ...pieces, fitted[(index + 1) % fitted.length][0]];
        const scale = 1 + max(...endSpeeds(chain).map(abs));
        const faults = [
          sum(pieces, (piece) => piece.in) / length - 1,
          (sum(pieces, (piece) => piece.out + piece.offset) - out - offset) / length / scale,
          ...chain.slice(1).map((piece, at) => (speed(piece, 0) - speed(chain[at], 1)) / scale),
          ...pieces.flatMap((piece) => [accel(piece, 0) / scale, accel(piece, 1) / scale]),
        ];
        expect(max(...faults.map(abs))).toBeLessThan(1e-9);
        expect(pieces.length <= 3 && pieces.every((piece) => piece.in >= 1)).toBe(true);
      });
    });
    fc.assert(property, { numRuns: 2000 });
  });

  it("does not go back when the slave has only to go forward", () => {
    const tenths = (least) => fc.integer({ min: least, max: 40 }).map((n) => n / 10);
    const property = fc.property(tenths(0), tenths(1), tenths(0), fc.constantFrom(1, -1), (from, mean, to, sign) => {
      const speeds = endSpeeds(between(sign * from, sign * mean, sign * to));
      expect(min(...speeds.map((each) => sign * each))).toBeGreaterThan(-1e-9);
    });
    fc.assert(property, { numRuns: 2000 });
  });

  it("does not overshoot among smooth points", () => {
    const property = fc.property(fc.array(fc.tuple(size(1000), travel), { minLength: 1, maxLength: 6 }), (rows) => {
      fitWays(rows.map((row) => way(...row))).forEach((pieces, index) => {
        const sign = Math.sign(rows[index][1]);
        for (const each of endSpeeds(pieces)) expect(sign ? sign * each : -abs(each)).toBeGreaterThan(-1e-9);
      });
    });
    fc.assert(property, { numRuns: 1000 });
  });

  it.each([1.13, 1.25, 1.4, 1.5, 1.8, 1.87])("stays between speeds of 1 and 2 for a mean of %d", (mean) => {
    for (const each of endSpeeds(between(1, mean, 2))) expect(abs(each - 1.5)).toBeLessThan(0.5 + 1e-9);
  });

  it("is the cycloid between two dwells", () => {
    for (const u of [0.1, 0.25, 0.5, 0.9])
      expect(positionAt(between(0, 1, 0), u * 1e4)).toBeCloseTo(1e4 * (u - sin(2 * PI * u) / (2 * PI)), 8);
  });

  it("follows a sine from 36 samples to a thousandth of its height", () => {
    const sine = (deg) => 1e5 * sin((deg * PI) / 180);
    const pieces = fitWays(Array.from({ length: 36 }, (_, n) => way(1000, sine(n * 10 + 10) - sine(n * 10)))).flat();
    for (let deg = 0; deg < 360; deg++) expect(abs(positionAt(pieces, deg * 100) - sine(deg))).toBeLessThan(100);
  });

  it("is a straight line when it is alone, or too short to split", () => {
    expect(fitWays([way(1000, 500)])).toEqual([[way(1000, 500, 0)]]);
    expect(fitWays([way(1000, 0, 0), way(1.5, 9)])[1]).toEqual([way(1.5, 9, 0)]);
  });
});
