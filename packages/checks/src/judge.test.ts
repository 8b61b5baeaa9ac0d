import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkShapes, essence, written } from "./testing/check-cases.ts";
import { feed } from "./testing/feed.ts";
import { judgeNaively } from "./testing/naive-judge.ts";

const CYCLES = 48;
const WORDS = { axes: "*", signal: "speed", holds: "torque > 0", condition: "locked", along: "shaft" };

const series = (value) => fc.array(value, { minLength: CYCLES, maxLength: CYCLES });
const mostly = (share) => fc.nat(99).map((draw) => Number(draw < share));
const walk = (steps) => steps.map((_, k) => steps.slice(0, k + 1).reduce((a, b) => a + b));
const axis = fc.record({
  speed: fc.oneof(series(fc.integer({ min: -12, max: 12 })), series(fc.integer({ min: -2, max: 2 })).map(walk)),
  torque: series(mostly(85)),
  locked: fc.oneof(series(mostly(40)), series(mostly(5))),
  shaft: series(fc.constantFrom(-4, -1, 0, 0, 1, 2, 4, 8, 16)).map(walk),
});
const cases = fc.record({
  shape: checkShapes(CYCLES, 8),
  limits: fc.tuple(fc.integer({ min: -14, max: 4 }), fc.nat(30)),
  axes: fc.tuple(axis, axis),
  cuts: fc.array(fc.integer({ min: 1, max: CYCLES }), { minLength: 1, maxLength: 4 }),
});

it("gives the verdict, the count and the margin of a look at the whole arrays, however they are cut into blocks", () => {
  const seen = new Set();
  fc.assert(
    fc.property(cases, ({ shape, limits: [min, width], axes, cuts }) => {
      // A bound on a whole number could fall either side of a mean or an interpolated value, by rounding.
      const slack = (shape.marks || shape.measure) && shape.measure !== "count" ? 0.0137 : 0;
      const check = { ...shape, min: min - slack, max: min + width + slack };
      const samples = Object.fromEntries(
        axes.flatMap((signals, nth) =>
          Object.entries(signals).map(([name, values]) => [`${"ab"[nth]}.${name}`, values]),
        ),
      );
      const words = { ...WORDS, along: check.spread ? "a.shaft" : "shaft" };
      const arrays = axes.map(({ speed, torque, locked, shaft }) => ({
        ...{ values: speed, holds: check.while && torque, condition: locked, along: shaft },
      }));
      const { margin, ...expected } = judgeNaively(check, arrays);
      const result = feed(written(check, words), samples, cuts);
      expect(essence(result)).toEqual({
        ...expected,
        margin: margin === undefined ? margin : expect.closeTo(margin, 6),
      });
      expect(result.margin < 0).toBe(!result.passed);
      expect(result).toEqual(feed(written(check, words), samples, [CYCLES]));
      for (const [key, value] of Object.entries(shape))
        if (value) seen.add(`${key === "measure" ? value : key} ${result.passed}`);
    }),
    { numRuns: 2500 },
  );
  const keys = "while settle by tolerate each marks change ever spread optional mean rms stddev range count".split(" ");
  expect([...seen]).toEqual(expect.arrayContaining(keys.flatMap((key) => [`${key} true`, `${key} false`])));
});

const bits = (text) => [...text].map(Number);

