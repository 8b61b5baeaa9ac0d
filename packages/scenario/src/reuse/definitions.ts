import type { ProblemLog } from "../input/problem-log.ts";
import { FilledSource, REFERENCE } from "../input/references.ts";
import type { Span } from "../input/source.ts";
import {
  type Entry,
  isBlank,
  isNull,
  list,
  type Node,
  type Scalar,
  scalar,
  TOO_DEEP,
  withValues,
} from "../input/tree.ts";
import { LIMITS } from "../limits.ts";
import { didYouMean, oneOf, quote, withCommas } from "../wording.ts";
import { sizeOf } from "./size.ts";

const ALONE = new RegExp(`^${REFERENCE.source}$`);

/** The name that a value stands for, if it is a reference and nothing more. */
function nameAlone(node: Node): string | undefined {
  const [, escaped, name] = (node.kind === "scalar" && ALONE.exec(node.text)) || [];
  return escaped ? undefined : name;
}

/** The names of `define`, and the putting of their values in place of each `${name}`. */
export class Definitions {
  /** The names that have been put somewhere. */
  readonly used = new Set<string>();
  /** A reference was refused, and is still there. */
  failed = false;
  private readonly written: ReadonlyMap<string, Node>;
  /** What is filled maps to itself, so that the `${` that `$${` gave is not read a second time. */
  private readonly filled = new Map<Node, Node>();
  /** The names that are being filled, outermost first. */
  private readonly chain: string[] = [];
  private valuesPut = 0;

  constructor(
    entries: readonly Entry[],
    private readonly log: ProblemLog,
  ) {
    this.written = new Map(entries.map(({ key, value }) => [key.text, value]));
  }

  /** The node with no reference left in it. */
  fill(node: Node): Node {
    if (node.kind === "scalar" && !node.text.includes("${")) return node;
    const result = this.filled.get(node) ?? this.fillAfresh(node);
    this.filled.set(node, result).set(result, result);
    return result;
  }

  /** Fills only what gives the node its shape, so that a value that is then replaced has used no name. */
  open(node: Node): Node {
    if (node.kind === "list") return this.spliced(node, (item) => (nameAlone(item) ? this.open(item) : item));
    let target: Node | undefined = node;
    for (let links = 0; target && links <= LIMITS.defineDepth; links++) {
      const name: string | undefined = this.filled.get(target) === target ? undefined : nameAlone(target);
      if (name === undefined) break;
      target = this.written.get(name);
    }
    return target === node || (target?.kind === "scalar" && !isNull(target)) ? node : this.fill(node);
  }

  /** Finds the faults of those that nothing uses. */
  fillTheRest(): void {
    for (const [name, value] of this.written) if (!this.used.has(name)) this.valueOf(name, value);
  }

  private fillAfresh(node: Node): Node {
    if (node.kind === "list") return this.spliced(node, (item) => this.fill(item));
    if (node.kind === "mapping") {
      for (const { key } of node.entries.filter((entry) => entry.key.text.search(REFERENCE) >= 0))
        this.refuse(key, "A name of `define` can stand only in a value, and this is a key.", "Write the key out.");
      return withValues(node, (value) => this.fill(value));
    }
    const name = nameAlone(node);
    if (name === undefined) return this.fillText(node);
    const value = this.valueOf(name, node);
    return value?.kind === "scalar" ? { ...value, usedAt: node } : (value ?? node);
  }

  /** No list of the format holds lists, so a name for a list gives its items. */
  private spliced(node: Node & { kind: "list" }, change: (item: Node) => Node): Node {
    const items = node.items.flatMap((item) => {
      const changed = change(item);
      return item.kind === "scalar" && changed.kind === "list" ? changed.items : changed;
    });
    const isSame = items.length === node.items.length && items.every((item, at) => item === node.items[at]);
    return isSame ? node : list(node, items);
  }

  private fillText(node: Scalar): Scalar {
    const { source, start, length } = node;
    // Quotes and indentation make the text differ from the file's, but not the order of its references.
    const places = [...(source.text?.slice(start, start + length).matchAll(REFERENCE) ?? [])];
    const texts = new Map<string, string>();
    let count = 0;
    const text = node.text.replace(REFERENCE, (reference, escaped, name) => {
      const place = places[count++];
      const at = place ? source.span(start + place.index, place[0].length) : node;
      texts.set(reference, escaped ? reference.slice(1) : (this.textOf(name, at) ?? reference));
      return texts.get(reference) as string;
    });
    const at =
      places.length > 0 ? new FilledSource(node, (reference) => texts.get(reference) ?? reference).value : node;
    return scalar(at, text, node.plain);
  }

  private textOf(name: string, at: Span): string | undefined {
    const value = this.valueOf(name, at);
    if (!value) return undefined;
    if (value.kind === "scalar" && !isNull(value)) return value.text;
    if (value.kind === "scalar" || isBlank(value))
      return this.refuse(at, `${quote(name)} has no value to put in this text.`, "Give it one under `define`.");
    const cause = `${quote(name)} is a ${value.kind}, so it cannot be part of a text.`;
    return this.refuse(at, cause, "Make it the whole value.");
  }

  private valueOf(name: string, at: Span): Node | undefined {
    const { chain, log } = this;
    const written = this.written.get(name);
    if (!written) return this.refuse(at, `${quote(name)} is not defined.`, this.hintFor(name));
    if (chain.includes(name)) {
      const circle = [...chain.slice(chain.indexOf(name)), name].join(" -> ");
      log.stop(at, `\`define\` goes round in a circle: ${circle}.`, "Give one of them a value of its own.");
    }
    if (chain.length >= LIMITS.defineDepth)
      log.stop(at, `\`define\` goes more than ${LIMITS.defineDepth} names deep, which is the limit.`, "Join some.");
    this.used.add(name);
    chain.push(name);
    const value = this.fill(written);
    chain.pop();
    const { values, height } = sizeOf(value);
    this.valuesPut += values;
    if (height > LIMITS.nesting) log.stop(at, ...TOO_DEEP);
    if (this.valuesPut > LIMITS.values) {
      const cause = `What \`define\` puts in passes the limit of ${withCommas(LIMITS.values)} values.`;
      log.stop(at, cause, "Look for names that each use another many times.");
    }
    return value;
  }

  private hintFor(name: string): string {
    const names = [...this.written.keys()];
    const others = names.length > 0 ? `, which has ${oneOf(names).replace(/ or (?=\S+$)/, " and ")}` : "";
    return didYouMean(name, names, `Add it to \`define\`${others}. For the text itself, write \`$\${\`.`);
  }

  private refuse(at: Span, message: string, hint: string): undefined {
    this.failed = true;
    return this.log.error(at, message, hint);
  }
}
