import { CleanRun, Line } from "@ctsync/runner";
import { parseScenario } from "@ctsync/scenario";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Agenda, tell } from "./agenda.ts";
import { Ground } from "./ground.ts";
import { asTrains, plannedSteps, writtenSteps } from "./injection.ts";
import { JoltFinder } from "./jolts.ts";
import { narrow } from "./tactics/narrow.ts";
import { forever } from "./trial.ts";
import { Variants } from "./variants.ts";

const KINDS = ["drop", "truncate", "extra", "corrupt", "undetected", "late", "pulse", "cut", "cable", "power", "trip"];
const LINE = {
  duration: "300 ms",
  bus: { length: "70 m" },
  axes: {
    first: { role: "slave", follow: {} },
    line: { role: "master", broadcast: { speed: "60 rpm" } },
    unit: { count: 3, role: "slave", follow: {} },
  },
};
const groundOf = (more) => {
  const { plan, hunt } = parseScenario({ ...LINE, ...more });
  return new Ground(plan, hunt);
};
const anyFault = fc
  .record({
    kind: fc.constantFrom(...KINDS),
    axis: fc.nat(4),
    cycle: fc.integer({ min: -10, max: 250 }),
    cycles: fc.integer({ min: 1, max: 30 }),
    bit: fc.nat(71),
  })
  .map(({ bit, ...fault }) => (fault.kind === "undetected" ? { ...fault, bits: [bit] } : fault));

describe("the ground", () => {
  it("takes axes for kin only while nothing tells them apart", () => {
    const members = (more) => groundOf(more).kins.map((kin) => kin.members);
    expect(members({})).toEqual([[0, 2, 3, 4]]);
    expect(members({ timeline: [{ at: "0.1 s", axes: "unit2", load: "10%" }] })).toEqual([[0, 2, 4], [3]]);
    expect(members({ checks: [{ axes: "unit1", signal: "shaft - first.shaft", max: 9e9 }] })).toEqual([
      [0],
      [2],
      [3, 4],
    ]);
    expect(members({ hunt: { faults: ["drop", "power"] } })).toEqual([[0, 2, 3, 4], [1]]);
  });

  it("cuts the cable only where all that it silences may be struck", () => {
    const ground = groundOf({ hunt: { axes: ["unit1", "unit3"] } });
    expect(ground.kins.map(({ members, kinds }) => [members, kinds.includes("cable")])).toEqual([
      [[2], false],
      [[4], true],
    ]);
    expect(ground.fault({ kind: "cable" }, 4, 0).axis).toBe(3);
  });

  it("fits any faults within the limits", () => {
    const hunt = {
      faults: ["drop", "undetected"],
      axes: ["unit1", "unit2"],
      from: "20 ms",
      to: "60 ms",
      longest: "5 ms",
    };
    const ground = groundOf({ hunt });
    const dense = anyFault.map((fault) => ({ ...fault, cycle: fault.cycle % 70 }));
    fc.assert(
      fc.property(fc.array(dense, { minLength: 50, maxLength: 300 }), (faults) => {
        const fitted = ground.fit(faults);
        for (const { kind, axis, cycle, cycles } of fitted) {
          expect([hunt.faults.includes(kind), [2, 3].includes(axis), cycle >= 20, cycle + cycles <= 61]).not.toContain(
            false,
          );
          expect(cycles).toBeLessThanOrEqual(kind === "undetected" ? 1 : 5);
        }
        const forged = fitted.filter(({ kind }) => kind === "undetected").map(({ axis, cycle }) => axis * 1000 + cycle);
        expect(forged.filter((at) => forged.includes(at + 1))).toEqual([]);
        expect(ground.fit(fitted)).toEqual(fitted);
      }),
    );
  });
});

it("a trial, as it is sent to a thread, is the same run as its steps in a scenario", async () => {
  const ground = groundOf({ hunt: { faults: KINDS } });
  const { plan } = ground;
  const clean = new CleanRun(plan);
  const train = fc
    .tuple(anyFault, fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 40 }))
    .map(([fault, length, pitch]) =>
      Array.from({ length }, (_, nth) => ({ ...fault, cycle: fault.cycle + nth * pitch })),
    );
  await fc.assert(
    fc.asyncProperty(fc.array(train, { minLength: 1, maxLength: 3 }), async (trains) => {
      const faults = ground.fit(trains.flat());
      const line = await Line.open(parseScenario({ ...LINE, timeline: writtenSteps(faults, plan) }).plan);
      line.step(plan.cycles);
      expect((await clean.rerun(plannedSteps(asTrains(faults), plan))).digest).toBe(line.result().digest);
    }),
    { numRuns: 80 },
  );
});

