import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError } from "./problem.ts";
import { parseScenario } from "./scenario.ts";
import { load } from "./testing/files.ts";
import { scenarioToYaml } from "./write.ts";

const BASE = "duration: 1 s\naxes:\n  line: { role: master, broadcast: {} }\n  unit: { count: 2, role: slave }\n";

it("has the documented defaults", () => {
  expect(load(BASE)).toMatchObject({
    ...{
      name: "a.yaml",
      periodUs: 1000,
      cycles: 1000,
      seed: 1,
      bus: { wiring: "4-wire", lengthM: 20, checksum: "sum8" },
    },
    axes: [0, 10, 20].map((positionM) => ({
      place: { positionM },
      noise: { frameLoss: 0 },
      drive: { model: "servo" },
    })),
    record: { everyCycles: 1 },
  });
});

describe("refuses, with the position, the cause and the fix", () => {
  it.each([
    [
      BASE.replace("2,", "16,"),
      "4:18: 17 nodes share one 4-wire segment, and CTSync allows at most 16 between repeaters. Add a repeater, for example `repeaters: [unit15]` under `bus`.",
    ],
    [`${BASE.replace("2,", "8,")}bus: { wiring: 2-wire }`, "4:18: 9 nodes share one 2-wire segment"],
    [`${BASE}  other: { role: master }`, "5:18: There are two masters, line and other"],
    [
      BASE.replace("master", "slave"),
      "3:17: line is a slave, but the bus has no master. Give one axis `role: master`.",
    ],
    [`${BASE}bus: { length: 201 m }`, "5:16: The cable is 201 m long"],
    [`${BASE}perod: 1 ms`, "5:1: Unknown key `perod`. Did you mean `period`?"],
    [
      `${BASE}period: 3 ms`,
      "5:9: The POS task cannot have a period of `3 ms`. Use 250 us, 500 us, 1 ms, 2 ms, 4 ms or 8 ms.",
    ],
    [`${BASE}version: 2`, "5:10: This ctsync reads version 1"],
    [BASE.replace("1 s", "1"), "1:11: `1` needs a unit"],
    ["axes: { a: {} }", "1:1: The key `duration` is missing."],
    ["", "1:1: The key `duration` is missing."],
    [`${BASE}  u: { count: 11 }\n  u1: { count: 1 }`, "6:3: Two axes are called `u11`."],
    [`${BASE}  solo: { follow: {} }`, "5:11: `follow` needs an axis that is on the bus."],
    [`${BASE}  solo: { slots: { 1: { axis: lin } } }`, "5:31: There is no axis `lin`. Did you mean `line`?"],
    [`${BASE}  solo: { set: { 18.1: 1 } }`, "5:18: `18.1` could mean #18.01 or #18.10."],
    [`${BASE}  solo: { set: { 18.11: 40000 } }`, "5:25: #18.11 cannot be 40000. Its range is -32768 to 32767."],
    [`${BASE}  solo: { set: { 3.02: 1 } }`, "5:18: #3.02 is read-only."],
    [
      `${BASE}  solo:\n    setup: |\n      x% = 1\n      APCRest()`,
      "8:7: Unknown function APCRest. Did you mean APCReset?",
    ],
    [
      `${BASE}  solo:\n    setup:\n      - #18.11 = 1`,
      "7:8: The rest of this statement is lost. YAML takes `#` for the start of a comment, so put the value in quotes",
    ],
    [`${BASE}timeline:\n  - at: 0\n    do: x% = #18.11`, "7:9: The rest of this statement is lost."],
    [`${BASE}timeline: [{ at: 0, do: #18.11 = 1 }]`, "5:25: The rest of this line is lost."],
    [`${BASE}timeline: [{ at: 0 }]`, "5:12: This step does nothing."],
    [`${BASE}timeline: [{ at: 0, role: master }]`, "5:27: The master can change only on a 2-wire bus."],
    [`${BASE}timeline: [{ at: 0, axes: unit1, broadcast: {} }]`, "no axis of this step has `broadcast`"],
    [`${BASE}timeline: [{ at: 0, cable: { cut: 21 m } }]`, "5:35: `21 m` is not a place on the cable."],
    [`${BASE}checks: [{ signal: lockd, equals: 1 }]`, "5:20: Unknown signal `lockd`. Did you mean `locked`?"],
    [`${BASE}checks: [{ signal: apc.999, equals: 1 }]`, "5:20: Unknown signal `apc.999`."],
    [`${BASE}checks: [{ signal: var.x%, equals: 1 }]`, "5:20: line has no variable `x%`."],
    [`${BASE}checks: [{ axes: unit, signal: trip, max: 1 }]`, "5:18: No axis matches `unit`. Its axes are numbered"],
    [`${BASE}checks: [{ signal: trip }]`, "5:10: This check has no bound."],
    [`${BASE}checks: [{ signal: trip, min: 2, max: 1 }]`, "No value can meet these bounds."],
    [`${BASE}checks: [{ signal: shaft, max: 5 rpm }]`, "`5 rpm` is not a position."],
    [
      `${BASE}checks: [{ signal: trip, max: 1, at: 1 s }]`,
      "5:38: This check's time holds no cycle. The last one starts at 999 ms",
    ],
    [`${BASE}checks: [{ signal: trip, max: 1, from: 1.2 ms, to: 1.8 ms }]`, "holds no cycle"],
    [`${BASE}checks: [{ signal: ref1, max: 1, tracks: { signal: lin.sent1 } }]`, "There is no axis `lin`."],
    [`${BASE}seed: 1\nseed: 2`, "6:1: The key `seed` is given twice."],
    [BASE.replace("  unit", "\tunit"), "Indent with spaces."],
  ])("case %#", (text, problem) => {
    expect(load(text)).toContain(problem);
  });
});

