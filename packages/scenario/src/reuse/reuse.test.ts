// biome-ignore-all lint/suspicious/noTemplateCurlyInString: a scenario's `${name}` is what is being tested
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseScenario } from "../scenario.ts";
import { load } from "../testing/files.ts";
import { moveScenario } from "../write.ts";

const MACHINE = `name: Machine
duration: 1 s
axes:
  line: { role: master, broadcast: { speed: 60 rpm, accel: 100 rpm/s } }
  unit: { count: 3, role: slave, follow: { ratio: 2 }, drive: { load: 5% }, setup: [x = 1, y = 2] }
  idler: {}
timeline: [{ at: 1 ms, run: off }]
checks: [{ name: first, axes: unit1, signal: shaft, max: 9 }]
`;
const ALONE = "duration: 1 s\naxes: { a: {} }\n";
const CAM = (out) => `in,out\n100,${out}\n`;

const child = (text, set = [], files = {}) =>
  load({ "a.yaml": `extends: base.yaml\n${text}`, "base.yaml": MACHINE, ...files }, { set });
const names = (items) => items.map(({ name }) => name);
const dataOf = (text, set = []) => parseScenario(text, ".", { set }).data;

describe("extends", () => {
  it("merges mappings, appends steps and checks, and keeps the base's name to the base", () => {
    const plan = child(`axes: { extra: {}, line: { broadcast: { speed: 90 rpm } } }
timeline: [{ at: 0 s, run: on }]
checks: [{ name: second, axes: unit1, signal: shaft, min: -9 }]`);
    expect(plan.name).toBe("Machine");
    expect(names(plan.axes)).toEqual(["line", "unit1", "unit2", "unit3", "idler", "extra"]);
    expect(plan.axes[0].broadcast).toMatchObject({ speedRpm: 90, accelRpmPerS: 100 });
    expect([plan.timeline.map(({ atUs }) => atUs), names(plan.checks)]).toEqual([
      [1000, 0],
      ["first", "second"],
    ]);
  });

  it("removes with null, and adds nothing with a blank", () => {
    const plan = child("axes: { idler: null, unit: { follow: null } }\nchecks: null\ntimeline:");
    expect([plan.axes.length, plan.axes[1].follow, plan.checks, plan.timeline.length]).toEqual([4, null, [], 1]);
    expect(child("axes: { idlr: null }")).toMatch(/^a.yaml:2:15: This must be a mapping/);
  });

  it("lets a key replace the one that it excludes, but not in one file", () => {
    const files = { "p.csv": "time,speed\n0,0\n1,9\n" };
    const { broadcast } = child("axes: { line: { broadcast: { profile: p.csv } } }", [], files).axes[0];
    expect([broadcast.speedRpm, broadcast.accelRpmPerS, broadcast.profile !== null]).toEqual([0, 100, true]);
    expect(child("axes: { line: { broadcast: { profile: p.csv, speed: 1 rpm } } }", [], files)).toContain("both");
  });

  it("takes one size of a roll in place of another, from a file or for a member", () => {
    const axes = { u: { count: 2, mechanics: { gear: 2, diameter: "1 m" } }, u2: { mechanics: { lead: "5 mm" } } };
    expect(dataOf({ duration: "1 s", axes }).axes.u2).toEqual({ mechanics: { gear: 2, lead: "5 mm" } });
    const files = { "base.yaml": "duration: 1 s\naxes: { a: { mechanics: { diameter: 1 m } } }" };
    expect(child("axes: { a: { mechanics: { circumference: 2 m } } }", [], files).axes).toEqual(
      load("duration: 1 s\naxes: { a: { mechanics: { circumference: 2 m } } }").axes,
    );
  });

  it("takes a base once, so that the second way to it undoes nothing of the first", () => {
    const files = { "b.yaml": "extends: base.yaml\nduration: 2 s", "sub/c.yaml": "extends: ../base.yaml\nseed: 7" };
    const plan = child("", [], { ...files, "a.yaml": "extends: [b.yaml, sub/c.yaml]" });
    expect([plan.cycles, plan.seed, plan.timeline.length, plan.checks.length]).toEqual([2000, 7, 1, 1]);
  });

  it("does not multiply a ladder of diamonds, and refuses past its limits", () => {
    const ladder = (depth, width) => {
      const rung = (level) => Array.from({ length: width }, (_, n) => `${level}-${n}.yaml`);
      const files = { "a.yaml": `extends: [${rung(1)}]\n${ALONE}` };
      for (let level = 1; level <= depth; level++)
        for (const name of rung(level))
          files[name] = `extends: [${level < depth ? rung(level + 1) : ""}]\ntimeline: [{ at: 0 s, run: on }]`;
      return load(files);
    };
    expect(ladder(16, 6).timeline).toHaveLength(96);
    expect(ladder(17, 1)).toBe(
      "16-0.yaml:1:11: `extends` goes more than 16 files deep, which is the limit. Join some.",
    );
    expect(ladder(1, 101)).toContain("more than 100 bases");
  });

  it("shows a circle", () => {
    expect(child("", [], { "base.yaml": "extends: s/c.yaml", "s/c.yaml": "extends: ../base.yaml" })).toBe(
      "s/c.yaml:1:10: `extends` goes round in a circle: base.yaml -> s/c.yaml -> base.yaml. Take one of them out.",
    );
    expect(load("extends: a.yaml")).toContain("a.yaml -> a.yaml");
  });

  it("points into the file that is wrong", () => {
    expect(child("", [], { "base.yaml": `${ALONE}seed: x` })).toMatch(/^base.yaml:3:7: /);
    expect(child("", [], { "base.yaml": "- 1" })).toMatch(/^base.yaml:1:1: A base must be a mapping/);
    expect(child("", ["extends=bsae.yaml"])).toBe(
      "--set extends=bsae.yaml: bsae.yaml does not exist. Did you mean `base.yaml`?",
    );
  });

  it("finds each path from the file that it is written in", () => {
    const files = {
      "m/base.yaml": `duration: 1 s
define: { whole: c.csv, changed: c.csv, stem: d }
axes: { a: { cam: c.csv }, b: { cam: "\${changed}" }, c: { cam: "\${stem}.csv" }, e: { cam: c.csv } }`,
      "a.yaml": "extends: m/base.yaml\ndefine: { changed: c.csv, stem: c }\naxes: { d: { cam: '${whole}' } }",
      "m/c.csv": CAM(1),
      "c.csv": CAM(2),
    };
    const { axes } = load(files, { set: ["axes.e.cam=c.csv"] });
    const outs = Object.fromEntries(axes.map(({ name, cam }) => [name, cam[0].out.counts]));
    expect(outs).toEqual({ a: 1, b: 2, c: 1, d: 1, e: 2 });
  });
});

