import { isBlank, type Scalar } from "../input/tree.ts";
import { losesParameter, QUOTE_THE_HASH } from "../input/yaml-traps.ts";
import { LIMITS, MAX_TIME_US } from "../limits.ts";
import { Misread } from "../values/decimal.ts";
import { type KindName, QUANTITIES, readQuantity } from "../values/quantity.ts";
import { readRatio } from "../values/ratio.ts";
import { didYouMean, quote, withCommas } from "../wording.ts";
import { described, either, listOf, mapped, type Reader, scalarReader } from "./reader.ts";
import { amountForms, ratioSchema, wholeSchema } from "./schema/amounts.ts";
import { anyOf, expecting, matching, orNull, type Schema } from "./schema/schema.ts";
import { anyCase } from "./schema/spelling.ts";

const IGNORED_IN_CHOICES = /[\s\-_‐-―]/g;
const TRUE_WORDS = ["true", "yes", "on", "y", "1"];
const FALSE_WORDS = ["false", "no", "off", "n", "0"];

/** Text with its place, for what can be resolved only later. */
export const word: Reader<Scalar> = scalarReader(
  () => anyOf({ type: "string" }, { type: "number" }, { type: "boolean" }),
  "text",
  (_, node) => node,
);
export const text = mapped(word, (node) => node.text);
// In a list, `null` is a name like any other.
export const words = oneOrList(word, described(word, orNull));

export const axes = [words, "A name, a glob or a list of them. The default is every axis"] as const;

export function oneOrList(single: Reader<Scalar>, item = single): Reader<Scalar[]> {
  return either(
    mapped(single, (node) => [node]),
    listOf(item, 10_000, "names"),
  );
}

/** Case, spaces and hyphens make no difference. */
export function fold(written: string): string {
  return written.toLowerCase().replace(IGNORED_IN_CHOICES, "");
}

/** A pattern for all that folds to one of the options. */
export function unfolded(options: readonly string[]): string {
  return anyCase(options.map(fold), `${IGNORED_IN_CHOICES.source}*`);
}

export function choice<T extends string>(options: readonly T[]): Reader<T> {
  return scalarReader(
    () => anyOf({ enum: [...options] }, matching(unfolded(options))),
    options[0],
    (written) => {
      const found = options.find((option) => fold(option) === fold(written));
      return found ?? new Misread(`${quote(written)} is not one of the choices here.`, didYouMean(written, options));
    },
  );
}

export function readTruth(written: string): boolean | undefined {
  const lower = written.toLowerCase();
  if (TRUE_WORDS.includes(lower)) return true;
  return FALSE_WORDS.includes(lower) ? false : undefined;
}

/** The words that `readTruth` takes, as YAML reads them. */
export function truthForms(mayBeTrue = true): Schema[] {
  const truth: Schema = mayBeTrue ? { type: "boolean" } : { const: false };
  return [truth, matching(anyCase(mayBeTrue ? [...TRUE_WORDS, ...FALSE_WORDS] : FALSE_WORDS))];
}

/** The words that `readTruth` takes for true. */
export function trueSchema(): Schema {
  return anyOf({ enum: [true, 1] }, matching(anyCase(TRUE_WORDS)));
}

export const flag = scalarReader(
  () =>
    anyOf({ enum: [true, false, "on", "off", "yes", "no"] }, ...truthForms(), {
      type: "integer",
      minimum: 0,
      maximum: 1,
    }),
  "true",
  (written) =>
    readTruth(written) ??
    new Misread(`${quote(written)} is neither true nor false.`, "Use true or false, on or off, or yes or no."),
);

/** A value in its kind's base unit. `range` says in words what lies between the limits. */
export function quantity(
  kind: KindName,
  min: number,
  max: number,
  range: string,
  example: string = QUANTITIES[kind].example,
): Reader<number> {
  const schema = (): Schema => ({
    ...anyOf(
      expecting(`${QUANTITIES[kind].noun} such as ${example}, ${range}`),
      ...amountForms(QUANTITIES[kind], min, max),
    ),
    examples: [example],
  });
  return scalarReader(schema, example, (written) => {
    const read = readQuantity(written, QUANTITIES[kind]);
    if (read instanceof Misread) return read;
    return read.value >= min && read.value <= max
      ? read.value
      : new Misread(`${quote(written)} is out of range.`, `It must be ${range}.`);
  });
}

export function whole(min: number, max: number): Reader<number> {
  const hint = `Give a whole number from ${withCommas(min)} to the limit of ${withCommas(max)}.`;
  return scalarReader(
    () => wholeSchema(min, max),
    String(min),
    (written) => {
      const read = readQuantity(written, QUANTITIES.number);
      if (read instanceof Misread) return read;
      const { value } = read;
      return Number.isInteger(value) && value >= min && value <= max
        ? value
        : new Misread(`This cannot be ${quote(written)}.`, hint);
    },
  );
}

export const ratio = scalarReader(() => ratioSchema(true), "7:3", readRatio);
export const time = quantity("time", 0, MAX_TIME_US, `from 0 to the limit of ${LIMITS.days} days`);
export const span = quantity(
  "time",
  Number.MIN_VALUE,
  MAX_TIME_US,
  `more than 0, and within the limit of ${LIMITS.days} days`,
);
export const probability = quantity("probability", 0, 1, "from 0 to 100%");
export const load = quantity("share", -100, 100, "within 10,000% either way");

export const timeOrEnd: Reader<number | "end"> = {
  schema: () => ({ ...anyOf(time.schema(), matching(unfolded(["end"]))), examples: ["500 ms", "end"] }),
  read: (node, log) => (node.kind === "scalar" && fold(node.text) === "end" ? "end" : time.read(node, log)),
};

const statement: Reader<Scalar> = {
  // In `[F(1, 2, 3)]`, an editor sees the 2 as an item of its own.
  schema: word.schema,
  read(node, log) {
    if (losesParameter(node)) return log.error(node, "The rest of this statement is lost.", QUOTE_THE_HASH);
    if (node.kind !== "mapping" || isBlank(node)) return word.read(node, log);
    return log.error(node, "YAML takes the `:` in this statement for a key's.", "Put the statement in quotes.");
  },
};

/** DPL, as a block of text or a list of lines. */
export const statements: Reader<Scalar[]> = {
  schema: () => anyOf({ type: "string" }, { type: "array", items: statement.schema(), maxItems: LIMITS.steps }),
  read: (node, log) =>
    (node.kind === "list" ? listOf(statement, LIMITS.steps, "statements") : mapped(statement, (one) => [one])).read(
      node,
      log,
    ),
};
