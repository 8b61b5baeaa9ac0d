import { describe, expect, it } from "vitest";
import { estimateRisk, InputError, runScenario } from "../dist/index.js";
import { project } from "./support/cli.ts";

const AXES = { line: { role: "master", broadcast: { speed: "600 rpm" } }, unit: { count: 2, role: "slave" } };
const never = (signal, max = 0) => [{ name: "it holds", axes: "unit*", signal, max }];
const line = (bus, checks, rest = {}) => ({ duration: "200 ms", bus, axes: AXES, checks, ...rest });
/** What two slaves read in an hour, at 1 ms. */
const FRAMES = 2 * 3.6e6;

function expectToCover({ failuresPerHourInterval: { low, high } }, truth) {
  expect(low).toBeLessThanOrEqual(truth);
  expect(high).toBeGreaterThanOrEqual(truth);
}

async function command(scenario, ...flags) {
  const files = project({ "a.yaml": JSON.stringify(scenario) });
  const run = (...more) => files.run("risk", "a.yaml", ...flags, ...more);
  const [text, json] = await Promise.all([run(), run("--json")]);
  expect([text.status, json.status, text.stderr]).toEqual([0, 0, ""]);
  expect(text.stdout).not.toMatch(/never|Infinity|NaN|undefined/);
  return { ...JSON.parse(json.stdout), text: text.stdout };
}

describe("against closed form", () => {
  it.each([1e-7, 1e-12])("xor8 passes 360 two-bit errors, and at %d each of those fails", async (p) => {
    const result = await estimateRisk(line({ checksum: "xor8", bitErrorRate: p }, never("undetected")), { runs: 300 });
    const truth = FRAMES * 360 * p ** 2 * (1 - p) ** 78;
    expect(result.undetectedPerHour / truth).toBeCloseTo(1, 9);
    expect(result.failuresPerHour / truth).toBeCloseTo(1, 9);
    expectToCover(result, truth);
    const perHour = Object.fromEntries(result.classes.map((each) => [each.class, each.eventsPerHour / FRAMES / p]));
    expect(perHour).toMatchObject({ caught: expect.closeTo(80, 2), pulse: expect.closeTo(10, 2) });
  });

  it("weighs the bits: of xor8's 45 pairs in a column, 9 touch AuxRef", async () => {
    const bus = { checksum: "xor8", bitErrorRate: 1e-7 };
    const checks = [{ axes: "unit*", signal: "aux", equals: 1, from: "1 ms" }];
    const { classes } = await estimateRisk(line(bus, checks, { period: "500 us" }), { runs: 900 });
    const undetected = classes.find((each) => each.class === "undetected");
    expectToCover(undetected, 2 * FRAMES * 72e-14);
    expect(undetected.failuresPerHourInterval.high / undetected.failuresPerHourInterval.low).toBeLessThan(2);
  });

  it("every lost frame fails a line that counts them", async () => {
    const result = await command(line({ frameLoss: 1e-11 }, never("pr.91.19")), "--runs", "100");
    expect(result.failuresPerHour / (FRAMES * 1e-11)).toBeCloseTo(1, 9);
    expect(result).toMatchObject({ version: 1, basis: "events", undetectedPerHour: 0, runs: 100 });
    expect(result.failing).toMatchObject([{ kind: "check", name: "it holds", check: 0 }]);
    // 7.2e-5 an hour.
    expect(result.text).toContain("The line fails about once in 19 months of running.");
    expect(result.text).toMatch(/not to overlap.*\n.*sum8, which is our guess.*\n.*0.2 s over and over/);
  });

  it.each([
    ["AuxRef", "0, 0, Order%", "Aux%"],
    ["Reference2", "0, Order%, 0", "Second%"],
  ])("finds a command that %s carries in one frame of 3,000", async (_, sent, read) => {
    const files = project({
      "a.yaml": `
        duration: 3 s
        bus: { frameLoss: 1e-7 }
        axes: { line: { role: master, program: m.dpl }, unit: { count: 2, role: slave, program: s.dpl } }
        checks: [{ axes: unit*, signal: var.Taken%, equals: 1, at: end }]
        `,
      "m.dpl": `Pos0{\nCycle% = Cycle% + 1\nOrder%.2 = Cycle% = 1717\nCTSyncSetMasterReferences(${sent})\n}\n`,
      "s.dpl": `Pos0{\n(First%, Second%, Aux%, Status%) = CTSyncGetSlaveReferences()\nTaken% = Taken% + ${read}.2\n}\n`,
    });
    const result = await estimateRisk(files.path("a.yaml"), { runs: 200 });
    // Losing the frame misses the command, and losing the next takes it twice: 2 frames, 2 slaves, 1,200 runs an hour.
    const truth = 2 * 2 * 1e-7 * 1200;
    expect(result.failuresPerHour / truth).toBeCloseTo(1, 2);
    expect(result.moments).toMatchObject([{ moment: "change", share: 1 }]);
    expectToCover(result, truth);
  });
});