describe("a member", () => {
  const loads = ({ axes }) => axes.slice(1, 4).map(({ drive }) => drive.load);

  it("keeps its place and what it does not change, whichever is written first", () => {
    const { axes } = dataOf(
      "duration: 1 s\naxes: { u2: { drive: { poles: 4 } }, a: {}, u: { count: 2, drive: { load: 1% } } }",
    );
    expect(Object.entries(axes)).toEqual([
      ["a", {}],
      ["u1", { drive: { load: "1%" } }],
      ["u2", { drive: { load: "1%", poles: 4 } }],
    ]);
  });

  it("is reached by a setting, which the group's does not undo", () => {
    expect(loads(child("", ["axes.unit2.drive.load=50%", "axes.unit.drive.load=25%"]))).toEqual([0.25, 0.5, 0.25]);
    const { axes } = dataOf(MACHINE, ["axes.unit2.setup.1=y = 3"]);
    expect([axes.unit1.setup, axes.unit2.setup]).toEqual([
      ["x = 1", "y = 2"],
      ["x = 1", "y = 3"],
    ]);
    expect(child("", ["axes.unit4.drive.load=1%"])).toContain("`axes` has no entry `unit4`");
    const counted = "duration: 1 s\ndefine: { n: 2 }\naxes: { u: { count: '${n}' } }";
    expect(Object.keys(dataOf(counted, ["axes.u3.drive.poles=4", "define.n=3"]).axes)).toEqual(["u1", "u2", "u3"]);
  });

  it("can lose a key of its group, or the entry that changed it", () => {
    const files = { "base.yaml": MACHINE.replace("idler: {}", "unit2: { follow: { ratio: 3 }, drive: { load: 1% } }") };
    expect(child("axes: { unit2: { follow: null } }", [], files).axes.map(({ follow }) => !!follow)).toEqual([
      false,
      true,
      false,
      true,
    ]);
    expect(loads(child("axes: { unit2: null }", [], files))).toEqual([0.05, 0.05, 0.05]);
    expect(child("axes: { unit2: null }")).toContain("One member cannot be removed");
  });

  it("is not an entry with a count of its own", () => {
    const { axes } = load("duration: 1 s\naxes: { u: { count: 2 }, u1: { count: 2 } }");
    expect(names(axes)).toEqual(["u1", "u2", "u11", "u12"]);
  });

  it("is not expected of one more axis beside a group that is off the bus", () => {
    expect(load("duration: 1 s\naxes: { u: { count: 2 }, u3: {} }").warnings).toEqual([]);
  });

  it.each([
    ["unit4: {}", "the members of `unit` are unit1 to unit3"],
    ["Unit_02: {}", "the members of `unit` are unit1 to unit3"],
    ["lien: {}", "it is not spelt like `line`"],
    ["unit: null, unit1: {}", "`unit` is removed"],
    ["unit4: { role: standalone }, winder: {}", undefined],
  ])("that is nearly named gets a warning: %s", (entry, cause) => {
    const warnings = child(`checks: null\naxes: { ${entry} }`).warnings;
    expect(warnings).toEqual(cause ? [expect.stringContaining(cause)] : []);
  });
});

