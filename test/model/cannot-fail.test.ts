import { describe, expect, it } from "vitest";
import { finish, pair, runAt, simulate } from "../support/model.ts";

/** The usual pair, an axis that does nothing, and any `more`. */
const line = ({ more = {}, ...parts } = {}) => {
  const { axes, ...rest } = pair(parts);
  return { duration: "1 s", ...rest, axes: { ...axes, idle: {}, ...more } };
};
const onUnit = (check) => ({ axes: "unit", ...check });
const tracksLine = (more = {}) => ({ axes: "unit", signal: "shaft", tracks: { signal: "line.sent1", ...more } });
const step = (actions) => ({ timeline: [{ at: "0.5 s", axes: "unit", ...actions }] });
const resultOf = (checks, parts = {}, files = undefined) => finish({ ...line(parts), checks }, files);

describe("a check that cannot fail says why before the run", () => {
  it.each([
    [{ ...tracksLine({ ratio: 99 }), within: 1, ever: true }, "in the cycle that both changes count from"],
    [{ ...tracksLine({ ratio: 99 }), within: 1, at: 0 }, "in the cycle that both changes count from"],
    [{ ...tracksLine({ ratio: 99 }), within: 1, from: "0.5 s", to: "0.5 s" }, "both changes count from"],
    [{ ...tracksLine({ ratio: 99, since: "0.5 s" }), within: 1, at: "0.5 s" }, "both changes count from"],
    [onUnit({ signal: "shaft", tracks: { signal: "shaft" }, within: 1 }), "the signal tracks itself"],
    [onUnit({ signal: "shaft", tracks: { signal: "unit.shaft", ratio: "3:3" }, within: 1 }), "tracks itself"],
    [{ axes: "idle", signal: "shaft", tracks: { signal: "line.shaft" }, within: 1 }, "the motor of line never turns"],
    [onUnit({ signal: "shaft", spread: true, max: 1 }), "the spread of one axis is always 0"],
    [{ signal: "shaft", spread: true, min: 0 }, "a spread is never negative"],
    [{ signal: "locked", spread: true, max: 1 }, "cannot break it either"],
    [{ axes: ["line", "idle"], signal: "speed", spread: true, equals: 0 }, "never turns"],
    [{ signal: "shaft", spread: true, max: 5, ever: true }, "`shaft` is 0 in the first cycle of any run"],
    [onUnit({ signal: "speed", within: "1 rpm", ever: true }), "`speed` is 0 in the first cycle"],
    [onUnit({ signal: "torque", max: "5%", at: 0 }), "`torque` is 0 in the first cycle"],
    [onUnit({ signal: "locked", within: 1 }), "`locked` is always from 0 to 1"],
    [onUnit({ signal: "busStatus", max: 1 }), "`busStatus` is always from -3 to 1"],
    [onUnit({ signal: "aux", min: 0 }), "from 0 to 255"],
    [onUnit({ signal: "apc.120", min: 0, max: 1 }), "`apc.120` is always from 0 to 1"],
    [onUnit({ signal: "apc.61", max: 2 }), "from 0 to 2"],
    [onUnit({ signal: "pr.10.09", max: 1 }), "from 0 to 1"],
    [onUnit({ signal: "followingError", within: 2 ** 31 }), "from -2147483648 to 2147483647"],
    [onUnit({ signal: "torque", within: "300%" }), "limits its torque to 300%"],
    [onUnit({ signal: "doubted", equals: 0 }), "has no `follow.guard`"],
    [onUnit({ signal: "phase", within: "500 us" }), "wraps at half a period"],
    [onUnit({ signal: "pr.5.07", within: 1 }), "`pr.5.07` is not modelled, and nothing in the scenario writes it"],
    [onUnit({ signal: "pr.18.31", equals: 0 }), "`pr.18.31` is a register, and nothing"],
    [onUnit({ signal: "sent1", within: 5 }), "unit is never the master"],
    [onUnit({ signal: "powered", equals: 1 }), "no step cuts the power of unit"],
    [onUnit({ signal: "trip", equals: 0 }), "unit has no program"],
    [onUnit({ signal: "undetected", equals: 0 }), "no noise or fault can change the bits"],
    [{ axes: "line", signal: "speed", max: "50 rpm" }, "a virtual master only sends a position"],
    [{ axes: "line", signal: "apc.1130", within: "1 deg" }, "the motor of line never turns"],
    [{ axes: "line", signal: "lockError", within: 5 }, "line never selects Digital Lock"],
    [{ axes: "line", signal: "phase", within: "1 us" }, "line is the master"],
    [{ axes: "line", signal: "pr.91.19", equals: 0 }, "reads its own copy"],
    [{ axes: "line", signal: "busStatus", equals: 1, from: "1 ms" }, "reads its own copy"],
    [onUnit({ signal: "pr.91.19", min: 0 }), "counts up from 0"],
    [onUnit({ signal: "followingError", within: 1, at: 0 }), "`followingError` is 0 in the first cycle"],
    [onUnit({ signal: "apc.135", within: "3000 rpm" }), "[140] clamps the output of unit"],
    [{ axes: "idle", signal: "pr.91.19", equals: 0 }, "idle is not on the bus"],
    [{ axes: "idle", signal: "busStatus", max: 0 }, "idle is not on the bus"],
  ])("%j", async (check, why) => {
    const simulation = await simulate({ ...line(), checks: [{ name: "n", ...check }] });
    const warning = [expect.stringMatching(/The check `n` cannot fail: /)];
    expect(simulation.result().warnings).toEqual(warning);
    expect(simulation.result().warnings[0]).toContain(why);
    simulation.step("1 s");
    expect(simulation.result()).toMatchObject({ passed: true, warnings: warning });
  });

  it.each([
    [onUnit({ signal: "torque", within: "1%" }), { unit: { drive: { model: "ideal" } } }, "needs no torque"],
    [
      onUnit({ signal: "lockError", within: 5 }),
      { follow: { mode: "cam" }, unit: { cam: [{ in: 9, out: 9 }] } },
      "never selects Digital Lock",
    ],
    [onUnit({ signal: "trip", max: 255 }), step({ do: "x% = 1" }), "`trip` is always from 0 to 200"],
    [
      onUnit({ signal: "var.y%", equals: 0 }),
      { unit: { setup: "x% = y%" }, more: { other: { setup: "y% = 1" } } },
      "nothing writes `var.y%` on unit",
    ],
  ])("%j with %j", async (check, parts, why) => {
    expect(await resultOf([check], parts)).toMatchObject({ passed: true, warnings: [expect.stringContaining(why)] });
  });
});

