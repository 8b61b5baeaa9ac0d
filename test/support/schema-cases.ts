import { stringify } from "yaml";

const HOLE = "THE_VALUE";

/** A scenario that has each kind of mapping, and leaves room for any one value to change. */
const base = () => ({
  duration: "30 d",
  bus: { wiring: "2-wire", jitter: { amount: "1 us" }, bursts: { every: "1 s", for: "1 ms" } },
  axes: {
    line: { role: "master", mechanics: { lead: "10 mm" } },
    unit: {
      role: "slave",
      mechanics: { circumference: "600 mm" },
      broadcast: {},
      follow: {},
      cam: [{ in: 1, out: 1 }],
      drive: {},
      encoder: {},
      slots: { 1: { speed: "1 rpm" } },
      sensor: { first: 0 },
      switches: [{ input: 0 }],
      clock: {},
      noise: {},
    },
  },
  wires: [{ from: "line.speed", to: "unit.pr.18.11" }],
  timeline: [{ at: "0 s", every: "1 s", run: true, fault: { kind: "corrupt" }, cable: { cut: "1 m" }, noise: {} }],
  signals: { twice: "2 * shaft" },
  checks: [{ signal: "shaft", max: 1e15, tracks: { signal: "line.sent1" } }],
  record: {},
  hunt: { vary: { "bus.length": "10 m..20 m" } },
});

const CAM_FILE = "test/support/tables/cam.csv";
const PROFILE_FILE = "test/support/tables/speed.csv";

/** The other forms that a key's value may have, by the key and by the form's own first key. */
const OTHER_FORMS = {
  "cam master": () => [
    { master: "-1 rev", slave: 0 },
    { master: 9, slave: 9 },
  ],
  "each signal": () => ({ signal: "shaft", every: 1 }),
  "cam segments": () => ({ segments: [{ in: 1, out: 1 }] }),
  "cam file": () => ({ file: CAM_FILE, columns: {}, units: {} }),
  "profile file": () => ({ file: PROFILE_FILE, columns: {}, units: {} }),
};

function otherFormOn(key: string, next = "0") {
  if (key === "each") return OTHER_FORMS["each signal"]();
  return next === "0" ? undefined : OTHER_FORMS[`${key} ${{ 1: "master", segments: "segments" }[next] ?? "file"}`]?.();
}

/** Every key that the schema gives to a mapping of that scenario. Keys with one `form` have one schema. */
export function keysOf(schema, data = base(), path = []): { path: string[]; form: string; example?: string }[] {
  const { properties = {}, patternProperties = {}, items, anyOf = [] } = schema;
  const [firstKey] = Object.keys((items?.anyOf?.[0] ?? items)?.properties ?? properties);
  data = OTHER_FORMS[`${path.at(-1)} ${firstKey}`]?.() ?? data;
  if (typeof data !== "object") return anyOf.flatMap((form) => keysOf(form, data, path));
  const held = Object.values(patternProperties)[0] ?? items;
  const last = Object.keys(data).at(-1);
  return [
    ...Object.entries(properties).flatMap(([key, { description: _, ...form }]) => [
      { path: [...path, key], form: JSON.stringify(form), example: form.examples?.[0] },
      ...keysOf(form, data[key] ?? 0, [...path, key]),
    ]),
    ...(held ? keysOf(held, data[last], [...path, last]) : []),
    ...anyOf.flatMap((form) => keysOf(form, data, path)),
  ];
}

/** What a key of a check has no meaning without. */
const PARTNERS = { settle: { while: "locked" }, by: { after: "locked" }, after: { by: "1 ms" } };

/** That scenario, with some YAML put in as typed at a path. */
export function scenarioWith(path: string[]): (yaml: string) => string {
  const data = base();
  // What the path does not lead through would only take time to parse.
  for (const [parent, kept] of [
    [data, ["duration", "bus", "axes"]],
    [data.bus, ["wiring"]],
    [data.axes.unit, ["role", "mechanics"]],
  ])
    for (const key of Object.keys(parent)) if (![...kept, ...path].includes(key)) delete parent[key];
  Object.assign(data.checks?.[0] ?? {}, PARTNERS[path.at(-1)]);
  const enter = (node, key, at) => {
    node[key] = otherFormOn(key, path[at + 1]) ?? node[key];
    return node[key];
  };
  path.slice(0, -1).reduce(enter, data)[path.at(-1)] = HOLE;
  const text = stringify(data).replace('"1":', "1:");
  return (yaml) => text.replace(HOLE, () => yaml);
}

