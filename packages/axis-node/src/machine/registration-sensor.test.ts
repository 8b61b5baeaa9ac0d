import { expect, test } from "vitest";
import { NO_PULSE, RegistrationSensor } from "./registration-sensor.ts";

/** The positions at which the sensor pulses along a path. */
function marksSeen(settings, path, seed = 1) {
  const sensor = new RegistrationSensor(
    { firstCounts: 1000, everyCounts: 500, scatterCounts: 0, ...settings },
    seed,
    "a",
  );
  return path.flatMap((position, at) => {
    const fraction = sensor.pass(position);
    return fraction === NO_PULSE ? [] : [Math.round(path[at - 1] + fraction * (position - path[at - 1]))];
  });
}
const walk = (from, to, stride) => Array.from({ length: (to - from) / stride + 1 }, (_, at) => from + at * stride);

test("it pulses once at each mark, even when a cycle ends on one", () => {
  expect(marksSeen({}, walk(0, 2100, 100))).toEqual([1000, 1500, 2000]);
  expect(marksSeen({}, walk(0, 2100, 70))).toEqual([1000, 1500, 2000]);
  expect(marksSeen({ everyCounts: 0 }, walk(0, 2100, 70))).toEqual([1000]);
});

test("its first known position gives no pulse, wherever that is", () => {
  expect(marksSeen({}, [Number.NaN, Number.NaN, 5100, 5400, 5600])).toEqual([5500]);
});

test("scattered marks stay in bounds, are met again on the way back, and move with the seed", () => {
  const path = walk(0, 50_200, 50);
  const forwards = marksSeen({ scatterCounts: 100 }, path);
  const errors = forwards.map((position, index) => position - 1000 - 500 * index);
  expect(forwards).toHaveLength(99);
  expect(Math.max(...errors.map(Math.abs))).toBeLessThanOrEqual(100);
  expect(Math.max(...errors) - Math.min(...errors)).toBeGreaterThan(150);
  expect(marksSeen({ scatterCounts: 100 }, path.toReversed())).toEqual(forwards.toReversed());
  expect(marksSeen({ scatterCounts: 100 }, path, 2)).not.toEqual(forwards);
});
