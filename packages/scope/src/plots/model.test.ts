import { expect, it } from "vitest";
import { rangeOf } from "./model.ts";

it("a scale holds what was judged and the bounds, with a tenth to spare", () => {
  expect(rangeOf([[2, null, 4]], [null, 12], [])).toEqual([1, 13]);
});

it("a scale takes in what was not judged only where that is near", () => {
  expect(rangeOf([[2, 4]], [0, 5], [[-5, Number.NaN, 1e9]])).toEqual([-6, 6]);
});

it("a scale with nothing judged, or one value, is that of the rest", () => {
  expect(rangeOf([[null]], [], [[0, 10]])).toEqual([-1, 11]);
  expect(rangeOf([[10]], [10, 10], [[0, 10]])).toEqual([-1, 11]);
  expect(rangeOf([], [], [])).toEqual([-1, 1]);
});
