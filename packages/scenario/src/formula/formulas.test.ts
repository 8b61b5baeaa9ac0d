import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { LIMITS } from "../limits.ts";
import { InputError } from "../problem.ts";
import { parseScenario } from "../scenario.ts";
import { load } from "../testing/files.ts";

const AXES = `duration: 1 s
axes:
  line: { role: master, mechanics: { circumference: 600 mm }, broadcast: { speed: 60 m/min } }
  roll: { role: slave, mechanics: { gear: "5:1", circumference: 600 mm }, follow: {}, setup: ["N% = 1"] }
  nip-1: { role: slave, mechanics: { circumference: 300 mm }, follow: {} }
  bare: { role: slave, follow: {} }
`;

/** The formula starts at line 9, column 13. */
const withCheck = (signal, rest = "max: 1", more = "") =>
  load(`${AXES}checks:\n  - axes: roll\n    signal: ${signal}\n    ${rest.replaceAll("; ", "\n    ")}\n${more}`);
const checkOf = (signal, rest, more) => withCheck(signal, rest, more).checks[0];

describe("a result is in the base units of its signals, and a bound is converted to them", () => {
  it.each([
    ["position - nip-1.position", "max: 2 in", "mm", 50.8],
    ["velocity", "max: 120 m/min", "mm/s", 2000],
    ["rate(velocity)", "max: 0.5 m/s2", "mm/s2", 500],
    ["rate(rate(velocity))", "max: 2 m/s3", "mm/s3", 2000],
    ["velocity / line.lineSpeed", "max: 101%", "", 1.01],
    ["velocity / line.lineSpeed * 100%", "max: 101%", "%", 101],
    ["velocity * 7%", "max: 1 m/s", "mm/s", 1000],
    ["velocity * 2 ms", "max: 1 cm", "mm", 10],
    ["2 ms * speed", "max: 1 rev", "counts", 65_536],
    ["rate(shaft)", "max: 60 rpm", "counts/s", 65_536],
    ["rate(shaft)", "max: 90 deg/s", "counts/s", 16_384],
    ["speed - rate(shaft)", "max: 5", "rpm", 5],
    ["rate(speed)", "max: 2 m/s2", "rpm/s", 1000],
    ["torque * speed", "max: 5", "%·rpm", 5],
    ["abs(torque)", "max: 150%", "%", 150],
    ["torque * 90%", "max: 150", "%", 150],
    ["90% * torque - line.torque", "max: 150", "%", 150],
    ["torque / 50%", "max: 3", "", 3],
    ["phase + 1 ms", "max: 2 ms", "us", 2000],
    ["var.N% * 450 mm", "max: 1 m", "mm", 1000],
    ["rate(pr.91.17)", "max: 50 Hz", "1/s", 50],
    // A turn of the roll's motor is 120 mm, and one of the line 600 mm.
    ["lockError", "max: 30 mm", "counts", 16_384],
    ["abs(followingError)", "max: 60 mm", "counts", 32_768],
    ["speed", "max: 120 m/min", "rpm", 1000],
    ["position", "max: 90 deg", "mm", 30],
    ["ref1", "max: 150 mm", "counts", 16_384],
    ["apc.28", "max: 150 mm", "counts", 16_384],
    ["apc.48", "max: 30 mm", "counts", 16_384],
    ["pr.3.02", "max: 12 m/min", "rpm", 100],
    ["ref2", "max: 36 m/min", "apc-speed", Math.round(2 ** 30 / 1000)],
  ])("%s, %s", (signal, bound, unit, max) => {
    expect(checkOf(signal, bound)).toMatchObject({ unit, max: expect.closeTo(max, 9) });
  });

  it("but is in the bound's, where the axes' mechanics give it no one value in theirs", () => {
    const check = { axes: ["roll", "nip-1"], signal: "lockError", within: "0.1 in" };
    const { plan } = parseScenario(`${AXES}checks: [${JSON.stringify(check)}]`);
    expect(plan.checks[0]).toMatchObject({ unit: "mm", max: 2.54, shown: { unit: "in", size: 25.4 } });
  });
});

