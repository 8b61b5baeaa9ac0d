// biome-ignore-all lint/suspicious/noTemplateCurlyInString: a scenario uses a defined name that way.
import { describe, expect, it } from "vitest";
import { project } from "./support/cli.ts";

/** Parameter 18.11 is `low` but for the 5 ms from 10 ms, when it is `high`. */
const pulse = (...checks) =>
  JSON.stringify({
    duration: "30 ms",
    define: { low: 0, high: 1, most: 5 },
    axes: { unit: { set: { 18.11: "${low}", 18.12: "${most}" } } },
    timeline: [
      { at: "10 ms", set: { 18.11: "${high}" } },
      { at: "15 ms", set: { 18.11: "${low}" } },
    ],
    checks: checks.map((check) => ({ signal: "pr.18.11", ...check })),
  });

async function stressed(command, scenario, ...flags) {
  const files = project({ "a.yaml": scenario });
  const outputs = command === "sweep" ? ["--junit", "j.xml"] : [];
  const { stdout, stderr } = await files.run(command, "a.yaml", ...flags, ...outputs);
  expect(stderr).toBe("");
  const json = JSON.parse((await files.run(command, "a.yaml", ...flags, "--json")).stdout);
  const rows = stdout.split("\n").map((line) => line.trim().split(/ {2,}/).join(" | "));
  return { ...json, text: stdout, rows, files };
}
const sweep = (scenario, ...varied) => stressed("sweep", scenario, ...varied.flatMap((each) => ["--vary", each]));
const margin = (scenario, range) => stressed("margin", scenario, "--seeds", "1", "--vary", range);

describe("a sweep gives each check's worst", () => {
  it("for each value, and marks the failures", async () => {
    const { rows, combinations } = await sweep(pulse({ max: 5 }, { measure: "mean", max: 1 }), "define.high=3,12");
    expect(rows.join("\n")).toContain(
      "define.high | Worst | Margin | Axis | Time\n3 | 3 | 2 | unit | 0.01 s\n12 | 12 | -7 | unit | 0.01 s | FAIL",
    );
    expect(rows.join("\n")).toContain(
      "define.high | Worst | Margin | Axis\n3 | 0.5 | 0.5 | unit\n12 | 2 | -1 | unit | FAIL",
    );
    expect(combinations.map(({ checks }) => checks.flatMap(({ worst, failedRuns }) => [worst, failedRuns]))).toEqual([
      [3, 0, 0.5, 0],
      [12, 1, 2, 1],
    ]);
  });

  it("for each value of each path, when there are many combinations", async () => {
    const { rows, combinations } = await sweep(pulse({ max: 5 }), "define.high=1,2,3,4,5,6", "define.low=0,1,2,3,4,9");
    expect(combinations).toHaveLength(36);
    expect(rows).toContain("2 | any | 9 | -4 | unit | 0 s | 1 | 1 of 6 | FAIL");
    expect(rows).toContain("any | 4 | 6 | -1 | unit | 0.01 s | 1 | 1 of 6 | FAIL");
  });

  it("from the first seed of those that tie, on any number of threads", async () => {
    const { checks } = await stressed("sweep", pulse({ max: 5 }), "--seeds", "9,1..8", "--jobs", "3");
    expect(checks).toMatchObject([{ seed: 9, worst: 1, margin: 4 }]);
  });

  it("from a run that failed, though a pass tolerated a worse value", async () => {
    // The first judges two cycles, and tolerates both though they are 51 out. The second is 1 out for five.
    const blind = "{ signal: pr.18.11, max: -50, tolerate: 2 ms, from: 10 ms, to: 11 ms }";
    const { checks } = await sweep(pulse({ max: 5 }), `checks.0=${blind},{ signal: pr.18.11, max: 0, tolerate: 2 ms }`);
    expect(checks).toMatchObject([{ failedRuns: 1, max: 0, margin: -1 }]);
  });

  it("from a run that judged something, when it is optional", async () => {
    const { checks, warnings, rows } = await sweep(
      pulse({ max: 5, while: "pr.18.11 > 1", optional: true }),
      "define.high=1,2",
    );
    expect(checks).toMatchObject([{ worst: 2, failedRuns: 0, emptyRuns: 1, empty: false }]);
    expect(rows).toContain("1 | judged nothing | unit");
    expect(warnings).toEqual([expect.stringContaining("judged nothing in 1 of 2 runs")]);
  });

  it("from a run that failed with no value, and says why", async () => {
    const checks = [
      { max: 5, while: "pr.18.11 > 1" },
      { signal: "1 / (1 - pr.18.11)", within: 5 },
    ];
    const { rows, text, ...result } = await sweep(pulse(...checks), "define.high=2,1");
    expect(result.checks).toMatchObject([
      { worst: null, empty: true, vary: { "define.high": "1" } },
      { worst: null, empty: false, vary: { "define.high": "1" } },
    ]);
    expect(rows).toEqual(
      expect.arrayContaining(["1 | judged nothing | unit | FAIL", "1 | not a number | unit | 0.01 s | FAIL"]),
    );
    expect(text).not.toMatch(/NaN|e\+308/);
  });

  it("in the unit of its bound, whatever that is in counts", async () => {
    // The shaft stands, so the margin is the bound: 2 mm are 1,311 counts of the small roll, and 3 mm are 197 of the large.
    const scenario = `
      duration: 5 ms
      axes: { unit: { mechanics: { circumference: 100 mm } } }
      checks: [{ signal: shaft, max: 2 mm }]`;
    const sizes = ["100 mm", "1 m"].map((size, nth) => [
      `${nth}.yaml`,
      `axes: { unit: { mechanics: { circumference: ${size} } } }\nchecks: [{ signal: shaft, max: ${2 + nth} mm }]`,
    ]);
    const files = project({ "a.yaml": "extends: 0.yaml\nduration: 5 ms", ...Object.fromEntries(sizes) });
    const { checks } = JSON.parse(
      (await files.run("sweep", "a.yaml", "--vary", "extends=1.yaml,0.yaml", "--json")).stdout,
    );
    expect(checks).toMatchObject([{ vary: { extends: "0.yaml" }, shown: { unit: "mm", size: 655.36 } }]);
    const { rows } = await sweep(scenario, "axes.unit.mechanics.circumference=100 mm,1 m");
    expect(rows).toEqual(
      expect.arrayContaining(["100 mm | 0 mm | 2 mm | unit | 0 s", "1 m | 0 mm | 2 mm | unit | 0 s"]),
    );
  });
});

