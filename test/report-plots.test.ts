import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { project } from "./support/cli.ts";
import { machine } from "./support/machine.ts";
import { reportData, unpack } from "./support/report.ts";

async function reportOf(scenario) {
  const files = project({ "a.yaml": scenario });
  const { stdout, stderr } = await files.run("run", "a.yaml", "--inline", "--report", "r.html");
  expect(stderr).toBe("");
  return { ...read(files.read("r.html")), stdout };
}

/** In a short run each point is one cycle. */
function read(html) {
  const data = reportData(html);
  const values = (series) => [...unpack(data.captures[0].series[series].min)];
  const plot = (title, unit) => data.plots.find((each) => each.title === title && each.unit === unit);
  return {
    data,
    values,
    layout: data.plots.map(({ title, unit, traces }) => [
      title,
      unit,
      ...traces.map(({ axis }) => data.axes[axis].name),
    ]),
    trace: (title, unit, axis) => values(plot(title, unit).traces.find((each) => each.axis === axis).series),
    cyclesOf: (series) => values(series).flatMap((value, cycle) => (Number.isNaN(value) ? [] : [cycle])),
  };
}

const cycles = (first, last) => Array.from({ length: last - first + 1 }, (_, at) => first + at);

describe("the usual plots", () => {
  it("are in lengths where there are mechanics, and never mix units", async () => {
    const { layout, trace, stdout } = await reportOf(machine("record: { signals: [position, slip, lockError] }"));
    expect(layout).toEqual([
      ["Speed", "m/min", "line", "roll1", "roll2"],
      ["Speed", "rpm", "bare"],
      ["Following error", "mm", "line", "roll1", "roll2"],
      ["Following error", "counts", "bare"],
      ["Clock skew", "us", "line", "roll1", "roll2", "bare"],
      ["position", "mm", "line", "roll1", "roll2"],
      ["slip", "m/min", "line", "roll1", "roll2"],
      ["lockError", "mm", "line", "roll1", "roll2"],
      ["lockError", "counts", "bare"],
    ]);
    expect(trace("Speed", "m/min", 0).at(-1)).toBeCloseTo(60, 3);
    expect(trace("Speed", "m/min", 1).at(-1)).toBeCloseTo(60, 0);
    expect(trace("Speed", "rpm", 3).at(-1)).toBeCloseTo(120, 0);
    expect(stdout).toMatch(/roll1 .* 0\.\d{4} mm +0\.\d{4} mm .*\n.*\n +bare .* \d+ counts +\d+ counts /);
  });

  it("take the unit in which the line's speed was written, and inches from the mechanics", async () => {
    const { layout, trace } = await reportOf(`
      duration: 1 s
      axes:
        line: { role: master, mechanics: { diameter: 8 in }, broadcast: {} }
        roll: { role: slave, mechanics: { circumference: 1 ft }, follow: { ratio: surface } }
      timeline: [{ at: 0.1 s, axes: line, broadcast: { speed: 300 fpm } }]
      `);
    expect(layout.slice(0, 2).map(([, unit]) => unit)).toEqual(["ft/min", "in"]);
    expect(trace("Speed", "ft/min", 0).at(-1)).toBeCloseTo(300, 2);
  });

  it("show what a virtual master sends, and its motor only if that turns", async () => {
    const line = (keys) => `{ duration: 1 s, axes: { line: { role: master, broadcast: { speed: 90 rpm }, ${keys} } } }`;
    const speeds = async (keys) => {
      const { data, values } = await reportOf(line(keys));
      return data.plots[0].traces.map(({ series, sent = false }) => [sent, Math.round(values(series).at(-1))]);
    };
    expect(await speeds("")).toEqual([[true, 90]]);
    expect(await speeds("setup: [APCSetPGain(4000)]")).toEqual([[true, 90]]);
    expect(await speeds("follow: { ratio: 2, accel: 3000 rpm/s }")).toEqual([
      [false, 180],
      [true, 90],
    ]);
  });

  it.each(["", "timeline: [{ at: 0.9 s, power: off }]"])(
    "give following error through the encoder's gear and the turns bits (%s)",
    async (timeline) => {
      // With 12 turns bits, 2^18 counts are a quarter turn of the encoder, and so half a turn of the 40 mm screw.
      const { trace, data, stdout } = await reportOf(
        `
        duration: 1 s
        axes:
          a:
            mechanics: { lead: 40 mm }
            encoder: { gear: "2:1" }
            setup: [APCSetNumOfTurnsBits(12), APCSetPGain(0)]
            drive: { model: ideal }
        ${timeline}
        `.replace(
          "APCSetPGain(0)",
          "APCSetPGain(0), APCSetExternalRefPosition(262144), APCEnableExternalRefPosition()",
        ),
      );
      expect(trace("Following error", "mm", 0)[500]).toBe(20);
      expect(data.axes[0].result).toMatchObject({ peakFollowingError: 262_144, peaksMm: { followingError: 20 } });
      expect(stdout).toContain("20.0000 mm");
    },
  );
});

