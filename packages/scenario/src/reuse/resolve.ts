import { dirname } from "node:path";
import { DEFINE } from "../format/reuse.ts";
import type { ProblemLog } from "../input/problem-log.ts";
import {
  type Entry,
  entryOf,
  givenValue,
  type Mapping,
  mapping,
  type Node,
  TOO_DEEP,
  TOO_MANY_VALUES,
  withoutKeys,
  withValues,
} from "../input/tree.ts";
import { LIMITS } from "../limits.ts";
import { applySetting, type Setting } from "../overrides.ts";
import { didYouMean, quote } from "../wording.ts";
import { type Bases, findBases } from "./bases.ts";
import { Definitions } from "./definitions.ts";
import { withMembers } from "./members.ts";
import { merge, type Open, withoutRemovals } from "./merge.ts";
import { withPathsFrom } from "./paths.ts";
import { sizeOf } from "./size.ts";

/** A scenario as it was given. */
export interface Written {
  readonly tree: Node;
  /** Empty for a scenario that has none. */
  readonly file: string;
  /** Where its paths lead from. */
  readonly folder: string;
  /** In the order in which they apply. */
  readonly settings: readonly Setting[];
  /** Those that have been read, so that every run of a sweep has the same. */
  readonly bases?: Bases;
}

/** A scenario that stands alone: no `extends`, no `define`, no entry that changes a member, and paths from its folder. */
export interface Resolved {
  readonly tree: Node;
  readonly bases: Bases;
  /** Without `define`, `${name}` is plain text. */
  readonly hasDefine: boolean;
}

export function resolveReuse(written: Written, log: ProblemLog): Resolved {
  const { file, folder, settings } = written;
  const settingsOf = (key: string): Setting[] => settings.filter(({ words }) => words[0] === key);
  const own = settingsOf("extends").reduce((tree, setting) => applySetting(tree, setting, log), written.tree);
  if (own.kind !== "mapping") return { tree: own, bases: new Map(), hasDefine: false };
  const bases = findBases(own, file, folder, log, written.bases);

  const defined = readDefine([...bases.values(), own], settingsOf("define"), log);
  const definitions = defined && new Definitions(defined, log);
  const open: Open = (node, wholly) => (wholly ? definitions?.fill(node) : definitions?.open(node)) ?? node;

  const merged = [...bases.values(), own]
    .map((layer): Node => withoutKeys(layer, "extends", "define"))
    .reduce((under, over) => merge(under, over, [], open));
  const changed = settings
    .filter(({ words }) => words[0] !== "extends" && words[0] !== "define")
    .reduce((tree, setting) => applySetting(tree, setting, log, open), merged);
  const filled = open(changed, true);
  if (definitions) {
    warnOfUnused(defined, definitions.used, own, settingsOf("define"), log);
    definitions.fillTheRest();
    if (definitions.failed) abandon(filled, log);
  }

  const whole = withoutRemovals(withValues(filled, (value, key) => (key === "axes" ? withMembers(value, log) : value)));
  if (bases.size > 0 || whole !== changed) {
    const { values, height } = sizeOf(whole);
    if (values > LIMITS.values) log.stop({ ...own, length: 1 }, ...TOO_MANY_VALUES);
    if (height > LIMITS.nesting) log.stop({ ...own, length: 1 }, ...TOO_DEEP);
  }
  const tree =
    bases.size > 0
      ? withPathsFrom(folder, whole, ({ source }) => (bases.has(source.name) ? dirname(source.name) : undefined))
      : whole;
  return { tree, bases, hasDefine: definitions !== undefined };
}

/** The names of every file, with the settings applied. Undefined if no file has `define`. */
function readDefine(layers: readonly Mapping[], settings: readonly Setting[], log: ProblemLog): Entry[] | undefined {
  const read = (tree: Node): Entry[] => {
    const value = givenValue(tree, "define");
    return value ? (DEFINE.read(value, log) ?? log.abandon()) : [];
  };
  const parts = layers.map((layer): Node => mapping(layer, [entryOf(layer, "define") ?? []].flat()));
  parts.forEach(read);
  let tree = withoutRemovals(parts.reduce((under, over) => merge(under, over, [])));
  const names = read(tree).map(({ key }) => key.text);
  for (const setting of settings) {
    tree = applySetting(tree, setting, log);
    const stray = read(tree).find(({ key }) => !names.includes(key.text))?.key.text;
    if (stray === undefined) continue;
    const hint = names.length > 0 ? didYouMean(stray, names) : "Add it to the scenario's `define`, and use it.";
    log.stop(setting.at, `${quote(stray)} is not defined, so to set it would change nothing.`, hint);
  }
  return parts.some((part) => givenValue(part, "define")) ? read(tree) : undefined;
}

/** A base may offer more names than one scenario needs, so only those that the scenario gives or sets are told of. */
function warnOfUnused(
  defined: readonly Entry[],
  used: ReadonlySet<string>,
  own: Mapping,
  settings: readonly Setting[],
  log: ProblemLog,
): void {
  const define = givenValue(own, "define");
  const ownKeys = new Set(define?.kind === "mapping" ? define.entries.map(({ key }) => key) : []);
  for (const { key } of defined.filter((entry) => !used.has(entry.key.text))) {
    const setAt = settings.findLast(({ words }) => (words[1] ?? key.text) === key.text)?.at;
    const at = ownKeys.has(key) ? key : setAt;
    if (!at) continue;
    const hint = didYouMean(key.text, [...used], `Use it as ${quote(`\${${key.text}}`)}, or remove it.`);
    log.warn(at, `Nothing uses ${quote(key.text)}, so its value changes nothing.`, hint);
  }
}

/** A base may leave its names for others to define, and is then wrong only to have been run. */
function abandon(tree: Node, log: ProblemLog): never {
  if (givenValue(tree, "duration")) return log.abandon();
  return log.stop({ ...tree, length: 1 }, "With no `duration`, this is only a base.", "Run a file that extends it.");
}