describe("a failure is worded from its own run's check", () => {
  const NAMED = pulse({ name: "under ${most}", max: "${most}" }).replace('"high":1', '"high":4');
  const SENTENCE = "under 3: pr.18.11 on unit was 4 at 0.01 s, and must be at most 3";

  it("in a sweep's text and JUnit", async () => {
    const { text, files, rows } = await sweep(NAMED, "define.most=9,3");
    expect([text, files.read("j.xml")]).toEqual([expect.stringContaining(SENTENCE), expect.stringContaining(SENTENCE)]);
    expect(rows).toContain("9 | at most 9 | 4 | 5 | unit | 0.01 s | under 9");
  });

  it("in a margin's text, which keeps to whole numbers where a name stands for one", async () => {
    const { text, lastPass, firstFail } = await margin(NAMED, "define.most=9..0");
    expect([lastPass, firstFail, text]).toEqual(["4", "3", expect.stringContaining(SENTENCE)]);
  });

  it("when the value varied adds the check", async () => {
    const { text } = await sweep(pulse(), "checks=[],[{ name: flat, signal: pr.18.11, equals: 0 }]");
    expect(text).toContain("flat: pr.18.11 on unit was 1 at 0.01 s, and must be 0");
  });
});

describe("checks that judged nothing are told of", () => {
  const IDLE = pulse({ name: "idle", max: 5, while: "pr.18.11 > 7", optional: true });

  it("by a sweep", async () => {
    const { passed, text, files } = await sweep(IDLE, "define.high=1,2");
    expect([passed, text]).toEqual([
      true,
      expect.stringContaining("Its checks judged nothing, so it checked nothing."),
    ]);
    expect(files.read("j.xml")).toContain("judged nothing in every run");
  });

  it.each([[IDLE], [pulse()]])("by a margin whose ends both pass", async (scenario) => {
    const { text, trials } = await margin(scenario, "define.high=1..7");
    expect([text, trials[0].emptyPasses]).toEqual([expect.stringContaining("no check judged anything"), 1]);
  });

  it("by a margin whose last pass is one", async () => {
    const { lastPass, warnings } = await margin(IDLE, "define.high=1..20");
    expect([lastPass, warnings]).toEqual(["7", [expect.stringContaining("judged nothing in every run at 7")]]);
  });
});

describe("a margin searches", () => {
  it("a speed in the machine's units, and tries no value twice", async () => {
    const scenario = `
      duration: 20 ms
      axes: { line: { role: master, mechanics: { diameter: 200 mm }, broadcast: { speed: 1 m/min } } }
      checks: [{ signal: lineSpeed, max: 120.5 m/min, at: end }]`;
    const { trials, lastPass, firstFail } = await margin(scenario, "axes.line.broadcast.speed=120 m/min..200 m/min");
    const values = trials.map(({ value }) => Number.parseFloat(value));
    expect([lastPass, firstFail, new Set(values).size]).toEqual(["120 m/min", "121m/min", values.length]);
  });

  it("the bound of a count in whole numbers", async () => {
    const found = await margin(pulse({ while: "pr.18.11 = 1", measure: "count", max: 9 }), "checks.0.max=0..9");
    expect(found).toMatchObject({ lastPass: "5", firstFail: "4" });
  });
});