describe("against a count", () => {
  it("finds the one cycle in 2,000 in which a program needs its frame, with nothing in the frames to show it", async () => {
    const files = project({
      "a.yaml": `
        duration: 2 s
        bus: { frameLoss: 1e-7 }
        axes: { line: { role: master }, unit: { role: slave, program: s.dpl } }
        checks: [{ axes: unit, signal: var.Missed%, max: 0 }]
        `,
      "s.dpl": `Pos0{
        (First%, Second%, Aux%, Status%) = CTSyncGetSlaveReferences()
        Cycle% = Cycle% + 1
        IF Cycle% = 1234 THEN Missed% = Status% <> 1
        }\n`,
    });
    const { failuresPerHour } = await estimateRisk(files.path("a.yaml"), { runs: 100 });
    expect(failuresPerHour / (1e-7 * 1800)).toBeCloseTo(1, 2);
  });

  it("of whole runs with each frame lost in turn, through a handover, a power cut and a wire", async () => {
    const scenario = (bus, ...steps) => ({
      duration: "30 ms",
      bus: { wiring: "2-wire", ...bus },
      axes: { first: { role: "master" }, second: { role: "slave" }, unit: { role: "slave" }, panel: {} },
      wires: [{ from: "second.pr.91.19", to: "panel.pr.18.11", delay: "3 ms" }],
      timeline: [
        { at: "12 ms", axes: "first", role: "slave" },
        { at: "12 ms", axes: "second", role: "master" },
        { at: "22 ms", axes: "unit", power: "off" },
        ...steps,
      ],
      checks: [
        { axes: "panel", signal: "pr.18.11", max: 0, to: "10 ms" },
        { axes: "unit", signal: "busStatus", min: 1, from: "8 ms", to: "20 ms" },
        { axes: "first", signal: "busStatus", min: 1, from: "25 ms" },
      ],
    });
    let harmful = 0;
    for (const axes of ["first", "second", "unit"]) {
      for (let ms = 1; ms < 30; ms++) {
        const { passed } = await runScenario(scenario({}, { at: `${ms} ms`, axes, fault: { kind: "drop" } }));
        harmful += Number(!passed);
      }
    }
    const { failuresPerHour, classes } = await estimateRisk(scenario({ frameLoss: 1e-9 }), { runs: 100 });
    expect([harmful > 15, classes[0].exhaustive]).toEqual([true, true]);
    expect((failuresPerHour * (0.029 / 3600)) / 1e-9).toBeCloseTo(harmful, 6);
  });
});

