import fc from "fast-check";
import { expect, it } from "vitest";
import { finish, pair, simulate } from "../support/model.ts";

const step = (atMs, noise, more = {}) => ({ at: `${atMs} ms`, axes: "unit", noise, ...more });
const lostIn = (line, cycles) => line.trace(cycles, "unit busStatus").map((status) => status === 0);

it("each cycle has the noise of the latest step that has not run out", async () => {
  const spec = fc.record({
    at: fc.integer({ min: 1, max: 30 }),
    lasts: fc.option(fc.integer({ min: 1, max: 20 }), { nil: undefined }),
    every: fc.option(fc.integer({ min: 1, max: 15 }), { nil: undefined, freq: 2 }),
    loses: fc.boolean(),
  });
  const property = fc.asyncProperty(fc.array(spec, { maxLength: 5 }), fc.boolean(), async (specs, lossy) => {
    const timeline = specs.map(({ at, lasts, every, loses }) =>
      step(
        at,
        { frameLoss: Number(loses), for: lasts && `${lasts} ms` },
        every && { every: `${every} ms`, until: "40 ms" },
      ),
    );
    const starts = Array.from({ length: 41 }, (_, cycle) =>
      specs
        .filter(({ at, every }) => cycle === at || (cycle > at && (cycle - at) % every === 0))
        .map(({ lasts = Infinity, loses }) => ({ from: cycle, to: cycle + lasts, loses })),
    ).flat();
    const expected = Array.from(
      { length: 70 },
      (_, cycle) => cycle === 0 || (starts.findLast(({ from, to }) => from <= cycle && cycle < to)?.loses ?? lossy),
    );
    expect(lostIn(await simulate(pair({ timeline, bus: { frameLoss: Number(lossy) } })), 70)).toEqual(expected);
  });
  await fc.assert(property, { numRuns: 60 });
});

it("is the same as a second step that puts the values back", async () => {
  const bursts = { every: "20 ms", for: "2 ms" };
  const bus = { jitter: "1 us", bitErrorRate: 1e-4, bursts };
  const change = { jitter: "9 us", bitErrorRate: 1e-2, bursts: { ...bursts, for: "9 ms" } };
  const digestOf = async (...timeline) => (await finish(pair({ duration: "1 s", bus, timeline }))).digest;
  const spell = await digestOf(step(200, { ...change, for: "300 ms" }));
  expect(spell).toBe(await digestOf(step(200, change), step(500, bus)));
  expect(spell).not.toBe(await digestOf(step(200, change)));
});

it("goes back to no bursts and no jitter, through a power cut, and says so", async () => {
  const noise = { jitter: "300 us", bursts: { every: "1 ms", for: "50 ms" }, for: "20 ms" };
  const power = (at, on) => ({ at, axes: "unit", power: on });
  const line = await simulate(pair({ timeline: [step(10, noise), power("20 ms", false), power("40 ms", true)] }));
  expect(line.trace(20, "unit busStatus")).toContain(-2);
  line.step(25);
  expect(new Set(line.trace(200, "unit busStatus"))).toEqual(new Set([1]));
  expect(line.events("noise")).toEqual([
    "0.01 unit noise changed for 20 ms: jitter 300 us, bursts of 50% for 50 ms every 1 ms",
    "0.03 unit noise back to jitter 0 us, bursts off",
  ]);
});

it("can be applied to a running line, and lasts a cycle however short it is", async () => {
  const line = await simulate(pair({ timeline: [step(10.2, { frameLoss: 1, for: "100 us" })] }));
  line.step(5);
  line.apply({ axes: "unit", noise: { frameLoss: "100%", for: "2 ms" } });
  expect(lostIn(line, 9).map(Number).join("")).toBe("110000100");
});
