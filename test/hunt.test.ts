import { basename } from "node:path";
import { describe, expect, it } from "vitest";
import { huntScenario, runScenario } from "../dist/index.js";
import { PLANTED_BUGS } from "../tools/bench/planted/index.ts";
import { project } from "./support/cli.ts";

const GEARED = {
  duration: "3 s",
  axes: {
    line: { role: "master", broadcast: { speed: "600 rpm", accel: "1000 rpm/s" } },
    unit: { count: 3, role: "slave", follow: { ratio: "7:3", accel: "5000 rpm/s", onBadFrame: "extrapolate" } },
  },
  checks: [{ name: "together", axes: "unit*", signal: "shaft", spread: true, max: "1 deg", at: "end" }],
  hunt: { from: "1 s" },
};

/** A line of three slaves whose program sets Bug%, after a master that counts cycles in Reference1. */
function lineWith(body, more = {}, aux = "0") {
  const files = project({
    "master.dpl": `Pos0{\nN% = N% + 1\nCTSyncSetMasterReferences(N%, 0, ${aux})\n}`,
    "slave.dpl": `Pos0{\n(At%, Data%, Aux%, Status%) = CTSyncGetSlaveReferences()\n${body}\nK% = K% + 1\n}`,
  });
  return {
    duration: "3 s",
    axes: {
      line: { role: "master", program: files.path("master.dpl") },
      unit: { count: 3, role: "slave", program: files.path("slave.dpl") },
    },
    checks: [{ name: "no bug", axes: "unit*", signal: "var.Bug%", equals: 0, at: "end" }],
    ...more,
  };
}

/** The steps of each finding, without the axis, which may be any of the three. */
const stepsOf = ({ findings }) => findings.map(({ steps }) => steps.map(({ axes: _, ...step }) => step));
const lost = (at, length) => ({ at, fault: { kind: "drop", ...(length && { for: length }) } });

describe("a line at 7:3", () => {
  it("is sent away by the top bit of one frame, which is one finding for all its slaves", async () => {
    const { findings, passed, checks } = await huntScenario(GEARED, { runs: 300 });
    expect(passed).toBe(false);
    expect(findings[0]).toMatchObject({ check: "together", steps: [{ fault: { kind: "undetected", bits: [31] } }] });
    expect(findings.filter(({ steps }) => steps.some(({ fault }) => fault?.bits?.includes(31)))).toHaveLength(1);
    const again = await runScenario({ ...GEARED, timeline: checks[0].steps }, { inline: true });
    expect(again.checks[0].margin).toBe(checks[0].margin);
  });

  it.each([1, 2])("gives nothing away with the guard, with seed %i", async (seed) => {
    const result = await huntScenario(GEARED, { seed, runs: 1000, set: { "axes.unit.follow.guard": true } });
    expect(result).toMatchObject({ passed: true, findings: [], runs: 1000 });
    expect(Object.values(result.tried.faults)).not.toContain(0);
    expect(result.tried.byCount.reduce((sum, count) => sum + count, result.tried.scouts)).toBe(1000);
    expect(result.checks[0].margin).toBeGreaterThan(0);
  });
});

