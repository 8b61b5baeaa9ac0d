import { expect, it } from "vitest";
import { machine } from "./support/machine.ts";
import { served } from "./support/served.ts";

async function open(scenario, otherFiles = {}) {
  const server = await served(["--paused"], scenario, otherFiles);
  const client = await server.connect();
  const statuses = async () => {
    const [{ checks }, state] = [await client.ask("hello"), await client.ask("state")];
    return Object.fromEntries(checks.map(({ name }, index) => [name, state.checks[index].status]));
  };
  /** Runs what is saved now, in a folder where no base is. */
  const replay = async () => {
    const saved = await client.ask("save");
    server.files.write("elsewhere/saved.yaml", saved.yaml);
    const [result] = JSON.parse(
      (await server.files.run("run", "elsewhere/saved.yaml", "--inline", "--json")).stdout,
    ).scenarios;
    expect(result.digest).toBe(saved.digest);
    return { ...result, saved, verdicts: Object.fromEntries(result.checks.map(({ name, passed }) => [name, passed])) };
  };
  return { ...client, statuses, replay };
}

const KINDS = machine(`checks:
  - { name: always, axes: roll*, signal: slip, within: 500 m/min }
  - { name: count, axes: roll1, signal: position, each: { signal: position, every: 500 mm }, measure: count, equals: 5 }
  - { name: mean, axes: roll1, signal: velocity, measure: mean, max: 58 m/min }
  - { name: ever, axes: roll1, signal: position, min: 1 m, ever: true }
  - { name: while, axes: roll1, signal: velocity, min: 50 m/min, while: far }
  - { name: optional, axes: roll1, signal: velocity, min: 50 m/min, while: far, ever: true, optional: true }
  - { name: deadline, axes: roll2, signal: busStatus, equals: 1, after: busStatus != 1, by: 10 ms }
  - { name: tolerate, axes: roll2, signal: busStatus, equals: 1, tolerate: 20 ms }
  - { name: nan, axes: roll2, signal: busStatus / busStatus, measure: mean, min: 0, from: 0.1 s }`);

it("the description offers named signals and lengths where they have a meaning, with their units", async () => {
  const { signals, units, axes } = await (await open(machine())).ask("hello");
  const offered = Object.fromEntries(signals.map((each) => [each.signal, each]));
  expect(offered).toMatchObject({
    slip: { unit: "mm/s", formula: "velocity - line.lineSpeed", axes: ["line", "roll1", "roll2"] },
    far: { unit: "" },
    position: { unit: "mm", axes: ["line", "roll1", "roll2"] },
    lineSpeed: { unit: "mm/s", axes: ["line"] },
  });
  expect([units.speed.unit, axes.map(({ speedSignals }) => speedSignals.join())]).toEqual([
    "m/min",
    ["lineRpm", "speed", "speed", "speed"],
  ]);
  const bare = await (await (await served()).connect()).ask("hello");
  expect(bare.signals.filter(({ unit }) => unit.startsWith("mm"))).toEqual([]);
});

it("a subscription is in base units, or if it asks in the machine's", async () => {
  const { ask, notices } = await open(machine());
  const channels = [
    ["line", "lineRpm"],
    ["roll1", "followingError"],
    ["roll1", "speed"],
    ["bare", "speed"],
    ["line", "slip"],
  ].map(([axis, signal]) => ({ axis, signal }));
  await ask("step", { cycles: 400 });
  const machines = await ask("subscribe", { channels, machineUnits: true, events: false });
  await ask("step");
  const { values, channels: own } = await ask("read", { channels });
  expect([own, machines.channels].map((list) => list.map(({ unit }) => unit))).toEqual([
    ["rpm", "counts", "rpm", "rpm", "mm/s"],
    ["m/min", "mm", "m/min", "rpm", "m/min"],
  ]);
  const factors = [0.5, 100 / 65_536, 0.1, 1, 0.06];
  expect(values).not.toContain(0);
  expect(notices[0].columns.flat()).toEqual(values.map((value, at) => expect.closeTo(value * factors[at], 9)));
  expect((await ask("state")).nodes).toMatchObject([
    { lineRpm: values[0] },
    { load: { followingError: expect.closeTo(values[1] * factors[1], 9), speed: expect.closeTo(800, -2) } },
    {},
    { load: null },
  ]);
});

