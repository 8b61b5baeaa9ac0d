import { loadScenario, parseScenario } from "@ctsync/scenario";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Line } from "../line.ts";
import { CleanRun } from "./clean-run.ts";

const follow = { accel: "5000 rpm/s" };
const master = { role: "master", broadcast: { speed: "600 rpm", accel: "5000 rpm/s" } };
const CHECKS = [
  { axes: "unit*", signal: "lockError", within: "20 deg" },
  { axes: "unit*", signal: "shaft", spread: true, max: "3 deg", from: "0.2 s", to: "0.9 s" },
  { axes: "unit*", signal: "shaft - unit1.shaft", within: "1 deg", at: "end" },
  { axes: "unit*", signal: "speed", min: "500 rpm", each: { signal: "unit2.shaft", every: "1 rev" } },
  { axes: "unit*", signal: "rate(followingError)", within: 1e5, while: "unit3.locked = 1", tolerate: "3 ms" },
];
const written = (parts) => parseScenario({ duration: "1.2 s", checks: CHECKS, ...parts }).plan;

const LINES = {
  "a noisy 4-wire line": written({
    bus: { length: "100 m", jitter: "1 us", bitErrorRate: 1e-5 },
    axes: {
      first: { role: "slave" },
      line: master,
      unit: { count: 3, role: "slave", follow, clock: { drift: "40 ppm" } },
    },
  }),
  "a handover": written({
    bus: { wiring: "2-wire", length: "100 m" },
    axes: { line: master, unit: { count: 3, role: "slave", follow }, spare: { ...master, role: "slave" } },
    timeline: [
      { at: "0.6 s", axes: "line", role: "slave" },
      { at: "0.6 s", axes: "spare", role: "master" },
    ],
  }),
  "a chain of wires": written({
    bus: { length: "100 m" },
    axes: { line: master, unit: { count: 4, role: "slave", follow } },
    wires: [
      { from: "unit1.locked", to: "unit2.pr.6.30", delay: "700 ms" },
      { from: "unit2.pr.10.01", to: "unit3.pr.6.15" },
    ],
  }),
  "programs wired in a loop": loadScenario("scenarios/lines/line-master.yaml", { duration: "16 s" }).plan,
};

function stepsFor(plan) {
  const all = plan.axes.map((_, axis) => axis);
  const forUs = fc.integer({ min: 1, max: 30 }).map((ms) => ms * 1000);
  const one = fc.constantFrom(...all).map((axis) => [axis]);
  const kind = fc.constantFrom("drop", "late", "corrupt", "undetected", "cut", "pulse");
  const cut = fc.record({ atM: fc.constantFrom(...plan.axes.map(({ place }) => place.positionM)), forUs });
  const untimed = fc.oneof(
    fc.tuple(one, kind, forUs).map(([axes, kind, forUs]) => [axes, { kind: "fault", fault: { kind }, forUs }]),
    cut.map((cut) => [all, { kind: "cable", cut }]),
    one.map((axes) => [axes, { kind: "trip", code: 120 }]),
    one.map((axes) => [axes, { kind: "power", on: false }]),
  );
  const step = fc.tuple(fc.nat(plan.cycles - 1), untimed).map(([cycle, [axes, action]]) => {
    const atUs = cycle * plan.periodUs;
    return { atUs, everyUs: 0, untilUs: atUs, axes, actions: [action] };
  });
  return fc.array(step, { maxLength: 3, minLength: 1 });
}

async function whole(plan, steps) {
  const line = await Line.open({ ...plan, timeline: [...plan.timeline, ...steps] });
  line.step(plan.cycles);
  return line.result();
}

describe.each(Object.entries(LINES))("a rerun of %s", (_, plan) => {
  it.each([
    ["with the clean run kept", undefined],
    ["with no room to keep it", 0],
  ])("gives the digest, margins and trips of a whole run, %s", async (_, budgetBytes) => {
    const [clean, before] = [new CleanRun(plan, { budgetBytes }), await whole(plan, [])];
    const digests = new Set();
    const agrees = async (steps) => {
      const [part, all] = [await clean.rerun(steps), await whole(plan, steps)];
      digests.add(all.digest);
      expect(part.digest).toBe(all.digest);
      all.checks.forEach(({ margin, passed }, nth) => {
        const [again, was] = [part.checks[nth], before.checks[nth]];
        if (again === null) expect(margin).toBe(was.margin);
        else if (was.passed)
          expect([Math.min(again.margin, was.margin), again.passed]).toEqual([Math.min(margin, was.margin), passed]);
      });
      for (const [axis, { name }] of plan.axes.entries()) {
        const trips = part.axes.find((each) => each.axis === axis)?.trips ?? before.axes[name].trips;
        expect(trips).toEqual(all.axes[name].trips);
      }
    };
    await fc.assert(fc.asyncProperty(stepsFor(plan), agrees), { numRuns: plan.cycles > 2000 ? 12 : 40 });
    expect(digests.size).toBeGreaterThan(8);
  });
});

it.each([
  ["a noisy 4-wire line", { at: "0.5 s", axes: "unit2", fault: { kind: "drop" } }, ["unit2"]],
  ["a noisy 4-wire line", { at: "0.5 s", cable: { cut: "unit1" } }, ["unit2", "unit3"]],
  ["a noisy 4-wire line", { at: "0.5 s", cable: { cut: "first" } }, ["first"]],
  ["a chain of wires", { at: "0.5 s", axes: "unit1", fault: { kind: "drop" } }, ["unit1", "unit2", "unit3"]],
])("in %s, %j reruns only %j", async (line, { axes, fault, cable }, names) => {
  const plan = LINES[line];
  const index = (name) => plan.axes.findIndex((axis) => axis.name === name);
  const cut = cable && { atM: plan.axes[index(cable.cut)].place.positionM, forUs: 1000 };
  const actions = [cut ? { kind: "cable", cut } : { kind: "fault", fault, forUs: 1000 }];
  const step = { atUs: 5e5, everyUs: 0, untilUs: 5e5, axes: cut ? [...plan.axes.keys()] : [index(axes)], actions };
  const rerun = await new CleanRun(plan).rerun([step]);
  expect(rerun.axes.map(({ axis }) => plan.axes[axis].name)).toEqual(names);
});