describe("a hunt finds, and shrinks to just what it takes,", () => {
  it("a window that only a bad frame opens, with no sign of it in the clean run", async () => {
    const line = lineWith("IF Status% = -2 THEN Bug% = Bug% + 1 - MIN(1, ABS(K% - 1357))");
    expect(stepsOf(await huntScenario(line, { runs: 300 }))).toEqual([[{ at: "1.357 s", fault: { kind: "corrupt" } }]]);
  });

  it("a gap of an exact length", async () => {
    const line = lineWith("IF Status% = 1 AND Gap% = 13 THEN Bug% = 1\nGap% = (Gap% + 1) * (Status% = 0 AND K% > 0)");
    const [[{ fault }]] = stepsOf(await huntScenario(line, { runs: 300 }));
    expect(fault).toEqual({ kind: "drop", for: "13 ms" });
  });

  it("two faults in order, exactly 137 cycles apart", async () => {
    const body =
      "IF Status% = -1 THEN Armed% = K%\nIF Status% = -2 AND Armed% > 0 THEN\nIF K% - Armed% = 137 THEN Bug% = 1\nENDIF";
    const line = lineWith(body, { hunt: { faults: ["drop", "extra", "corrupt"] } });
    const [steps] = stepsOf(await huntScenario(line, { runs: 500 }));
    const [first, second] = steps.map(({ at }) => Math.round(Number.parseFloat(at) * (at.endsWith("ms") ? 1 : 1000)));
    expect([...steps.map(({ fault }) => fault), second - first]).toEqual([{ kind: "extra" }, { kind: "corrupt" }, 137]);
  });

  it("the same on a countdown, whose value is stuck on one side of the one that matters", async () => {
    const body =
      "T% = MAX(T% - 1, 0)\nIF Status% = -1 THEN\nIF T% = 83 THEN Bug% = 1\nENDIF\nIF Status% <> 1 THEN T% = 400 * (Status% = -2)";
    const [steps] = stepsOf(await huntScenario(lineWith(body, { hunt: { most: 2 } }), { runs: 1000 }));
    expect(steps.map(({ fault }) => fault)).toEqual([{ kind: "corrupt" }, { kind: "extra" }]);
  });

  it("two windows of one cycle, in a program that gives up at its third bad frame", async () => {
    const windows = "IF Armed% THEN\nIF K% % 1201 = 77 THEN Bug% = 1\nENDIF\nIF K% % 977 = 500 THEN Armed% = 1";
    const body = `IF Status% <> 1 AND K% > 0 AND Bad% < 2 THEN\nBad% = Bad% + 1\n${windows}\nENDIF`;
    const line = lineWith(body, { hunt: { faults: ["drop"], most: 2, longest: "1 ms" } });
    expect(stepsOf(await huntScenario(line, { runs: 500 }))).toEqual([[lost("500 ms"), lost("1.278 s")]]);
  });

  it("a narrow band of a varied value, with no fault", async () => {
    const hunt = { faults: [], vary: { "axes.unit.set.18.11": "0..30000" } };
    const line = lineWith("IF #18.11 > 12340 AND #18.11 < 12343 THEN Bug% = 1", { hunt, duration: "50 ms" });
    const { findings } = await huntScenario(line, { runs: 300 });
    expect(findings).toMatchObject([
      { steps: [], vary: { "axes.unit.set.18.11": expect.stringMatching(/^1234[12]$/) } },
    ]);
  });

  it("a trip, on a line with no checks", async () => {
    const line = lineWith("IF Status% = -1 THEN X% = 5 / (K% - 777)", { checks: [] });
    const result = await huntScenario(line, { runs: 300 });
    expect([result.findings[0].check, stepsOf(result)]).toEqual([
      "trip 50",
      [[{ at: "777 ms", fault: { kind: "extra" } }]],
    ]);
  });
});