describe("an error gives its column, and what it found and wanted", () => {
  it.each([
    [
      "position + velocity",
      "9:24: `velocity` is not a length. It is in mm/s, and must be in mm to go with `position`.",
    ],
    ["abs(position) > 3 rpm", "9:29: `3 rpm` is not a length. It is in rpm, and must be in mm"],
    ["position - shaft", "9:24: `shaft` is in counts, and must be in mm"],
    ["position - locked", "9:24: `locked` is not a length. It is a plain number, and must be in mm"],
    ["mod(position, 2 s)", "9:27: `2 s` is not a length."],
    ["var.N% > 3 mm", "to go with `var.N%`. Use a bare number, or say what its unit is: `var.N% * 1 mm`."],
    ["var.N% > 3%", "9:22: `3%` is in %, and must be a plain number"],
    ["not position", "9:17: `position` is in mm, and must be true or false. Compare it, as in `position > 0`."],
    ["bare.position", "9:13: `position` needs `mechanics`, and `bare` has none. Give it `mechanics: {"],
    ["bare.shaft > 1 mm", "9:26: `1 mm` needs `mechanics`, and `bare` has none."],
    [
      "shaft - nip-1.shaft > 1 mm",
      "9:35: `1 mm` needs `mechanics`, and those of the signals that it goes with differ.",
    ],
    ["1 + postion", "9:17: Unknown signal `postion`. Did you mean `position`?"],
    ["1 + rol.position", "9:17: There is no axis `rol`. Did you mean `roll`?"],
    ["1 + sqrt(speed)", "9:17: Unknown function `sqrt`. Use abs, min, max, mod, rate or delayed."],
    ["mod(speed)", "9:13: `mod` cannot take one value. Write it like `mod(x, y)`."],
    ["max(speed, 0,5)", "9:24: The comma after this number may be meant as a part of it."],
    ["speed > 0,5", "9:22: This formula needs an operator here, and has `,`."],
    ["position > 3 furlongs", "9:26: `furlongs` is not a unit."],
    ["(speed + 1", "9:23: This formula ends where it needs `)`."],
    ["speed +", "9:20: This formula ends where it needs a signal or a number."],
    ["1 < speed < 2", "9:23: Comparisons cannot follow each other."],
    ["locked && powered", "9:20: `&` has no meaning in a formula. Write `and`."],
    ["delayed(speed, 2)", "9:28: `2` is a plain number, and must be a fixed time."],
    ["delayed(speed, phase)", "9:28: `phase` is not fixed, and must be a fixed time."],
    ["delayed(speed, -1 ms)", "9:28: A delay cannot be `-1 ms`."],
    ["18.11", "9:13: `18.11` reads no signal."],
    ['"1 +  velocity + position"', "9:30: `position` is not a linear speed."],
    [">-\n      velocity +\n      position", "11:7: `position` is not a linear speed."],
  ])("%s", (formula, problem) => {
    expect(withCheck(formula)).toContain(problem);
  });

  it("of a named signal, in its definition, once", () => {
    const problems = withCheck("slip + slip", "max: 1", "signals:\n  slip: speed - position");
    expect(problems).toMatch(/^a.yaml:12:17: `position` is not a speed[^\n]*$/);
  });

  it("in words, where there is no file", () => {
    const scenario = { duration: "1 s", axes: { a: {} }, checks: [{ signal: "speed + shaft", max: 1 }] };
    expect(() => parseScenario(scenario)).toThrow("This is at column 9 of `speed + shaft`.");
  });

  it.each([
    ["max: 1 m/s", "10:10: `1 m/s` is not a length. It is in mm/s, and must be in mm"],
    ["max: nip-1.position", "10:10: `nip-1.position` is not a number."],
    ["max: 1; while: velocity", "11:12: `velocity` is in mm/s, and must be true or false."],
    ["max: 4 mm; each: locked; measure: count", "10:10: `4 mm` has a unit, and a count is a plain number."],
    ["max: 1; each: { signal: position, every: 0 mm }", "Marks must lie more than 0 apart."],
    ["max: 1; each: { signal: position, every: 1 s }", "`1 s` is not a length."],
    [
      "max: 1; tracks: { signal: line.sent1 }",
      "`line.sent1` is in counts, and must be in mm for `position` to track it.",
    ],
    ["min: 0.4; max: 5 m", "10:10: `0.4` has no unit, so it would be in mm and not in m. Write `0.4 m`"],
    ["max: 1; each: { signal: position, every: 1 m, first: 0.1 }", "`0.1` has no unit"],
    ["max: 1; after: 1 s; by: 1 s", "`1 s` is a time, and this must be a condition."],
    ["max: 1; settle: 1 ms", "11:13: `settle` has no meaning without `while`."],
    ["max: 1; by: 1 ms", "`by` has no meaning without `after`."],
    ["max: 1; after: locked", "`after` has no meaning without `by`."],
    ["max: 1; after: locked; by: 1 ms; each: locked", "`after` cannot be given with `each`."],
    ["max: 1; after: locked; by: 1 ms; measure: rms", "`after` cannot be given with `measure`."],
    ["max: 1; ever: true; tolerate: 1 ms", "`ever` cannot be given with `tolerate`."],
    ["max: 1; measure: mean; tolerate: 1 ms", "`measure` cannot be given with `tolerate`."],
    ["max: 1; at: end; change: true", "`at` cannot be given with `change`."],
  ])("%s", (rest, problem) => {
    expect(withCheck("position", rest)).toContain(problem);
  });

  it.each([
    ["a: b + 1\n  b: 2 * a", "is defined in terms of itself: b -> a -> b"],
    ["Speed: shaft", "`Speed` has a meaning of its own in a formula."],
    ["cut length: shaft", "`cut length` cannot name a signal."],
    ["unused: var.Missing%", "has no variable `Missing%`"],
  ])("signals: %s", (signals, problem) => {
    expect(load(`${AXES}signals:\n  ${signals}`)).toContain(problem);
  });
});

