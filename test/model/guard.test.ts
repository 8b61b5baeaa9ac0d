import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { FrameGuard } from "../../packages/axis-node/src/stock/frame-guard.ts";
import { ROOT } from "../support/cli.ts";
import { finish, largest, pair, simulate, TURN } from "../support/model.ts";

const PERIODS = ["250 us", "500 us", "1 ms", "2 ms", "4 ms", "8 ms"];
const POLICIES = ["hold", "extrapolate", "stop"];
const RUN_BIT = 64;
const FILES = Object.fromEntries(
  ["frame-guard.dpl", "slave.dpl", "unguarded-slave.dpl", "standby.dpl"].map((name) => [
    name,
    readFileSync(join(ROOT, "scenarios/programs", name)),
  ]),
);

const damage = (ms, bits, axes = "unit") => ({ at: `${ms} ms`, axes, fault: { kind: "undetected", bits } });
const drop = (ms, length, axes = "unit") => ({ at: `${ms} ms`, axes, fault: { kind: "drop", for: `${length} ms` } });
const late = (ms, length, axes = "unit") => ({ at: `${ms} ms`, axes, fault: { kind: "late", for: `${length} ms` } });
const written = (program) => ({ role: "slave", program, set: { 18.11: 7, 18.12: 3 } });

/** `unit` has the guard at 7:3, and `plain` is the same with none. */
function trio({ follow = {}, unit = {}, ...rest } = {}) {
  const { axes, ...scenario } = pair({ ...rest, unit, follow: { ratio: "7:3", accel: "5000 rpm/s", ...follow } });
  const guarded = { ...axes.unit, follow: { ...axes.unit.follow, guard: true } };
  return {
    ...scenario,
    bus: { length: "0 m", ...rest.bus },
    axes: { line: axes.line, unit: guarded, plain: axes.unit },
  };
}
const apart = (line, cycles, one = "unit", other = "plain") =>
  Array.from({ length: cycles }, () => line.after(1, `${one} shaft`, `${other} shaft`)).map(([a, b]) => a - b);

describe("the top bit of Reference1, in one frame", () => {
  it("costs a slave at 7:3 a third of the counter, and one with the guard nothing", async () => {
    const { axes, ...rest } = trio();
    const all = { ...axes, written: written("slave.dpl"), bare: written("unguarded-slave.dpl") };
    const line = await simulate(
      { ...rest, axes: all, timeline: [damage(1000, [31], Object.keys(all).slice(1))] },
      FILES,
    );
    line.step("2 s");
    // Out and back are both taken as 2^31 backwards, and 7/3 of 2^32 is 2^32 / 3 more than a whole number of wraps.
    for (const axis of ["plain", "bare"]) {
      expect(line.read(axis, "locked")).toBe(1);
      expect((line.read(axis, "apc.130") + line.read(axis, "lockError")) / 2 ** 32).toBeCloseTo(-1 / 3, 5);
    }
    expect(largest(line.after(1, "unit lockError", "written lockError"))).toBeLessThan(5);
  });

  it("is ridden through by the die cutter, as lost frames are", async () => {
    const files = Object.fromEntries(
      ["lines/register.dpl", "lines/drive-names.dpl", "programs/frame-guard.dpl"].map((name) => [
        name,
        readFileSync(join(ROOT, "scenarios", name)),
      ]),
    );
    const cutter = { role: "slave", program: "lines/register.dpl" };
    const axes = { line: pair({}).axes.line, unit: cutter, plain: cutter };
    const line = await simulate({ bus: { length: "0 m" }, axes, timeline: [damage(1000, [31]), drop(1100, 5)] }, files);
    expect(largest(apart(line, 1300))).toBeLessThan(5);
    expect(line.read("unit", "locked")).toBe(1);
  });

  it("is not passed on by a standby master that heard it last", async () => {
    const takeOver = async (faults) => {
      const { axes } = pair({ follow: { onBadFrame: "extrapolate" } });
      const backup = { role: "slave", standby: true, program: "standby.dpl" };
      const timeline = [...faults, { at: "1 s", axes: "line", power: "off" }];
      const line = await simulate({ bus: { wiring: "2-wire" }, axes: { ...axes, backup }, timeline }, FILES);
      return line.after("1.5 s", "backup sent1", "backup sent2", "backup sentAux");
    };
    const [position, ...rest] = await takeOver([damage(1000, [31, 60, RUN_BIT], "backup")]);
    const [truePosition, ...trueRest] = await takeOver([]);
    expect([Math.abs(position - truePosition) <= 2, rest]).toEqual([true, trueRest]);
  });
});