/** Good for some keys and bad for the rest. */
export const VALUES = `
  null | ~ | "" | [] | {} | [1] | [80] | [unit] | [Speed, pr.18.11] | [var.*] | -LIMIT | [[1]] | { stray: 1 } | nonsense
  true | False | yes | OFF | y | "true" | maybe
  0 | 1 | -1 | 2 | 5 | 24 | 65 | 257 | 0.5 | 1e-6 | 0x10 | 4294967295 | 4294967297 | -2147483649 | 1e300
  "0" | "1" | "5" | "24" | "1.5" | "-3" | "300" | 1_000 | 1 000 | 0,5 | 1,500 | 1.2.3
  0 s | -0 s | -1 s | 1 ms | 1MS | 0.001 s | 1000 µs | 1,0 m.s | 3 ms | 249 us | 250 us | 101 ms | 2 Minutes | 31 days
  720 h | 720.1 h | 1,500 ms | 5 fortnights | ms | end | END
  700 rpm | −700 R/MIN | 40000 rpm | 40000.1 rpm | 0 rpm | 1000 rpm/s | 0.2 rpm/s | 0 rpm/s
  2 rev | -90° | 0.5 counts | 32768 turns | 65536 rev | 100 m | -1 m
  0.1% | 100 % | 101% | -5% | 10001% | 50 ppm | 1000001 ppm | 50 Hz | 401 hz | 3 N·m | 0 Nm | 2 kg cm^2 | 1 kg.m²
  600 mm | 12 IN | 0.5 µm | -2 ft | 0 mm | 1001 m | 120 m/min | -3 ips | 0 m/s | 0.5 m/s² | 0 m/s2 | 5 mm/h | Surface | -100%
  7:3 | -7 / 3 | 2,5:1 | 7:0 | 0:1 | 1:2:3 | 7:x
  Master | slave | stand-alone | 2 Wire | 3-wire | CRC_8 | Uniform | feedback | ref2 | NonRigid | Extrapolate | Open Loop
  Absolute | Slot 1 | Cosine | square1 | Drop | corrupt | Mended | unit | line.sent1 | SPEED | apc.130 | pr.18.1 | a.txt
  unit.pr.18.31 | l*.PR.#20.21 | [line.locked, line.apc.130] | [unit.pr.18.11, unit.pr.18.12] | line.18.11 | 60 s | 61 s
  APCReset() | [APCSetDigLockRatio(1, 2)] | { 18.11: 5 } | { kind: drop } | { amount: 1 us } | { cut: unit }
  1 m..2 m | [drop, Power] | { bus.length: [1, 2] } | { bus.length: 1..2 } | { bus.length: 5 }
  { line: {} } | Smooth | [{ in: 1, out: 1 }] | ${CAM_FILE} | ${PROFILE_FILE}
  `
  .trim()
  .split(/\s+\|\s+|\n\s*/);

/** The errors that take more than a schema to find. `docs/scenarios.md` lists their kinds. */
export const BEYOND_A_SCHEMA = [
  // Names and files.
  /^No axis matches|^There is no axis|^Cannot read|does not exist|is a folder|is not a place on the cable|^This axis has no/,
  // What one value means for another.
  /^No value can meet|holds no cycle|later than the first cycle|whole number of cycles|could change places|only on a 2-wire|would do nothing/,
  /No fault is shorter|here, which is out of range|is added to a surface ratio|connects nothing|which is not a bit/,
  // The size of a number that is not a plain decimal.
  /`1[ _]000`/,
  // What a table holds, and what one point of a CAM means for the next.
  /^Th(is|e) table has no|is not a workbook|is not a unit of|^One column cannot|^No table has|^No row of|to this point\.$|^The table says|^A base must be/,
  // The rules of the bus.
  /two masters|CTSync allows|has no master/,
];

export function excusesFor(path: string[]): RegExp[] {
  const key = path.at(-1);
  // DPL that is not a list or a text is a mistake of form.
  if (key === "do" || key === "setup") return [/^(?!YAML|This must|A value is missing)/];
  // Whether a hunt is left with anything to do depends on its other keys.
  if (path[0] === "hunt") return [...BEYOND_A_SCHEMA, /^This hunt has no/];
  // What a library holds is DPL, whatever its name.
  if (key === "library") return [...BEYOND_A_SCHEMA, /^This is outside any task/];
  // The signal, which is `shaft`, decides a bound's unit.
  if (path[0] === "checks" && ["equals", "within", "min", "max", "every", "first"].includes(key))
    return [
      ...BEYOND_A_SCHEMA,
      /^`[-−]?\d.*` is not a position|is not a unit|^`\D.*` is not a number|^Marks must lie|has no unit, so/,
    ];
  // Only `validate` parses a formula, and knows the named signals.
  if (["signal", "while", "after", "each", "twice"].includes(key))
    return [/^(?!This must|A value is missing|Unknown key|The key)/];
  if (key === "signals" || key === "record")
    return [...BEYOND_A_SCHEMA, /^Unknown signal `[^\d\s.][^\s.]*`|matches no variable/];
  return BEYOND_A_SCHEMA;
}
