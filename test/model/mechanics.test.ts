import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { openScenario } from "../../packages/library/src/index.ts";
import { parseScenario } from "../../packages/scenario/src/index.ts";
import { project } from "../support/cli.ts";
import { finish, mean, simulate, TURN } from "../support/model.ts";
import { served } from "../support/served.ts";

// A turn of the line is 500 mm, and one of the unit's motor is 100 mm.
const LINE = { role: "master", mechanics: { circumference: "500 mm" } };
const UNIT = { role: "slave", mechanics: { gear: "4:1", circumference: "400 mm" } };
const machine = ({ line = {}, unit = {}, axes = {}, ...rest } = {}) => ({
  duration: "2 s",
  axes: { line: { ...LINE, ...line }, unit: { ...UNIT, ...unit }, ...axes },
  ...rest,
});
const planOf = (parts) => parseScenario(machine(parts)).plan;
const near = (value, digits = 6) => expect.closeTo(value, digits);

const MM = { um: 0.001, mm: 1, cm: 10, m: 1000, in: 25.4, ft: 304.8 };
const TIMES = { position: { "": 1 }, speed: { "/s": 1, "/min": 60 }, rate: { "/s2": 1 } };
/** One turn, or one a second, in counts, rpm or rpm/s. */
const PER_TURN = { position: TURN, speed: 60, rate: 60 };