it("a false run bit before a gap costs a slave what it slowed by, and one with the guard nothing", async () => {
  const slaves = ["unit", "plain"];
  const timeline = [damage(1000, [RUN_BIT], slaves), drop(1001, 20, slaves)];
  const line = await simulate(trio({ follow: { onBadFrame: "extrapolate" }, timeline }));
  const [guarded, plain] = line.after("2 s", "unit lockError", "plain lockError");
  const slowedBy = (((5000 * TURN) / 60) * 0.021 ** 2) / 2;
  expect([Math.abs(guarded) < 3, plain / slowedBy]).toEqual([true, expect.closeTo(-1, 1)]);
});

describe("on a healthy line", () => {
  const cam = [{ in: "1 rev", out: "0.5 rev", interpolation: "cosine" }];
  const slots = { 1: { axis: "self", countsPerRev: 4096 } };

  it.each([
    ...PERIODS.map((period) => [`at ${period}`, { period }]),
    ...POLICIES.map((onBadFrame) => [`with ${onBadFrame}`, { follow: { onBadFrame } }]),
    ...["non-rigid", "feed"].map((mode) => [`in ${mode} mode`, { follow: { mode } }]),
    ["with a CAM", { follow: { mode: "cam" }, unit: { cam } }],
    ["at a negative ratio", { follow: { ratio: "-7:3" } }],
    ["in absolute mode", { unit: { setup: "APCSelectAbsoluteMode()" }, line: { broadcast: { start: 123_456 } } }],
    ["at 12 turns bits", { unit: { setup: "APCSetNumOfTurnsBits(12)" } }],
    ["from a flying start, across the wrap", { line: { broadcast: { speed: "900 rpm", start: 2 ** 31 - 300_000 } } }],
    [
      "behind an encoder of 1,024 lines",
      {
        line: {
          broadcast: { source: "feedback" },
          slots,
          setup: ["APCSetFeedbackSource(1)", "APCSetSpeedSetPoint(9000000)", "APCSelectReference(APC_SPEED_REF)"],
        },
      },
    ],
  ])("the guard changes no digest %s", async (_, { follow = {}, ...rest }) => {
    const digest = async (guard) =>
      (await finish(pair({ duration: "1 s", ...rest, follow: { ...follow, guard } }))).digest;
    expect(await digest(true)).toBe(await digest(false));
  });
});

