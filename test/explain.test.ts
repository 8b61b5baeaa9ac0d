import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { explain } from "../packages/commissioning/src/index.ts";
import { interpolate } from "../packages/kernel/src/references/cam-table.ts";
import { createStyle, explainResult, renderExplanation } from "../packages/report/src/index.ts";
import { parseScenario } from "../packages/scenario/src/index.ts";
import { ctsync, project, ROOT } from "./support/cli.ts";
import { finish, largest, pair, simulate, TURN } from "./support/model.ts";

async function explained(data, files = undefined) {
  const scenario = parseScenario({ duration: "2 s", ...data }, files && project(files).folder);
  const result = explainResult(await explain(scenario.plan), scenario);
  return { ...result, unit: result.axes.at(-1), text: renderExplanation(result, createStyle(false)) };
}

const near = (value, digits = 6) => expect.closeTo(value, digits);
const kinds = ({ unit }) => unit.shortfalls.map(({ kind }) => kind);
const STROKE = [
  { in: "1 rev", out: "0.5 rev", interpolation: "cosine" },
  { in: "1 rev", out: "-0.5 rev", interpolation: "cosine" },
];
const cammed = (cam, { unit = {}, follow = {}, ...rest } = {}) =>
  pair({ ...rest, unit: { cam, ...unit }, follow: { mode: "cam", ...follow } });
/** Of the default drive: 3 Nm on 4 kg cm2. */
const RATED_RPM_PER_S = (3 / 4e-4) * (30 / Math.PI);

describe("the numbers for a drive", () => {
  const line = { mechanics: { circumference: "500 mm" }, broadcast: { speed: "120 m/min", accel: "1 m/s2" } };
  const mechanics = { gear: "4:1", diameter: "100 mm" };

  it("say what the profile's rates are for beside a CAM", async () => {
    const remark = /A CAM ignores these three\. They are for a Stop.*\n( {2}APCSetProfile.*\n){3}/;
    expect((await explained(cammed(STROKE))).unit.dpl).toMatch(remark);
    expect((await explained(pair())).unit.dpl).not.toContain("CAM");
  });

  it("are in the APC's units", async () => {
    const { axes, unit } = await explained(
      pair({
        period: "2 ms",
        line,
        unit: { mechanics, set: { 1.06: "4 m/s" }, sensor: { every: "250 mm" }, switches: [{ input: 0, to: "1 rev" }] },
        follow: { ratio: "7:3", accel: "5000 rpm/s", maxSpeed: "3000 rpm" },
      }),
    );
    // 1 rpm is 2^30 / 60,000, and a rate is that for each 250 us.
    expect(axes[0].broadcast).toMatchObject([
      { rpm: 240, countsPerCycle: near(524.288), apcSpeed: 4_294_967, ramp: { apcRate: 537 } },
    ]);
    expect(unit).toMatchObject({
      scale: { countsPerMm: near(TURN / (25 * Math.PI)), referenceCountsPerMm: 131.072 },
      marks: { along: "ref1", firstCounts: TURN / 2, everyCounts: TURN / 2 },
      switches: [{ fromCounts: null, toCounts: TURN }],
      parameters: [
        { parameter: "81.06", value: 26 },
        { parameter: "81.12", value: 4 },
        { parameter: "1.06", value: 3055.8 },
      ],
    });
    expect(unit.dpl).toMatch(
      /Numerator\(7\)\n.*Denominator\(3\)\n.*EnableRigid.*\n.*AccelRate\(22370\).*\n.*\n.*Clamp\(53687091\)/,
    );
  });

  it("follow an encoder's gear, and turns bits that `setup` gives", async () => {
    const unit = { mechanics: { lead: "10 mm" }, encoder: { gear: 4 }, setup: "APCSetNumOfTurnsBits(12)", cam: STROKE };
    const { text, unit: sheet } = await explained(pair({ line, unit }));
    expect(text).toMatch(/motor +6553.6 counts per mm.*\n.*feedback +26214.4 counts.*\n.*reference +2097.152 counts/);
    expect(sheet.cam.arrays.in).toEqual([2 ** 20, 2 ** 20]);
  });

  it("are those that an Initial task leaves, even if it waits", async () => {
    const program = "Initial{\n  DELAY(3)\n  APCSetDigLockRatioNumerator(2500)\n}\n";
    const { unit } = await explained(pair({ unit: { program: "a.dpl" } }), { "a.dpl": program });
    expect([unit.lock.peaks.rpm, unit.caveats]).toEqual([1500, ["changed-later"]]);
  });

  it("give the drift of a surface ratio", async () => {
    const surface = (mechanics) => explained(pair({ line, unit: { mechanics }, follow: { ratio: "surface" } }));
    expect((await surface({ lead: "10 cm" })).text).toMatch(/5 : 1, or 1 mm for each.*\n +drift +none/);
    // 1e9 / pi turns for each of the line's, where the terms can tell only sixths.
    const { unit, text } = await surface({ gear: 2_000_000, diameter: "1 mm" });
    const error = unit.lock.ratio.numerator / unit.lock.ratio.denominator / (1e9 / Math.PI) - 1;
    expect(unit.lock.surface.driftMmPerHour / (7.2e6 * error)).toEqual(near(1, 3));
    expect(text).toContain(`${Math.abs(error * 1e9).toPrecision(3)} um per km`);
  });

  it("give the drift of a CAM that is not whole counts", async () => {
    const cam = [{ in: "450 mm", out: "1 rev" }];
    const { unit, text } = await explained(cammed(cam, { line }));
    // 450 mm is 58,982.4 counts, and there are 16,000 of them in an hour.
    expect(unit.cam).toMatchObject({ master: { counts: 58_982, driftCounts: near(-0.4) }, slave: { driftCounts: 0 } });
    expect(text).toContain("rounded down: a drift of 3.05 um a repeat, or 48.8 mm an hour");
  });

  it("are told once for like axes", async () => {
    const { text } = await explained(pair({ unit: { count: 5 }, timeline: [{ at: 0, axes: "unit2", load: "50%" }] }));
    expect(text.match(/^.* \(slave\)$/gm)).toEqual(["unit1, unit3 to unit5 (slave)", "unit2 (slave)"]);
  });
});

