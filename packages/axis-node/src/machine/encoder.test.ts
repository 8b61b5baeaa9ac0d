import { expect, test } from "vitest";
import { DEFAULT_ENCODER } from "../config/axis-config.ts";
import { Encoder } from "./encoder.ts";

function reading(settings, powerUpAt, shaft) {
  const encoder = new Encoder({ ...DEFAULT_ENCODER, ...settings }, powerUpAt);
  encoder.powerUp();
  encoder.sample(shaft);
  return encoder;
}

test.each([
  [65536, 100.9, 100, 0],
  [65536, -0.1, -1, 0],
  [65536, 2 ** 31 + 5, -(2 ** 31) + 5, 0],
  [4096, 65536 + 47, 65536 + 32, 0],
  [4096, -1, -16, 0],
  [2 ** 20, 100.3, 100, 4 * 4096],
  [1000, 100, 65, Math.floor(0.536 * 65536)],
])("with %i counts a turn, a shaft at %f reads %i and %i fine", (countsPerRev, shaft, coarse, fine) => {
  expect(reading({ countsPerRev }, 0, shaft)).toMatchObject({ coarse, fine });
});

test("an incremental encoder counts from power-up, with its marker at whole turns of the shaft", () => {
  expect(reading({}, 70_000, 70_500)).toMatchObject({ coarse: 500, markerAngle: 2 * 65536 - 70_000 });
});

test("an absolute encoder knows where it is", () => {
  expect(reading({ kind: "absolute" }, 70_000, 70_500)).toMatchObject({ coarse: 70_500, markerAngle: 0 });
});

test("through a 5:1 gearbox, five turns of the shaft are one of the encoder", () => {
  expect(reading({ gear: { numerator: 5, denominator: 1 } }, 0, 5 * 65536).coarse).toBe(65536);
});