describe("a length, a speed or an acceleration", () => {
  // The unit's encoder turns once in 200 mm. Its slot 1 reads the line's shaft, and turns once in 1,500 mm.
  const slots = { 1: { axis: "line", gear: "3:1" } };
  const unit = (fields, read) => [
    (value) => ({ unit: { encoder: { gear: 2 }, slots, ...fields(value) } }),
    (plan) => read(plan.axes[1]),
  ];
  const broadcast = (key, field) => [
    (value) => ({ line: { encoder: { gear: 2 }, broadcast: { [key]: value } } }),
    (plan) => plan.axes[0].broadcast[field],
  ];
  const step = (fields, read) => [
    (value) => ({ timeline: [{ at: "1 s", ...fields(value) }] }),
    (plan) => read(plan.timeline[0].actions[0]),
  ];
  const follow = (key, field) =>
    unit(
      (value) => ({ follow: { [key]: value } }),
      (axis) => axis.follow[field],
    );
  const cam = (key) =>
    unit(
      (value) => ({ cam: [{ in: 1, out: 1, [key]: value }] }),
      (axis) => axis.cam[0][key].counts,
    );
  const sensor = (key, along) =>
    unit(
      (value) => ({ sensor: { along, every: "99 m", [key]: value } }),
      (axis) => axis.sensor[`${key}Counts`],
    );
  const contact = (key, along) =>
    unit(
      (value) => ({ switches: [{ input: 0, along, [key]: value }] }),
      (axis) => axis.switches[0][`${key}Counts`],
    );

  it.each([
    ["broadcast.speed", "speed", 500, ...broadcast("speed", "speedRpm")],
    ["broadcast.accel", "rate", 500, ...broadcast("accel", "accelRpmPerS")],
    ["broadcast.start", "position", 500, ...broadcast("start", "startCounts")],
    ["follow.accel", "rate", 200, ...follow("accel", "accelRpmPerS")],
    ["follow.maxSpeed", "speed", 200, ...follow("maxSpeed", "maxSpeedRpm")],
    ["cam.in", "position", 500, ...cam("in")],
    ["cam.out", "position", 200, ...cam("out")],
    ["cam.offset", "position", 200, ...cam("offset")],
    ["sensor.first on ref1", "position", 500, ...sensor("first", "ref1")],
    ["sensor.every on a slot", "position", 1500, ...sensor("every", undefined)],
    ["sensor.scatter on the drive", "position", 200, ...sensor("scatter", "drive")],
    ["switches.from on the drive", "position", 200, ...contact("from", undefined)],
    ["switches.to on ref1", "position", 500, ...contact("to", "ref1")],
    [
      "encoder.start",
      "position",
      100,
      ...unit(
        (start) => ({ encoder: { gear: 2, start } }),
        (axis) => axis.startCounts,
      ),
    ],
    [
      "drive.slip",
      "speed",
      100,
      ...unit(
        (slip) => ({ drive: { slip } }),
        (axis) => axis.drive.slipRpm,
      ),
    ],
    [
      "slots.speed",
      "speed",
      100,
      ...unit(
        (speed) => ({ slots: { 2: { speed } } }),
        (axis) => axis.slots[0].shaft.speedRpm,
      ),
    ],
    [
      "set",
      "speed",
      100,
      ...unit(
        (value) => ({ set: { 1.21: value } }),
        (axis) => axis.set[0].value,
      ),
    ],
    [
      "a step's set",
      "speed",
      100,
      ...step(
        (value) => ({ axes: "unit", set: { 3.22: value } }),
        (action) => action.values[0].value,
      ),
    ],
    [
      "a step's broadcast",
      "speed",
      500,
      ...step(
        (speed) => ({ broadcast: { speed } }),
        (action) => action.change.speedRpm,
      ),
    ],
  ])("in %s is a %s along %i mm a turn, in every unit", (_, kind, turnMm, write, read) => {
    for (const [length, mm] of Object.entries(MM)) {
      for (const [per, seconds] of Object.entries(TIMES[kind])) {
        const text = `${(3000 * seconds) / mm} ${length}${per}`;
        expect(read(planOf(write(text))), text).toEqual(near((3000 / turnMm) * PER_TURN[kind]));
      }
    }
  });

  it.each([
    [{ diameter: "100 mm" }, 100 * Math.PI],
    [{ lead: "0.2 in", gear: "2:1" }, 2.54],
    [{ circumference: "1 m", gear: "2:5" }, 2500],
  ])("goes by %j, where a turn of the motor is %d mm", (mechanics, mm) => {
    expect(planOf({ unit: { mechanics, encoder: { start: "1 m" } } }).axes[1].startCounts).toEqual(
      near((1000 / mm) * TURN),
    );
  });

  it("leaves counts, rev, deg and rpm to the motor", () => {
    const starts = ["100 counts", "100", "2 rev", "90 deg"].map((start) => planOf({ unit: { encoder: { start } } }));
    expect(starts.map(({ axes }) => axes[1].startCounts)).toEqual([100, 100, 2 * TURN, TURN / 4]);
    expect(planOf({ line: { broadcast: { speed: "60 rpm" } } }).axes[0].broadcast.speedRpm).toBe(60);
  });

  it("goes by the encoder of a master that sends its feedback", () => {
    const line = { encoder: { gear: 2 }, broadcast: { source: "feedback" } };
    expect(planOf({ line, unit: { sensor: { every: "1 m" } } }).axes[1].sensor.everyCounts).toBe(TURN);
  });

  it("goes off the bus by the lowest slot, in whichever order they are written", () => {
    const { plan } = parseScenario(`
      duration: 1 s
      axes:
        roll: { mechanics: { circumference: 500 mm } }
        cutter:
          mechanics: { lead: 10 mm }
          slots: { 3: { axis: self }, 1: { axis: roll } }
          cam: [{ in: 1 m, out: 1 m }]`);
    expect(plan.axes[1].cam).toMatchObject([{ in: { counts: 2 * TURN }, out: { counts: 100 * TURN } }]);
  });

  it("is each axis's own in a step for several", async () => {
    const line = await simulate(machine({ timeline: [{ at: 0, set: { 1.06: "1 m/s" } }] }));
    expect(line.after(1, "line pr.1.06", "unit pr.1.06")).toEqual([120, 600]);
  });

  it("is the same length in a CAM at any number of turns bits", async () => {
    const unit = { follow: { mode: "cam" }, cam: [{ in: "250 mm", out: "40 mm" }], setup: "APCSetNumOfTurnsBits(10)" };
    const timeline = [{ at: "1.5 s", broadcast: { speed: "0 rpm" } }];
    const line = await simulate(machine({ line: { broadcast: { speed: "1 m/s", accel: "2 m/s2" } }, unit, timeline }));
    expect(line.after("3 s", "line linePosition", "unit position")).toEqual([near(1500, 1), near(240, 1)]);
  });

  it.each([
    [2, "1500 rpm", 25],
    [6, "1110 rpm", 55.5],
    [4, "150 m/min", 50],
    [4, "50", 50],
  ])("on an open-loop drive of %i poles, %s is %d Hz", async (poles, value, hertz) => {
    const unit = {
      drive: { model: "open-loop", poles, friction: 0 },
      setup: "APCDisableOutputChannel()",
      set: { 1.21: value },
    };
    const line = await simulate(machine({ unit }));
    expect(line.after("1 s", "unit pr.1.21", "unit speed")).toEqual([hertz, near((hertz * 120) / poles, 2)]);
    expect(planOf({ unit }).warnings).toEqual([]);
  });
});