describe("a false frame", () => {
  it("is a lost one to a slave that holds", async () => {
    const line = await simulate(trio({ timeline: [damage(1000, [20, RUN_BIT]), drop(1000, 1, "plain")] }));
    expect(largest(apart(line, 1200))).toBe(0);
    expect(line.events("guard")).toEqual([
      expect.stringMatching(/^1 unit doubted/),
      "1.001 unit refused a false position",
    ]);
  });

  it("fails a check that nothing is doubted, in its own cycle", async () => {
    const checks = [{ axes: "unit", signal: "doubted", equals: 0 }];
    const [clean, damaged] = await Promise.all(
      [[], [damage(1000, [20])]].map((timeline) => finish({ ...trio({ timeline }), duration: "1.1 s", checks })),
    );
    expect(clean.passed).toBe(true);
    expect(damaged.checks[0]).toMatchObject({ passed: false, breaches: 1, firstFailure: { time: 1 } });
  });

  it.each([20, RUN_BIT])("stops a slave that stops, a cycle later, by bit %i", async (bit) => {
    const line = await simulate(trio({ follow: { onBadFrame: "stop" }, timeline: [damage(1000, [bit])] }));
    line.step(1000);
    const states = [1, 1, 500].map((cycles) => line.after(cycles, "unit doubted", "unit apc.100"));
    expect(states).toEqual([
      [1, 4],
      [0, 0],
      [0, 0],
    ]);
  });

  it("is judged by the reference that is followed", async () => {
    const master = { broadcast: null, program: "m.dpl" };
    const files = { "m.dpl": "Pos0{\n  CTSyncSetMasterReferences(0, TIME * 300, 1)\n}\n" };
    const timeline = [damage(1000, [31]), damage(1100, [63])];
    const follow = { source: "ref2", onBadFrame: "extrapolate" };
    const line = await simulate(trio({ line: master, follow, timeline }), files);
    expect(largest(apart(line, 1300))).toBe(0);
    expect(line.events("guard")).toEqual([expect.stringMatching(/^1.1 unit doubted/), expect.stringMatching(/^1.101/)]);
  });

  it.each([1, 2, 3])("in cycle %i leaves nothing in the counter, and only puts the lock off", async (cycle) => {
    for (const bit of [10, 24, 31, RUN_BIT]) {
      const line = await simulate(trio({ timeline: [damage(cycle, [bit])] }));
      const [counted, truly, locked] = line.after("1 s", "unit apc.28", "plain apc.28", "unit locked");
      // The line goes 70 counts in its first 8 ms.
      expect([Math.abs(counted - truly) <= 70, locked]).toEqual([true, 1]);
      expect(Math.abs(apart(line, 1)[0])).toBeLessThanOrEqual((70 * 7) / 3);
    }
  });

  it("with two more faults about it, never puts a slave that extrapolates a degree out", async () => {
    const bits = fc.uniqueArray(fc.oneof(fc.nat(7), fc.nat(71), fc.constantFrom(31, RUN_BIT)), {
      minLength: 1,
      maxLength: 3,
    });
    const fault = fc.tuple(fc.oneof(bits, bits, fc.integer({ min: 1, max: 20 })), fc.constantFrom(0, 0, 0, 1, 2, 3));
    const line = await simulate({ ...trio({ follow: { onBadFrame: "extrapolate" } }), duration: "1000 s" });
    line.step("1 s");
    for (const faults of fc.sample(fc.tuple(fault, fault, fault), { numRuns: 400, seed: 1 })) {
      const errors = faults.flatMap(([what, pause]) => {
        const { at, ...step } = Array.isArray(what) ? damage(0, what) : drop(0, what);
        line.apply(step);
        return apart(line, (Array.isArray(what) ? 1 : what) + pause);
      });
      expect(largest([...errors, ...apart(line, 150)]), JSON.stringify(faults)).toBeLessThan(TURN / 360);
    }
  });
});

