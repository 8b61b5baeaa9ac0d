import { Random } from "@ctsync/ctsync-bus";
import { expect, it } from "vitest";
import { sum } from "./events.ts";
import { estimateOf, intervalOf } from "./interval.ts";
import { isBelievable } from "./overlap.ts";
import { type Population, sampleAll } from "./sampling.ts";

/** Its weight, the share of it that fails, and how many events it has if they can be counted. */
type Truth = readonly [weight: number, share: number, size?: number];

/** An event is whether it fails. */
function populationsOf(truths: readonly Truth[], seed: number): Population<boolean>[] {
  return truths.map(([weight, share, size = Infinity], nth) => {
    const random = new Random(seed, "test", String(nth));
    const caseAt = (at: number) => ({ key: String(at), weight: weight / size, event: at < share * size });
    return {
      ...{ group: String(nth % 3), isBulk: nth < 3, weight, size },
      draw: () =>
        size < Infinity ? caseAt(random.below(size)) : { key: undefined, weight, event: random.uniform() < share },
      list: () => Array.from({ length: size }, (_, at) => caseAt(at)),
    };
  });
}

const attempt = async (fails: boolean) => (fails ? ["check"] : []);

it.each([
  [0, 100, 0, 0.03622],
  [1, 100, 0.000253, 0.05446],
  [5, 20, 0.08657, 0.49104],
  [20, 20, 0.83157, 1],
  [0, 0, 0, 1],
])("gives Clopper and Pearson's limits for %i failures in %i", (failedDraws, draws, low, high) => {
  const interval = intervalOf([{ weight: 1, draws, failedDraws }]);
  expect(Math.abs(interval.low - low)).toBeLessThanOrEqual(0.1 * low);
  expect(Math.abs(interval.high - high)).toBeLessThanOrEqual(0.02 * high);
});

it.each<[string, Truth[]]>([
  ["one common failure", [[1, 0.3]]],
  [
    "nearly all fail",
    [
      [1, 0.99],
      [2, 1],
    ],
  ],
  [
    "a few failures in all",
    [
      [1, 0.01],
      [1, 0.005],
      [0.5, 0.02],
    ],
  ],
  [
    "mostly none is seen",
    [
      [1, 0.002],
      [3, 0.001],
      [1e-6, 0.5],
    ],
  ],
  [
    "a rare class does all the harm",
    [
      [1e6, 0],
      [1e5, 0, 5000],
      [1, 0.04],
    ],
  ],
  [
    "a frequent class seldom does harm",
    [
      [1e6, 0.004, 50_000],
      [1, 0.5],
    ],
  ],
  ["many windows with a failure or so each", Array.from({ length: 20 }, (): Truth => [1, 0.08])],
  [
    "a narrow window",
    [
      [6000, 0, 6000],
      [8, 0.5, 8],
      [100, 0.1, 100],
    ],
  ],
])("covers the truth in 95% of estimates when %s", async (_, truths) => {
  const truth = sum(truths.map(([weight, share]) => weight * share));
  const trials = 200;
  let [covered, total, squares] = [0, 0, 0];
  for (let seed = 0; seed < trials; seed++) {
    const samples = await sampleAll(populationsOf(truths, seed), 300, attempt);
    const { low, high } = intervalOf(samples, 500);
    const estimate = sum(samples.map(estimateOf));
    covered += Number(low <= truth && truth <= high);
    total += estimate;
    squares += (estimate - truth) ** 2;
    expect(sum(samples.map(({ runs }) => runs))).toBe(300);
  }
  // Two standard errors below 95%.
  expect(covered / trials).toBeGreaterThanOrEqual(0.92);
  // Runs follow the failures that were seen, which may bias a figure, though by much less than its scatter.
  expect(Math.abs(total / trials - truth)).toBeLessThan(0.75 * Math.sqrt(squares / trials));
});

it("tries every event once when the runs allow it, and is then exact", async () => {
  const samples = await sampleAll(
    populationsOf(
      [
        [10, 0.25, 200],
        [1, 0, 100],
      ],
      1,
    ),
    300,
    attempt,
  );
  expect(samples.map(({ runs }) => runs)).toEqual([200, 100]);
  expect(intervalOf(samples)).toEqual({ low: expect.closeTo(2.5, 12), high: expect.closeTo(2.5, 12) });
});

it("lets a population that had no run add all its weight to the limit", async () => {
  const samples = await sampleAll(
    populationsOf(
      [
        [100, 0, 1],
        [1, 0],
        [1, 0],
      ],
      1,
    ),
    1,
    attempt,
  );
  expect(intervalOf(samples)).toEqual({ low: 0, high: 2 });
});

it("doubts a figure only when the plain runs are very unlikely under it", () => {
  // At 1% a run, 20 runs have 2 failures or more with a chance of 1.7%, and 4 or more with 0.004%.
  expect([0, 2, 4, 20].map((failures) => isBelievable(failures, 20, 0.01))).toEqual([true, true, false, false]);
  expect([isBelievable(0, 20, 0), isBelievable(1, 20, 0), isBelievable(0, 0, 0)]).toEqual([true, false, true]);
  expect(isBelievable(20, 20, 1000)).toBe(true);
});