describe("a rare class that fails, among frequent ones that were not seen to,", () => {
  const scenario = line({ checksum: "xor8", bitErrorRate: 1e-7 }, never("undetected"), { duration: "100 ms" });
  const truth = FRAMES * 360e-14;

  it("has its own interval told first, and then what the others could add", async () => {
    const { seenToFail, notSeenToFail, failuresPerHourInterval, text } = await command(scenario, "--runs", "200");
    expect([seenToFail.classes, notSeenToFail.classes]).toEqual([["undetected"], ["pulse", "caught"]]);
    expectToCover(seenToFail, truth * (1 - 1e-4));
    expect(seenToFail.failuresPerHourInterval.high).toBeLessThan(1.1 * truth);
    expect(seenToFail.failuresPerHourInterval.low).toBe(failuresPerHourInterval.low);
    expect(failuresPerHourInterval.high).toBeGreaterThan((3 / 200) * 57.6);
    expect(text).toMatch(
      /from undetected frames.\nWith 95% confidence, those alone give one in 4.\d to \d.\d years.*No harm was seen from bad sync pulses or damaged frames that are caught.*could add.*the whole interval is one in \d+ minutes.*With --runs 600,/s,
    );
  });

  it("is all that is left with the runs that were advised", async () => {
    const result = await estimateRisk(scenario, { runs: 515 });
    // 99 frames, 2 slaves and 2 classes in four fifths of the runs, and 20 plain runs.
    expect(result).toMatchObject({ runsToExhaust: (99 * 2 * 2) / 0.8 + 20, notSeenToFail: null });
    expect(result.classes.map(({ exhaustive }) => exhaustive)).toEqual([true, true, false]);
    expect(result.failuresPerHourInterval.high).toBeLessThan(1.1 * truth);
  });
});

describe("against a plain sweep", () => {
  const follower = { ...AXES, unit: { count: 2, role: "slave", follow: { onBadFrame: "hold" } } };
  const within = [{ axes: "unit*", signal: "busStatus", min: 1, from: "20 ms", to: "60 ms" }];
  const inARow = [{ axes: "unit*", signal: "busStatus", min: 1, from: "1 ms", tolerate: "2 ms" }];
  it.each([
    ["lost and late frames", { frameLoss: 0.002, lateFrames: 0.002 }, within],
    ["bad pulses", { pulseDamage: 0.001, bitErrorRate: 1e-4 }, never("pr.91.20")],
    ["undetected frames", { bitErrorRate: 0.006 }, [{ axes: "unit*", signal: "ref1", within: 1e6 }]],
    ["long bursts", { bursts: { every: "150 ms", for: "2.2 ms" } }, inARow],
    ["bursts that pass", { bursts: { every: "30 ms", for: "8 ms", bitErrorRate: 0.02 } }, never("undetected")],
  ])("agrees on %s", async (_, bus, checks) => {
    const files = project({ "a.yaml": JSON.stringify(line(bus, checks, { duration: "100 ms", axes: follower })) });
    const { runs } = JSON.parse((await files.run("sweep", "a.yaml", "--seeds", "1..500", "--json")).stdout);
    const share = runs.filter(({ passed }) => !passed).length / runs.length;
    const deviation = Math.sqrt((share * (1 - share)) / runs.length);
    const { basis, failuresPerHourInterval } = await estimateRisk(files.path("a.yaml"), { runs: 700 });
    const [low, high] = Object.values(failuresPerHourInterval).map(
      (perHour) => 1 - Math.exp(-perHour * (0.099 / 3600)),
    );
    expect([basis, share > 0.1, high / low < 2]).toEqual(["events", true, true]);
    expect(share).toBeGreaterThan(low - 2 * deviation);
    expect(share).toBeLessThan(high + 2 * deviation);
  });
});

it("gives the same answer on any number of threads, and another with another seed", async () => {
  const bus = { bitErrorRate: 1e-7, bursts: { every: "1000 s", for: "2 ms" } };
  const answer = async (options) => {
    const { threads, wallSeconds, ...rest } = await estimateRisk(line(bus, never("aux", 9)), { runs: 300, ...options });
    return rest;
  };
  const alone = await answer({ jobs: 1 });
  expect(await answer({ jobs: 3 })).toEqual(alone);
  expect((await answer({ seed: 2 })).failuresPerHour).not.toBe(alone.failuresPerHour);
});