describe("late frames, joined half to half,", () => {
  const slaves = ["unit", "plain"];
  const follow = { onBadFrame: "extrapolate" };
  const steady = (speed, start) => ({ broadcast: { speed, accel: "1e9 rpm/s", start } });
  const onRef2 = { broadcast: null, program: "m.dpl" };
  const files = { "m.dpl": "Pos0{\n  CTSyncSetMasterReferences(0, 5000 + TIME * 256, 1)\n}\n" };

  it.each([
    ["at rest at 0", "xor8", steady("0 rpm", 0), [late(500, 20, slaves)]],
    // Its bytes and AuxRef add up to 128, and a joined frame has that sum twice.
    ["at rest", "sum8", steady("0 rpm", 127), [late(500, 20, slaves)]],
    ["after damage to Reference2", "xor8", steady("0 rpm", 9999), [damage(499, [50]), late(500, 20, slaves)]],
    ["from the second frame", "xor8", steady("0 rpm", 9999), [late(2, 20, slaves)]],
    ["at a crawl", "xor8", steady("0.2 rpm", 0), [late(500, 20, slaves)]],
    ["for 3 s at 600 rpm", "sum8", steady("600 rpm", 0), [late(500, 3000, slaves)]],
    ["on Reference2", "xor8", onRef2, [late(500, 20, slaves)]],
  ])("are as good as lost %s, with %s", async (_, checksum, master, faults) => {
    const source = master === onRef2 ? "ref2" : "ref1";
    const { axes, ...rest } = trio({ line: master, follow: { ...follow, source }, bus: { checksum } });
    const { at, fault } = faults.at(-1);
    const lost = drop(Number.parseInt(at, 10), Number.parseInt(fault.for, 10) + 1, "deaf");
    const line = await simulate({ ...rest, axes: { ...axes, deaf: axes.unit }, timeline: [...faults, lost] }, files);
    let joined = 0;
    for (let cycle = 0; cycle < 3600; cycle++) {
      const [undetected, shaft, deafShaft] = line.after(1, "plain undetected", "unit shaft", "deaf shaft");
      joined += undetected;
      if (shaft !== deafShaft) expect(shaft, `in cycle ${cycle}`).toBe(deafShaft);
    }
    expect(joined).toBeGreaterThanOrEqual(4);
    expect(line.events("guard")[0]).toMatch(/unit refused the halves of two late frames/);
  });

  it("are refused by a slave that did not hear the line stop, in DPL too", async () => {
    const both = ["unit", "written"];
    const stop = { at: "500 ms", axes: "line", broadcast: { speed: "0 rpm" } };
    const timeline = [drop(495, 15, both), stop, late(510, 10, both)];
    const { axes, ...rest } = trio({ line: steady("60 rpm", 0), bus: { checksum: "xor8" }, timeline });
    const line = await simulate({ ...rest, axes: { ...axes, written: written("slave.dpl") } }, FILES);
    const [truly, ...shafts] = line.after("1.5 s", "plain shaft", "unit shaft", "written shaft");
    expect(largest(shafts.map((shaft) => shaft - truly))).toBeLessThan(3);
  });

  it.each([
    [0, "9 rev"],
    [0, "256 rev"],
    ["256 rev", 0],
    ["9 rev", 0],
  ])("are not seen in a real jump from %s to %s in a gap", async (from, to) => {
    for (const [before, after] of [
      [false, false],
      [false, true],
      [true, false],
      [true, true],
    ]) {
      const master = { broadcast: { speed: "0 rpm", start: from, run: before } };
      const timeline = [drop(100, 20), { at: "110 ms", axes: "line", broadcast: { start: to, run: after } }];
      const line = await simulate(trio({ line: master, follow, timeline }));
      const [counted, truly, doubted] = line.after(125, "unit apc.28", "plain apc.28", "unit doubted");
      expect([counted, doubted]).toEqual([truly, 0]);
    }
  });
});

describe.each(POLICIES)("with %s, a real", (onBadFrame) => {
  const follow = { onBadFrame };
  const broadcast = (settings) => [{ at: "1 s", axes: "line", broadcast: settings }];

  it.each([
    ["jump", broadcast({ start: "9 rev" })],
    ["jump of 30,000 turns", broadcast({ start: "-30000 rev" })],
    ["step in speed", broadcast({ speed: "200 rpm", accel: "1e9 rpm/s" })],
    ["ramp of 100,000 rpm/s", broadcast({ speed: "-600 rpm", accel: "100000 rpm/s" })],
  ])("%s is followed within 8 cycles, and loses nothing", async (_, timeline) => {
    const line = await simulate(trio({ follow, timeline }));
    for (const cycles of [1009, 1000]) {
      const [guarded, plain, selected] = line.after(cycles, "unit apc.117", "plain apc.117", "unit apc.100");
      expect([guarded, selected]).toEqual([plain, 4]);
    }
  });

  it.each([2, 3])("jump at rest is not taken in lock when the line starts %i cycles later", async (lag) => {
    const timeline = [
      ...broadcast({ start: "20 rev" }),
      { at: "1002 ms", axes: "line", broadcast: { speed: "100 rpm", accel: "1e9 rpm/s" } },
      { at: `${1000 + lag} ms`, axes: "line", broadcast: { run: true } },
    ];
    const line = await simulate(trio({ line: { broadcast: { speed: "0 rpm", run: false } }, follow, timeline }));
    line.step("2 s");
    expect(Math.abs(apart(line, 1)[0])).toBeLessThan(TURN / 10);
  });

  it("stop is the same stop, three cycles later", async () => {
    const master = { broadcast: { speed: "468.75 rpm", accel: "2000 rpm/s" } };
    const line = await simulate(trio({ line: master, follow, timeline: broadcast({ run: false }) }));
    line.step("2 s");
    expect(line.events("lock-lost")).toEqual(["1.001 plain digital lock lost", "1.004 unit digital lock lost"]);
    // That speed is 512 counts a cycle.
    expect(Math.abs(apart(line, 1)[0] - 3 * 512 * (7 / 3))).toBeLessThan(5);
  });
});

