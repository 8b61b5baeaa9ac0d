import { LIMITS } from "../limits.ts";
import { withCommas } from "../wording.ts";
import type { ProblemLog } from "./problem-log.ts";
import { Source, type Span } from "./source.ts";

// A scenario before it has any meaning. Values stay as they were typed, since only a key's reader can tell that
// `18.10` is not 18.1 and that `7:3` is not a time of day.

export type Node = Scalar | List | Mapping;

export interface Scalar extends Span {
  readonly kind: "scalar";
  readonly text: string;
  /** Written with no quotes. */
  readonly plain: boolean;
}

export interface List extends Span {
  readonly kind: "list";
  readonly items: readonly Node[];
}

/** A value that was left out, as in `follow:`, is a mapping with no entries. */
export interface Mapping extends Span {
  readonly kind: "mapping";
  readonly entries: readonly Entry[];
}

export interface Entry {
  readonly key: Scalar;
  readonly value: Node;
}

export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

export function scalar({ source, start, length }: Span, text: string, plain = true): Scalar {
  return { kind: "scalar", source, start, length, text, plain };
}

export function list({ source, start, length }: Span, items: readonly Node[]): List {
  return { kind: "list", source, start, length, items };
}

export function mapping({ source, start, length }: Span, entries: readonly Entry[]): Mapping {
  return { kind: "mapping", source, start, length, entries };
}

export function entryOf(node: Mapping, key: string): Entry | undefined {
  return node.entries.find((entry) => entry.key.text === key);
}

/** A key's value, unless it is null or the node has no such key. */
export function givenValue(node: Node, key: string): Node | undefined {
  const value = node.kind === "mapping" ? entryOf(node, key)?.value : undefined;
  return value && !isNull(value) ? value : undefined;
}

export function withoutKeys(node: Mapping, ...keys: readonly string[]): Mapping {
  return mapping(
    node,
    node.entries.filter(({ key }) => !keys.includes(key.text)),
  );
}

/** Changes each value that a node holds. It gives the same node if none has changed, so what was shared still is. */
export function withValues(node: Node, change: (value: Node, key: string) => Node): Node {
  if (node.kind === "scalar") return node;
  if (node.kind === "list") {
    const items = node.items.map((item, index) => change(item, String(index)));
    return items.every((item, index) => item === node.items[index]) ? node : list(node, items);
  }
  const entries = node.entries.map(({ key, value }) => ({ key, value: change(value, key.text) }));
  return entries.every(({ value }, index) => value === node.entries[index].value) ? node : mapping(node, entries);
}

export function isBlank(node: Node): boolean {
  return node.kind === "mapping" && node.entries.length === 0;
}

export function isNull(node: Node): boolean {
  return node.kind === "scalar" && node.plain && /^(~|null|Null|NULL)$/.test(node.text);
}

export const TOO_DEEP = [
  `This is nested more than ${LIMITS.nesting} levels deep, which is the limit.`,
  "Look for brackets that are not closed, or a value that holds itself.",
] as const;

export const TOO_MANY_VALUES = [
  `With its aliases expanded, the scenario passes the limit of ${withCommas(LIMITS.values)} values.`,
  "Use `count` for like axes, `every` for like steps and a CSV file for a long table.",
] as const;

/** What a scalar adds to the count of values. Long text counts as many, so that aliases cannot multiply it. */
export function weightOf(text: string): number {
  return 1 + (text.length >> 4);
}

/** An object has no lines, so its problems are placed by a path such as `axes.line.role`. */
export function treeFromData(data: unknown, name: string, log: ProblemLog): Node {
  const whole = new Source(name).span();
  let values = 0;
  const convert = (value: unknown, path: string, depth: number): Node => {
    values += typeof value === "string" ? weightOf(value) : 1;
    if (depth > LIMITS.nesting) log.stop(whole, ...TOO_DEEP);
    if (values > LIMITS.values) log.stop(whole, ...TOO_MANY_VALUES);
    const at = new Source(name && path ? `${name} (${path})` : name || path).span();
    if (typeof value !== "object" || value === null)
      return scalar(at, String(value ?? null), typeof value !== "string");
    const child = (key: string | number, item: unknown): Node =>
      convert(item, path ? `${path}.${key}` : `${key}`, depth + 1);
    if (Array.isArray(value))
      return list(
        at,
        Array.from(value, (item, index) => child(index, item)),
      );
    const pairs = value instanceof Map ? [...value] : Object.entries(value);
    const entries = pairs
      .filter(([, item]) => item !== undefined)
      .map(([key, item]) => {
        const node = child(key, item);
        return { key: scalar(node, String(key), false), value: node };
      });
    return mapping(at, entries);
  };
  return convert(data, "", 0);
}

/** Plain data that reads back as the same scenario. */
export function dataFromTree(node: Node): Json {
  if (node.kind === "list") return node.items.map(dataFromTree);
  if (node.kind === "mapping") {
    return Object.fromEntries(node.entries.map(({ key, value }) => [key.text, dataFromTree(value)]));
  }
  const { text, plain } = node;
  if (!plain) return text;
  if (text === "true" || text === "false") return text === "true";
  const number = Number(text);
  if (Number.isFinite(number) && (String(number) === text || /^\d(\.\d{1,9})?e-\d\d?$/.test(text))) return number;
  return isNull(node) ? null : text;
}
