import fc from "fast-check";
import { expect, test } from "vitest";
import { DEFAULT_BROADCAST } from "../config/axis-config.ts";
import { VirtualMaster } from "./virtual-master.ts";

function after(settings, cycles, periodUs = 1000) {
  const master = new VirtualMaster({ ...DEFAULT_BROADCAST, ...settings }, 0);
  for (let cycle = 0; cycle < cycles; cycle++) master.advance(cycle * periodUs, periodUs);
  return master;
}
const counts = (rpmSeconds) => (rpmSeconds * 65536) / 60;

test("at any steady speed it counts exactly, across the wrap", () => {
  const milliRpm = fc.integer({ min: -20_000_000, max: 20_000_000 });
  const periods = fc.constantFrom(250, 500, 1000, 2000, 4000, 8000);
  fc.assert(
    fc.property(milliRpm, periods, fc.integer(), fc.nat(20_000), (speed, periodUs, startCounts, cycles) => {
      const travel = BigInt(speed) * 65536n * BigInt(cycles * periodUs);
      const divisor = 60_000_000_000n;
      const floor = (travel - (((travel % divisor) + divisor) % divisor)) / divisor;
      const { position } = after({ speedRpm: speed / 1000, startCounts }, cycles, periodUs);
      expect(position).toBe(Number(BigInt.asIntN(32, BigInt(startCounts) + floor)));
    }),
  );
});

test("a ramp that ends within a cycle covers v t - v^2 / 2a", () => {
  const master = after({ speedRpm: 700, accelRpmPerS: 900 }, 250, 8000);
  expect(master.position).toBe(Math.floor(counts(700 * 2 - 700 ** 2 / 1800)));
  expect(master.speedRpm).toBe(700);
});

test("a profile is joined by straight lines, between cycles too, and held at either end", () => {
  const profile = { timesUs: [100_300, 400_700, 400_700, 900_000], speedsRpm: [60, 600, 300, -300] };
  const master = after({ profile }, 1000);
  expect(master.position).toBe(Math.floor(counts(60 * 0.1003 + 330 * 0.3004 + 0 - 300 * 0.1)));
  expect(master.speedRpm).toBe(-300);
});