it("a guarded slave counts all that the line did, through any mix of real changes and lost frames", async () => {
  const property = fc.asyncProperty(changes(), fc.constantFrom("hold", "extrapolate"), async (timeline, onBadFrame) => {
    const calm = { at: "500 ms", axes: "unit", noise: { frameLoss: "0%" } };
    const line = await simulate(trio({ follow: { onBadFrame }, timeline: [...timeline, calm] }));
    const read = (axis) => ["apc.28", "apc.100"].map((signal) => line.read(axis, signal));
    line.step("800 ms");
    expect(read("unit")).toEqual(read("plain"));
  });
  await fc.assert(property, { numRuns: 40 });
});

/** Steps from 20 to 400 ms: what a master may really do, and frames that the slaves lose. */
function changes(slaves = "unit") {
  const ms = fc.integer({ min: 20, max: 400 });
  const broadcast = fc.oneof(
    fc.record({ start: fc.oneof(fc.integer(), fc.nat(2 ** 20)) }),
    fc.record({ run: fc.boolean() }),
    fc.record({
      speed: fc.integer({ min: -1200, max: 1200 }).map((rpm) => `${rpm} rpm`),
      accel: fc.constantFrom("3000 rpm/s", "50000 rpm/s", "1e9 rpm/s"),
    }),
  );
  const restart = (at) => ["off", "on"].map((power, step) => ({ at: `${at + 30 * step} ms`, axes: "line", power }));
  const step = fc.oneof(
    {
      weight: 4,
      arbitrary: fc.tuple(ms, broadcast).map(([at, to]) => ({ at: `${at} ms`, axes: "line", broadcast: to })),
    },
    {
      weight: 2,
      arbitrary: fc.tuple(ms, fc.integer({ min: 1, max: 60 })).map(([at, length]) => drop(at, length, slaves)),
    },
    { weight: 1, arbitrary: ms.map(restart) },
    { weight: 1, arbitrary: ms.map((at) => ({ at: `${at} ms`, axes: slaves, noise: { frameLoss: "30%" } })) },
  );
  return fc.array(step, { minLength: 3, maxLength: 12 }).map((steps) => steps.flat());
}