describe("its neighbour fails, and draws no warning", () => {
  it.each([
    [{ ...tracksLine({ ratio: 99, since: 0 }), within: 1, ever: true, from: "0.5 s" }, {}],
    [onUnit({ signal: "shaft", tracks: { signal: "shaft", lag: "5 ms" }, within: 1 }), {}],
    [{ signal: "shaft", spread: true, max: 5, ever: true, from: "0.5 s" }, {}],
    [{ signal: "speed", max: "50 rpm" }, {}],
    [{ axes: "line", signal: "speed", max: "50 rpm" }, { line: { setup: runAt(100) } }],
    [{ axes: "line", signal: "speed", within: "1 rpm" }, { line: { drive: { load: "80%" } } }],
    [
      { axes: "line", signal: "speed", max: "50 rpm" },
      { line: { set: { 3.22: 100, 3.23: 1 }, setup: "APCDisableOutputChannel()" } },
    ],
    [onUnit({ signal: "torque", within: "299%" }), step({ load: "400%" })],
    [onUnit({ signal: "pr.18.31", equals: 0 }), step({ set: { 18.31: 1 } })],
    [onUnit({ signal: "pr.18.11", equals: 0 }), step({ do: "#18.11 = 4" })],
    [onUnit({ signal: "pr.18.11", equals: 0 }), step({ do: "APCSetupOutputChannel(3, 18, 11)" })],
    [onUnit({ signal: "powered", equals: 1 }), step({ power: false })],
    [onUnit({ signal: "trip", equals: 0 }), { unit: { set: { 1.06: 10, 81.17: 1 } } }],
    [onUnit({ signal: "undetected", equals: 0 }), { bus: { bitErrorRate: "5%" } }],
    [onUnit({ signal: "undetected", equals: 0 }), step({ fault: { kind: "corrupt", bits: [7, 15] } })],
    [
      onUnit({ signal: "lockError", within: "1 rev" }),
      { follow: { onBadFrame: "stop" }, ...step({ fault: { kind: "drop" } }) },
    ],
    [
      onUnit({ signal: "sent1", equals: 0 }),
      { bus: { wiring: "2-wire" }, ...step({ role: "master", broadcast: { speed: "9 rpm" } }) },
    ],
  ])("%j with %j", async (check, parts) => {
    const { checks, warnings } = await resultOf([check], parts);
    expect([checks[0].passed, warnings]).toEqual([false, []]);
  });

  it("where a TypeScript program writes what is checked", async () => {
    const files = { "p.ts": 'export default { pos0: (drive) => drive.set("18." + 11, 5) };' };
    const result = await resultOf([onUnit({ signal: "pr.18.11", equals: 0 })], { unit: { program: "p.ts" } }, files);
    expect([result.passed, result.warnings]).toEqual([false, []]);
  });
});

