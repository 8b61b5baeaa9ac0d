import { parseScenario } from "@ctsync/scenario";
import fc from "fast-check";
import { expect, it } from "vitest";
import { Evaluator } from "./evaluator.ts";

const CYCLES = 12;

/** A formula's value in each cycle, on axis `a`, with the samples given in blocks of `cut` cycles. */
function valuesOf(formula, samples, cut = CYCLES) {
  const axes = { a: { setup: "x = 1\ny = 1" }, b: { setup: "x = 1" } };
  const [{ terms, outputs }] = parseScenario({ duration: "1 s", axes, signals: { f: formula } }).plan.signals;
  const evaluator = new Evaluator(terms, [outputs[0]]);
  const cycles = Object.values(samples)[0].length;
  const values = [];
  for (let firstCycle = 0; firstCycle < cycles; firstCycle += cut) {
    const count = Math.min(cut, cycles - firstCycle);
    const columns = evaluator.channels.map(({ axis, signal }) =>
      Float64Array.from(samples[`${"ab"[axis]}.${signal}`].slice(firstCycle, firstCycle + count)),
    );
    values.push(...evaluator.evaluate({ firstCycle, count, columns })[outputs[0]]);
  }
  return values.map((value) => value + 0);
}

// Each is its text, how tightly it binds, and its value in a cycle by JavaScript's own operators.
const known = (apply) => (a, b) => (Number.isNaN(a) || Number.isNaN(b) ? Number.NaN : Number(apply(a, b)));
const INFIX = [
  ["or", 1, (a, b) => (a || b ? 1 : Math.abs(a + b))],
  ["and", 2, (a, b) => (a === 0 || b === 0 ? 0 : known(() => true)(a, b))],
  ["=", 4, known((a, b) => a === b)],
  ["!=", 4, known((a, b) => a !== b)],
  ["<", 4, known((a, b) => a < b)],
  ["<=", 4, known((a, b) => a <= b)],
  [">", 4, known((a, b) => a > b)],
  [">=", 4, known((a, b) => a >= b)],
  ["+", 5, (a, b) => a + b],
  ["-", 5, (a, b) => a - b],
  ["*", 6, (a, b) => a * b],
  ["/", 6, (a, b) => (b === 0 ? Number.NaN : a / b)],
];
const within = (part, rank) => (part.rank >= rank ? part.text : `(${part.text})`);
const call = (text, at) => ({ text, rank: 8, at });
const { formula } = fc.letrec((tie) => ({
  formula: fc.oneof(
    { maxDepth: 5, depthSize: "large" },
    fc.constantFrom("a.var.x", "var.y", "b.var.x").map((name) => call(name, (s, k) => s[name.replace(/^v/, "a.v")][k])),
    fc.nat(4).map((value) => call(String(value), () => value)),
    fc.tuple(tie("formula"), fc.constantFrom(...INFIX), tie("formula")).map(([a, [symbol, rank, apply], b]) => ({
      text: `${within(a, rank + Number(rank === 4))} ${symbol} ${within(b, rank + 1)}`,
      rank,
      at: (s, k) => apply(a.at(s, k), b.at(s, k)),
    })),
    tie("formula").map((a) => ({
      text: `not ${within(a, 3)}`,
      rank: 3,
      at: (s, k) => known((x) => !x)(a.at(s, k), 0),
    })),
    tie("formula").map((a) => ({ text: `-${within(a, 7)}`, rank: 7, at: (s, k) => -a.at(s, k) })),
    tie("formula").map((a) => call(`abs(${a.text})`, (s, k) => Math.abs(a.at(s, k)))),
    fc
      .tuple(fc.constantFrom("min", "max"), tie("formula"), tie("formula"))
      .map(([name, a, b]) => call(`${name}(${a.text}, ${b.text})`, (s, k) => Math[name](a.at(s, k), b.at(s, k)))),
    fc
      .tuple(tie("formula"), fc.nat(14))
      .map(([a, cycles]) => call(`delayed(${a.text}, ${cycles} ms)`, (s, k) => a.at(s, Math.max(0, k - cycles)))),
  ),
}));

it("works out any formula as JavaScript would, with the fewest brackets, in blocks of any length", () => {
  const series = fc.array(fc.integer({ min: -3, max: 3 }), { minLength: CYCLES, maxLength: CYCLES });
  const samples = fc.record({ "a.var.x": series, "a.var.y": series, "b.var.x": series });
  fc.assert(
    fc.property(formula, samples, fc.integer({ min: 1, max: CYCLES }), ({ text, at }, values, cut) => {
      expect(valuesOf(text, values, cut)).toEqual(Array.from({ length: CYCLES }, (_, k) => at(values, k) + 0));
    }),
    { numRuns: 600 },
  );
});

it("mod is never negative, and never reaches its divisor", () => {
  const x = [7, -1, -6, 0, -1e-20, 2 ** 60, 0.3];
  expect(valuesOf("mod(var.x, 6)", { "a.var.x": x })).toEqual([1, 5, 0, 0, 0, 4, 0.3]);
  expect(valuesOf("mod(var.x, -6)", { "a.var.x": [7, -1] })).toEqual([1, 5]);
  expect(valuesOf("mod(1, var.x)", { "a.var.x": [0] })).toEqual([Number.NaN]);
});

it("rate is per second, and 0 in the first cycle", () => {
  expect(valuesOf("rate(var.x)", { "a.var.x": [5, 6, 8, 7] }, 1)).toEqual([0, 1000, 2000, -1000]);
});

it("a counter's wrap shows in neither its rate nor its distance from another", () => {
  const top = 2 ** 31;
  const samples = { "a.ref1": [top - 3, top - 1, 1 - top], "b.ref1": [top - 1, 1 - top, 3 - top] };
  expect(valuesOf("rate(ref1)", samples)).toEqual([0, 2000, 2000]);
  expect(valuesOf("rate(ref1 * 3 / 2)", samples)).toEqual([0, 3000, 3000]);
  expect(valuesOf("2 * b.ref1 - 2 * ref1", samples)).toEqual([4, 4, 4]);
  expect(valuesOf("b.ref1 - ref1", samples)).toEqual([2, 2, 2]);
  expect(valuesOf("ref1 + 2 - delayed(b.ref1, 1 ms)", samples)).toEqual([0, 2, 2]);
});
