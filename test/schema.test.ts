// The JSON Schema against `validate`, in the server that editors run and in ajv.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import fc from "fast-check";
import { load } from "js-yaml";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { parse } from "yaml";
import { InputError, parseScenario, STARTER_SCENARIO } from "../packages/scenario/src/index.ts";
import { QUANTITIES } from "../packages/scenario/src/values/quantity.ts";
import { ROOT } from "./support/cli.ts";
import { SCHEMA_FILE, startEditor } from "./support/editor.ts";
import { BEYOND_A_SCHEMA, excusesFor, keysOf, scenarioWith, VALUES } from "./support/schema-cases.ts";

const schema = JSON.parse(readFileSync(SCHEMA_FILE, "utf8"));
const KEYS = keysOf(schema);
const ajvWarnings = [];
const note = (...words) => ajvWarnings.push(words.join(" "));
const ajvTakes = new Ajv({ logger: { log: note, warn: note, error: note } }).compile(schema);

let editor: Awaited<ReturnType<typeof startEditor>>;
beforeAll(async () => {
  editor = await startEditor();
});
afterAll(() => editor.stop());

/** What `validate` says is wrong. */
function errorsOf(text: string): string[] {
  try {
    parseScenario(text);
    return [];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.problems.filter(({ severity }) => severity === "error").map(({ message }) => message);
  }
}

async function ajvProblems(text: string): Promise<string[]> {
  return ajvTakes(load(text)) ? [] : [ajvTakes.errors[0].instancePath];
}

/** The cases, each a label and a text, that the schema judges wrongly. It may miss the errors that are `excused`. */
async function disagreements(cases: string[][], excused: RegExp[] = [], judge = editor.problems): Promise<string[]> {
  const shown = await Promise.all(cases.map(([, text]) => judge(text)));
  return cases.flatMap(([label, text], index) => {
    const errors = errorsOf(text);
    if (errors.length === 0) return shown[index].map((problem) => `${label} is good, but: ${problem}`);
    const missed = shown[index].length > 0 ? [] : errors.filter((error) => !excused.some((each) => each.test(error)));
    return missed.map((error) => `${label} passes, but: ${error}`);
  });
}

it("ajv loads it with no warning, and uses it", () => {
  const starter = parse(STARTER_SCENARIO);
  const changes = [{}, { duration: 5 }, { period: "3 ms" }, { axs: {} }];
  expect([ajvWarnings, changes.map((change) => ajvTakes({ ...starter, ...change }))]).toEqual([
    [],
    [true, false, false, false],
  ]);
});

it("every example passes, in both", async () => {
  const folder = join(ROOT, "scenarios");
  const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".yaml"));
  const texts = [STARTER_SCENARIO, ...names.map((name) => readFileSync(join(folder, name), "utf8"))];
  expect(names.length).toBeGreaterThan(20);
  expect((await Promise.all(texts.map(editor.problems))).flat()).toEqual([]);
  expect(texts.filter((text) => !ajvTakes(parse(text, { merge: true })))).toEqual([]);
});