describe("a check's plot", () => {
  const DROP = "timeline: [{ at: 1 s, axes: roll2, fault: { kind: drop, for: 3 ms } }]\n";

  it("has the formula throughout, and for each axis the cycles that were judged", async () => {
    const { data, cyclesOf } = await reportOf(
      machine(`${DROP}checks:
  - { axes: roll*, signal: slip, within: 50 m/min, while: busStatus = 1, settle: 100 ms, from: 0.5 s, to: 2 s }
  - { axes: roll2, signal: busStatus, equals: 1, after: busStatus != 1, by: 5 ms, from: 0.5 s }`),
    );
    const [settled, deadline] = data.checks;
    expect(settled.drawing).toMatchObject({ unit: "m/min", size: 1000 / 60, holds: "all", dots: false });
    expect(cyclesOf(settled.traces[1].series)).toEqual(cycles(0, 2999));
    expect(settled.traces.map(({ judged }) => cyclesOf(judged))).toEqual([
      cycles(500, 2000),
      [...cycles(500, 999), ...cycles(1103, 2000)],
    ]);
    expect([cyclesOf(deadline.traces[0].judged), deadline.drawing.holds]).toEqual([cycles(1000, 1005), "some"]);
  });

  it("is of the change, with `change`", async () => {
    const { data, values } = await reportOf(
      machine("checks: [{ axes: line, signal: linePosition, change: true, max: 2 mm, from: 2 s }]"),
    );
    const [{ series, judged }] = data.checks[0].traces;
    expect([values(series)[1000], values(judged)[1000], values(judged)[2500]]).toEqual([
      expect.closeTo(1, 1),
      Number.NaN,
      expect.closeTo(1, 1),
    ]);
  });

  it("has each value and their histogram, with `each`, and each axis's measure, with `measure`", async () => {
    const marks = "signal: line.linePosition, each: { signal: line.linePosition, every: 500 mm }";
    const { data, values } = await reportOf(
      machine(`checks:
  - { axes: roll1, ${marks}, max: 2.2 m }
  - { axes: roll1, ${marks}, measure: count, equals: 5 }
  - { axes: [roll1, line], signal: velocity, measure: mean, min: 59 m/min, from: 1 s }`),
    );
    const [each, count, mean] = data.checks;
    const seen = values(each.traces[0].judged).filter((value) => !Number.isNaN(value));
    expect(seen).toEqual([500, 1000, 1500, 2000, 2500].map((mm) => expect.closeTo(mm, 6)));
    expect(each.histogram).toMatchObject({
      count: 5,
      mean: expect.closeTo(1500),
      stddev: expect.closeTo(500 * Math.SQRT2),
    });
    expect(each.histogram.breaches.filter(Boolean)).toEqual([1]);
    expect(count).toMatchObject({ drawing: { holds: "none" }, measures: [{ axis: 1, value: 5 }] });
    expect(mean.measures).toEqual(
      expect.arrayContaining([
        { axis: 0, value: 0 },
        { axis: 1, value: expect.closeTo(1000, 0) },
      ]),
    );
  });

  it("has a close-up of its first real failure, and none of a breach that was not judged or was tolerated", async () => {
    const { data } = await reportOf(
      machine(
        `timeline:
  - { at: 5 s, axes: roll2, fault: { kind: drop, for: 2 ms } }
  - { at: 20 s, axes: roll2, fault: { kind: drop, for: 9 ms } }
checks:
  - { axes: roll2, signal: busStatus, equals: 1, tolerate: 3 ms }
  - { axes: roll2, signal: velocity, min: 1 m/min, while: far, to: 4 s }
  - { axes: roll2, signal: velocity, min: 50 m/min, measure: mean }`,
        "25 s",
      ),
    );
    expect(data.captures.slice(1).map(({ edges }) => unpack(edges)[0])).toEqual([20_003 - 64]);
  });
});