describe("causes", () => {
  it("two missed commands, on any slave and by any kind of fault, are one", async () => {
    const body = "IF Status% = 1 AND Aux% = 9 THEN Got% = Got% + 1\nBug% = Got% - 2";
    const line = lineWith(
      body,
      { hunt: { faults: ["drop", "corrupt", "extra", "cable"] } },
      "9 * (N% = 700 OR N% = 1900)",
    );
    const found = stepsOf(await huntScenario(line, { runs: 400 }));
    expect([[[lost("700 ms")]], [[lost("1.9 s")]]]).toContainEqual(found);
  });

  it("a lost frame is one, whether or not AuxRef changed in it", async () => {
    const line = lineWith("Good% = Good% + (Status% = 1)\nBug% = K% - Good%", { hunt: { faults: ["drop"] } }, "1");
    expect((await huntScenario(line, { runs: 100 })).findings).toHaveLength(1);
  });

  it.each([5, 40, 100])("every check that broke in %i runs is named by a finding", async (runs) => {
    const { checks, findings } = await huntScenario("scenarios/print-line-16.yaml", { runs });
    const named = findings.flatMap((each) =>
      [each, ...each.sameCause].map(({ check }) => check).concat(each.alsoFails.map(({ name }) => name)),
    );
    expect(new Set(named)).toEqual(new Set(checks.filter(({ passed }) => !passed).map(({ name }) => name)));
  });

  it("two mistakes that one kind of fault brings out in one check are two", async () => {
    const line = lineWith("IF Status% = 0 AND K% = 500 THEN Bug% = 1\nIF Status% = 0 AND K% = 1500 THEN Bug% = 1");
    const found = stepsOf(await huntScenario(line, { runs: 400 }));
    expect(found.sort((a, b) => a[0].at.localeCompare(b[0].at))).toEqual([[lost("1.5 s")], [lost("500 ms")]]);
  });

  it("one that breaks several checks names them all", async () => {
    const checks = [1, 5].map((max) => ({ name: `up to ${max}`, axes: "unit*", signal: "pr.91.19", max }));
    const { findings } = await huntScenario(
      { ...GEARED, checks, hunt: { faults: ["drop"], from: "1 s" } },
      { runs: 200 },
    );
    const named = findings.map(({ check, alsoFails, sameCause }) => [
      check,
      ...alsoFails.map(({ name }) => name),
      ...sameCause.map((each) => each.check),
    ]);
    expect(named.map((names) => new Set(names))).toEqual([new Set(["up to 1", "up to 5"])]);
  });
});

it("what takes more than the limits allow is no finding, and is said", async () => {
  const line = lineWith("IF #91.19 > 6 THEN Bug% = 1", { hunt: { most: 2, longest: "3 ms", faults: ["drop"] } });
  const result = await huntScenario(line, { runs: 300 });
  expect(result).toMatchObject({ passed: true, tried: { brokenByScouts: ["no bug"] }, checks: [{ passed: true }] });
  expect(await huntScenario(line, { runs: 300, set: { "hunt.most": 3 } })).toMatchObject({ passed: false });
});

it("a program's trip is a finding that replays, though it has the code of the hunt's own", async () => {
  const body = "IF #10.01 = 0 THEN Was% = 1\nIF Was% AND #10.01 = 1 THEN\nWas% = 0\n#10.38 = 120\nENDIF\nBug% = 0";
  const line = lineWith(body, { hunt: { faults: ["trip"], axes: "unit1", most: 1 } });
  const files = project();
  const [finding] = (await huntScenario(line, { runs: 10, outFolder: files.folder })).findings;
  files.write("found.yaml", finding.yaml);
  const { passed, axes } = await runScenario(files.path("found.yaml"), { inline: true });
  expect([finding.check, passed, axes.unit1.trips.map(({ expected }) => expected)]).toEqual([
    "trip 120",
    false,
    [true, false],
  ]);
  // That test read 1, as in the clean run, and only then did the drive trip.
  const given = finding.story.lines.filter(({ text }) => text.startsWith("IF Was%")).flatMap((each) => each.given);
  expect(given.map(({ name }) => name)).toEqual(["Was%"]);
});

it("a scout's failure in the last run is still followed to a finding", async () => {
  const line = lineWith("IF Status% = 0 THEN Bug% = Bug% + 1 - MIN(1, ABS(K% - 1356))", { hunt: { faults: ["drop"] } });
  for (let runs = 1; runs < 25; runs++) {
    const { tried, passed } = await huntScenario(line, { runs, jobs: 1 });
    if (tried.brokenByScouts.length === 0) continue;
    expect(passed).toBe(false);
    return;
  }
  expect.unreachable("no scout failed");
});

