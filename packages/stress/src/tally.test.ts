import fc from "fast-check";
import { expect, it } from "vitest";
import { checksOf, Tally } from "./tally.ts";

const NO_MARGIN = -Number.MAX_VALUE;

/** A run of one check, whose seed is its place in the sweep. A null margin is an optional check that judged nothing. */
function runWith(margin, seed) {
  const passed = margin === null || margin >= 0;
  const worst = margin === null || margin === NO_MARGIN ? Number.NaN : -margin;
  const check = { name: "a", passed, margin, worst, firstFailure: null, shown: { unit: "mm", size: 3 } };
  return { passed, seed, warnings: [], checks: [check] };
}

it("keeps the first run with the least margin, in whatever order the runs end", () => {
  const run = fc.record({ margin: fc.constantFrom(null, NO_MARGIN, -2, -1, 0, 1, 2), endsAt: fc.nat(20) });
  fc.assert(
    fc.property(fc.array(run, { minLength: 1, maxLength: 12 }), (runs) => {
      const tallies = [0, 1, 2].map((value) => new Tally({ x: String(value) }));
      for (const [place, { margin }] of [...runs.entries()].sort(([, a], [, b]) => a.endsAt - b.endsAt))
        tallies[Math.floor(place / 4)].add(runWith(margin, place), place);
      const margins = runs.map(({ margin }) => margin ?? Infinity);
      expect(checksOf(tallies)).toMatchObject([
        { seed: margins.indexOf(Math.min(...margins)), failedRuns: margins.filter((margin) => margin < 0).length },
      ]);
    }),
    { seed: 12 },
  );
});
