import { PERIODS_US } from "@ctsync/kernel";
import { CHECK } from "../checks/keys.ts";
import { LIMITS } from "../limits.ts";
import { ACTION_KEYS } from "../steps/actions.ts";
import { Misread } from "../values/decimal.ts";
import { formatTime, QUANTITIES, readQuantity } from "../values/quantity.ts";
import { oneOf, quote } from "../wording.ts";
import { AXIS } from "./axis.ts";
import { BUS } from "./bus.ts";
import { HUNT } from "./hunt.ts";
import { described, entriesOf, listOf, type Read, record, ruled, scalarReader } from "./reader.ts";
import { DEFINE, EXTENDS } from "./reuse.ts";
import { axes, quantity, span, text, time, timeOrEnd, whole } from "./scalars.ts";
import { amountAmong } from "./schema/amounts.ts";
import { reusable } from "./schema/reusable.ts";
import { given, needs, present } from "./schema/rules.ts";
import { anyOf, matching, orNull, type Schema, withSharedPatterns } from "./schema/schema.ts";
import { formula, signalList, signals } from "./signals.ts";
import { WIRE } from "./wires.ts";

const VERSION = 1;

const STEP_KEYS = record({
  at: [time, "It runs before POS0 of the first cycle that starts at or after this"],
  every: [quantity("time", PERIODS_US[0], Number.MAX_VALUE, "250 us or more"), "Repeats it"],
  until: [timeOrEnd, "The latest time of a repeat"],
  axes,
  ...ACTION_KEYS,
});

export const STEP = ruled(
  STEP_KEYS,
  needs(["at", "every"]),
  needs(["every"], given("until")),
  needs(Object.keys(ACTION_KEYS), {}, present),
);

export const RECORD = record({
  axes,
  signals: [signals, "The default is shaft, speed and followingError. `var.*` is all of a program's variables"],
  every: [span, "The default is every cycle"],
});

/** A list is short for `signals` alone. */
const RECORD_OR_LIST: typeof RECORD = {
  schema: () => anyOf(RECORD.schema(), signalList.schema()),
  read(node, log) {
    if (node.kind !== "list") return RECORD.read(node, log);
    const { source, start, length } = node;
    return { signals: signalList.read(node, log), node: { source, start, length, kind: "mapping", entries: [] } };
  },
};

const versionSchema = (): Schema =>
  anyOf(
    { const: VERSION },
    matching(String.raw`\s*(?:\+?0*${VERSION}(?:\.0*)?|0[boxBOX]0*${VERSION}|[+\d.]+[eE].+)\s*`),
  );
const version = scalarReader(versionSchema, "1", (written) =>
  Number(written) === VERSION
    ? VERSION
    : new Misread(`This ctsync reads version ${VERSION}, not ${quote(written)}.`, "Upgrade ctsync."),
);

const periodSchema = (): Schema =>
  anyOf({ enum: PERIODS_US.map(formatTime) }, amountAmong(QUANTITIES.time, PERIODS_US));
const period = scalarReader(periodSchema, "1 ms", (written) => {
  const read = readQuantity(written, QUANTITIES.time);
  if (read instanceof Misread) return read;
  const hint = `Use ${oneOf(PERIODS_US.map(formatTime))}.`;
  return PERIODS_US.includes(read.value)
    ? read.value
    : new Misread(`The POS task cannot have a period of ${quote(written)}.`, hint);
});

const AXIS_NAME = String.raw`^(?!\s*$)[^\x00-\x1f\x7f-\x9f]{1,${LIMITS.nameLength}}$`;
// An axis may be its name alone, which an editor sees as null.
const AXES = described(entriesOf(described(AXIS, orNull), AXIS_NAME), (schema) => ({
  ...schema,
  minProperties: 1,
  maxProperties: LIMITS.axes,
}));

const SIGNAL_NAME = String.raw`^[^\s\d.+*/()-][^\s.+*/()-]*$`;

/** The whole format. The JSON Schema and the reference page derive from it. */
export const DOCUMENT = record(
  {
    version: [version, "The version of this format"],
    extends: [EXTENDS, "A file to build on, or a list of them"],
    define: [DEFINE, `Values by name, which any other value can use as \`\${name}\``],
    name: [text, "What results call it. The default is the file's name"],
    duration: [span, "How long to run, such as `6 s`. A file without it is only a base, for others to extend"],
    period: [period, "Of every node's POS task. The default is 1 ms"],
    seed: [whole(0, 2 ** 32 - 1), "Decides all that is random. The default is 1"],
    bus: [BUS, "The CTSync cable and its noise"],
    axes: [AXES, "The drives by name, in their order along the cable"],
    wires: [listOf(WIRE, LIMITS.wires, "wires"), "Signals that are carried to parameters of other axes"],
    timeline: [listOf(STEP, LIMITS.steps, "timeline steps"), "What happens to the line, and when"],
    signals: [entriesOf(formula, SIGNAL_NAME), "Formulas by name, for checks, `record` and the scope"],
    checks: [listOf(CHECK, LIMITS.checks, "checks"), "What must hold"],
    record: [RECORD_OR_LIST, "What traces hold, and `final` in the result. A list is short for its `signals`"],
    hunt: [HUNT, "What `ctsync hunt` may do to the line. It changes no other run"],
  },
  ["duration", "axes"],
);

export type DocumentFields = Read<typeof DOCUMENT>;
export type StepFields = Read<typeof STEP>;
export type RecordFields = Read<typeof RECORD>;

/** Of a scenario that stands alone, which says what is required. */
export function resolvedSchema(): Schema {
  return DOCUMENT.schema();
}

/** Of any one file. */
export function scenarioJsonSchema(): Schema {
  const heading = { $schema: "http://json-schema.org/draft-07/schema#", title: "A ctsync scenario" };
  return withSharedPatterns({ ...heading, ...reusable(resolvedSchema()) });
}
