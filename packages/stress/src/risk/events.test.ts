import { BitErrors, decodeFrame, Random } from "@ctsync/ctsync-bus";
import { Line } from "@ctsync/runner";
import { parseScenario } from "@ctsync/scenario";
import { expect, it } from "vitest";
import type { Strike } from "../pool/whole-run.ts";
import { burstEvents } from "./bursts.ts";
import { eventsIn, sum } from "./events.ts";
import { stepsFor, withoutRandomDamage } from "./plans.ts";
import { steadyEvents } from "./steady.ts";
import { stratify } from "./strata.ts";
import { frameAt, surveyNoise } from "./survey.ts";
import { windowsOf } from "./windows.ts";

const AXES = { line: { role: "master", broadcast: { speed: "600 rpm" } }, unit: { role: "slave" } };

async function study(data: object) {
  const { plan } = parseScenario({ duration: "1 s", axes: AXES, ...data });
  const survey = await surveyNoise({ plan }, null);
  const errors = new BitErrors(plan.bus.checksum);
  const events = [steadyEvents(survey.spans, errors), burstEvents(survey.spans, errors, plan)];
  const sources = events.flatMap((each) => each.sources);
  return {
    ...{ plan, survey, sources, strata: stratify(sources, windowsOf(plan, survey), 1) },
    undetectedFrames: sum(events.map((each) => each.undetectedFrames)),
    count: (name: string, axis = 1) =>
      sum(sources.filter((each) => each.class === name && each.axis === axis).map((each) => eventsIn(each))),
  };
}

async function run(plan, onNoise?) {
  const line = await Line.open(plan, { onNoise });
  line.step(plan.cycles);
  return line.result();
}

it("takes each node's own noise, in just the cycles in which it listens", async () => {
  const { count } = await study({
    bus: { wiring: "2-wire", frameLoss: 1e-9 },
    axes: { ...AXES, own: { role: "slave", noise: { frameLoss: 3e-9 } }, off: { role: "slave" }, lone: {} },
    timeline: [
      { at: "100 ms", axes: "own", noise: { frameLoss: 1e-6, for: "10 ms" } },
      { at: "200 ms", axes: "off", power: "off" },
      { at: "600 ms", axes: "line", role: "slave" },
      { at: "600 ms", axes: "unit", role: "master" },
    ],
  });
  // The last frame of the old master is read in cycle 600, and it reads its own copy of that.
  const expected = [399e-9, 600e-9, 989 * 3e-9 + 10e-6, 199e-9];
  expect(expected.map((each, axis) => count("lost", axis) / each)).toEqual(expected.map(() => expect.closeTo(1, 9)));
  expect(count("lost", 4)).toBe(0);
});

it("surveys the very run that has no random damage, with its jitter, drift and timed faults", async () => {
  const rest = (noise: object) => ({
    axes: { ...AXES, unit: { role: "slave", follow: {}, clock: { drift: "100 ppm" } } },
    bus: { jitter: "20 us", ...noise },
    timeline: [
      { at: "0.2 s", axes: "unit", fault: { kind: "corrupt", for: "5 ms" } },
      { at: "0.4 s", noise: { jitter: "2 us", ...noise, for: "0.1 s" } },
    ],
  });
  const noisy = await study(rest({ frameLoss: 0.1, bitErrorRate: 0.01, bursts: { every: "9 ms", for: "1 ms" } }));
  const { digest } = await run((await study(rest({}))).plan);
  expect([noisy.survey.result.digest, (await run(withoutRandomDamage(noisy.plan))).digest]).toEqual([digest, digest]);
});

it("counts each frame in one class at most, and a pulse apart", async () => {
  const [loss, late, pulse, p] = [0.1, 0.2, 0.3, 0.01];
  const bus = { checksum: "xor8", frameLoss: loss, lateFrames: late, pulseDamage: pulse, bitErrorRate: p };
  const { count, strata, sources } = await study({ bus });
  const holds = ((1 + (1 - 2 * p) ** 10) / 2) ** 8;
  expect(["lost", "late", "pulse", "caught", "undetected"].map((name) => count(name) / 999)).toEqual(
    [0.1, 0.18, 1 - 0.7 * 0.99 ** 10, 0.72 * (1 - holds), 0.72 * (holds - 0.99 ** 80)].map((x) =>
      expect.closeTo(x, 10),
    ),
  );
  expect(sum(strata.map(({ weight }) => weight))).toBeCloseTo(sum(sources.map((each) => eventsIn(each))), 8);
});

it("draws faults that the real receiver puts in their class", async () => {
  const { plan, strata } = await study({
    duration: "50 ms",
    bus: { bitErrorRate: 1e-12, bursts: { every: "1000 s", for: "2.5 ms" } },
  });
  for (const stratum of strata.flatMap((each) => [each, each, each])) {
    const timeline = stepsFor(stratum.draw().event, plan);
    const { undetected, invalid } = (await run({ ...withoutRandomDamage(plan), timeline })).axes.unit.frames;
    expect(timeline.length).toBeGreaterThan(0);
    expect(undetected > 0).toBe(stratum.group.startsWith("undetected"));
    if (stratum.group === "caught") expect(invalid).toBe(1);
  }
});

it.each([
  ["sum8", "1 ms", { every: "10 ms", for: "2.5 ms", bitErrorRate: 0.5 }],
  ["xor8", "250 us", { every: "3 ms", for: "60 us", bitErrorRate: 0.2 }],
  ["sum8", "500 us", { every: "5 ms", for: "1.2 ms", bitErrorRate: 0.01 }],
])("has the bursts that the noise really makes, with %s at %s", async (checksum, period, bursts) => {
  const duration = `${Number.parseFloat(period) * 120_000} ${period.slice(-2)}`;
  const { plan, survey, sources, undetectedFrames } = await study({ period, duration, bus: { checksum, bursts } });
  const tally = (strikes: Strike[]): number[] => {
    const frames = strikes.filter(({ fault }) => fault.kind === "corrupt");
    const undetected = frames.filter(({ cycle, fault }) => {
      const read = frameAt(survey.spans[0], cycle).slice();
      for (const bit of fault.bits) read[bit >> 3] ^= 1 << (bit & 7);
      return decodeFrame(read, plan.bus.checksum).status === 1;
    });
    const flips = sum(frames.map(({ fault }) => fault.bits.length));
    return [strikes.length - frames.length, frames.length, flips, undetected.length];
  };
  const real: Strike[] = [];
  await run(plan, (axis, cycle, fault) => real.push({ axis, cycle, fault }));

  const [random, draws] = [new Random(1, "test", "bursts"), 3000];
  const drawn = sources.map((source) => {
    const strikes = Array.from({ length: draws }, () => source.draw(1 + random.below(100_000), random));
    return tally(strikes.flat()).map((total) => (total / draws) * eventsIn(source));
  });
  const [pulses, frames, flips, undetected] = tally(real).map((seen, at) => ({
    seen,
    due: drawn[0][at] + drawn[1][at],
  }));
  for (const { seen, due } of [pulses, frames, flips]) expect(Math.abs(seen / due - 1)).toBeLessThan(0.1);
  expect(Math.abs(undetected.seen - undetectedFrames)).toBeLessThan(4 * Math.sqrt(undetectedFrames));
  expect(undetected.due / undetectedFrames).toBeCloseTo(1, 1);
});