describe("says plainly, and never as if it were safe,", () => {
  it("that no failure was seen, and what makes the limit high", async () => {
    const result = await command(line({ bitErrorRate: 1e-7 }, never("pr.91.19")), "--runs", "100");
    expect(result).toMatchObject({ failuresPerHour: 0, hoursBetweenFailures: null });
    // No fewer than the rule of three allows, of 57.6 caught frames an hour.
    expect(result.failuresPerHourInterval.high).toBeGreaterThan((3 / 100) * 57.6);
    expect(result.text).toMatch(
      /No failure was seen, which is no proof.*set by damaged frames that are caught.*--runs/s,
    );
  });

  it("that each single event was tried, and pairs were not", async () => {
    const result = await command(line({ frameLoss: 1e-6 }, never("pr.91.19", 1)));
    expect(result.classes).toMatchObject([{ class: "lost", runs: 398, failures: 0, exhaustive: true }]);
    // Two losses among one slave's 199 frames fail a run.
    expectToCover(result, 2 * ((199 * 198) / 2) * 1e-12 * 18_000);
    expect(result.text).toContain("Each single event was tried.");
  });

  it("that events add up, where no one of them does harm", async () => {
    const result = await command(line({ frameLoss: 0.05 }, never("pr.91.19", 1)), "--runs", "400");
    expect(result).toMatchObject({ basis: "plainRuns", plainRuns: { runs: 20, failures: 20 } });
    expect(result.text).toContain("fails about once in 0.2 seconds of running, or more often.");
  });

  it("that a plain run failed, however few did and however little was tried", async () => {
    // Two losses on one slave fail about 1 run in 7.
    const scenario = line({ frameLoss: 0.0022, bitErrorRate: 1e-7 }, [...never("pr.91.19", 1), ...never("undetected")]);
    const result = await estimateRisk(scenario, { runs: 100 });
    expect(result).toMatchObject({ basis: "plainRuns", plainRuns: { runs: 5, failures: 1 }, seenToFail: null });
    expectToCover(result, 18_000 / 7);
  });

  it("that runs with two events are more frequent than its limit", async () => {
    const { severalPerHour, text } = await command(line({ frameLoss: 0.001 }, never("undetected")), "--runs", "300");
    expect(severalPerHour / 18_090).toBeCloseTo(1 - Math.exp(-0.398) * 1.398, 4);
    expect(text).toContain("A run has two events or more once in 3.3 seconds. If it takes two to fail");
  });

  it("that a check needs the noise, and not that it fails in every run", async () => {
    const checks = [{ name: "frames were lost", axes: "unit*", signal: "pr.91.19", min: 1, at: "end" }];
    const result = await command(line({ frameLoss: 0.05 }, checks));
    expect(result).toMatchObject({ basis: "plainRuns", failsUndamaged: ["frames were lost"], failuresPerHour: 0 });
    expectToCover(result, 18_000 * 2 * 0.95 ** 199);
    // None in 20 allows a chance of 16.8%, which is 0.184 failures to a run.
    expect(result.failuresPerHourInterval.high / 18_090).toBeCloseTo(0.184, 1);
    expect(result.text).toContain('0 of 20 plain runs failed. With no random damage, "frames were lost" fails.');
  });

  it("that jitter fails some seeds, whether or not it fails this one", async () => {
    const scenario = line({ jitter: "12 us" }, never("pr.91.19"), { period: "250 us", duration: "50 ms" });
    const passed = [];
    for (let seed = 1; seed <= 20; seed++) passed.push((await runScenario(scenario, { seed })).passed);
    expect(await estimateRisk(scenario, { seed: 1 })).toMatchObject({
      plainRuns: { runs: 20, failures: passed.filter((each) => !each).length },
    });
    for (const verdict of [true, false]) {
      expect(passed).toContain(verdict);
      expect((await estimateRisk(scenario, { seed: 1 + passed.indexOf(verdict) })).basis).toBe("plainRuns");
    }
  });

  it("that events overlap", async () => {
    const { overlap, text } = await command(line({ frameLoss: 0.001 }, never("undetected")), "--runs", "40");
    expect(overlap).toBeCloseTo(1 - Math.exp(-0.2), 2);
    expect(text).toMatch(/warning: At this rate events are not rare: 18%.*Failures that need two are left out/);
  });

  it("that the scenario fails already", async () => {
    const timeline = [{ at: "50 ms", axes: "unit1", fault: { kind: "drop" } }];
    const result = await command(line({ frameLoss: 1e-9 }, never("pr.91.19"), { timeline }));
    expect(result).toMatchObject({ basis: "failsAlready", runs: 20, failing: [{ name: "it holds" }] });
    expectToCover(result, 18_000);
    expect(result.text).toContain("fails with no random damage at all");
  });

  it("that there is no noise", async () => {
    const result = await command(line({ jitter: "1 us" }, never("undetected")));
    expect(result).toMatchObject({ basis: "noNoise", runs: 20, classes: [] });
    expect(result.failuresPerHourInterval.high).toBeGreaterThan(0);
    expect(result.text).toContain("nothing was measured. That does not make the line safe.");
  });

  it("that there are no checks", async () => {
    const result = await command(line({}, []), "--set", "bus.frameLoss=1e-7", "--duration", "20ms");
    expect(result).toMatchObject({ basis: "events", noChecks: true, simulatedSeconds: 0.02 });
    expect(result.text).toMatch(/warning: No check judges anything.*No trip was seen/s);
  });

  it("that bursts outlast the run, and that the runs are too few", async () => {
    const bursts = { every: "1000 s", for: "1 s" };
    const { text } = await command(line({ bursts }, never("pr.91.18")), "--runs", "1");
    expect(text).toMatch(/warning: Bursts of 1 s are long for a run of 200 ms.*\n.*warning: There were too few runs/);
    expect(text).not.toContain("of the figure is from damage at");
  });

  it("that the end of the run makes the figure", async () => {
    const checks = [{ axes: "unit*", signal: "busStatus", equals: 1, at: "end" }];
    const result = await command(line({ frameLoss: 1e-7 }, checks), "--runs", "100");
    expectToCover(result, 2 * 1e-7 * 18_000);
    expect(result.text).toContain("100% of the figure is from damage at the end of the run");
  });
});

