import fc from "fast-check";
import { expect, it } from "vitest";
import { HistogramBuilder } from "./histogram.ts";

const BOUNDS = { min: 449.9, max: 450.1 };
const value = fc.oneof(
  fc.integer({ min: -300, max: 300 }).map((microns) => 450 + microns / 1000),
  fc.integer({ min: -1e6, max: 1e6 }),
);
const lanes = fc.array(fc.array(value, { minLength: 1, maxLength: 40 }), { minLength: 1, maxLength: 3 });

function histogramOf(lists, order = [...lists.keys()]) {
  const builder = new HistogramBuilder(lists.length, BOUNDS);
  for (const lane of order) for (const each of lists[lane]) builder.add(lane, each);
  return builder.finish();
}

it("counts as a pass over all the values would, whichever axis comes first", () => {
  fc.assert(
    fc.property(lanes, (lists) => {
      const all = lists.flat();
      const histogram = histogramOf(lists);
      const { from, width, counts, breaches } = histogram;
      const inBin = (bin) => all.filter((each) => each >= from + bin * width && each < from + (bin + 1) * width);
      const mean = all.reduce((sum, each) => sum + each) / all.length;
      expect(counts.length).toBeLessThanOrEqual(128);
      expect(counts).toEqual(counts.map((_, bin) => inBin(bin).length));
      expect(breaches).toEqual(counts.map((_, bin) => inBin(bin).filter((v) => v < 449.9 || v > 450.1).length));
      expect([counts.reduce((sum, count) => sum + count), histogram.count]).toEqual([all.length, all.length]);
      expect(histogram.mean).toBeCloseTo(mean, 6);
      expect(histogram.stddev).toBeCloseTo(Math.hypot(...all.map((each) => each - mean)) / Math.sqrt(all.length), 5);
      expect(histogramOf(lists, [...lists.keys()].reverse())).toEqual(histogram);
    }),
  );
});

it("keeps a small scatter about a large value, and passes over what is not a number", () => {
  expect(histogramOf([[1e12 - 1, Number.NaN], [1e12 + 1]])).toMatchObject({ count: 2, mean: 1e12, stddev: 1 });
  expect(histogramOf([[Number.POSITIVE_INFINITY]])).toBeUndefined();
});
