// biome-ignore-all lint/suspicious/noTemplateCurlyInString: a scenario uses a defined name that way.
import { load } from "js-yaml";
import { describe, expect, it } from "vitest";
import { project } from "./support/cli.ts";

/** A web at 1 m/s from 0.25 s on, by when it has gone 125 mm. */
const LINE = { role: "master", mechanics: { circumference: "100 mm" }, broadcast: { speed: "1 m/s", accel: "4 m/s2" } };
const ROLL = {
  role: "slave",
  mechanics: { circumference: "200 mm" },
  follow: { ratio: "surface", accel: "9000 rpm/s" },
};
/** Its first bad frame stops it for good. */
const TIMID = { ...ROLL, follow: { ...ROLL.follow, onBadFrame: "stop" } };
const CUT = { signal: "position", every: "200 mm" };
const NEEDLESS = { at: "0.2 s", axes: "roll", set: { 18.12: 1 } };
const ms = (time) => Math.round(Number.parseFloat(time) * (time.endsWith("ms") ? 1 : 1000));
const drop = (at, axes, span = "1 ms") => ({ at, axes, fault: { kind: "drop", for: span } });
const setting = (at, value) => ({ at, axes: "roll", set: { 18.11: value } });

/** Shrinks a scenario of 3 s, and runs the small one in a folder of its own. */
async function shrunk(scenario, others = {}, ...flags) {
  const whole = { duration: "3 s", axes: { line: LINE, roll: ROLL, spare: ROLL }, ...scenario };
  const files = project({ "a.yaml": JSON.stringify(whole), ...others });
  const { status, stdout, stderr } = await files.run("sweep", "a.yaml", "--seeds", "1", "--shrink", "s.yaml", ...flags);
  expect(status, stdout + stderr).toBe(1);
  const alone = project({ "s.yaml": files.read("s.yaml") });
  const { checks } = JSON.parse((await alone.run("run", "s.yaml", "--inline", "--json")).stdout).scenarios[0];
  expect(checks).toMatchObject([{ passed: false }]);
  const small = load(files.read("s.yaml"));
  return { ...small, names: Object.keys(small.axes), check: checks[0], isTransient: stdout.includes("transient") };
}