describe("it agrees with validate", () => {
  it("on a scenario that has every key of the reference page", () => {
    const page = readFileSync(join(ROOT, "docs", "reference", "scenario-keys.md"), "utf8");
    const listed = [...page.matchAll(/^\| `([\w.]+)`/gm)].map(([, key]) => key);
    const tried = KEYS.map(({ path }) => `.${path.filter((key) => !/^\d/.test(key)).join(".")}`);
    expect(listed.filter((key) => !tried.some((path) => path.endsWith(`.${key}`)))).toEqual([]);
  });

  // The server takes a few milliseconds for each text, so of keys with one schema it gets the first, and ajv the rest.
  const seen = new Set();
  for (const { path, form } of KEYS) {
    const judge = seen.has(form) ? ajvProblems : (text) => editor.problems(text);
    seen.add(form);
    it.concurrent(`on each value of ${path.join(".")}`, async () => {
      const fill = scenarioWith(path);
      const cases = VALUES.map((value) => [value, fill(value)]);
      // Were the rest of the scenario wrong, every value would be refused by both.
      expect(cases.some(([, text]) => errorsOf(text).length === 0)).toBe(true);
      expect(await disagreements(cases, excusesFor(path), judge)).toEqual([]);
    });
  }

  const units = Object.values(QUANTITIES).map((kind) => ["", ...kind.units.flatMap(({ spellings }) => spellings)]);
  // Numbers at and beside the limits of the format, in one unit or another.
  const limits = "0 0.001 0.01 0.1 0.25 1 2 8 30 64 100 250 400 720 10000 32768 40000 43200 65536 100000 1000000";
  const plain = fc
    .tuple(
      fc.constantFrom("", "", "+", "-"),
      fc.constantFrom(...limits.split(" ")),
      fc.constantFrom(1, 1, 0.999, 1.001),
    )
    .map(([sign, limit, factor]) => sign + Number((Number(limit) * factor).toPrecision(7)));
  const amount = (number) =>
    fc
      .tuple(fc.constantFrom(...KEYS.filter(({ example }) => /^\d/.test(example))), number, fc.nat(), fc.boolean())
      .map(([{ path, example }, digits, pick, upper]) => {
        const own = units.find((each) => each.includes(example.replace(/^[\d.e:-]+ ?/, ""))) ?? [""];
        const unit = own[pick % own.length];
        return { path, text: `${digits}${pick % 3 ? " " : ""}${upper ? unit.toUpperCase() : unit}` };
      });

  it("on the range of a plain decimal, in any unit", async () => {
    const cases = fc.sample(amount(plain), 6000).map(({ path, text }) => [`${path} ${text}`, scenarioWith(path)(text)]);
    expect(await disagreements(cases, BEYOND_A_SCHEMA, ajvProblems)).toEqual([]);
  });

  it("on every number that validate takes, however it is written", async () => {
    const pieces = "0|0|1|1|2|5|25|000|500|9999999999999999999|.|.|,| |_|'|e|e-|E+|0x|-|−|+|:|/".split("|");
    const number = fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 5 }).map((each) => each.join(""));
    const cases = fc
      .sample(amount(number), 12_000)
      .map(({ path, text }) => [`${path} ${text}`, scenarioWith(path)(JSON.stringify(text))]);
    expect(cases.filter(([, text]) => errorsOf(text).length === 0).length).toBeGreaterThan(1000);
    expect(await disagreements(cases, [/./], ajvProblems)).toEqual([]);
  });

  it("on parameters, which YAML reads as numbers", async () => {
    const keys = [
      "18.11",
      "18.10",
      "70.00",
      "01.06",
      "0.00",
      '"#18.11"',
      '"75.99"',
      "1.11",
      "23.01",
      "76.00",
      "x",
      "18.111",
    ];
    const menus = ["1", "3", "18", "20", "81", "86", "90", "91"];
    const every = menus.flatMap((menu) =>
      Array.from({ length: 52 }, (_, n) => `${menu}.${String(n).padStart(2, "0")}`),
    );
    const entries = [
      ...[...keys, "1.19", "18.31", "20.21"].flatMap((key) =>
        ["5", "on", "No", "-1", "32768", "0.05", '"7"', "9 rpm", "40001 rpm", "null", "[]"].map(
          (value) => `${key}: ${value}`,
        ),
      ),
      ...every.flatMap((key) => [`${key}: 0`, `${key}: 256`]),
    ];
    const fill = scenarioWith(["axes", "unit", "set"]);
    expect(await disagreements(entries.map((entry) => [entry, fill(`{ ${entry} }`)]))).toEqual([]);
  });

  it.each([
    [true, "axes: { a: { slots: { 1: { axis: self }, '3': { speed: 1 rpm, axis: null } } } }"],
    [true, "axes:\n  a:\n  7: { follow: null }\n  größe 1: {}\ntimeline:\nchecks: {}\nbus:"],
    [true, "axes: { a: &a { role: standalone }, b: { <<: *a, role: master, broadcast: {} } }"],
    [true, "axes: { a: {} }\nchecks: [&c { signal: trip, max: 0, at: end }, { <<: *c, at: null, from: 0 }]"],
    [true, "axes: { a: {} }\ntimeline: [{ every: 1 ms, do: null }, { at: 0, do: [x = MAX(1, MAX(2, 3))] }]"],
    [true, "axes: { a: { role: master, mechanics: { lead: 5 mm }, follow: { ratio: surface, draw: -1% } } }"],
    [true, "axes: { a: { mechanics: { diameter: 8 in, lead: null }, set: { 1.21: 30 m/min } } }"],
    [false, "axes: { a: { mechanics: { gear: 5 } } }"],
    [false, "axes: { a: { mechanics: { diameter: 1 m, lead: 5 mm } } }"],
    [false, "axes: {}"],
    [false, 'axes: { " ": {} }'],
    [false, `axes: { ${"a".repeat(65)}: {} }`],
    [false, "axes: { a: { slots: { 4: { axis: self } } } }"],
    [false, "axes: { a: { slots: { 1: {} } } }"],
    [false, "axes: { a: { slots: { 1: { axis: self, speed: 1 rpm } } } }"],
    [false, "axes: { a: { sensor: { scatter: 1 } } }"],
    [false, "axes: { a: { follow: {} } }"],
    [false, "axes: { a: { role: Standalone, noise: {} } }"],
    [false, "axes: { a: { role: master, broadcast: { speed: 1 rpm, profile: a.csv } } }"],
    [false, "axes: { a: {} }\ntimeline: [{ run: on }]"],
    [false, "axes: { a: {} }\ntimeline: [{ at: 0 }]"],
    [false, "axes: { a: {} }\ntimeline: [{ at: 0, until: end, run: on }]"],
    [false, "axes: { a: { role: master } }\ntimeline: [{ at: 0, fault: { kind: drop, bits: [1] } }]"],
    [false, "axes: { a: {} }\nchecks: [{ signal: trip, max: null }]"],
    [false, "axes: { a: {} }\nchecks: [{ signal: trip, max: 0, at: 0, to: end }]"],
  ])("that it is %s that this is good: %j", async (good, rest) => {
    const text = `duration: 1 s\n${rest}\n`;
    expect([errorsOf(text).length === 0, (await editor.problems(text)).length === 0]).toEqual([good, good]);
  });
});

