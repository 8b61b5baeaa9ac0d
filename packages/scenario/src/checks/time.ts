import { firstCycleFrom } from "@ctsync/axis-node";
import { isGiven, placeOf } from "../format/reader.ts";
import type { Check } from "../plan.ts";
import type { Context } from "../planning/context.ts";
import { formatTime } from "../values/quantity.ts";
import type { CheckFields } from "./keys.ts";

export interface Time extends Pick<Check, "firstCycle" | "lastCycle"> {
  /** The cycle that the changes of `tracks` count from. */
  readonly sinceCycle: number;
}

export function planTime(fields: CheckFields, context: Context): Time | undefined {
  const { log, periodUs, cycles } = context;
  const { at, from = 0, to = "end" } = fields;
  const end = cycles - 1;
  const firstCycle = at === "end" ? end : firstCycleFrom(at ?? from, periodUs);
  const lastCycle = Math.min(end, at !== undefined ? firstCycle : to === "end" ? end : cyclesIn(to, periodUs));
  if (firstCycle <= lastCycle) {
    const sinceCycle = planSince(fields, firstCycle, context);
    return sinceCycle === undefined ? undefined : { firstCycle, lastCycle, sinceCycle };
  }
  const hint =
    firstCycle > end
      ? `The last one starts at ${formatTime(end * periodUs)}, which is \`at: end\`.`
      : `One starts every ${formatTime(periodUs)}.`;
  return log.error(placeOf(fields, at === undefined ? "from" : "at"), "This check's time holds no cycle.", hint);
}

/** Whole cycles, rounded down. */
export function cyclesIn(timeUs: number, periodUs: number): number {
  return Math.floor(timeUs / periodUs);
}

/** With `at` it is the first, as `from` would leave no change at all. */
function planSince(fields: CheckFields, firstCycle: number, { log, periodUs }: Context): number | undefined {
  const { tracks } = fields;
  if (tracks?.since === undefined) return isGiven(fields, "at") ? 0 : firstCycle;
  const cycle = firstCycleFrom(tracks.since, periodUs);
  if (cycle <= firstCycle) return cycle;
  const hint = `Make it ${formatTime(firstCycle * periodUs)} or earlier, or move the check's time.`;
  return log.error(placeOf(tracks, "since"), "`since` is later than the first cycle that is judged.", hint);
}