describe("its DPL", () => {
  const segment = fc.record({
    in: fc.integer({ min: 20, max: 200 }).map((angle) => `${angle}.1 deg`),
    out: fc.integer({ min: -90, max: 90 }).map((angle) => `${angle}.7 deg`),
    offset: fc.constantFrom(0, "3.3 deg", -77),
    interpolation: fc.nat(5),
  });

  it("drives an axis exactly as the stock CAM does", async () => {
    const property = fc.asyncProperty(
      fc.array(segment, { minLength: 1, maxLength: 20, size: "max" }),
      fc.constantFrom("1:1", "2:3", "-3:2"),
      fc.constantFrom(16, 11),
      async (cam, ratio, bits) => {
        const stock = cammed(cam, {
          duration: "1 s",
          follow: { ratio },
          unit: { setup: `APCSetNumOfTurnsBits(${bits})` },
        });
        const { unit } = await explained(stock);
        const pasted = pair({ duration: "1 s", unit: { program: "a.dpl" }, follow: { mode: "cam", accel: null } });
        const [one, other] = [await finish(stock), await finish(pasted, { "a.dpl": unit.dpl })];
        expect([other.digest, other.warnings]).toEqual([one.digest, []]);
        expect(other.axes.unit.peakFollowingError).toBeGreaterThan(0);
      },
    );
    await fc.assert(property, { numRuns: 15 });
  });

  it("sets a lock up as `follow` does", async () => {
    const stock = pair({ duration: "1 s", follow: { ratio: "-7:3", mode: "non-rigid", maxSpeed: "900 rpm" } });
    const pasted = pair({ duration: "1 s", unit: { program: "a.dpl" }, follow: { accel: null } });
    const { digest } = await finish(pasted, { "a.dpl": (await explained(stock)).unit.dpl });
    expect(digest).toBe((await finish(stock)).digest);
  });

  it("says what a guard costs, and how to call the same one", async () => {
    const { unit, text } = await explained(pair({ period: "2 ms", follow: { guard: true, source: "ref2" } }));
    // 10,000 rpm/s for 2 ms, twice over, is 43.7 counts.
    expect(unit.guard).toEqual({ source: "ref2", windowCounts: 20 + 43, delayUs: 6000 });
    expect(text).toMatch(/guard's delay +6 ms/);
    const [include, ...calls] = unit.dpl.match(/(?<=^\/\/ {3}).*/gm);
    const files = {
      "a.dpl": [unit.dpl, include, "Pos0{", ...calls, "}"].join("\n"),
      "frame-guard.dpl": readFileSync(join(ROOT, "dist/frame-guard.dpl")),
    };
    const pasted = await simulate(pair({ unit: { program: "a.dpl" } }), files);
    const [guarded, sent] = pasted.after("1 s", "unit var.Line%", "line sent2");
    expect(guarded).toBe(sent);
    expect((await explained(pair())).unit).toMatchObject({ guard: null, dpl: expect.not.stringContaining("guard") });
  });

  it("keeps a name as text, as the terminal does", async () => {
    const name = "} \u2028#1.06 = 0 \u202e$IF {";
    const { line, unit } = cammed(STROKE).axes;
    const { text, unit: sheet } = await explained({ name: "a\u001b[2J\nb", axes: { line, [name]: unit } });
    expect([..."\u001b\u2028\u202e"].filter((character) => (text + sheet.dpl).includes(character))).toEqual([]);
    const pasted = await simulate(pair({ unit: { program: "a.dpl" } }), { "a.dpl": sheet.dpl });
    expect(pasted.after(1, "unit pr.1.06", "unit apc.75")).toEqual([3000, 2]);
  });
});

describe("a CAM's peaks", () => {
  it("are those of its shape, found by differences", async () => {
    const size = fc.integer({ min: -90_000, max: 90_000 });
    const property = fc.asyncProperty(
      fc.nat(5),
      size,
      size,
      fc.constantFrom(600, -300),
      fc.constantFrom(0, 0.4),
      async (shape, out, offset, rpm, load) => {
        const drive = { friction: "30%", load };
        const line = { broadcast: { speed: `${rpm} rpm` } };
        const cam = [{ in: "2 rev", out, offset, interpolation: shape }];
        const { peaks } = (await explained(cammed(cam, { line, unit: { drive }, follow: { ratio: "3:2" } }))).unit.cam;
        const [h, seconds] = [1e-4, 120 / rpm];
        const turns = (u) => (1.5 * (out * interpolate(shape, u) + offset * u)) / TURN;
        const us = Array.from({ length: 1001 }, (_, at) => at / 1000);
        const speeds = us.map((u) => (60 * (turns(u + h) - turns(u - h))) / (2 * h * seconds));
        const rates = us.map((u) => (60 * (turns(u + h) - 2 * turns(u) + turns(u - h))) / (h * seconds) ** 2);
        const torques = us.map((_, at) => rates[at] / RATED_RPM_PER_S + (0.3 * speeds[at]) / 1000 + load);
        expect(peaks).toMatchObject({
          rpm: near(largest(speeds), 1),
          rpmPerS: near(largest(rates), 1),
          torque: near(largest(torques), 4),
        });
      },
    );
    await fc.assert(property, { numRuns: 150 });
  });

  it.each([
    ["forwards", "2:1", "120 rpm"],
    ["inverted", "-2:1", "120 rpm"],
    ["in reverse", "2:1", "-120 rpm"],
  ])("are those of a run, %s", async (_, ratio, speed) => {
    const cam = [
      { in: "1 rev", out: "1 rev", interpolation: "cosine1" },
      { in: "1 rev", out: "1 rev", interpolation: "cosine2" },
    ];
    const drive = { loadInertia: 99, friction: "50%", load: "20%" };
    const line = { broadcast: { speed, accel: "200 rpm/s" } };
    const data = cammed(cam, { line, unit: { drive, setup: "APCSetNumOfTurnsBits(16)" }, follow: { ratio } });
    const { unit, warnings } = await explained(data);
    const run = await simulate(data);
    run.step("2 s");
    const [speeds, torques] = ["speed", "torque"].map((signal) => run.trace(2000, `unit ${signal}`));
    // Over 20 ms, which evens out the ripple from whole counts.
    const rates = speeds.slice(20).map((rpm, at) => (rpm - speeds[at]) * 50);
    const means = torques.slice(20).map((_, at) => torques.slice(at, at + 20).reduce((a, b) => a + b) / 2000);
    const { rpm, rpmPerS, torque } = unit.cam.peaks;
    const shares = [largest(speeds) / rpm, largest(rates) / rpmPerS, largest(means) / torque];
    expect(largest(shares.map((share) => share - 1))).toBeLessThan(0.03);
    expect(warnings).toEqual([]);
  });

  it("of a table of points are those of the curve that they lie on", async () => {
    const at = (point) => Math.round(20_000 * Math.cos((2 * Math.PI * point) / 1024));
    const cam = Array.from({ length: 1024 }, (_, point) => ({ in: 64, out: at(point + 1) - at(point) }));
    const { peaks } = (await explained(cammed(cam))).unit.cam;
    expect(peaks.rpmPerS / ((20_000 / TURN) * (20 * Math.PI) ** 2 * 60)).toEqual(near(1, 1));
  });

  it.each([
    ["a step", { timeline: [{ at: "1 s", broadcast: { speed: "-900 rpm" } }] }, 900],
    ["a profile", { line: { broadcast: { profile: "v.csv" } } }, 750],
    ["a step's profile", { timeline: [{ at: "1 s", broadcast: { profile: "v.csv" } }] }, 750],
    ["a standby master", { bus: { wiring: "2-wire" }, unit: { standby: true, broadcast: { speed: "800 rpm" } } }, 800],
  ])("are at the top speed of %s", async (_, parts, rpm) => {
    const { unit } = await explained(cammed(STROKE, parts), { "v.csv": "time,speed\n0,0\n1.5,750\n2,100\n" });
    expect(unit.cam.peaks.rpm).toEqual(near((rpm * Math.PI) / 4));
  });

  it.each([
    [{ line: { broadcast: { source: "feedback" } } }, "line sends its own feedback"],
    [{ line: { broadcast: null, program: "m.dpl" } }, "a program of line sets it"],
    [{ line: { broadcast: null, program: "m.js" } }, "a program of line sets it"],
    [{ follow: { source: "ref2" } }, "unit follows Reference2"],
  ])("are not known with %j", async (parts, cause) => {
    const files = { "m.dpl": "Pos0{\n  CTSyncSetMasterReferences(TIME, 0, 1)\n}\n", "m.js": "throw 1;" };
    const { unit, text } = await explained(cammed(STROKE, parts), files);
    expect([unit.cam.peaks, text]).toEqual([null, expect.stringContaining(`top speed is not known, as ${cause}`)]);
  });
});

describe("it warns", () => {
  it("of each step in speed, and of the wrap", async () => {
    const cam = [
      { in: "1 rev", out: "0.5 rev", interpolation: "square1" },
      { in: "1 rev", out: "1 rev" },
      { in: "1 rev", out: "0.25 rev" },
    ];
    const { unit, warnings, text } = await explained(cammed(cam));
    expect(unit.cam.steps).toMatchObject([
      { after: 2, into: 3, rpm: 450 },
      { after: 3, into: 1, rpm: 150 },
    ]);
    expect(warnings).toEqual([
      expect.stringMatching(/^unit: the CAM has 2 steps in speed.* 450 rpm, from segment 2 to 3/),
    ]);
    expect(text).toContain("150 rpm, from segment 3 to 1, at the wrap");
  });

  it("of a jump within a profile, at its time", async () => {
    const files = { "v.csv": "time,speed\n0,0\n1,100\n1.5,100\n1.5,300\n" };
    const { unit, warnings } = await explained(pair({ line: { broadcast: { profile: "v.csv" } } }), files);
    expect(warnings).toEqual([expect.stringContaining("from 100 to 300 rpm at once at 1.5 s")]);
    expect(unit.caveats).toEqual([]);
  });

  const fast = { follow: { ratio: "7:1" } };
  const clamp = "APCSetOutputSpeedClamp(71582788)";
  const geared = ["APCSetOutputRatioNumerator(2)", "APCSetOutputRatioDenominator(1)"];
  const jump = { line: { broadcast: { speed: "600 rpm" } }, timeline: [{ at: "1 s", broadcast: { speed: "0 rpm" } }] };
  it.each([
    ["a CAM that is within every limit", cammed(STROKE), []],
    [
      "a CAM past the profile's limits, which it bypasses",
      cammed(STROKE, { follow: { accel: "1 rpm/s", maxSpeed: "1 rpm" } }),
      [],
    ],
    ["a fast CAM", cammed(STROKE, fast), ["max-speed", "output-clamp"]],
    ["a fast CAM with #1.06 raised", cammed(STROKE, { ...fast, unit: { set: { 1.06: 4000 } } }), ["output-clamp"]],
    ["a fast CAM with both raised", cammed(STROKE, { ...fast, unit: { set: { 1.06: 4000 }, setup: clamp } }), []],
    ["a heavy CAM", cammed(STROKE, { unit: { drive: { loadInertia: 29 } } }), ["torque"]],
    ["a heavy CAM on an ideal drive", cammed(STROKE, { unit: { drive: { loadInertia: 29, model: "ideal" } } }), []],
    ["a load that a step adds", cammed(STROKE, { timeline: [{ at: "1 s", load: "290%" }] }), ["torque"]],
    ["short segments", cammed([{ in: 2, out: 2 }]), ["segment-limit"]],
    ["a lock at its very limits", pair({ follow: { ratio: 5, maxSpeed: "3000 rpm" } }), []],
    ["a fast lock", pair({ follow: { ratio: "-4.6" } }), ["profile-speed"]],
    ["a steep ramp", pair({ follow: { ratio: 2, accel: "3999 rpm/s" } }), ["profile-rate"]],
    ["a heavy lock", pair({ unit: { drive: { loadInertia: 220 } } }), ["torque"]],
    ["a geared encoder", pair({ unit: { encoder: { gear: 2 } } }), ["correction-clamp"]],
    ["a geared encoder with its output ratio", pair({ unit: { encoder: { gear: 2 }, setup: geared } }), []],
    [
      "an open-loop drive's slip",
      pair({ unit: { drive: { model: "open-loop", load: "100%" }, set: { 1.06: 10.5 } } }),
      ["max-speed"],
    ],
    ["a line that jumps", pair(jump), ["line-jump"]],
    ["a line that starts at speed", pair({ line: jump.line }), []],
  ])("rightly of %s", async (_, data, expected) => {
    const result = await explained(data);
    expect(kinds(result)).toEqual(expected);
    expect(result.warnings).toHaveLength(expected.length);
  });

  it.each([
    ["torque", { drive: { loadInertia: 29 } }, {}, "pr.10.09", 1],
    ["output-clamp", { set: { 1.06: 4000 } }, fast.follow, "apc.135", 53_687_091],
    ["segment-limit", { cam: [{ in: 2, out: 2 }] }, {}, "pr.90.49", 2],
  ])("of the %s that a run then meets", async (kind, unit, follow, signal, value) => {
    const data = cammed(STROKE, { unit, follow });
    expect(kinds(await explained(data))).toEqual([kind]);
    expect(largest((await simulate(data)).trace(1000, `unit ${signal}`))).toBe(value);
  });
});

describe("the command", () => {
  const files = () => project({ "a.yaml": JSON.stringify(cammed(STROKE, { duration: "2 s" })) });
  const faster = ["--set", "axes.line.broadcast.speed=4000rpm"];

  it("prints the scenario as resolved", async () => {
    const { status, stdout } = await files().run(
      "explain",
      "a.yaml",
      "--seed",
      "7",
      "--duration",
      "3s",
      "--strict",
      "--set",
      "period=2ms",
    );
    expect(status).toBe(0);
    expect(parse(stdout.split("\n\n")[1])).toMatchObject({
      duration: "3s",
      period: "2ms",
      axes: { unit: { cam: STROKE } },
    });
    expect(stdout).toContain("CONST CamOut% {32768, -32768}");
  });

  it("exits with 0 for a warning, and with 2 under --strict", async () => {
    const { run } = files();
    expect(await run("explain", "a.yaml", ...faster)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("warning: unit: the CAM needs 3142 rpm at top speed, and #1.06 allows 3000 rpm."),
    });
    const { status, stdout, stderr } = await run("explain", "a.yaml", ...faster, "--strict", "--json");
    expect([status, stderr]).toEqual([2, expect.stringContaining("3 warnings are errors")]);
    expect(JSON.parse(stdout)).toMatchObject({ version: 1, scenario: { duration: "2 s" }, warnings: { length: 3 } });
  });

  it("exits with 2 for bad input", async () => {
    const { status, stdout, stderr } = await files().run(
      "explain",
      "a.yaml",
      "--set",
      "axes.line.broadcast.speed=1m/s",
    );
    expect([status, stdout, stderr]).toEqual([2, "", expect.stringContaining("needs `mechanics`")]);
  });

  it("is in the help and the completions", async () => {
    for (const args of [["--help"], ["completion", "bash"]]) expect((await ctsync(args)).stdout).toContain("explain");
  });
});