it("a check that breaks while another's finding is shrunk is a finding too", async () => {
  const checks = [
    { name: "many", axes: "unit*", signal: "pr.91.19", max: 15 },
    { name: "just ten", axes: "unit*", signal: "pr.91.19 = 10", equals: 0, at: "end" },
  ];
  const line = { ...GEARED, checks, hunt: { faults: ["drop"], from: "1 s", most: 1 } };
  for (let runs = 1; runs < 10; runs++) {
    const result = await huntScenario(line, { runs, jobs: 1 });
    if (result.checks[0].passed) continue;
    // Bisecting 20 cycles tries 10.
    expect(result.checks[1]).toMatchObject({ passed: false, steps: [{ fault: { for: "10 ms" } }] });
    return;
  }
  expect.unreachable("no gap was long enough");
});

it.each([
  ["power", { power: "off" }, { signal: "powered", equals: 0 }],
  ["trip", { trip: 7 }, { signal: "trip", equals: 7 }],
])("the end of a hunt's %s does not end the scenario's own", async (kind, action, bound) => {
  const line = {
    ...{ ...GEARED, duration: "300 ms", timeline: [{ at: "100 ms", axes: "unit1", ...action }] },
    checks: [{ axes: "unit1", ...bound, from: "100 ms" }],
    hunt: { faults: [kind], axes: "unit1", to: "end" },
  };
  const result = await huntScenario(line, { runs: 150 });
  expect([result.findings, result.tried.faults[kind] > 100]).toEqual([[], true]);
});

it("refuses to vary a program, whose comparisons would be taken for another's", async () => {
  const line = lineWith("Bug% = 0");
  const vary = { "axes.unit.program": [line.axes.unit.program, lineWith("Bug% = 0").axes.unit.program] };
  await expect(huntScenario({ ...line, hunt: { vary } })).rejects.toThrow("This changes a program");
});

it("a space that is used up ends the hunt early", async () => {
  const hunt = { faults: [], vary: { "axes.unit.follow.onBadFrame": ["hold", "stop"] } };
  expect(await huntScenario({ ...GEARED, hunt })).toMatchObject({ passed: true, runs: 2, tried: { variants: 2 } });
});

it("gives the same with any number of threads, and something else with another seed", async () => {
  const line = lineWith("IF Status% = -2 THEN Armed% = 1\nIF Armed% AND Status% = 0 AND K% = 900 THEN Bug% = 1");
  const [one, three, other] = await Promise.all(
    [{ jobs: 1 }, { jobs: 3 }, { seed: 2 }].map(async (options) => {
      const { threads: _, wallSeconds: __, ...rest } = await huntScenario(line, { runs: 400, ...options });
      return rest;
    }),
  );
  expect(one.findings).toHaveLength(1);
  expect(three).toEqual(one);
  expect(other.tried).not.toEqual(one.tried);
});

it("shards share the runs out, and between them find what the whole does", async () => {
  const line = lineWith("IF Status% = 0 AND K% = 1234 THEN Bug% = 1");
  const shards = await Promise.all(
    [1, 2, 3].map((index) => huntScenario(line, { runs: 301, shard: `${index}/3`, jobs: 1 })),
  );
  expect(shards.map(({ runs }) => runs)).toEqual([101, 100, 100]);
  expect(new Set(shards.map(({ tried }) => JSON.stringify(tried))).size).toBe(3);
  expect(shards.flatMap(stepsOf)).toContainEqual([lost("1.234 s")]);
});

it.each(PLANTED_BUGS.map((bug) => [basename(bug.file), bug]))("a default hunt finds %s", async (_, { file, check }) => {
  const enough = new AbortController();
  const onProgress = ({ findings, shrinking }) => findings > shrinking && enough.abort();
  const { findings } = await huntScenario(file, { signal: enough.signal, onProgress });
  const { steps, vary } = findings.find(({ shrunk }) => shrunk);
  const { checks } = await runScenario({ extends: file, timeline: steps }, { set: vary, inline: true });
  expect(checks.filter(({ passed }) => !passed).map(({ name }) => name)).toEqual([check]);
});