it("a check that tracks a signal that never changes says so", async () => {
  const check = onUnit({ signal: "shaft", tracks: { signal: "line.shaft" }, within: 5 });
  const { passed, warnings } = await resultOf([check], { line: { broadcast: { speed: "600 rpm", run: false } } });
  expect([passed, warnings]).toEqual([true, [expect.stringContaining("never changes: the motor of line never turns")]]);
});

describe("the end of a run tells of", () => {
  const followingError = onUnit({ signal: "followingError", within: "10 rev", from: "0.6 s" });
  const stopsForGood = { follow: { onBadFrame: "stop" }, ...step({ fault: { kind: "drop" } }) };
  const waits = { line: { broadcast: { speed: "600 rpm", run: false } } };
  const passesWith = async (checks, parts, ...texts) => {
    const { passed, warnings } = await resultOf(checks, parts);
    expect({ passed, warnings }).toEqual({
      passed: true,
      warnings: texts.map((text) => expect.stringContaining(text)),
    });
  };

  it("an `ever` that held before anything moved", async () => {
    const inPosition = onUnit({ signal: "apc.120", equals: 1, ever: true });
    await passesWith([inPosition], {}, "it held in its first cycle, before anything had moved");
    const early = onUnit({ signal: "lockError", within: 20, ever: true, from: "1 ms" });
    await passesWith([early], {}, "before anything had moved");
    await passesWith([{ ...early, from: "0.8 s" }], {});
    const status = onUnit({ signal: "var.Ok%", equals: 1, ever: true });
    await passesWith([status], { unit: { setup: "Ok% = APCSetPGain(2000)" } });
    await passesWith([onUnit({ signal: "locked", equals: 1, ever: true })], {});
  });

  it("a lockError that was judged before Digital Lock was selected", async () => {
    await passesWith([{ signal: "lockError", within: 200 }], waits, "unit, idle: Digital Lock had not been selected");
    await passesWith([{ signal: "lockError", within: "1 rev" }], {});
  });

  it("a following error that was judged while the APC stood", async () => {
    const checks = [followingError, onUnit({ signal: "speed", max: "2500 rpm" })];
    await passesWith(checks, step({ power: false }), "cannot fail on unit: the APC was not running");
    const timeline = [false, true].map((power, nth) => ({ at: `${500 + 300 * nth} ms`, axes: "unit", power }));
    await passesWith([{ ...followingError, to: "0.7 s" }, checks[1]], { timeline }, "the APC was not running");
    await passesWith(checks, { timeline });
  });

  it.each([
    ["left its lock and never came back", stopsForGood],
    ["never gained its lock", { follow: { maxSpeed: "100 rpm" }, line: { broadcast: { speed: "600 rpm" } } }],
    ["never began to follow", waits],
    [
      "left its CAM and never came back",
      { ...stopsForGood, follow: { mode: "cam", onBadFrame: "stop" }, unit: { cam: [{ in: 9999, out: 9999 }] } },
    ],
  ])("a slave that %s, unless another check looks at its motion", async (what, parts) => {
    const blind = [onUnit({ signal: "busStatus", min: 0 }), onUnit({ signal: "speed", max: "900 rpm", to: "1 ms" })];
    await passesWith([followingError], parts, `unit: It ${what}, which \`followingError\` does not show`);
    if (what.startsWith("left")) await passesWith([followingError, ...blind], parts, what);
    await passesWith([followingError, onUnit({ signal: "speed", max: "900 rpm" })], parts);
  });

  it("a slave that is cut off for good, and holds its place with `locked` at 1", async () => {
    const cut = { timeline: [{ at: "0.5 s", cable: { cut: "line" } }] };
    const locked = onUnit({ signal: "locked", equals: 1, from: "0.1 s" });
    await passesWith([followingError, locked], cut, "ended far from the line while it still showed as locked");
    const cam = { follow: { mode: "cam" }, unit: { cam: [{ in: 9999, out: 9999 }] } };
    await passesWith([followingError], { ...cut, ...cam }, "ended out of touch with the line");
    await passesWith([followingError], cam);
  });

  it("but not of a non-rigid lock's lost distance, or of a slave on the external references", async () => {
    const line = { broadcast: { speed: "600 rpm" } };
    await passesWith([followingError], { line, follow: { mode: "non-rigid", accel: "2000 rpm/s" } });
    await passesWith([followingError], { follow: { mode: "feed" }, unit: { setup: "APCEnableExternalRefPosition()" } });
  });

  it("nor of one that came back, or left after the time judged", async () => {
    const timeline = [false, true].map((run, nth) => ({
      at: `${200 + 400 * nth} ms`,
      axes: "line",
      broadcast: { run },
    }));
    await passesWith([followingError], { timeline });
    await passesWith([{ ...followingError, from: 0, to: "0.4 s" }], stopsForGood);
  });
});