describe("with every kind of check", () => {
  const SCENARIO = machine(
    `bus: { frameLoss: 0.5% }
record: { signals: [speed, position, slip, far], every: 10 ms }
checks:
  - { axes: roll*, signal: slip, within: 1 m/min, while: far and busStatus = 1, settle: 20 ms }
  - { axes: roll*, signal: position, each: { signal: line.linePosition, every: 0.4 mm }, change: true, max: 0.5 mm }
  - { axes: roll*, signal: lockError, within: 0.1 mm, after: busStatus != 1, by: 2 ms, from: 3 s }
  - { axes: roll*, signal: position, spread: true, change: true, measure: rms, max: 1 um }
  - { axes: roll*, signal: 1 / (busStatus - 1), max: 5, from: 9 s }`,
    "21 s",
  );

  it("a report is the same bytes with any window, and a recording exports the very same files", async () => {
    const files = project({ "a.yaml": SCENARIO });
    const traces = ["csv", "vcd", "ctrace"].flatMap((kind) => ["--trace", `run.${kind}`]);
    await files.run("run", "a.yaml", "--report", "run.html", ...traces);
    for (const flags of [["--inline"], ["--inline", "--window", "3"], ["--window", "777"]]) {
      await files.run("run", "a.yaml", "--report", "other.html", ...flags);
      expect(files.read("other.html") === files.read("run.html"), flags.join(" ")).toBe(true);
    }
    for (const kind of ["csv", "vcd", "html"]) {
      await files.run("export", "run.ctrace", `out.${kind}`);
      expect(files.read(`out.${kind}`) === files.read(`run.${kind}`), kind).toBe(true);
    }
    expect(reportData(files.read("run.html")).captures.length).toBeGreaterThan(2);
  });

  it("traces keep base units, and a cut recording's report has the machine's", async () => {
    const files = project({ "a.yaml": machine("record: { signals: [speed, velocity, slip, far] }") });
    await files.run("run", "a.yaml", "--inline", "--trace", "a.csv", "--trace", "a.vcd", "--trace", "a.ctrace");
    const [names, ...rows] = files
      .read("a.csv")
      .trimEnd()
      .split("\n")
      .map((row) => row.split(","));
    const last = Object.fromEntries(names.map((name, column) => [name, Number(rows.at(-1)[column])]));
    expect(last).toMatchObject({ "roll1.far": 1, "bare.slip": Number.NaN, "line.slip": expect.closeTo(-1000, 1) });
    expect([last["roll1.velocity"], last["roll1.speed"]]).toEqual([expect.closeTo(1000, -1), expect.closeTo(600, -1)]);
    expect(files.read("a.vcd")).toMatch(/\$var real 64 \w+ slip \$end/);

    const bytes = readFileSync(files.path("a.ctrace"));
    files.write("cut.ctrace", bytes.subarray(0, bytes.length / 5));
    await files.run("export", "cut.ctrace", "cut.html");
    const { data, layout, trace } = read(files.read("cut.html"));
    expect([data.passed, data.cycles > 600]).toEqual([null, true]);
    expect(layout).toEqual(
      expect.arrayContaining([
        ["Speed", "m/min", "roll1", "roll2"],
        ["Speed", "rpm", "bare"],
        ["slip", "m/min", "line", "roll1", "roll2"],
      ]),
    );
    expect(trace("Speed", "m/min", 1).at(-1)).toBeCloseTo(60, 0);
  });
});