describe("past a limit, it is refused", () => {
  const doubling = Array.from({ length: 60 }, (_, n) => `  s${n + 1}: s${n} + s${n}`).join("\n");
  const chain = Array.from({ length: 900 }, (_, n) => `  s${n}: s${n + 1}`).join("\n");
  it.each([
    [`speed + ${"0".repeat(LIMITS.formulaLength)}`, "", "more than 2,000 characters"],
    [`${"(".repeat(900)}speed${")".repeat(900)}`, "", "9:45: This formula is nested more than 32 levels deep"],
    [`${"-".repeat(900)}speed`, "", "nested more than 32 levels deep"],
    [`speed${"+1".repeat(250)}`, "", "more than 500 parts"],
    ["s60", `signals:\n  s0: speed\n${doubling}`, "more than 500 parts"],
    ["s0", `signals:\n${chain}\n  s900: speed`, "more than 500 parts"],
    ["delayed(speed, 61 s)", "", "It must be from 0 to the limit of 60 s."],
  ])("case %#", (formula, more, problem) => {
    expect(withCheck(formula, "max: 1", more)).toContain(problem);
  });

  it("and at it, taken", () => {
    expect(checkOf(`${"(".repeat(32)}delayed${")".repeat(32)}`.replace("delayed", "speed")).unit).toBe("rpm");
    expect(checkOf(`delayed(speed, 60 s)${"+1".repeat(248)}`).unit).toBe("rpm");
  });

  it("for all the axes together", () => {
    const on = (signal) => ({
      duration: "1 s",
      period: "250 us",
      axes: { a: { count: 256 } },
      checks: Array(9).fill({ signal, max: 1 }),
    });
    expect(() => parseScenario(on("delayed(speed, 60 s)"))).toThrow("more than 16,000,000 cycles of delay");
    expect(() => parseScenario(on(`speed${"+1".repeat(249)}`))).toThrow("more than 1,000,000 parts");
  });
});

