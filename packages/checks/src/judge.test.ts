import { parseScenario } from "@ctsync/scenario";
import fc from "fast-check";
import { expect, it } from "vitest";
import { Judge } from "./judge.ts";

const CYCLES = 40;

/** Judges the speeds of two axes, given in blocks of the lengths in `cuts`, over and over. */
function judge(check, speeds, cuts) {
  const checks = [{ signal: "speed", ...check }];
  const { plan } = parseScenario({ duration: `${CYCLES} ms`, axes: { a: {}, b: {} }, checks });
  const judging = new Judge(plan.checks[0], plan);
  for (let firstCycle = 0, nth = 0; firstCycle < CYCLES; nth++) {
    const count = Math.min(cuts[nth % cuts.length], CYCLES - firstCycle);
    const columns = judging.channels.map(({ axis }) => speeds[axis].subarray(firstCycle, firstCycle + count));
    judging.take({ firstCycle, count, columns });
    firstCycle += count;
  }
  return judging.result();
}

const series = fc.array(fc.integer({ min: -12, max: 12 }), { minLength: CYCLES, maxLength: CYCLES });
const cases = fc.record({
  speeds: fc.tuple(series, series).map((both) => both.map((values) => Float64Array.from(values))),
  cuts: fc.array(fc.integer({ min: 1, max: CYCLES }), { minLength: 1, maxLength: 4 }),
  span: fc.tuple(fc.nat(CYCLES - 1), fc.nat(CYCLES - 1)).map((ends) => ends.sort((a, b) => a - b)),
  within: fc.nat(24),
  ever: fc.boolean(),
  spread: fc.boolean(),
});

it("gives the verdict of a look at the whole arrays, however they are cut into blocks", () => {
  const verdicts = new Set();
  fc.assert(
    fc.property(cases, ({ speeds, cuts, span: [from, to], within, ever, spread }) => {
      const check = { within: `${within} rpm`, from: `${from} ms`, to: `${to} ms`, ever, spread };
      const [a, b] = speeds.map((values) => [...values.subarray(from, to + 1)]);
      const judged = spread ? [a.map((value, row) => value - b[row])] : [a, b];
      const deciding = judged.map((values) => (ever ? Math.min : Math.max)(...values.map(Math.abs)));
      const result = judge(check, speeds, cuts);
      expect([result.passed, Math.abs(result.worst)]).toEqual([Math.max(...deciding) <= within, Math.max(...deciding)]);
      expect(result).toEqual(judge(check, speeds, [CYCLES]));
      verdicts.add(result.passed);
    }),
    { numRuns: 300 },
  );
  expect(verdicts.size).toBe(2);
});
