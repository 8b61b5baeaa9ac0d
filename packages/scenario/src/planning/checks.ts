import { firstCycleFrom, ONE_TO_ONE } from "@ctsync/axis-node";
import type { CheckFields } from "../format/document.ts";
import { isGiven, placeOf } from "../format/reader.ts";
import { entryOf } from "../input/tree.ts";
import type { Check, Tracking } from "../plan.ts";
import { formatTime } from "../values/quantity.ts";
import { quote } from "../wording.ts";
import type { AxisFacts } from "./axis-facts.ts";
import { BOUND_KEYS, type Bounds, planBounds } from "./bounds.ts";
import { whyItCannotFail, whyLeaderStands } from "./cannot-fail.ts";
import type { Context } from "./context.ts";
import { isRescaled, readingOf, warnOfGuessedUnits } from "./readings.ts";
import { planSignal } from "./signals.ts";

type Time = Pick<Check, "firstCycle" | "lastCycle">;

export function planCheck(fields: CheckFields, facts: readonly AxisFacts[], context: Context): Check | undefined {
  const { log, roster } = context;
  const axes = roster.select(fields.axes, log);
  const signal = fields.signal && planSignal(fields.signal, axes, "every", context);
  const bounds = planBounds(fields, signal, log);
  const time = planTime(fields, context);
  const tracks = fields.tracks ? planTracking(fields.tracks, axes, bounds, context) : null;
  const sinceCycle = time && planSince(fields, time, context);
  if (!signal || !bounds || !time || tracks === undefined || sinceCycle === undefined) return undefined;

  const { name = describe(fields), spread = false, ever = false } = fields;
  const { min, max, unit } = bounds;
  const reading = readingOf(signal, bounds);
  const own = axes.map((axis) => facts[axis]);
  const check: Check = {
    ...{ name, axes, signal: signal.name, reading, min, max, unit, ...time, ever, spread },
    tracks: tracks && { ...tracks, sinceCycle },
    rescaled: own.some((axis) => isRescaled(signal.name, reading, axis)),
    cannotFail: false,
  };
  warnOfGuessedUnits(fields, signal, bounds, own, log);
  const doubt = axes.length > 0 ? whyItCannotFail(check, facts, context.periodUs) : undefined;
  const stands = !doubt && whyLeaderStands(check, facts, context.periodUs);
  if (doubt) log.warn(placeOf(fields, doubt.key), `The check ${quote(name)} cannot fail: ${doubt.why}.`, doubt.hint);
  if (stands) {
    const hint = "It passes if the axis stands still too. A master's position is its `sent1`.";
    log.warn(
      placeOf(fields, "tracks"),
      `The check ${quote(name)} tracks a signal that never changes: ${stands}.`,
      hint,
    );
  }
  return { ...check, cannotFail: doubt !== undefined };
}

function planTime(fields: CheckFields, { log, periodUs, cycles }: Context): Time | undefined {
  const { at, from = 0, to = "end" } = fields;
  if (isGiven(fields, "at") && (isGiven(fields, "from") || isGiven(fields, "to"))) {
    return log.error(placeOf(fields, "at"), "`at` cannot be given with `from` or `to`.", "Keep one or the other.");
  }
  const end = cycles - 1;
  const firstCycle = at === "end" ? end : firstCycleFrom(at ?? from, periodUs);
  const lastCycle = Math.min(end, at !== undefined ? firstCycle : to === "end" ? end : Math.floor(to / periodUs));
  if (firstCycle <= lastCycle) return { firstCycle, lastCycle };
  const hint =
    firstCycle > end
      ? `The last one starts at ${formatTime(end * periodUs)}, which is \`at: end\`.`
      : `One starts every ${formatTime(periodUs)}.`;
  return log.error(placeOf(fields, at === undefined ? "from" : "at"), "This check's time holds no cycle.", hint);
}

/** The cycle that a check's changes count from. With `at` it is the first, as `from` would leave no change at all. */
function planSince(fields: CheckFields, { firstCycle }: Time, { log, periodUs }: Context): number | undefined {
  const { tracks } = fields;
  if (tracks?.since === undefined) return isGiven(fields, "at") ? 0 : firstCycle;
  const cycle = firstCycleFrom(tracks.since, periodUs);
  if (cycle <= firstCycle) return cycle;
  const hint = `Make it ${formatTime(firstCycle * periodUs)} or earlier, or move the check's time.`;
  return log.error(placeOf(tracks, "since"), "`since` is later than the first cycle that is judged.", hint);
}

function planTracking(
  fields: NonNullable<CheckFields["tracks"]>,
  axes: readonly number[],
  bounds: Bounds | undefined,
  context: Context,
): Omit<Tracking, "sinceCycle"> | undefined {
  const { log, roster, periodUs } = context;
  const { signal: written, ratio = ONE_TO_ONE, lag = 0 } = fields;
  if (lag % periodUs !== 0)
    log.error(
      placeOf(fields, "lag"),
      "A lag is a whole number of cycles.",
      `Use a multiple of ${formatTime(periodUs)}.`,
    );
  if (!written) return undefined;

  const { text } = written;
  const dots = [...text.slice(0, 100).matchAll(/\./g)].map(({ index }) => index);
  const known = dots.findLast((dot) => roster.indexOf(text.slice(0, dot)) !== undefined);
  const dot = known ?? (/^(apc|pr|var)\./i.test(text) ? undefined : dots[0]);
  const axis = dot === undefined ? null : roster.one({ ...written, text: text.slice(0, dot) }, log);
  if (axis === undefined) return undefined;
  const signal = planSignal(
    { ...written, text: text.slice((dot ?? -1) + 1) },
    axis === null ? axes : [axis],
    "every",
    context,
  );
  if (!signal || !bounds) return undefined;
  return { axis, signal: signal.name, reading: readingOf(signal, bounds), ratio, lagCycles: lag / periodUs };
}

/** A name for a check that has none, from its own words. */
function describe(fields: CheckFields): string {
  const phrase = (key: string, { node }: Pick<CheckFields, "node"> = fields): string[] => {
    const value = entryOf(node, key)?.value;
    return value?.kind === "scalar" ? [key, value.text] : [];
  };
  const { tracks } = fields;
  return [
    fields.spread && "spread of",
    fields.signal?.text,
    fields.axes && `on ${fields.axes.map(({ text }) => text).join(", ")}`,
    tracks && `tracks ${tracks.signal?.text}`,
    ...(tracks ? phrase("since", tracks) : []),
    fields.ever && "ever",
    ...[...BOUND_KEYS, "at", "from", "to"].flatMap((key) => phrase(key)),
  ]
    .filter(Boolean)
    .join(" ");
}