describe("names the limit", () => {
  const aliases = Array.from({ length: 12 }, (_, n) => `k${n + 1}: &a${n + 1} [${Array(9).fill(`*a${n}`)}]`).join("\n");
  it.each([
    ["256", "duration: 1 s\naxes: { a: { count: 200 }, b: { count: 57 } }"],
    ["256", "duration: 1 s\naxes: { a: { count: 1000000000 } }"],
    ["30 days", BASE.replace("1 s", "721 h")],
    ["10 MB", `${BASE}# ${"x".repeat(11e6)}`],
    ["100,000", `${BASE}timeline:\n- &s { at: 0, load: 0 }\n${"- *s\n".repeat(100_000)}`],
    ["65,535", { "a.yaml": `${BASE}  solo: { cam: c.csv }`, "c.csv": `in,out\n${"1,1\n".repeat(65_536)}` }],
    ["3,000,000 values", `k0: &a0 x\n${aliases}`],
    ["32 levels", `a: ${"[".repeat(10_000)}`],
  ])("of %s", (limit, files) => {
    expect(load(files)).toContain(limit);
  });
});

it.each([
  ["unit*", [1, 2]],
  ['"*"', [0, 1, 2]],
  ['[unit2, "l?ne"]', [0, 2]],
  ['"unit[2-9]"', [2]],
])("`axes: %s` selects %j", (axes, indices) => {
  expect(load(`${BASE}checks: [{ axes: ${axes}, signal: trip, max: 1 }]`).checks[0].axes).toEqual(indices);
});

it.each([
  ["shaft", "90 deg", 16_384],
  ["speed", "5", 5],
  ["phase", "0.5 ms", 500],
  ["torque", "40%", 40],
  ["apc.118", "60 rpm", Math.round(2 ** 30 / 1000)],
  ["locked", "yes", 1],
])("a bound on %s of %s is %d", (signal, bound, max) => {
  expect(load(`${BASE}checks: [{ signal: ${signal}, max: ${bound} }]`).checks[0].max).toBe(max);
});

describe("--set", () => {
  it("adds, replaces and removes values, and leaves an alias's other uses alone", () => {
    const text =
      "duration: 1 s\nseed: 5\naxes: { a: &x { drive: { loadInertia: 2 } }, b: *x }\ntimeline: [{ at: 0, load: 0 }]";
    const set = [
      "axes.b.drive.loadInertia=7",
      "axes.a.set.18.20=3",
      "timeline[0].at=5ms",
      "seed=null",
      "bus={length: 9 m}",
    ];
    expect(load(text, { set })).toMatchObject({
      ...{ seed: 1, bus: { lengthM: 9 }, timeline: [{ atUs: 5000 }] },
      axes: [{ drive: { loadInertia: 2 }, set: [{ id: 1820, value: 3 }] }, { drive: { loadInertia: 7 } }],
    });
  });

  it.each([
    ["axes.unit3.clock.drift=5", "`axes` has no entry `unit3`. Did you mean `unit`?"],
    ["bus.frameLoss=200%", "--set bus.frameLoss=200%: `200%` is out of range."],
    ["duration.x=1", "is a single value"],
    ["seed", "This is not a setting."],
  ])("%s is refused", (setting, problem) => {
    expect(load(BASE, { set: [setting] })).toContain(problem);
  });
});

const RICH = `name: "7:3"\n${BASE}  solo: { set: { 18.20: 1 }, setup: ["#18.11 = 2", "PRINT 1, 2"], cam: [{ in: 1 rev, out: 2 }] }
bus: { bitErrorRate: 1e-6, jitter: { kind: uniform, amount: 1 us } }
timeline: [{ at: 5 ms, every: 5 ms, axes: unit*, power: off, fault: { kind: corrupt, bits: [1] } }]
checks: [{ signal: ref1, tracks: { signal: line.sent1, ratio: 7:3 }, within: 1, at: end }]`;

it("written back as YAML is the same scenario", () => {
  const { data, plan } = parseScenario(RICH);
  const again = parseScenario(scenarioToYaml(data));
  expect([again.data, again.plan.timeline, again.plan.checks]).toEqual([data, plan.timeline, plan.checks]);
});

it("any mutation of a scenario is read, or refused as bad input", () => {
  const words = RICH.split(/(\s+|\b)/).filter(Boolean);
  const word = fc.oneof(
    fc.constantFrom("", "null", "[]", "{}", "-1", "__proto__", ...words),
    fc.string({ maxLength: 2 }),
  );
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(words.length - 1), word), { minLength: 1, maxLength: 3 }), (edits) => {
      try {
        expect(
          parseScenario(Object.assign([...words], Object.fromEntries(edits)).join("")).plan.cycles,
        ).toBeGreaterThan(0);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }),
    { numRuns: 3000 },
  );
});
