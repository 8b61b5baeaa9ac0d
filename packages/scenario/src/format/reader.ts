import type { ProblemLog } from "../input/problem-log.ts";
import type { Span } from "../input/source.ts";
import { entryOf, isBlank, isNull, type Mapping, type Node, type Scalar } from "../input/tree.ts";
import { losesParameter, QUOTE_THE_HASH } from "../input/yaml-traps.ts";
import { Misread } from "../values/decimal.ts";
import { didYouMean, quote, withCommas } from "../wording.ts";
import { anyOf, orNull, type Schema } from "./schema/schema.ts";

export type { Schema };

/** Reads one kind of value, and describes it as JSON Schema. It logs what it refuses, and gives undefined for that. */
export interface Reader<T> {
  /** Never refuses what `read` takes. It is made on demand, as a run has no use for it. */
  schema(): Schema;
  read(node: Node, log: ProblemLog): T | undefined;
}

export type Read<R> = R extends Reader<infer T> ? T : never;

/** A reader of a single value. `parse` may give a `Misread`. */
export function scalarReader<T>(
  schema: () => Schema,
  example: string,
  parse: (text: string, node: Scalar) => T | Misread,
): Reader<T> {
  return {
    schema,
    read(node, log) {
      if (isBlank(node) && losesParameter(node)) return log.error(node, "This value is lost.", QUOTE_THE_HASH);
      if (node.kind !== "scalar") {
        const cause = isBlank(node)
          ? "A value is missing here."
          : `This must be a single value, and not a ${node.kind}.`;
        return log.error(node, cause, `Write it like ${quote(example)}.`);
      }
      const value = parse(node.text, node);
      return value instanceof Misread ? log.error(node, value.message, value.hint) : value;
    },
  };
}

type Shape = Readonly<Record<string, readonly [reader: Reader<unknown>, description: string]>>;

/** The keys that were given and could be read, and the mapping that they came from. */
export type Fields<S extends Shape> = { readonly [Key in keyof S]?: Read<S[Key][0]> } & { readonly node: Mapping };

/** A mapping with known keys. A null value counts as left out, so that `--set` can remove a key. */
export function record<S extends Shape>(shape: S, required: readonly (keyof S & string)[] = []): Reader<Fields<S>> {
  const keys = Object.keys(shape);
  const property = (key: string): Schema => {
    const [reader, description] = shape[key];
    return { description, ...(required.includes(key) ? reader.schema() : orNull(reader.schema())) };
  };
  return {
    schema: () => ({
      type: "object",
      properties: Object.fromEntries(keys.map((key) => [key, property(key)])),
      additionalProperties: false,
      ...(required.length > 0 && { required: [...required] }),
    }),
    read(node, log) {
      if (node.kind !== "mapping")
        return log.error(node, "This must be a mapping of keys to values.", `Its keys can be ${keys.join(", ")}.`);
      const fields: Record<string, unknown> = { node };
      let strays = 0;
      for (const { key, value } of node.entries) {
        if (Object.hasOwn(shape, key.text))
          fields[key.text] = isNull(value) ? undefined : shape[key.text][0].read(value, log);
        else strays += Number(!log.error(key, `Unknown key ${quote(key.text)}.`, hintForKey(key.text, keys)));
      }
      // A key that is missing beside one that is unknown is most likely the same slip.
      for (const key of strays > 0 ? [] : required) {
        if (!isGiven({ node }, key))
          log.error({ ...node, length: 1 }, `The key ${quote(key)} is missing.`, `${shape[key][1]}.`);
      }
      return fields as Fields<S>;
    },
  };
}

function hintForKey(key: string, keys: readonly string[]): string {
  return keys.includes(key.split(":")[0]) ? "Put a space after the `:`." : didYouMean(key, keys);
}

/** Whether a key was written, whether or not its value could be read. */
export function isGiven({ node }: { readonly node: Mapping }, key: string): boolean {
  const entry = entryOf(node, key);
  return entry !== undefined && !isNull(entry.value);
}

/** An unknown key has its own error. A key that is missing beside it is most likely the same slip. */
export function hasUnknownKey(fields: { readonly node: Mapping }): boolean {
  const { entries } = fields.node;
  return entries.some(({ key }) => !(key.text in fields));
}

/** Where to point for a problem with a key's value: at it, or at the key if it is long, or else at the mapping. */
export function placeOf({ node }: { readonly node: Mapping }, key: string): Span {
  const entry = entryOf(node, key);
  if (!entry) return { ...node, length: 1 };
  return entry.value.kind === "scalar" ? entry.value : entry.key;
}

export function listOf<T>(item: Reader<T>, limit: number, noun: string): Reader<T[]> {
  return {
    schema: () => anyOf({ type: "array", items: item.schema(), maxItems: limit }, { type: "object", maxProperties: 0 }),
    read(node, log) {
      if (isBlank(node)) return [];
      if (node.kind !== "list")
        return log.error(node, `This must be a list of ${noun}.`, "Start each with `- `, or put them in `[ ]`.");
      if (node.items.length > limit) {
        log.stop(
          node.items[limit],
          `There are more than ${withCommas(limit)} ${noun}, which is the limit.`,
          "Use fewer.",
        );
      }
      return node.items.map((each) => item.read(each, log)).filter((value) => value !== undefined);
    },
  };
}

/** A mapping whose keys are the user's own. `keyPattern` is for the schema alone. */
export function entriesOf<T>(value: Reader<T>, keyPattern = ""): Reader<{ key: Scalar; value: T }[]> {
  return {
    schema: () => ({
      type: "object",
      patternProperties: { [keyPattern]: value.schema() },
      additionalProperties: false,
    }),
    read(node, log) {
      if (node.kind !== "mapping")
        return log.error(node, "This must be a mapping of keys to values.", "Write `key: value`.");
      if (losesParameter(node)) return log.error(node, "This value is lost.", QUOTE_THE_HASH);
      return node.entries.flatMap((entry) => {
        const read = value.read(entry.value, log);
        return read === undefined ? [] : [{ key: entry.key, value: read }];
      });
    },
  };
}

/** One reader for a single value, and another for a list or a mapping. */
export function either<A, B>(single: Reader<A>, compound: Reader<B>): Reader<A | B> {
  return {
    schema: () => anyOf(single.schema(), compound.schema()),
    read: (node, log) => (node.kind === "scalar" ? single : compound).read(node, log),
  };
}

export function mapped<A, B>(reader: Reader<A>, change: (value: A) => B): Reader<B> {
  return {
    schema: reader.schema,
    read(node, log) {
      const value = reader.read(node, log);
      return value === undefined ? undefined : change(value);
    },
  };
}

/** The same reader, with a schema that also tells what planning will ask of the value. */
export function described<T>(reader: Reader<T>, change: (schema: Schema) => Schema): Reader<T> {
  return { ...reader, schema: () => change(reader.schema()) };
}

/** A record whose schema has rules between its keys. */
export function ruled<T>(reader: Reader<T>, ...rules: Schema[]): Reader<T> {
  return described(reader, (schema) => ({ ...schema, allOf: rules }));
}

/** The keys that have a value, to spread over defaults. */
export function defined<T extends object>(values: T): { [Key in keyof T]?: Exclude<T[Key], undefined> } {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as never;
}
