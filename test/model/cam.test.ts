import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { largest, simulate, TURN } from "../support/model.ts";

/** This speed is 64 counts a cycle. */
const LINE = { role: "master", broadcast: { speed: "58.59375 rpm" } };
const STEP = 64;
const differences = (values) => values.slice(1).map((value, at) => value - values[at]);

/** The CAM's output in each cycle, from the one in which it starts. */
async function outputOf(cam, cycles, setup = []) {
  const unit = { role: "slave", follow: { mode: "cam" }, cam, setup };
  const line = await simulate({ axes: { line: LINE, unit } });
  const rows = Array.from({ length: cycles + 10 }, () => line.after(1, "unit apc.181", "unit apc.83"));
  const start = rows.findIndex(([, inSegment]) => inSegment > 0) - 1;
  return rows.slice(start, start + cycles + 1).map(([output]) => output);
}

describe("a CAM with smooth ways", () => {
  const shape = fc.constantFrom("smooth", "smooth", "smooth", "linear", "cosine", "square1", "cosine2");
  const way = fc.tuple(fc.integer({ min: 100, max: 200 }), fc.integer({ min: -20_000, max: 20_000 }), shape);

  it("passes through each point in every repeat, with no step in speed there", async () => {
    const property = fc.asyncProperty(fc.array(way, { minLength: 1, maxLength: 4 }), async (ways) => {
      const points = [{ master: 0, slave: 0 }];
      for (const [cycles, out, interpolation] of ways)
        points.push({ master: points.at(-1).master + cycles * STEP, slave: points.at(-1).slave + out, interpolation });
      const { master: length, slave: travel } = points.at(-1);
      const output = await outputOf(points, (3 * length) / STEP + 1);
      const speeds = differences(output);
      for (const repeat of [0, 1, 2]) {
        ways.forEach(([, , interpolation], index) => {
          const { master, slave } = points[index + 1];
          const cycle = (repeat * length + master) / STEP;
          expect(output[cycle]).toBe(repeat * travel + slave);
          if (interpolation !== "smooth" && ways[(index + 1) % ways.length][2] !== "smooth") return;
          // A cosine of 20,000 counts in 100 cycles gains 5 counts a cycle in half a cycle, and rounding adds 2.
          // Speeds here are up to 400.
          expect(Math.abs(speeds[cycle] - speeds[cycle - 1])).toBeLessThanOrEqual(8);
        });
      }
    });
    await fc.assert(property, { numRuns: 25 });
  });

  it("has no step in speed inside them", async () => {
    const cam = [
      { in: 6400, out: 12_800 },
      { in: 25_600, out: 6400, interpolation: "smooth" },
      { in: 6400, out: 6400 },
      { in: 12_800, out: 40_001, interpolation: "smooth" },
    ];
    // The steepest ramp gains 240 counts a cycle in 100 cycles, at pi / 2 times its mean, and rounding adds 2.
    expect(largest(differences(differences(await outputOf(cam, 1600))))).toBeLessThan(6);
  });

  it.each([16, 12])("gains no count from sharing a movement with the offset, at %d turns bits", async (bits) => {
    const size = 2 ** (16 - bits);
    // Each half of the smooth way has an offset that ends in half a count.
    const cam = [
      { in: `${6400 / TURN} rev`, out: `${3201 / size / TURN} rev` },
      { in: `${3200 / TURN} rev`, out: `${4000 / size / TURN} rev`, interpolation: "smooth" },
    ];
    const output = await outputOf(cam, 1500, [`APCSetNumOfTurnsBits(${bits})`]);
    expect(output[1500]).toBe(10 * 7201);
  });
});