describe("at the edge of a window", () => {
  it("settle judges the cycle after n in which the condition held, and none of the first n of the run", () => {
    const samples = { "a.speed": [9, 9, 1, 9, 9, 9, 2, 3], "a.locked": bits("11101111") };
    const check = { signal: "speed", max: 3, while: "locked" };
    expect(feed({ ...check, settle: "2.9 ms" }, samples)).toMatchObject({ passed: true, samples: 3, worst: 3 });
    expect(feed({ ...check, settle: "1 ms" }, samples).firstFailure).toEqual({ axis: "a", time: 0.001, value: 9 });
  });

  it("a deadline takes in its own last cycle, and fails when it falls due", () => {
    const samples = { "a.speed": [0, 9, 8, 7, 0, 0, 9, 9], "a.locked": bits("01110010") };
    const check = { signal: "speed", max: 1, after: "locked" };
    expect(feed({ ...check, by: "3 ms" }, samples)).toMatchObject({ passed: true, samples: 1, open: 1, margin: 1 });
    expect(feed({ ...check, by: "2 ms" }, samples)).toMatchObject({
      ...{ passed: false, samples: 1, breaches: 1, margin: -6 },
      firstFailure: { time: 0.003, value: 7, nth: 1, since: 0.001 },
    });
  });

  it("a tolerance counts judged cycles, across any that are not", () => {
    const samples = { "a.speed": [0, 5, 6, 0, 7, 0], "a.locked": bits("111011") };
    const check = { signal: "speed", max: 1, tolerate: "2 ms" };
    expect(feed(check, samples)).toMatchObject({ passed: true, breaches: 3, longestBreach: 2, margin: 1 });
    expect(feed({ ...check, while: "locked" }, samples)).toMatchObject({
      ...{ passed: false, margin: -4 },
      firstFailure: { time: 0.004, value: 7, since: 0.001 },
    });
  });

  it("a mark is reached once, at an instant between two cycles", () => {
    const samples = { "a.position": [0, 8, 12, 6, 12, 32], "a.speed": [0, 100, 200, 300, 400, 500] };
    const check = { signal: "speed", each: { signal: "position", every: "10 mm" } };
    expect(feed({ ...check, min: 151 }, samples).firstFailure).toEqual({ axis: "a", time: 0.0015, value: 150, nth: 1 });
    expect(feed({ ...check, max: 0 }, samples)).toMatchObject({ samples: 3, worst: expect.closeTo(490, 9), nth: 3 });
  });
});

it("a formula is worked out at a mark, and not interpolated across its jumps and corners", () => {
  const samples = { "a.position": [0, 8, 13, 19, 21], "b.position": [1, 9, 14, 20, 22] };
  const extremes = (signal, cuts) =>
    [{ min: 1e3 }, { max: -1e3 }].map(
      (bound) => feed({ signal, each: { signal: "position", every: 10 }, ...bound }, samples, cuts).worst,
    );
  expect(extremes("mod(position, 10 mm)", [1])).toEqual([0, 0]);
  expect(extremes("2 * mod(b.position, 10 mm)", [2])).toEqual([2, 2]);
  expect(extremes("abs(b.position - 11 mm)", [3])).toEqual([expect.closeTo(0, 9), 10]);
  expect(extremes("b.position > 12 mm", [5])).toEqual([0, 1]);
});

it("a mark that the last cycle of a block misses by a rounding error is judged in the next", () => {
  const samples = { "a.position": [...Array(40).fill(0), 10 - 2e-15, 19], "a.speed": [...Array(41).fill(3), 5] };
  const check = { signal: "speed", each: { signal: "position", every: 10 }, max: 4 };
  expect(feed(check, samples, [41])).toMatchObject({ passed: true, samples: 1, worst: expect.closeTo(3, 9) });
});

it("a long tolerance is exact in its verdict, and within a thousandth of its length in its margin", () => {
  const samples = { "a.speed": Array.from({ length: 30_000 }, (_, k) => k) };
  const check = { signal: "speed", tolerate: "10 s" };
  // The last 10,001 values are 19,999 and more.
  expect([19_999, 19_998].map((max) => feed({ ...check, max }, samples).passed)).toEqual([true, false]);
  const { margin } = feed({ ...check, max: 25_000 }, samples);
  expect([margin <= 5001, margin >= 4991]).toEqual([true, true]);
});