describe("a shrunk scenario keeps", () => {
  it("the axes that its formulas name, and only the named signals that they use", async () => {
    const { names, signals, timeline, check } = await shrunk({
      axes: { line: LINE, roll: TIMID, datum: ROLL, spare: ROLL },
      signals: { idle: "spare.velocity", idler: "2 * idle", web: "datum.position", lag: "web - position" },
      record: { signals: ["idler"] },
      timeline: [NEEDLESS, drop("2 s", "roll")],
      checks: [{ axes: "roll", signal: "lag", max: "5 mm" }],
    });
    expect([names, Object.keys(signals), timeline.length]).toEqual([["line", "roll", "datum"], ["web", "lag"], 1]);
    expect(check.firstFailure.value).toBeGreaterThan(5);
  });

  it("the master that only a surface ratio needs", async () => {
    const { names } = await shrunk({
      timeline: [setting("1 s", 7)],
      checks: [{ axes: "roll", signal: "pr.18.11", max: 5 }],
    });
    expect(names).toEqual(["line", "roll"]);
  });

  it("nothing of its base, its names or its group", async () => {
    const base = { define: { most: 9 }, axes: { line: LINE, unit: { count: 3, ...ROLL } } };
    const small = await shrunk(
      {
        extends: "base.yaml",
        axes: { unit2: { set: { 18.11: 7 } } },
        checks: [{ name: "under ${most}", axes: "unit*", signal: "pr.18.11", max: "${most}" }],
      },
      { "base.yaml": JSON.stringify(base) },
      ...["--vary", "define.most=8,5"],
    );
    expect([small.names, small.extends, small.define]).toEqual([["line", "unit2"], undefined, undefined]);
    expect(small.check).toMatchObject({ name: "under 5", max: 5, worst: 7 });
  });

  it("the time that `while` takes to settle after the fault", async () => {
    const { timeline, duration, check, isTransient } = await shrunk({
      axes: { line: LINE, roll: TIMID },
      timeline: [NEEDLESS, drop("2 s", "roll", "5 ms")],
      checks: [{ axes: "roll", signal: "velocity", min: "0.9 m/s", while: "busStatus = 1", settle: "500 ms" }],
    });
    expect([timeline.length, ms(duration) - ms(timeline[0].at), isTransient]).toEqual([1, 506, false]);
    expect(check.firstFailure.value).toBeCloseTo(0, 0);
  });

  it.each([[false], [true]])(
    "a missed deadline, and the step that starts the line (optional: %s)",
    async (optional) => {
      const start = { at: "10 ms", axes: "line", broadcast: { run: true } };
      const deadline = { after: "busStatus != 1", by: "300 ms", from: "0.6 s", optional };
      const { timeline, duration, check, isTransient } = await shrunk({
        axes: { line: { ...LINE, broadcast: { ...LINE.broadcast, run: false } }, roll: TIMID },
        timeline: [start, NEEDLESS, drop("2 s", "roll")],
        checks: [{ axes: "roll", signal: "locked * busStatus", equals: 1, while: "powered = 1", ...deadline }],
      });
      expect(timeline).toMatchObject([start, { fault: { kind: "drop" } }]);
      expect([ms(duration) - ms(timeline[1].at), isTransient]).toEqual([301, false]);
      expect(check).toMatchObject({ samples: 1, breaches: 1 });
    },
  );

  it("a deadline that is met late, and calls that a transient", async () => {
    const { timeline, check, isTransient } = await shrunk({
      timeline: [drop("1 s", "roll", "2 ms"), drop("2 s", "roll", "9 ms")],
      checks: [{ axes: "roll", signal: "busStatus", equals: 1, after: "busStatus != 1", by: "5 ms" }],
    });
    expect([timeline.map(({ fault }) => fault.for), check.breaches, isTransient]).toEqual([["9 ms"], 1, true]);
    expect(ms(timeline[0].at)).toBeLessThan(1000);
  });

  it("one more lost frame in a row than it tolerates", async () => {
    const { bus, timeline, check } = await shrunk({
      timeline: [{ at: "1 s", axes: "roll", noise: { frameLoss: "40%", for: "1 s" } }],
      checks: [{ axes: "roll", signal: "busStatus", equals: 1, tolerate: "3 ms", from: "10 ms" }],
    });
    expect([bus, timeline.map(({ fault }) => fault)]).toEqual([undefined, [{ kind: "drop", for: "4 ms" }]]);
    expect(check.breaches).toBe(4);
  });

  it.each([["1 s"], ["1.0004 s"]])("the cut that was short, wherever in a cycle it comes (%s)", async (at) => {
    const first = at === "1 s" ? "200 mm" : "200.5 mm";
    const { timeline, duration, check } = await shrunk({
      axes: { line: LINE, roll: ROLL, feed: TIMID, spare: ROLL },
      timeline: [NEEDLESS, drop(at, "feed")],
      checks: [{ axes: "roll", signal: "feed.position", each: { ...CUT, first }, change: true, min: "199 mm" }],
    });
    // The roll has gone 875 mm at 1 s, and reaches its 5th mark 125 ms later.
    expect([timeline, check.firstFailure.nth, check.breaches]).toEqual([[drop(at, "feed")], 5, 1]);
    expect(ms(duration)).toSatisfy((end) => end > 1125 && end < 1135);
  });

  it("the event of `each` that failed", async () => {
    const { timeline, check } = await shrunk({
      timeline: [setting("1 s", 3), setting("1.5 s", 0), setting("2 s", 9)],
      checks: [{ axes: "roll", signal: "pr.18.11", each: "pr.18.11 > 0", max: 5 }],
    });
    expect([timeline, check.worst]).toEqual([[setting("2 s", 9)], 9]);
  });

  it("both values of a `change`", async () => {
    const { timeline, check } = await shrunk({
      timeline: [setting("0.5 s", 4), NEEDLESS, setting("2 s", -4)],
      checks: [{ axes: "roll", signal: "pr.18.11", change: true, within: 5 }],
    });
    expect([timeline, check.worst]).toEqual([[setting("0.5 s", 4), setting("2 s", -4)], -8]);
  });

  it("all the time of a count, which then passes without the fault", async () => {
    // 2,875 mm in 3 s are 14 whole lengths, and 2,375 mm with a little to stop in are 11 or 12.
    const { timeline, duration, check, isTransient } = await shrunk({
      axes: { line: LINE, roll: TIMID },
      timeline: [NEEDLESS, drop("2.4 s", "roll")],
      checks: [{ axes: "roll", signal: "position", each: CUT, measure: "count", equals: 14 }],
    });
    expect([duration, timeline, check.worst, isTransient]).toEqual(["3 s", [drop("2.4 s", "roll")], 11, false]);
  });

  it("the steps that make a count what it is, when none is to blame", async () => {
    const faster = { at: "1 s", axes: "line", broadcast: { speed: "1.2 m/s" } };
    const { timeline, duration, check } = await shrunk({
      timeline: [NEEDLESS, faster],
      checks: [{ axes: "roll", signal: "position", each: CUT, measure: "count", min: 44 }],
    });
    // 0.2 m/s more for 2 s adds two lengths.
    expect([duration, timeline, check.worst]).toEqual(["3 s", [faster], 16]);
  });

  it("no more faults than make a count too many", async () => {
    const { timeline, check } = await shrunk({
      bus: { frameLoss: "3%" },
      checks: [{ axes: "roll", signal: "busStatus", while: "busStatus != 1", measure: "count", max: 2, from: "1 s" }],
    });
    expect([check.worst, timeline.every(({ fault }) => fault)]).toEqual([3, true]);
  });

  it("all the time of a mean", async () => {
    const { timeline, duration, check } = await shrunk({
      timeline: [NEEDLESS, setting("2 s", 30)],
      checks: [{ axes: "roll", signal: "pr.18.11", measure: "mean", max: 9 }],
    });
    expect([duration, timeline, check.worst]).toEqual(["3 s", [setting("2 s", 30)], 10]);
  });

  it("a value that is not a number, and ends there though it has a measure", async () => {
    const { timeline, duration, check } = await shrunk({
      timeline: [NEEDLESS, setting("1 s", 1)],
      checks: [{ axes: "roll", signal: "1 / (1 - pr.18.11)", measure: "mean", max: 9 }],
    });
    expect([duration, timeline]).toEqual(["1.001 s", [setting("1 s", 1)]]);
    expect(check.reason).toContain("was not a number on roll at 1 s");
  });

  it("a broken bound, where one step fewer would divide by 0", async () => {
    const steps = [setting("0 s", 1), { at: "1 s", axes: "roll", set: { 18.12: 9 } }];
    const { timeline, check } = await shrunk({
      timeline: steps,
      checks: [{ axes: "roll", signal: "pr.18.12 / pr.18.11", equals: 0, at: "1 s" }],
    });
    expect([timeline, check.worst, check.reason]).toEqual([steps, 9, undefined]);
  });

  it("a broken bound, where one step fewer would leave nothing to judge", async () => {
    const { timeline, check } = await shrunk({
      timeline: [NEEDLESS, setting("2.999 s", 1)],
      checks: [{ axes: "roll", signal: "powered", equals: 0, while: "pr.18.11 = 1" }],
    });
    expect([timeline, check.samples, check.worst]).toEqual([[setting("2.999 s", 1)], 1, 1]);
  });

  it("the reason why a check judged nothing, and the fault behind it", async () => {
    const { timeline, duration, check, isTransient } = await shrunk({
      axes: { line: LINE, roll: TIMID, spare: ROLL },
      timeline: [NEEDLESS, drop("0.4 s", "roll")],
      checks: [{ axes: ["spare", "roll"], signal: "line.linePosition", each: CUT, change: true, min: "199 mm" }],
    });
    expect([duration, timeline, isTransient]).toEqual(["3 s", [drop("0.4 s", "roll")], false]);
    expect(check.reason).toBe("It judged nothing on roll: it had only one value, and a change needs two.");
  });

  it("the motion of an axis that a condition names, when that never holds", async () => {
    const start = { at: "0.1 s", axes: "feed", power: "off" };
    const { timeline, check } = await shrunk({
      axes: { line: LINE, roll: {}, feed: ROLL },
      timeline: [NEEDLESS, start],
      checks: [{ axes: "roll", signal: "speed", max: "1 rpm", while: "feed.velocity > 5 m/s" }],
    });
    expect([timeline, check.samples]).toEqual([[start], 0]);
  });
});
