import { suggest } from "@ctsync/dpl";
import { fold, whole } from "../format/scalars.ts";
import { ProblemLog } from "../input/problem-log.ts";
import {
  type Entry,
  givenValue,
  isNull,
  type Mapping,
  mapping,
  type Node,
  scalar,
  withoutKeys,
  withValues,
} from "../input/tree.ts";
import { LIMITS } from "../limits.ts";
import { quote } from "../wording.ts";
import { isRemoval, merge, type Open } from "./merge.ts";

/** With more entries than this, planning refuses the scenario, so no time is spent on the rest. */
const MOST_ENTRIES = 2 * LIMITS.axes;
const COUNT = whole(1, LIMITS.axes);

/** An entry of `axes` that has a `count`. */
interface Group {
  readonly entry: Entry;
  /** What its members have in common. */
  readonly shared: Mapping;
  readonly names: readonly string[];
}

/** A `count` that cannot be read makes no group, and is left for its reader to refuse. */
function groupsIn(axes: Mapping): Group[] {
  return axes.entries.slice(0, MOST_ENTRIES).flatMap((entry) => {
    const { key, value } = entry;
    const written = givenValue(value, "count");
    const count = written && COUNT.read(written, new ProblemLog());
    if (!count || value.kind !== "mapping") return [];
    const names = Array.from({ length: count }, (_, index) => key.text + (index + 1));
    return [{ entry, shared: withoutKeys(value, "count"), names }];
  });
}

/** Each member of a group by its name, with what the group gives it. */
export function membersOf(axes: Mapping, open: Open): Mapping {
  const withCount = (axis: Node): Node =>
    withValues(open(axis), (value, key) => (key === "count" ? open(value, true) : value));
  const entries = groupsIn(withValues(axes, withCount) as Mapping).flatMap(({ entry, shared, names }) =>
    names.map((name) => ({ key: scalar(entry.key, name), value: shared })),
  );
  return mapping(axes, entries);
}

/** Writes out, in its own place, each group of which an entry changes a member. */
export function withMembers(axes: Node, log: ProblemLog): Node {
  if (axes.kind !== "mapping") return axes;
  const groups = groupsIn(axes);
  const members = new Set(groups.flatMap(({ names }) => names));
  // An entry with a `count` of its own is another group, whatever its name.
  const singles = axes.entries.filter(({ value }) => !isRemoval(value) && !givenValue(value, "count"));
  const changes = new Map(singles.filter(({ key }) => members.has(key.text)).map((entry) => [entry.key.text, entry]));
  for (const entry of singles.slice(0, MOST_ENTRIES))
    if (!changes.has(entry.key.text)) warnOfNearMiss(entry, axes, groups, log);
  if (changes.size === 0) return axes;

  const member = (name: string, { entry, shared }: Group): Entry => {
    const change = changes.get(name);
    if (!change) return { key: scalar(entry.key, name), value: shared };
    if (isNull(change.value))
      log.stop(change.value, "One member cannot be removed from its group.", "Lower `count`, or list the axes.");
    return { key: change.key, value: merge(shared, change.value, ["axes", name]) };
  };
  const changed = groups.filter(({ names }) => names.some((name) => changes.has(name)));
  const writtenOut = new Map(changed.map((group) => [group.entry, group.names.map((name) => member(name, group))]));
  const others = axes.entries.filter((entry) => changes.get(entry.key.text) !== entry);
  return mapping(
    axes,
    others.flatMap((entry) => writtenOut.get(entry) ?? entry),
  );
}

/** An entry that was meant to change an axis, and misses its name, would make an idle axis and change nothing. */
function warnOfNearMiss({ key, value }: Entry, axes: Mapping, groups: readonly Group[], log: ProblemLog): void {
  if (value.kind !== "mapping" || givenValue(value, "role")) return;
  const warn = (cause: string): void =>
    log.warn(
      key,
      `${quote(key.text)} is a new axis that is not on the bus, as ${cause}.`,
      "Mend the name, or if that is meant, give it `role: standalone`.",
    );
  const isNumbered = ({ key: { text } }: Entry): boolean =>
    fold(key.text).startsWith(fold(text)) && /^\d+$/.test(fold(key.text).slice(fold(text).length));
  const neighbours = axes.entries.slice(0, MOST_ENTRIES);
  // Beside a group that is off the bus too, and in the same file, it is just one more such axis.
  const standsOut = ({ entry, shared }: Group): boolean =>
    givenValue(shared, "role") !== undefined || isInAnotherFile(entry.key, key);
  const group = groups.find((each) => isNumbered(each.entry) && standsOut(each));
  const removed = neighbours.find((entry) => isRemoval(entry.value) && isNumbered(entry));
  const inherited = neighbours
    .filter((entry) => isInAnotherFile(entry.key, key) && givenValue(entry.value, "role"))
    .flatMap((entry) => [entry.key.text, ...(groups.find((each) => each.entry === entry)?.names ?? [])]);
  const meant = key.length <= LIMITS.nameLength ? suggest(key.text, inherited) : undefined;
  if (group) warn(`the members of ${quote(group.entry.key.text)} are ${group.names[0]} to ${group.names.at(-1)}`);
  else if (removed) warn(`${quote(removed.key.text)} is removed`);
  else if (meant) warn(`it is not spelt like ${quote(meant)}`);
}

/** Each value of an object has a source of its own, with no text. */
function isInAnotherFile(node: Node, other: Node): boolean {
  return node.source.text !== undefined && node.source !== other.source;
}
