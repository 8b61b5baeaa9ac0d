import { type Node, weightOf } from "../input/tree.ts";

interface Size {
  readonly values: number;
  /** How many levels lie within it. */
  readonly height: number;
}

const sizes = new WeakMap<Node, Size>();

/** As if all that it shares were written out, in a time that does not depend on how much is shared. */
export function sizeOf(node: Node): Size {
  if (node.kind === "scalar") return { values: weightOf(node.text), height: 0 };
  const known = sizes.get(node);
  if (known) return known;
  const size = { values: 1, height: 0 };
  for (const child of node.kind === "list" ? node.items : node.entries.flatMap(({ key, value }) => [key, value])) {
    const { values, height } = sizeOf(child);
    size.values += values;
    size.height = Math.max(size.height, height + 1);
  }
  sizes.set(node, size);
  return size;
}
