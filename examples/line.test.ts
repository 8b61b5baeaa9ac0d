// A test of your own, in a project that has ctsync-emulator and vitest installed.
import { openScenario, runScenario } from "ctsync-emulator";
import { expect, test } from "vitest";

const line = {
  duration: "2 s",
  axes: {
    line: { role: "master", mechanics: { diameter: "100 mm" }, broadcast: { speed: "120 m/min", accel: "3 m/s2" } },
    roll: {
      role: "slave",
      mechanics: { gear: "3:1", diameter: "120 mm" },
      follow: { ratio: "surface", accel: "10 m/s2", onBadFrame: "extrapolate" },
    },
  },
  checks: [{ axes: "roll", signal: "lockError", within: "0.35 mm" }],
};

test("the roll follows through 1% of lost frames", async () => {
  const result = await runScenario(line, { set: { "bus.frameLoss": "1%" }, inline: true });
  expect(result.passed).toBe(true);
});

test("a cut cable costs it no speed", async () => {
  const simulation = await openScenario(line);
  simulation.step("1 s");
  simulation.apply({ cable: { cut: "line" } });
  simulation.step("100 ms");
  expect(simulation.read("roll", "busStatus")).toBe(0);
  // In mm/s.
  expect(simulation.read("roll", "velocity")).toBeCloseTo(2000, -1);
});
