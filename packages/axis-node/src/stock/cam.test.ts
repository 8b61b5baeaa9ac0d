import { expect, test } from "vitest";
import { roundCamColumn } from "./cam.ts";

const angle = (counts) => ({ counts, isAngle: true });

test("three thirds of a turn make a turn, at any size of count", () => {
  const thirds = Array(3).fill({ in: angle(65_536 / 3) });
  expect(roundCamColumn(thirds, "in", 1)).toEqual([21_845, 21_846, 21_845]);
  expect(roundCamColumn(thirds, "in", 1 / 2)).toEqual([43_691, 43_690, 43_691]);
});

test("a smooth way's `out` and `offset` add up to its whole movement", () => {
  const way = [{ out: angle(10.5), offset: angle(20.5), isSmooth: true }];
  expect([roundCamColumn(way, "out", 1), roundCamColumn(way, "offset", 1)]).toEqual([[10], [21]]);
});
