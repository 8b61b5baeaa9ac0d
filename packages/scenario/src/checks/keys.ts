import { either, type Fields, isGiven, placeOf, type Read, record, ruled } from "../format/reader.ts";
import { axes, choice, flag, ratio, text, time, timeOrEnd, trueSchema } from "../format/scalars.ts";
import { forbids, given, needs } from "../format/schema/rules.ts";
import type { Schema } from "../format/schema/schema.ts";
import { bound, condition, formula } from "../format/signals.ts";
import type { ProblemLog } from "../input/problem-log.ts";
import { MEASURES } from "../plan.ts";

const TRACKS = record(
  {
    signal: [formula, "The signal to follow, as `line.sent1`. With no axis, the same axis's"],
    ratio: [ratio, "Multiplies its change. The default is 1"],
    lag: [time, "How much earlier its change is taken"],
    since: [time, "When both changes count from. The default is `from`, and with `at` the start"],
  },
  ["signal"],
);

const MARKS = record(
  {
    signal: [formula, "The signal that the marks lie along, such as `position`"],
    every: [bound, "The distance between marks"],
    first: [bound, "Where the first one is. The default is `every`"],
  },
  ["signal", "every"],
);

/** Every key of a check. */
const KEYS = {
  name: [text, "What results call it"],
  axes,
  signal: [formula, "The signal or formula to bound"],
  equals: [bound, "The one value that it may have"],
  within: [bound, "The largest magnitude"],
  min: [bound, "The least value"],
  max: [bound, "The greatest value"],
  from: [time, "The default is the start"],
  to: [timeOrEnd, "The default is the end"],
  at: [timeOrEnd, "One cycle, in place of `from` and `to`. `end` is the last"],
  while: [condition, "Judges only the cycles in which this condition holds"],
  settle: [time, "With `while`: how long the condition must have held already"],
  each: [either(condition, MARKS), "Judges only when a condition becomes true, or when a signal reaches a mark"],
  after: [condition, "Each time that this becomes true, the bound must hold at least once by the deadline"],
  by: [time, "With `after`: how long after it the deadline is"],
  tolerate: [time, "How long the bound may be broken at a stretch"],
  ever: [flag, "It need hold in only one cycle, for each axis"],
  measure: [choice(MEASURES), "Bounds this measure of each axis's judged values"],
  change: [flag, "Bounds each judged value minus the one before"],
  spread: [flag, "Bounds the largest value across the axes minus the smallest"],
  tracks: [TRACKS, "Bounds the signal's change, minus that of another"],
  optional: [flag, "It passes if it judged nothing"],
} as const;

type Key = keyof typeof KEYS;
export type CheckFields = Fields<typeof KEYS>;
export type MarksFields = Read<typeof MARKS>;

export const BOUND_KEYS = ["equals", "within", "min", "max"] as const;

/** A key, the key that it has no meaning without, and an example of that one. */
const NEEDS: readonly (readonly [Key, Key, example: string])[] = [
  ["settle", "while", "busStatus = 1"],
  ["after", "by", "200 ms"],
  ["by", "after", "busStatus != 1"],
];

const EITHER_WAY = "Each says in its own way which values must hold. Write two checks.";

/** A key, the keys that have no meaning beside it, and why. */
const EXCLUDES: readonly (readonly [Key, readonly Key[], hint: string])[] = [
  ["at", ["from", "to"], "Keep one or the other."],
  ["at", ["each", "after", "tolerate", "measure", "change"], "`at` is one cycle. Use `from` and `to`."],
  ["ever", ["after", "tolerate", "measure"], EITHER_WAY],
  ["after", ["tolerate", "measure"], EITHER_WAY],
  ["measure", ["tolerate"], EITHER_WAY],
  ["after", ["each"], "Each says when to look. Keep one, and put any other condition under `while`."],
  ["after", ["change"], "Bound `rate(...)` of the signal."],
];

const isFlag = (key: Key): boolean => KEYS[key][0] === flag;
const inUse = (key: Key): Schema => (isFlag(key) ? given(key, trueSchema()) : given(key));

export const CHECK = ruled(
  record(KEYS, ["signal"]),
  needs(["within", "equals", "min", "max"]),
  ...NEEDS.map(([key, other]) => needs([other], given(key))),
  ...EXCLUDES.flatMap(([key, others]) =>
    others.map((other) => (isFlag(other) ? forbids([key], inUse(other)) : forbids([other], inUse(key)))),
  ),
);

/** Logs each key that lacks another, or has no meaning beside one. */
export function keysAgree(fields: CheckFields, log: ProblemLog): boolean {
  const has = (key: Key): boolean => (isFlag(key) ? fields[key] === true : isGiven(fields, key));
  const lacks = NEEDS.filter(([key, other]) => has(key) && !has(other));
  const clashes = EXCLUDES.flatMap(([key, others, hint]) => {
    const other = has(key) && others.find(has);
    return other ? [{ key, other, hint }] : [];
  });
  for (const [key, other, example] of lacks) {
    log.error(
      placeOf(fields, key),
      `\`${key}\` has no meaning without \`${other}\`.`,
      `Add one, as in \`${other}: ${example}\`.`,
    );
  }
  for (const { key, other, hint } of clashes) {
    log.error(placeOf(fields, key), `\`${key}\` cannot be given with \`${other}\`.`, hint);
  }
  return lacks.length + clashes.length === 0;
}