it("names the damage that made a program throw, as a step that does so again", async () => {
  const axes = { line: { role: "master" }, unit: { role: "slave", program: "s.ts" } };
  const scenario = line({ frameLoss: 1e-7 }, [], { duration: "40 ms", axes });
  const files = project({
    "a.yaml": JSON.stringify(scenario),
    "s.ts": `let runs = 0;
      export default { pos0(drive) { if (++runs === 20 && drive.CTSyncGetSlaveReferences()[3] !== 1) throw new Error("boom"); } };`,
  });
  const { stderr } = await files.run("risk", "a.yaml");
  const step = /boom\s+That was in a run whose only random damage was (.*)\./.exec(stderr)?.[1];
  expect(JSON.parse(step)).toEqual({ at: "19 ms", axes: "unit", fault: { kind: "drop" } });
  expect((await files.run("run", "a.yaml", "--set", `timeline=[${step}]`)).stderr).toContain("boom");
});

it("refuses a bad number of runs, and stops when it is aborted", async () => {
  const scenario = line({ bitErrorRate: 1e-7 }, never("undetected"));
  const refused = await project({ "a.yaml": JSON.stringify(scenario) }).run("risk", "a.yaml", "--runs", "0");
  expect([refused.status, refused.stderr]).toEqual([2, expect.stringContaining("--runs")]);
  await expect(estimateRisk(scenario, { runs: 1.5 })).rejects.toThrow(InputError);
  await expect(estimateRisk(scenario, { jobs: 0 })).rejects.toThrow(InputError);
  const stop = new AbortController();
  const onProgress = (done) => done === 50 && stop.abort(new Error("enough"));
  await expect(estimateRisk(scenario, { signal: stop.signal, onProgress })).rejects.toThrow("enough");
});