describe("the guard in DPL", () => {
  const bursts = (axes) =>
    fc
      .array(
        fc.tuple(
          fc.oneof(fc.nat(6), fc.nat(450)),
          fc.array(fc.oneof(fc.nat(31), fc.constant(RUN_BIT)), { maxLength: 50, size: "max" }),
        ),
      )
      .map((all) => all.flatMap(([at, bits]) => bits.map((bit, frame) => damage(at + frame, [bit], axes))));

  it("gives what the stock one does in every cycle, at every period", async () => {
    const probe = [
      '$INCLUDE "frame-guard.dpl"',
      "Pos0{",
      "  (Ref1%, Ref2%, Aux%, Status%) = CTSyncGetSlaveReferences()",
      "  (Line%, Run%, Believed%, KnowsLine%, FoundDamage%, Joined%) = _FrameGuard(Ref1%, Ref2%, Aux%, Status%, #18.11)",
      "}",
    ].join("\n");
    const inputs = ["busStatus", "ref1", "ref2", "aux"].map((signal) => `unit ${signal}`);
    const outputs = ["Line", "Run", "Believed", "KnowsLine", "FoundDamage", "Joined"].map(
      (name) => `unit var.${name}%`,
    );
    const spells = fc.array(
      fc.tuple(fc.nat(450), fc.integer({ min: 8, max: 80 })).map(([at, ms]) => late(at, ms)),
      { maxLength: 4 },
    );
    const steps = fc.tuple(changes(), bursts("unit"), spells).map((all) => all.flat());
    const speeds = fc.constantFrom("0 rpm", "0.3 rpm", "468.75 rpm", "600 rpm");
    const property = fc.asyncProperty(
      fc.nat(5),
      fc.constantFrom(1, 1, 2),
      speeds,
      steps,
      async (period, source, speed, timeline) => {
        const scenario = pair({
          period: PERIODS[period],
          bus: { checksum: "xor8" },
          line: { broadcast: { speed, accel: "5000 rpm/s" } },
          unit: { program: "a.dpl", set: { 18.11: source } },
          timeline,
        });
        const line = await simulate(scenario, { ...FILES, "a.dpl": probe });
        const periodUs = 250 * 2 ** period;
        const guard = new FrameGuard(periodUs, source === 1);
        for (let us = 0; us < 500_000; us += periodUs) {
          const [status, ref1, ref2, aux, ...inDpl] = line.after(1, ...inputs, ...outputs);
          guard.judge(status, { ref1, ref2, aux }, aux & 1);
          const { believed, runBit, knowsLine, foundDamage, isJoined, track } = guard;
          const heard = source === 1 ? ref1 : ref2;
          const stock = [believed ? heard : track.expected, runBit, +believed, +knowsLine, +foundDamage, +isJoined];
          if (inDpl.join() !== stock.join()) expect(inDpl, `at ${us} us`).toEqual(stock);
        }
      },
    );
    await fc.assert(property, { numRuns: 40, endOnFailure: true });
  });

  const slaves = ["unit", "written"];
  function sideBySide(steps) {
    // Each axis would draw its own noise.
    const timeline = steps.filter(({ noise }) => !noise);
    const { axes, ...rest } = trio({ line: { broadcast: { speed: "600 rpm", accel: "1000 rpm/s" } }, timeline });
    return simulate({ ...rest, axes: { ...axes, written: written("slave.dpl") } }, FILES);
  }

  it("has slave.dpl select and follow what the stock slave does, in every cycle", async () => {
    const property = fc.asyncProperty(changes(slaves), bursts(slaves), async (real, faults) => {
      const line = await sideBySide([...real, ...faults]);
      const read = (axis) => (line.read(axis, "apc.100") ? line.read(axis, "apc.20") : "stopped");
      for (let cycle = 0; cycle < 500; cycle++) {
        line.step(1);
        if (read("written") !== read("unit")) expect(read("written"), `in cycle ${cycle}`).toBe(read("unit"));
      }
    });
    await fc.assert(property, { numRuns: 25, endOnFailure: true });
  });

  // Only the stock slave can tell the APC that a held position is no speed, so the two may gain lock a little apart.
  it("and once in lock, turn its shaft the same, to the count", async () => {
    const property = fc.asyncProperty(changes(slaves), bursts(slaves), async (real, faults) => {
      const keepsLock = ({ at, broadcast, fault }) =>
        Number.parseInt(at, 10) >= 20 && broadcast?.run !== false && fault?.bits?.[0] !== RUN_BIT;
      const line = await sideBySide([...real, ...faults].filter(keepsLock));
      expect(line.after(20, "unit locked", "written locked")).toEqual([1, 1]);
      expect(largest(apart(line, 600, ...slaves))).toBe(0);
    });
    await fc.assert(property, { numRuns: 25, endOnFailure: true });
  });
});