describe("a file that reuses", () => {
  const NAME = (name) => `"$\{${name}}"`;
  const DEFINE = "duration: 1 s\ndefine: { n: 2, k: corrupt, d: { poles: 4 }, s: [{ at: 0, run: on }] }";

  it.each([
    [true, "extends: a.yaml"],
    [true, "extends: [a.yaml, b.yaml]\nduration: 1 s\nbus: { bursts: { for: 1 ms }, jitter: { kind: uniform } }"],
    [true, "extends: a.yaml\naxes: { a: { follow: {}, set: { 18.11: null }, slots: { 1: { gear: 2 }, 2: null } } }"],
    [true, "bus: { length: 5 m }"],
    [true, "duration: 1 s\naxes: { u: { count: 2, role: slave }, u2: { follow: {}, set: { 18.11: null } } }"],
    [true, `${DEFINE}\naxes: { a: { count: ${NAME("n")}, drive: ${NAME("d")}, set: { 18.11: ${NAME("n")} } } }`],
    [true, `${DEFINE}\naxes: { a: {} }\ntimeline: [${NAME("s")}, { at: 0, fault: { kind: ${NAME("k")}, bits: [1] } }]`],
    [false, "duration: 1 s"],
    [false, "duration: 1 s\naxes: { a: {} }\nbus: { bursts: { for: 1 ms } }"],
    [false, "extends: a.yaml\naxes: { a: { folow: {} } }"],
    [false, "extends: a.yaml\ntimeline: [{ run: on }]"],
    [false, "extends: a.yaml\naxes: { a: { broadcast: { speed: 1 rpm, profile: a.csv } } }"],
  ])("is good (%s): %j", async (good, text) => {
    expect([(await editor.problems(text)).length === 0, ajvTakes(parse(text))]).toEqual([good, good]);
  });
});

describe("an editor", () => {
  const AXIS = "duration: 1 s\naxes:\n  a:\n    ";

  it.each([
    [`${AXIS}role: `, ["master", "slave", "standalone"]],
    [`${AXIS}standby: `, ["true", "false", '"on"', '"off"', '"yes"', '"no"']],
    [`${AXIS}clock:\n      `, ["drift"]],
    [`${AXIS}slots:\n      1:\n        `, ["axis", "speed", "countsPerRev", "kind", "gear"]],
    [`${AXIS}broadcast:\n      speed: `, ["700 rpm", "120 m/min"]],
    ["period: ", ["250 us", "500 us", "1 ms", "2 ms", "4 ms", "8 ms"]],
    ["timeline:\n  - fault:\n      kind: drop\n      ", ["for", "bits", "field"]],
    ["checks:\n  - signal: ", expect.arrayContaining(["followingError", "shaft"])],
    ["checks:\n  - signal: trip\n    ", expect.arrayContaining(["within", "from", "tracks"])],
  ])("completes %j", async (text, labels) => {
    expect((await editor.completions(text)).map(({ label }) => label)).toEqual(labels);
  });

  it.each([
    ["duration: 5\naxes: { a: {} }", "a time such as 500 ms"],
    ["duration: 5 sek\naxes: { a: {} }", "a time such as 500 ms"],
    [`${AXIS}role: boss`, '"master", "slave", "standalone"'],
    [`${AXIS}set: { 18.11: 5 rpm }`, "a number from -32768 to 32767"],
    [`${AXIS}set: { 1.11: 1 }`, "1.11 is not allowed"],
    [`${AXIS}follow: {}`, 'Missing property "role"'],
  ])("says what is wrong with %j", async (text, words) => {
    expect(await editor.problems(text)).toEqual([expect.stringContaining(words)]);
  });
});