describe("bad input", () => {
  it.each([
    [
      { unit: { mechanics: null, follow: { accel: "5 m/s2" } } },
      /`5 m\/s2` needs `mechanics`, and `unit` has none.*mechanics: \{/,
    ],
    [
      { line: { mechanics: null }, unit: { sensor: { every: "1 m" } } },
      /needs `mechanics`, and the master, `line`, has none/,
    ],
    [{ line: { mechanics: null }, timeline: [{ at: 0, set: { 1.21: "1 m/s" } }] }, /`line` has none/],
    [
      { line: { mechanics: null }, unit: { slots: { 1: { axis: "line" } }, sensor: { every: "1 m" } } },
      /`line` has none/,
    ],
    [{ unit: { mechanics: null, follow: { ratio: "surface" } } }, /`surface` needs `mechanics`, and `unit` has none/],
    [{ unit: { mechanics: { gear: 5 } } }, /do not say how far/],
    [{ unit: { mechanics: { lead: "5 mm", diameter: "5 mm" } } }, /cannot both be given/],
    [{ unit: { mechanics: { lead: 5 } } }, /needs a unit/],
    [{ unit: { mechanics: { lead: "5 mm", gear: "-2:1" } } }, /more than 0/],
    [{ unit: { follow: { draw: "1%" } } }, /added to a surface ratio/],
    [{ unit: { follow: { mode: "cam", ratio: "surface" }, cam: [{ in: 1, out: 1 }] } }, /is a lock ratio/],
    [{ unit: { mechanics: { lead: "1 um", gear: 1e6 }, follow: { ratio: "surface" } } }, /which the APC cannot hold/],
    [{ line: { broadcast: { speed: "500 m/s" } } }, /is 60000 rpm here, which is out of range/],
    [{ line: { broadcast: { speed: "5 m" } } }, /is not a speed.*m\/min/],
  ])("%j is refused", (parts, message) => {
    expect(() => planOf(parts)).toThrow(message);
  });
});

describe("a surface ratio", () => {
  const followOf = (line, mechanics, draw?, encoder?) =>
    planOf({ line: { mechanics: line }, unit: { mechanics, encoder, follow: { ratio: "surface", draw } } }).axes[1]
      .follow;

  it.each([
    [{ diameter: "200 mm" }, { gear: "3:1", diameter: "160 mm" }, null, null, 15, 4],
    [{ circumference: "1 ft" }, { lead: "5 mm" }, null, null, 1524, 25],
    [LINE.mechanics, UNIT.mechanics, "0.2%", null, 501, 100],
    [LINE.mechanics, UNIT.mechanics, "-500 ppm", { gear: "4:1" }, 1999, 1600],
  ])("of %j and %j, with a draw of %s, is exact", (line, unit, draw, encoder, numerator, denominator) => {
    expect(followOf(line, unit, draw, encoder)).toMatchObject({
      ratio: { numerator, denominator },
      surface: { error: 0 },
    });
  });

  it("with pi in it is as near as a double can tell", () => {
    const size = fc.integer({ min: 10, max: 2000 });
    const property = fc.property(size, size, (diameter, lead) => {
      const { ratio } = followOf({ diameter: `${diameter} mm` }, { lead: `${lead} mm` }, null, null);
      expect(ratio.numerator / ratio.denominator / ((Math.PI * diameter) / lead)).toEqual(near(1, 12));
    });
    fc.assert(property);
  });

  it("makes the load travel as far as the line, and the draw more", async () => {
    const line = await simulate(
      machine({
        line: { mechanics: { diameter: "200 mm" }, broadcast: { speed: "120 m/min", accel: "2 m/s2" } },
        unit: { follow: { ratio: "surface", draw: "1%", accel: "20 m/s2" } },
        timeline: [{ at: "3 s", broadcast: { speed: "0 m/min" } }],
      }),
    );
    line.step("2 s");
    expect(mean(line.trace(500, "unit velocity"))).toEqual(near(2020, 1));
    expect(line.after("2 s", "line linePosition", "unit position")).toEqual([near(6000, 1), near(6060, 1)]);
  });
});

describe("from outside the file", () => {
  const files = () =>
    project({
      "a.yaml": JSON.stringify(
        machine({
          duration: "20 ms",
          line: { broadcast: { speed: "1 m/s" } },
          unit: { encoder: { start: 0 } },
          checks: [
            { axes: "line", signal: "lineRpm", max: 250 },
            { axes: "unit", signal: "shaft", max: TURN },
          ],
        }),
      ),
    });
  const speed = "axes.line.broadcast.speed";

  it("--set and --vary take lengths", async () => {
    const { run } = files();
    expect((await run("run", "a.yaml", "--set", `${speed}=126m/min`)).status).toBe(1);
    const { stdout } = await run(
      "sweep",
      "a.yaml",
      "--seeds",
      "1",
      "--vary",
      `${speed}=124m/min,126m/min,6ft/s`,
      "--json",
    );
    expect(JSON.parse(stdout).runs.map(({ passed }) => passed)).toEqual([true, false, true]);
  });

  it.each([
    [`${speed}=60m/min..3m/s`, 125, "m/min"],
    [`${speed}=0..10 ft/s`, 2083.33 / 304.8, "ft/s"],
    ["axes.unit.encoder.start=1in..1m", 100 / 25.4, "in"],
  ])("margin searches %s", async (range, border, unit) => {
    const { stdout } = await files().run("margin", "a.yaml", "--seeds", "1", "--vary", range, "--json");
    const { lastPass, firstFail } = JSON.parse(stdout);
    const [pass, fail] = [lastPass, firstFail].map((text) => Number.parseFloat(text) / border);
    expect([pass > 0.99 && pass <= 1, fail >= 1 && fail < 1.01, lastPass.endsWith(unit)]).toEqual([true, true, true]);
  });

  it.each([`${speed}=100rpm..3m/s`, "axes.unit.encoder.start=1000..500mm"])("margin refuses %s", async (range) => {
    const { status, stderr } = await files().run("margin", "a.yaml", "--vary", range);
    expect([status, stderr]).toEqual([2, expect.stringContaining("cannot be searched")]);
  });

  it("the library's set and apply take them", async () => {
    const line = await openScenario(machine(), { set: { [speed]: "30 m/min" } });
    line.step();
    expect(line.read("line", "lineRpm")).toEqual(near(60, 3));
    line.apply({ broadcast: { speed: "2 m/s" } });
    line.apply({ axes: "unit", set: { 1.06: "2 m/s" } });
    line.step();
    expect([line.read("line", "lineRpm"), line.read("unit", "pr.1.06")]).toEqual([near(240, 3), 1200]);
  });

  it("the WebSocket takes them", async () => {
    const { ask, notices } = await (await served(["--paused"], JSON.stringify(machine()))).connect();
    await ask("apply", { step: { broadcast: { speed: "30 m/min" } } });
    await ask("set", { axes: "unit", values: { 1.06: "2 m/s" } });
    await ask("subscribe", { axes: "line", signals: ["lineSpeed"] });
    await ask("step");
    expect(notices.at(-1).columns).toEqual([[near(500, 3)]]);
    expect((await ask("get", { axis: "unit", parameters: ["1.06"] })).parameters).toMatchObject([{ value: 1200 }]);
  });
});

describe("the signals", () => {
  const LINE_SIGNALS = ["line linePosition", "line lineSpeed", "line lineRpm"];

  it("position and velocity are the load's, whatever the encoder", async () => {
    const unit = { encoder: { gear: 3, start: "50 mm" }, setup: "APCDisableOutputChannel()", set: { 1.21: -600 } };
    const line = await simulate(machine({ unit: { ...unit, drive: { model: "ideal" } } }));
    expect(line.after(1001, "unit position", "unit velocity")).toEqual([near(-950, 3), near(-1000)]);
  });

  it.each([
    ["16 m/s", "16380 m", 16_380_000 + 16_000],
    ["-16 m/s", "-16380 m", -16_380_000 - 16_000],
    ["16 m/s", "32760 m", 32_760_000 + 16_000],
  ])("a line at %s from %s crosses the 32-bit wrap smoothly", async (speed, start, end) => {
    const line = await simulate(machine({ line: { broadcast: { speed, start } } }));
    const mmPerS = Number.parseFloat(speed) * 1000;
    expect(line.trace(1000, "line lineSpeed")).toEqual(Array(1000).fill(near(mmPerS, 2)));
    expect(line.after(1, ...LINE_SIGNALS)).toEqual([near(end, 1), near(mmPerS, 2), near(mmPerS * 0.12, 3)]);
  });

  it("a ramp has no ripple from whole counts", async () => {
    const line = await simulate(machine({ line: { broadcast: { speed: "1 m/s", accel: "1 m/s2" } } }));
    expect(line.trace(900, "line lineSpeed")).toEqual(Array.from({ length: 900 }, (_, ms) => near(ms, 2)));
  });

  it.each([{}, { broadcast: { speed: "1 rpm" } }])("a DPL master is measured by what it sends (%j)", async (stock) => {
    const program = "Pos0{\n  Line% = Line% + 4194304\n  CTSyncSetMasterReferences(Line%, 7, 1)\n}\n";
    const line = await simulate(machine({ line: { ...stock, program: "m.dpl" } }), { "m.dpl": program });
    expect(line.after(3000, ...LINE_SIGNALS)).toEqual([3000 * 64 * 500, near(64 * 500_000, 3), near(64 * 60_000, 3)]);
  });

  it("a handover passes them to the new master, in the line's scale", async () => {
    const broadcast = { speed: "1 m/s" };
    const timeline = [
      { at: "1 s", axes: "line", role: "slave" },
      { at: "1 s", axes: "unit", role: "master" },
    ];
    const line = await simulate(
      machine({ bus: { wiring: "2-wire" }, line: { broadcast }, unit: { broadcast }, timeline }),
    );
    const all = ["line", "unit"].flatMap((axis) => [`${axis} linePosition`, `${axis} lineSpeed`]);
    expect(line.after(1000, ...all)).toEqual([near(999, 1), near(1000, 2), 0, 0]);
    expect(line.after(1, ...all)).toEqual([near(999, 1), 0, near(1000, 1), near(1000, 2)]);
    expect(line.after(500, ...all)).toEqual([near(999, 1), 0, near(1500, 1), near(1000, 2)]);
  });

  it("a master with no power stands, and then counts afresh", async () => {
    const timeline = [
      { at: "1 s", axes: "line", power: false },
      { at: "2 s", axes: "line", power: true },
    ];
    const line = await simulate(machine({ duration: "3 s", line: { broadcast: { speed: "1 m/s" } }, timeline }));
    expect(line.after(2000, ...LINE_SIGNALS)).toEqual([near(999, 1), 0, 0]);
    expect(line.after(1, ...LINE_SIGNALS)).toEqual([0, near(1000, 2), near(120, 3)]);
    expect(line.after(500, "line linePosition")).toEqual([near(500, 1)]);
  });
});

it("mechanics change no digest, and nor does writing the same motion as lengths", async () => {
  const digestOf = async (parts) => (await finish(machine({ bus: { frameLoss: "1%" }, ...parts }))).digest;
  const line = { broadcast: { speed: "120 rpm", accel: "240 rpm/s" } };
  const unit = { follow: { ratio: "5:1", accel: "6000 rpm/s" } };
  const plain = await digestOf({ line: { ...line, mechanics: null }, unit: { ...unit, mechanics: null } });
  expect(plain).toMatch(/^\w+$/);
  expect(await digestOf({ line, unit })).toEqual(plain);
  const broadcast = { speed: "60 m/min", accel: "2 m/s2" };
  expect(await digestOf({ line: { broadcast }, unit: { follow: { ratio: "surface", accel: "10 m/s2" } } })).toEqual(
    plain,
  );
});