it("a variable is still one where an axis is called var", () => {
  const checks = ["var.speed", "var.var.speed"].map((signal) => ({ signal, max: 1 }));
  const { plan } = parseScenario({ duration: "1 s", axes: { var: { setup: "speed = 2" } }, checks });
  expect(plan.checks.map(({ reads }) => reads[0].signal)).toEqual(["var.speed", "var.speed"]);
});

it("any text is a formula or an error, and runs nothing", () => {
  const pieces =
    'position shaft var.N% roll. nip-1. apc.130 pr.1.21 2 0 mm ms % rpm /s ( ) , + - * / < = not and abs( mod( rate( delayed( constructor __proto__ toString( process.exit(1) ` ${ ; [ \\ "'.split(
      " ",
    );
  const text = fc
    .array(fc.constantFrom(...pieces, " ", " ", " "), { minLength: 1, maxLength: 9 })
    .map((all) => all.join(""));
  const base = parseScenario(AXES).data;
  let taken = 0;
  fc.assert(
    fc.property(text, (signal) => {
      try {
        parseScenario({ ...base, checks: [{ axes: "roll", signal, max: 1 }] });
        taken++;
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
    { numRuns: 1500 },
  );
  expect(taken).toBeGreaterThan(10);
});

describe("a warning says why a formula's check cannot fail", () => {
  it.each([
    ["position - roll.position", "within: 1 mm", "it takes a value from itself, which leaves 0"],
    ["abs(position)", "min: 0 mm", "its bounds admit any value"],
    ["mod(position, 600 mm)", "min: 0; max: 600 mm", "its bounds admit any value"],
    ["2 * line.velocity", "max: 1 m/s", "the motor of line never turns"],
    ["velocity > 1", "within: 1", "its bounds admit any value"],
    ["apc.130", "within: 1 deg; at: 0 s", "`apc.130` is 0 in the first cycle"],
    ["position", "min: 0; measure: rms", "its bounds admit any value"],
    ["locked", "within: 1; change: true", "`locked` is always from 0 to 1"],
    ["position", "min: 1; measure: count", "it counts every cycle of its time"],
    ["position", "max: 1; tolerate: 1 s", "it tolerates all the time that it judges"],
    ["position", "max: 1; after: locked; by: 1 s; optional: true", "no deadline falls within its time"],
    ["position", "max: 1; while: not powered; optional: true", "`not powered` is never true"],
    ["position", "equals: 0; each: undetected; measure: count", "`undetected` is never true"],
  ])("%s, %s", (signal, rest, why) => {
    expect(withCheck(signal, rest).warnings).toEqual([expect.stringContaining(`cannot fail: ${why}`)]);
  });

  it.each([
    [
      "velocity - lineSpeed",
      "max: 1",
      "9:24: `lineSpeed` is always 0 on an axis that is never the master. Name the master, as in `line.lineSpeed`.",
    ],
    ["velocity", "max: 1; while: lineSpeed < 1", "11:12: `lineSpeed` is always 0"],
    ["delayed(velocity, 2.5 ms)", "max: 1", "9:31: A delay is a whole number of cycles, so this becomes 2 ms."],
    ["velocity", "max: 1; each: locked; tolerate: 200 ms", "it takes 201 values in a row out of bounds to fail"],
  ])("or is surely not what was meant: %s, %s", (signal, rest, warning) => {
    expect(withCheck(signal, rest).warnings).toEqual([expect.stringContaining(warning)]);
  });
});
