import type { ProblemLog } from "./input/problem-log.ts";
import { Source, type Span } from "./input/source.ts";
import { entryOf, isNull, list, mapping, type Node, scalar } from "./input/tree.ts";
import { treeFromYaml } from "./input/yaml.ts";
import { LIMITS } from "./limits.ts";
import { membersOf } from "./reuse/members.ts";
import type { Open } from "./reuse/merge.ts";
import { didYouMean, quote } from "./wording.ts";

/** Changes to a scenario from outside it. */
export interface Overrides {
  /** Each is `path=value`, such as `bus.frameLoss=1%`. */
  readonly set?: readonly string[];
  readonly seed?: number;
  /** With its unit. */
  readonly duration?: string;
}

/** One change, to the value that some keys lead to. */
export interface Setting {
  readonly words: readonly string[];
  readonly value: Node;
  readonly at: Span;
}

export function readOverrides({ set = [], seed, duration }: Overrides, log: ProblemLog): Setting[] {
  const settings = [
    ...set.map((setting) => [`--set ${setting}`, setting]),
    ...(seed === undefined ? [] : [[`--seed ${seed}`, `seed=${seed}`]]),
    ...(duration === undefined ? [] : [[`--duration ${duration}`, `duration=${duration}`]]),
  ];
  return settings.map(([flag, setting]) => readSetting(setting, new Source(flag), log));
}

function readSetting(setting: string, source: Source, log: ProblemLog): Setting {
  const at = source.span();
  const [, path, text] = /^([^=]+)=(.*)$/s.exec(setting) ?? [];
  const words = path
    ?.trim()
    .replace(/\[(\d+)\]/g, ".$1")
    .split(".");
  if (!words || words.length > LIMITS.nesting)
    return log.stop(at, "This is not a setting.", "Write it like `bus.frameLoss=1%`.");
  return { words, value: /^\s*[[{"']/.test(text) ? treeFromYaml(text, source, log) : scalar(at, text.trim()), at };
}

/** With `open`, a path can lead into what a `${name}` stands for. */
export function applySetting(tree: Node, setting: Setting, log: ProblemLog, open: Open = (node) => node): Node {
  return replace(tree, setting.words, { ...setting, log, open, trail: [] });
}

interface Change {
  readonly value: Node;
  readonly at: Span;
  readonly log: ProblemLog;
  readonly open: Open;
  /** The keys that led here. */
  readonly trail: readonly string[];
  /** Within a member: what its group has here. */
  readonly inherited?: Node;
}

/** Copies along the path, as an alias may share what it passes through. */
function replace(own: Node | undefined, words: readonly string[], change: Change): Node {
  const { value, at, log, open, trail } = change;
  if (words.length === 0) return value;
  const inherited = change.inherited && open(change.inherited);
  // A mapping will merge with the group's. A list will not, so the member takes a copy to change.
  const node = own ? open(own) : inherited?.kind === "mapping" ? undefined : inherited;
  const where = quote(trail.join("."));
  const deeper = (child: Node | undefined, key: string, used = 1, shared?: Node): Node =>
    replace(child, words.slice(used), { ...change, trail: [...trail, key], inherited: shared });
  if (node?.kind === "list") {
    const index = /^\d+$/.test(words[0]) ? Number(words[0]) : Number.NaN;
    if (!(index < node.items.length))
      log.stop(at, `${where} has no item ${quote(words[0])}.`, `Its items count from 0 to ${node.items.length - 1}.`);
    return list(node, node.items.with(index, deeper(node.items[index], words[0])));
  }
  if (node?.kind === "scalar" && !isNull(node))
    log.stop(at, `${where} is a single value, and has no keys.`, "Set the whole of it.");

  const parent = node?.kind === "mapping" ? node : mapping(at, []);
  const isAxes = trail.join() === "axes";
  const offered = isAxes ? membersOf(parent, open) : inherited;
  const sharedAt = (key: string): Node | undefined =>
    offered?.kind === "mapping" ? entryOf(offered, key)?.value : undefined;
  const has = (key: string): boolean => (entryOf(parent, key) ?? sharedAt(key)) !== undefined;
  // A parameter's number has a dot in it, as does a path that a hunt varies, and so may an axis's name.
  const longest = words.findLastIndex((_, last) => has(words.slice(0, last + 1).join(".")));
  const isPath = trail.at(-1) === "set" || trail.join() === "hunt,vary";
  const used = isPath ? words.length : Math.max(1, longest + 1);
  const key = words.slice(0, used).join(".");
  const entry = entryOf(parent, key);
  if (isAxes && !has(key) && used < words.length) {
    const names = [parent, membersOf(parent, open)].flatMap(({ entries }) => entries.map((each) => each.key.text));
    log.stop(at, `\`axes\` has no entry ${quote(key)}.`, didYouMean(key, names));
  }
  const changed = { key: entry?.key ?? scalar(at, key), value: deeper(entry?.value, key, used, sharedAt(key)) };
  return mapping(
    parent,
    entry ? parent.entries.map((each) => (each === entry ? changed : each)) : [...parent.entries, changed],
  );
}