describe("a value that is not a number fails, and says so", () => {
  const samples = {
    "a.speed": [1, 1, 0, 1],
    "a.torque": [1, 1, 0, 1],
    "a.shaft": [0, 1, 2, 3],
    "a.locked": bits("0110"),
  };
  it.each([
    {},
    { ever: true },
    { tolerate: "2 ms" },
    { measure: "mean" },
    { measure: "count" },
    { change: true },
    { after: "locked", by: "2 ms" },
    { each: { signal: "shaft", every: 1 } },
    { optional: true },
  ])("with %j", (keys) => {
    expect(feed({ signal: "speed / torque", within: 100, ...keys }, samples)).toMatchObject({
      ...{ passed: false, worst: Number.NaN, time: 0.002, margin: -Number.MAX_VALUE },
      reason: "`speed / torque` was not a number on a at 2 ms, as comes of dividing by 0.",
    });
  });

  it.each([
    { while: "1 / torque > 0" },
    { each: "1 / torque > 0" },
    { after: "1 / torque > 0", by: "1 ms" },
    { each: { signal: "1 / torque", every: 0.5 } },
  ])("in the condition of %j", (keys) => {
    const { passed, reason } = feed({ signal: "speed", within: 100, ...keys }, samples);
    expect([passed, reason]).toEqual([false, expect.stringMatching(/^`1 . torque.* was not a number on a at 2 ms/)]);
  });

  it("unless it is not judged, or a guard settles the condition", () => {
    expect(feed({ signal: "speed / torque", equals: 1, while: "torque != 0" }, samples).passed).toBe(true);
    expect(feed({ signal: "speed", equals: 1, while: "1 / torque > 0 and torque != 0" }, samples).passed).toBe(true);
  });
});

describe("a check that judged nothing fails, and says why", () => {
  const samples = {
    "a.speed": [0, 0, 9, 9],
    "a.locked": bits("0011"),
    "b.speed": [0, 0, 0, 0],
    "b.locked": bits("0000"),
  };
  it.each([
    [{ axes: "*", while: "locked" }, "on b: `locked` never held in its time"],
    [{ while: "locked", settle: "2 ms" }, "on a: `locked` never held for 2 ms on end in its time"],
    [{ each: "locked", from: "3 ms" }, "on a: `locked` never became true in its time"],
    [{ each: "locked", change: true }, "on a: it had only one value, and a change needs two"],
    [{ each: { signal: "speed", every: 10 } }, "on a: `speed` never reached a mark in its time"],
    [{ after: "locked", by: "2 ms", max: 1 }, "on a: the bound was not yet met when its time ended"],
    [{ while: "speed < 0", measure: "rms" }, "on a: `speed < 0` never held"],
    [{ each: "speed < 0", measure: "count" }, "on a: `speed < 0` never became true"],
  ])("%j", (keys, why) => {
    const check = { signal: "speed", max: 10, ...keys };
    expect(feed(check, samples)).toMatchObject({ passed: false, reason: expect.stringContaining(`nothing ${why}`) });
    expect(feed({ ...check, optional: true }, samples).passed).toBe(true);
  });

  it("but a count of nothing is 0, which may be what is asked for", () => {
    const check = { signal: "speed", each: "speed < 0", measure: "count" };
    expect(feed({ ...check, equals: 0 }, samples)).toMatchObject({ passed: true, worst: 0, samples: 0 });
    expect(feed({ ...check, equals: 2, optional: true }, samples)).toMatchObject({ passed: false, margin: -2 });
  });
});

it("a small scatter about a large value is not lost to rounding", () => {
  const samples = { "a.shaft": Array.from({ length: 1000 }, (_, k) => 2 ** 40 + (k % 2) / 4) };
  expect(feed({ signal: "shaft", measure: "stddev", max: 1 }, samples).worst).toBe(1 / 8);
});

it("marks that come too thick fail the check at once", () => {
  const check = { signal: "shaft", min: 0, each: { signal: "shaft", every: 1e-9 } };
  expect(feed(check, { "a.shaft": [0, 2 ** 40] }).reason).toContain("more than 250 marks in one cycle on a at 1 ms");
});
