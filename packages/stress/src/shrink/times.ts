import { formatTime, type Json, type Plan, parseQuantity } from "@ctsync/scenario";
import { type Draft, type Fields, fieldsOf } from "./draft.ts";

// Edits of a draft's times. None rewrites a check, so `at`, `from`, `to` and `tracks.since` keep their meaning.

const usOf = (time: Json | undefined): number => parseQuantity(String(time ?? "0 s"), "time");
const isEnd = (time: Json | undefined): boolean => String(time).trim().toLowerCase() === "end";

export const timeOf = (step: Fields): number => usOf(step.at);

const lastTimeOf = (step: Fields): number =>
  !step.every ? timeOf(step) : !step.until || isEnd(step.until) ? Infinity : usOf(step.until);

export function endingAt(draft: Draft, endUs: number): Draft {
  return { ...draft, head: { ...draft.head, duration: formatTime(endUs) } };
}

export function withStepsUpTo(draft: Draft, lastUs: number): Draft {
  return { ...draft, steps: draft.steps.filter((step) => timeOf(step) <= lastUs) };
}

/** A time in which no step acts and no check's time begins, up to the first fault. */
export interface Lull {
  readonly fromUs: number;
  readonly toUs: number;
}

/** Undefined when no time can be taken out before the first fault without changing what the check asks. */
export function lullOf({ steps, checks: [fields] }: Draft, { checks: [check], periodUs }: Plan): Lull | undefined {
  const toUs = Math.min(...steps.filter(({ fault, cable }) => fault || cable).map(timeOf));
  // With less time, an `ever` check is a harder one, a measure is of other values, and a fault comes at another mark.
  if (!Number.isFinite(toUs) || check?.ever || check?.measure || check?.each?.marks) return undefined;
  const stepsEndUs = steps
    .filter((step) => timeOf(step) < toUs)
    .map((step) => lastTimeOf(step) + usOf(fieldsOf(step.noise).for));
  const fromUs = Math.max(
    0,
    ...stepsEndUs.map((us) => us + periodUs),
    check && !isEnd(fields.at) ? check.firstCycle * periodUs : 0,
    // The change is counted from a cycle before any fault.
    check?.tracks ? usOf(fieldsOf(fields.tracks).since ?? fields.from) + periodUs : 0,
  );
  return fromUs < toUs ? { fromUs, toUs } : undefined;
}

/** Takes some time out of a lull. All that follows it moves together, the end of the run too. */
export function skipping(draft: Draft, { toUs }: Lull, skipUs: number): Draft {
  const sooner = (time: Json | undefined): string => formatTime(usOf(time) - skipUs);
  const move = (step: Fields): Fields => ({
    ...step,
    at: sooner(step.at),
    ...(step.until && !isEnd(step.until) ? { until: sooner(step.until) } : {}),
  });
  return {
    ...draft,
    head: { ...draft.head, duration: sooner(draft.head.duration) },
    steps: draft.steps.map((step) => (timeOf(step) < toUs ? step : move(step))),
  };
}
