import {
  type AliasEvent,
  COLLECTION_STYLE,
  EVENT_ID,
  type Event,
  getScalarValue,
  type MappingEvent,
  SCALAR_STYLE,
  type ScalarEvent,
  type SequenceEvent,
} from "js-yaml";
import { LIMITS } from "../limits.ts";
import { didYouMean, quote } from "../wording.ts";
import type { ProblemLog } from "./problem-log.ts";
import { maskReferences } from "./references.ts";
import type { Source, Span } from "./source.ts";
import {
  type Entry,
  isBlank,
  list,
  mapping,
  type Node,
  type Scalar,
  scalar,
  TOO_DEEP,
  TOO_MANY_VALUES,
  weightOf,
} from "./tree.ts";
import { yamlEvents } from "./yaml-syntax.ts";
import { rejoinEntries, rejoinItems, warnOfCommentedParameters } from "./yaml-traps.ts";

/** The one document of a YAML text, with aliases and merge keys resolved. */
export function treeFromYaml(text: string, source: Source, log: ProblemLog): Node {
  const events = yamlEvents(maskReferences(text), source, log);
  warnOfCommentedParameters(text, events, source, log);
  const [first, second] = new TreeBuilder(text, events, source, log).documents().filter((node) => !isBlank(node));
  if (second) log.error(second, "A second YAML document starts here.", "Put each scenario in a file of its own.");
  return first ?? mapping(source.span(), []);
}

interface Anchored {
  readonly node: Node;
  /** What each use of it adds to the count of values, and to the depth. */
  readonly values: number;
  readonly height: number;
}

/** An alias shares its anchor's node, so a bomb is counted without ever being expanded. */
class TreeBuilder {
  readonly #text: string;
  readonly #events: readonly Event[];
  readonly #source: Source;
  readonly #log: ProblemLog;
  readonly #anchors = new Map<string, Anchored>();
  #next = 0;
  #values = 0;
  #deepest = 0;
  /** Where the last thing that was written ends. */
  #end = 0;

  constructor(text: string, events: readonly Event[], source: Source, log: ProblemLog) {
    this.#text = text;
    this.#events = events;
    this.#source = source;
    this.#log = log;
  }

  documents(): Node[] {
    const documents: Node[] = [];
    while (this.#next++ < this.#events.length) documents.push(...this.#children(0));
    return documents;
  }

  #children(depth: number): Node[] {
    const nodes: Node[] = [];
    for (;;) {
      const event = this.#events[this.#next++];
      if (event.type === EVENT_ID.POP || event.type === EVENT_ID.DOCUMENT) return nodes;
      nodes.push(event.type === EVENT_ID.ALIAS ? this.#alias(event, depth) : this.#node(event, depth));
    }
  }

  #node(event: ScalarEvent | SequenceEvent | MappingEvent, depth: number): Node {
    const valuesBefore = this.#values;
    const deepestBefore = this.#deepest;
    this.#deepest = depth;
    if (event.tagStart >= 0) this.#checkTag(event.tagStart, event.tagEnd);
    const node = event.type === EVENT_ID.SCALAR ? this.#scalar(event) : this.#collection(event, depth);
    this.#count(node, node.kind === "scalar" ? weightOf(node.text) : 1, depth);
    if (event.anchorStart >= 0) {
      const anchored = { node, values: this.#values - valuesBefore, height: this.#deepest - depth };
      this.#anchors.set(this.#text.slice(event.anchorStart, event.anchorEnd), anchored);
    }
    this.#deepest = Math.max(this.#deepest, deepestBefore);
    return node;
  }

  #count(at: Span, values: number, depth: number): void {
    this.#values += values;
    this.#deepest = Math.max(this.#deepest, depth);
    if (this.#values > LIMITS.values) this.#log.stop(at, ...TOO_MANY_VALUES);
    if (depth > LIMITS.nesting) this.#log.stop(at, ...TOO_DEEP);
  }

  #checkTag(start: number, end: number): void {
    const tag = this.#text.slice(start, end);
    if (/^!!(str|int|float|bool|null|seq|map|merge)$/.test(tag)) return;
    const message = `YAML takes ${quote(tag)} for a tag, and a scenario has none.`;
    this.#log.error(this.#source.span(start, end - start), message, "Remove it, or put the value in quotes.");
  }

