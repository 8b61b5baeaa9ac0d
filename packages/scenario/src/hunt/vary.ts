import { described, entriesOf, listOf, type Reader } from "../format/reader.ts";
import { anyOf, expecting, matching, orNull } from "../format/schema/schema.ts";
import type { ProblemLog } from "../input/problem-log.ts";
import type { Span } from "../input/source.ts";
import { dataFromTree, isNull, type Node, type Scalar } from "../input/tree.ts";
import { LIMITS } from "../limits.ts";
import { inOneUnit } from "../values/quantity.ts";
import { quote } from "../wording.ts";
import type { HuntVariation } from "./space.ts";

/** One value as `--set` takes it, and where it is written. */
export interface Sample {
  readonly text: string;
  readonly at: Span;
}

/** An entry of `vary`. Its samples are the ends of its range, or all the values of its list. */
export interface VaryEntry {
  readonly key: Scalar;
  readonly variation: HuntVariation;
  readonly samples: readonly Sample[];
}

interface Choices {
  readonly isRange: boolean;
  readonly samples: readonly Sample[];
}

const FORMS = "Give a range such as `100 rpm..900 rpm`, or a list such as `[hold, extrapolate]`.";

/** What all the runs of a hunt have in common, and how to try another. */
const FIXED: ReadonlyMap<string, string> = new Map([
  ["seed", "Hunt again with another `--seed`."],
  ["duration", "Hunt again with another `--duration`."],
  ["period", "Hunt again with `--set period=`."],
  ["hunt", "Vary a value of the line."],
]);

const listed: Reader<Sample[]> = listOf(
  { schema: () => ({}), read: (node) => ({ text: settingText(node), at: node }) },
  LIMITS.variedValues,
  "values",
);

const choices: Reader<Choices> = {
  schema: () =>
    anyOf(expecting("a range such as 100 rpm..900 rpm, or a list"), matching(String.raw`[\s\S]+\.\.[\s\S]+`), {
      type: "array",
      minItems: 1,
      maxItems: LIMITS.variedValues,
    }),
  read(node, log) {
    if (isNull(node)) return undefined;
    if (node.kind === "scalar") return readRange(node, log);
    if (node.kind === "mapping" && node.entries.length > 0)
      return log.error(node, "This must be a range or a list.", "Write a path as one key, such as `bus.jitter`.");
    const samples = listed.read(node, log);
    return samples?.length ? { isRange: false, samples } : log.error(node, "There is no value to try here.", FORMS);
  },
};

const ENTRIES = entriesOf(described(choices, orNull));

export const VARY: Reader<VaryEntry[]> = {
  schema: () => ({ ...ENTRIES.schema(), maxProperties: LIMITS.variedPaths }),
  read(node, log) {
    const entries = ENTRIES.read(node, log);
    const extra = entries?.at(LIMITS.variedPaths);
    if (extra) log.error(extra.key, `A hunt can vary ${LIMITS.variedPaths} values at most.`, "Vary fewer.");
    return entries?.map(({ key, value: { isRange, samples } }) => {
      const path = key.text.trim();
      const [first] = path.split(/[.[]/);
      if (FIXED.has(first)) log.error(key, `A hunt cannot vary ${quote(first)}.`, FIXED.get(first));
      if (!/^[^=]+$/.test(path)) log.error(key, `${quote(path)} is not a path.`, "Write it like `bus.frameLoss`.");
      const values = [...new Set(samples.map(({ text }) => text))];
      return { key, samples, variation: isRange ? { path, from: values[0], to: values[1] } : { path, values } };
    });
  },
};

/** The lower end comes first, whichever way it is written. */
function readRange(node: Scalar, log: ProblemLog): Choices | undefined {
  const ends = node.text.split("..").map((end) => end.trim());
  // In `1...5`, the second end could be 5 or 0.5.
  if (ends.length !== 2 || ends.includes("") || node.text.includes("..."))
    return log.error(node, `${quote(node.text)} is not a range.`, FORMS);
  const [first, second] = ends;
  const range = inOneUnit(first, second);
  // `1..5%` would be from 100% down to 5%, which nobody means.
  const hasBareEnd = ends.map((end) => inOneUnit(end, end)).some((end) => end?.unit === "" && end.from !== 0);
  if (!range || (range.unit !== "" && hasBareEnd)) {
    const hint = "Give each end its unit, as in `100 rpm..900 rpm`, or list the values in `[ ]`.";
    return log.error(node, `${quote(first)} and ${quote(second)} are not two amounts of one kind.`, hint);
  }
  if (range.from === range.to) return log.error(node, "The ends of this range are the same.", FORMS);
  return {
    isRange: true,
    samples: (range.from < range.to ? ends : [second, first]).map((text) => ({ text, at: node })),
  };
}

/** `--set` reads a value as YAML if it starts with a bracket or a quote, and otherwise takes it as it is. */
function settingText(node: Node): string {
  const isBare = node.kind === "scalar" && (node.plain || !/^[\s[{"']|\s$|^(~|null|)$/i.test(node.text));
  return isBare ? node.text : JSON.stringify(dataFromTree(node));
}
