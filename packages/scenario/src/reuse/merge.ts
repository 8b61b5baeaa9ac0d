import { type Entry, isBlank, isNull, list, mapping, type Node, withValues } from "../input/tree.ts";

/** The top-level lists that a file adds to. */
const APPENDED = ["timeline", "checks", "wires"];

/** Keys that say one thing in different ways, so that to give one is to replace whichever was inherited. */
const RIVALS: readonly (readonly [within: readonly string[], keys: readonly string[]])[] = [
  [
    ["axes", "*", "broadcast"],
    ["speed", "profile"],
  ],
  [
    ["axes", "*", "mechanics"],
    ["diameter", "circumference", "lead"],
  ],
  [
    ["axes", "*", "slots", "*"],
    ["axis", "speed"],
  ],
];

/** Gives the list, mapping or null that a `${name}` stands for, and anything else as it is, unless `wholly`. */
export type Open = (node: Node, wholly?: boolean) => Node;

/** A null that has removed something stays until the end, as a member's must still remove what its group has. */
const removals = new WeakSet<Node>();

export function isRemoval(node: Node): boolean {
  return removals.has(node);
}

/** Lays one value over another. `path` holds the keys that lead to them. */
export function merge(under: Node, over: Node, path: readonly string[], open: Open = (node) => node): Node {
  const later = open(over);
  if (isNull(later)) {
    const removal = { ...later };
    removals.add(removal);
    return removal;
  }
  const appends = path.length === 1 && APPENDED.includes(path[0]);
  if (appends && isBlank(later)) return under;
  if (later.kind !== (appends ? "list" : "mapping")) return later;
  const earlier = open(under);
  if (earlier.kind === "list" && later.kind === "list") return list(later, [...earlier.items, ...later.items]);
  if (earlier.kind !== "mapping" || later.kind !== "mapping") return later;

  const displaced = displacedBy(later.entries, path);
  const entries = new Map(earlier.entries.map((entry) => [entry.key.text, entry]));
  for (const key of displaced) entries.delete(key);
  for (const { key, value } of later.entries) {
    const inherited = entries.get(key.text)?.value;
    entries.set(key.text, { key, value: inherited ? merge(inherited, value, [...path, key.text], open) : value });
  }
  return mapping(later, [...entries.values()]);
}

function displacedBy(entries: readonly Entry[], path: readonly string[]): string[] {
  const [, rivals = []] =
    RIVALS.find(
      ([within]) => within.length === path.length && within.every((key, at) => [path[at], "*"].includes(key)),
    ) ?? [];
  const given = entries.filter(({ key, value }) => rivals.includes(key.text) && !isNull(value));
  return given.length > 0 ? rivals.filter((rival) => !given.some(({ key }) => key.text === rival)) : [];
}

/** Takes out the keys that a null has removed. A null that removed nothing is left for its reader to judge. */
export function withoutRemovals(node: Node): Node {
  if (node.kind !== "mapping") return node;
  const kept = node.entries.filter(({ value }) => !isRemoval(value));
  return withValues(kept.length < node.entries.length ? mapping(node, kept) : node, withoutRemovals);
}