it.each([
  ["a flag that is set for one cycle", (k) => Number(k === 700), [700, 701]],
  ["a counter that wraps", (k) => (k * 7 + 1000) % 6000, [1, 715]],
  ["a spike on a rounded ramp", (k) => Math.round(k * 3.4) + (k === 600 ? 50 : 0), [1, 2, 3, 600, 601]],
])("the jolts of %s", (_, valueAt, cycles) => {
  const finder = new JoltFinder([{ axis: 0, signal: "x" }]);
  for (const firstCycle of [0, 500]) {
    finder.take({
      firstCycle,
      count: 500,
      columns: [Float64Array.from({ length: 500 }, (_, row) => valueAt(firstCycle + row))],
    });
  }
  const [bends] = finder.jolts.get("x");
  const late = (list) => list.filter((cycle) => cycle > 50);
  expect(late(bends.cycles).slice(0, late(cycles).length)).toEqual(late(cycles));
  expect(late(bends.cycles).length).toBeLessThanOrEqual(late(cycles).length + 1);
});

it("narrowing finds any three of 2,000 faults in under 50 runs, and gives up on four", () => {
  const ground = groundOf({ duration: "6 s" });
  const faults = Array.from({ length: 2000 }, (_, nth) => ({ kind: "drop", axis: 2, cycle: 2 * nth, cycles: 1 }));
  fc.assert(
    fc.property(fc.uniqueArray(fc.nat(99), { minLength: 1, maxLength: 4 }), (places) => {
      const culprits = places.map((place) => faults[20 * place]);
      const showsIn = (tried) => culprits.every((each) => tried.includes(each));
      const dialogue = narrow({ ground }, { faults, variant: [] }, { byCycle: 6000, hints: [], showsIn });
      let [next, runs] = [dialogue.next(), 0];
      for (; !next.done; runs++) next = dialogue.next(next.value.faults);
      if (culprits.length === 4) expect(next.value).toBeUndefined();
      else expect([next.value.length <= 3, showsIn(next.value), runs < 50]).toEqual([true, true, true]);
    }),
  );
});

it("narrowing soon gives up on harm that adds up", () => {
  const faults = Array.from({ length: 2000 }, (_, nth) => ({ kind: "drop", axis: 2, cycle: 2 * nth, cycles: 1 }));
  const seen = { byCycle: 6000, hints: [], showsIn: (tried) => tried.length >= 700 };
  const dialogue = narrow({ ground: groundOf({ duration: "6 s" }) }, { faults, variant: [] }, seen);
  let [next, runs] = [dialogue.next(), 0];
  for (; !next.done; runs++) next = dialogue.next(next.value.faults);
  // Eleven to find the last that is needed, three guesses, and four parts.
  expect([next.value, runs]).toEqual([undefined, 18]);
});

describe("the agenda", () => {
  const tally = (agenda, draws) => {
    const counts = {};
    for (const name of Array.from({ length: draws }, () => agenda.next().trial)) counts[name] = (counts[name] ?? 0) + 1;
    return counts;
  };

  it("gives the leads of a tactic trials by their weights", () => {
    const agenda = new Agenda();
    for (const [name, weight] of Object.entries({ a: 1, b: 3 }))
      agenda.add(
        "moments",
        weight,
        forever(() => name),
      );
    expect(tally(agenda, 400)).toEqual({ a: 100, b: 300 });
  });

  it("lets a tactic that had nothing to offer save nothing up", () => {
    const agenda = new Agenda();
    agenda.add(
      "moments",
      1,
      forever(() => "old"),
    );
    tally(agenda, 1000);
    agenda.add(
      "closeness",
      1,
      forever(() => "new"),
    );
    expect(tally(agenda, 100)).toEqual({ old: 50, new: 50 });
  });

  it("holds a dialogue back until it is told the answer", () => {
    const agenda = new Agenda();
    agenda.addDialogue(
      "narrowing",
      1,
      (function* () {
        yield `after ${yield "first"}`;
      })(),
    );
    const { lead, trial } = agenda.next();
    expect([trial, agenda.next()]).toEqual(["first", undefined]);
    tell(lead, "the answer");
    expect(agenda.next().trial).toBe("after the answer");
  });
});

it.each([
  ["axes.line.broadcast.speed", "100 rpm..900 rpm", 801, ["100rpm", "101rpm", "900rpm"]],
  ["axes.unit.drive.loadInertia", "2.5..0.5", 2001, ["0.5", "0.501", "2.5"]],
  ["axes.unit.set.18.11", "3..7", 5, ["3", "4", "7"]],
  ["axes.unit.follow.onBadFrame", ["hold", "stop"], 2, ["hold", "stop", "stop"]],
])("%s is varied over %j in %i values", (path, values, count, texts) => {
  const [dial] = new Variants(parseScenario({ ...LINE, hunt: { vary: { [path]: values } } })).dials;
  expect([dial.count, ...[0, 1, count - 1].map((index) => dial.textAt(index))]).toEqual([count, ...texts]);
});