  #scalar(event: ScalarEvent): Node {
    if (event.valueStart < 0) return mapping(this.#blank(), []);
    this.#end = event.valueEnd;
    const at = this.#source.span(event.valueStart, event.valueEnd - event.valueStart);
    return scalar(at, getScalarValue(this.#text, event), event.style === SCALAR_STYLE.PLAIN);
  }

  /** The parser gives no place for a value that is left out. It lies just after the next `:` or `-`. */
  #blank(): Span {
    const indicator = /["']?\s*(?:#.*\s*){0,64}?[:-]/y;
    indicator.lastIndex = this.#end;
    if (indicator.test(this.#text)) this.#end = indicator.lastIndex;
    return this.#source.span(this.#end, 0);
  }

  #alias(event: AliasEvent, depth: number): Node {
    const name = this.#text.slice(event.anchorStart, event.anchorEnd);
    const at = this.#source.span(event.anchorStart - 1, name.length + 1);
    const anchored = this.#anchors.get(name);
    if (!anchored) {
      const fix = `Define it first with ${quote(`&${name}`)}, or if this is a glob, put it in quotes.`;
      const hint = didYouMean(name, [...this.#anchors.keys()], fix);
      this.#log.stop(at, `The alias ${quote(`*${name}`)} has no finished anchor above it.`, hint);
    }
    this.#end = event.anchorEnd;
    this.#count(at, anchored.values, depth + anchored.height);
    return anchored.node;
  }

  #collection(event: SequenceEvent | MappingEvent, depth: number): Node {
    this.#end = event.start;
    const children = this.#children(depth + 1);
    const at = this.#source.span(event.start, Math.max(1, this.#end - event.start));
    const inBrackets = event.style === COLLECTION_STYLE.FLOW;
    if (event.type === EVENT_ID.SEQUENCE) return list(at, inBrackets ? rejoinItems(children, this.#text) : children);
    const entries: Entry[] = [];
    for (let i = 0; i < children.length; i += 2) entries.push({ key: this.#key(children[i]), value: children[i + 1] });
    return mapping(at, this.#merged(inBrackets ? rejoinEntries(entries, this.#text) : entries));
  }

  #key(node: Node): Scalar {
    if (node.kind === "scalar") return node;
    return this.#log.stop(node, "A key is missing here, or is not plain text.", "Write `key: value`.");
  }

  /** Refuses a repeated key, and puts in place of `<<` the merged keys that the mapping does not have itself. */
  #merged(entries: readonly Entry[]): Entry[] {
    const taken = new Set<string>();
    const isMerge = ({ key }: Entry): boolean => key.plain && key.text === "<<";
    const isNew = ({ key }: Entry): boolean => taken.size < taken.add(key.text).size;
    const own = entries.filter((entry) => isMerge(entry) || isNew(entry) || this.#repeated(entry.key));
    if (!own.some(isMerge)) return own;
    return own.flatMap((entry) => (isMerge(entry) ? this.#mergedIn(entry).filter(isNew) : entry));
  }

  #repeated(key: Scalar): undefined {
    return this.#log.error(key, `The key ${quote(key.text)} is given twice.`, "Remove one, or join the two.");
  }

  #mergedIn({ key, value }: Entry): Entry[] {
    return (value.kind === "list" ? value.items : [value]).flatMap((node) => {
      if (node.kind === "mapping") return node.entries;
      return this.#log.error(key, "`<<` can merge only mappings.", "Give it the alias of one: `<<: *name`.") ?? [];
    });
  }
}