it("an envelope keeps a spike among values that are not numbers", async () => {
  const { ask, notices } = await open(
    machine().replace("signals:", "signals:\n  gap: (1 - busStatus) / (1 - busStatus)"),
  );
  await ask("step", { cycles: 10 });
  await ask("subscribe", { axes: "roll1", signals: ["gap"], maxRate: 100, events: false });
  await ask("step", { cycles: 5001 });
  await ask("fault", { axes: "roll1", kind: "drop", for: "1 ms" });
  await ask("step", { cycles: 5000 });
  expect(notices.flatMap(({ max, columns }) => (max ?? columns)[0]).filter((value) => value !== null)).toEqual([1]);
});

it("a check names a signal only if its bound is on that signal's trace", async () => {
  const { checks, signals } = await (await open(KINDS)).ask("hello");
  const named = checks.filter((check) => signals.some(({ signal }) => signal === check.signal));
  expect(named.map(({ name }) => name)).toEqual(["always", "ever", "tolerate"]);
  expect(checks[2]).toMatchObject({ formula: "velocity", measure: "mean", unit: "mm/s", shown: { unit: "m/min" } });
  expect(checks[6]).toMatchObject({ after: { formula: "busStatus != 1", byCycles: 10 }, while: null });
});

it("a check is open until it is certain, and fails as soon as it is", async () => {
  const { ask, statuses } = await open(KINDS);
  const failed = async () =>
    Object.entries(await statuses()).flatMap(([name, status]) => (status === "failed" ? [name] : []));
  await ask("step", { cycles: 600 });
  expect([new Set(Object.values(await statuses())), (await ask("state")).passing]).toEqual([new Set(["open"]), true]);
  await ask("fault", { axes: "roll2", kind: "drop", for: "30 ms" });
  await ask("step", { cycles: 10 });
  expect(await failed()).toEqual(["nan"]);
  await ask("step");
  expect(await failed()).toEqual(["deadline", "nan"]);
  await ask("step", { cycles: 10 });
  expect(await failed()).toEqual(["deadline", "tolerate", "nan"]);
  await ask("step", { cycles: 2378 });
  expect(await statuses()).toMatchObject({ ever: "passed", count: "open", mean: "open", while: "open" });
  await ask("step");
  expect(await statuses()).toMatchObject({ always: "passed", count: "passed", mean: "passed", optional: "passed" });
});

it("a saved run stands alone, and keeps only the checks that it can judge truly", async () => {
  const { ask, replay } = await open("extends: base.yaml", { "base.yaml": KINDS });
  await ask("step", { cycles: 600 });
  const early = await replay();
  expect([early.verdicts, early.saved.warnings.length]).toEqual([{ always: true, deadline: true, tolerate: true }, 6]);

  await ask("step", { cycles: 1000 });
  await ask("fault", { axes: "roll2", kind: "drop", for: "15 ms" });
  await ask("step", { cycles: 5 });
  expect((await replay()).verdicts).toEqual({ always: true, ever: true, while: true, tolerate: true, nan: false });

  await ask("step", { cycles: 2000 });
  const { checks } = await ask("result");
  const whole = await replay();
  expect([whole.checks, whole.saved.warnings]).toEqual([checks, []]);
});

it("a trip that a check expects is still expected when that check is left out", async () => {
  const { ask, replay } = await open(`
    duration: 5 s
    axes: { a: {} }
    timeline: [{ at: 10 ms, do: ["Zero% = 0", "X% = 1 / Zero%"] }]
    checks: [{ signal: trip, min: 1, at: end }]
    `);
  await ask("step", { cycles: 100 });
  expect(await replay()).toMatchObject({ passed: true, axes: { a: { trips: [{ expected: true }] } } });
});