describe("define", () => {
  it("fills text, whole values and lists, with or without quotes", () => {
    const data = dataOf(`define:
  n: 3
  top: \${n}00 rpm
  heavy: { loadInertia: \${n} }
  common: [x = \${n}, y = 2]
name: costs $\${n}, not \${ n }
duration: \${n} s
axes:
  a: { role: master, broadcast: { speed: \${top} }, drive: \${heavy}, setup: [\${common}, z = MAX(\${n}, 1)] }`);
    expect(data).toEqual({
      name: "costs ${n}, not 3",
      duration: "3 s",
      axes: {
        a: {
          role: "master",
          broadcast: { speed: "300 rpm" },
          drive: { loadInertia: 3 },
          setup: ["x = 3", "y = 2", "z = MAX(3, 1)"],
        },
      },
    });
  });

  it("merges with, appends to and sets within what a name stands for", () => {
    const base = `define: { d: { poles: 4 }, steps: [{ at: 1 ms, run: off }] }
duration: 1 s\naxes: { a: { drive: "\${d}" } }\ntimeline: \${steps}`;
    const text = "axes: { a: { drive: { load: 50% } } }\ntimeline: [{ at: 2 ms, run: on }]";
    const plan = child(text, ["timeline.0.at=3 ms", "define.d.poles=6"], { "base.yaml": base });
    expect(plan.axes[0].drive).toMatchObject({ poles: 6, load: 0.5 });
    expect([plan.timeline.map(({ atUs }) => atUs), plan.warnings]).toEqual([[3000, 2000], []]);
  });

  it("is resolved afresh by `with`, which keeps earlier settings", () => {
    const first = parseScenario({ define: { s: 1 }, duration: "${s} s", axes: { a: {} } }, ".", { seed: 9 });
    const { plan } = first.with({ set: ["define.s=2"] }).with({ set: ["period=2 ms"] });
    expect([first.plan.cycles, plan.cycles, plan.periodUs, plan.seed]).toEqual([1000, 1000, 2000, 9]);
  });

  it("leaves a scenario that has none as it was, and says so where that is the fault", () => {
    expect(load(`name: a \${b} $\${c}\n${ALONE}`).name).toBe("a ${b} $${c}");
    expect(load(`seed: \${s}\n${ALONE}`)).toContain("has no `define`, so nothing is put in place of `${s}`");
    expect(load(`${ALONE}timeline: [{ at: 0 s, do: "\${s}" }]`).warnings[0]).toContain("has no `define`");
  });

  it.each([
    ["define: { gain: 1 }\nname: a ${gian}", /^a.yaml:2:9: `gian` is not defined. Did you mean `gain`\?$/m],
    ["define: { a: '${b}', b: 'x${a}' }", /circle: a -> b -> a\./],
    ["define: { a: [1] }\nname: x${a}", /^a.yaml:2:8: `a` is a list/],
    ["define: { a: null }\nname: x${a}", /^a.yaml:2:8: `a` has no value/],
    ["define: { a: x }\nseed: ${a}", /^a.yaml:1:14: .* It is used at a.yaml:2:7\.$/],
    ["define: { a.b: 1 }", /`a.b` cannot be a name/],
    ["define: [a]", /must be a mapping/],
    ["define: { a: 1 }\nbus: { '${a}': 1 }", /this is a key/],
    ["define: { a: x }\nextends: ${a}.yaml", /`extends` cannot use `define`/],
    ["define: { a: 1 }\ntimeline:\n- at: 0 s\n  do: x = ${a} + #18.11", /rest of this statement is lost/],
  ])("refuses %j", (text, error) => {
    expect(load(`${text}\n${ALONE}`)).toMatch(error);
  });

  it("places an error of DPL at its column in the file, however long the values before it are", () => {
    fc.assert(
      fc.property(fc.array(fc.nat(10 ** 9), { maxLength: 4 }), (values) => {
        const line = `    x = ${values.map((_, n) => `\${v${n}} + `).join("")}Nonesuch(1)`;
        const define = values.map((value, n) => `v${n}: ${value}`).join(", ");
        const errors = load(`${ALONE}define: { ${define} }\ntimeline:\n- at: 0 s\n  do: |\n    y = 1\n${line}`);
        expect(errors).toMatch(new RegExp(`^a.yaml:8:${line.indexOf("Nonesuch") + 1}: `));
      }),
      { numRuns: 30 },
    );
  });

  it.each([
    ["text", (name) => `"${name}${name}${name}${name}"`],
    ["lists", (name) => `["${name}", "${name}", "${name}", "${name}"]`],
    ["mappings", (name) => `{ a: "${name}", b: "${name}", c: "${name}", d: "${name}" }`],
  ])("stops %s that grow without bound", (_, grow) => {
    const levels = Array.from({ length: 25 }, (_, n) => `  v${n + 1}: ${grow(`\${v${n}}`)}`);
    expect(load(`define:\n  v0: x\n${levels.join("\n")}\nname: \${v25}\n${ALONE}`)).toContain("limit of 3,000,000");
  });

  it("refuses a chain that is too long", () => {
    const links = Array.from({ length: 5000 }, (_, n) => `  v${n}: \${v${n + 1}}`);
    expect(load(`define:\n${links.join("\n")}\nname: \${v0}\n${ALONE}`)).toContain("more than 32 names deep");
  });

  it("tells of a name whose value would change nothing", () => {
    const files = { "base.yaml": `define: { gain: 1 }\nseed: \${gain}\n${ALONE}` };
    expect(child("", ["define.gian=2"], files)).toBe(
      "--set define.gian=2: `gian` is not defined, so to set it would change nothing. Did you mean `gain`?",
    );
    expect(load(ALONE, { set: ["define.gain=2"] })).toContain("`gain` is not defined");
    expect(child("define: { gian: 2 }", [], files).warnings).toEqual([
      "a.yaml:2:11: Nothing uses `gian`, so its value changes nothing. Did you mean `gain`?",
    ]);
    expect(child("seed: 5", [], files).warnings).toEqual([]);
    expect(child("seed: 5", ["define.gain=2"], files).warnings).toEqual([expect.stringContaining("Nothing uses")]);
  });
});

it("moves paths, and nothing else that has a path's key", () => {
  const scenario = (to) => ({
    axes: {
      cam: { cam: { file: `${to}c.xlsx`, columns: { cam: "x", file: "y" } }, program: `${to}p.dpl` },
      program: { broadcast: { profile: `${to}s.csv` }, program: null, cam: [{ in: 1, out: 0.5 }] },
    },
    signals: { cam: "shaft", profile: "speed" },
    timeline: [{ broadcast: { profile: { file: `${to}s.csv` } } }],
  });
  expect(moveScenario(scenario(""), "here", "there")).toEqual(scenario("../here/"));
});
