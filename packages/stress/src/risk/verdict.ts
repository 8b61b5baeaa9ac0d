import type { Plan } from "@ctsync/scenario";
import type { Claim } from "./allocation.ts";
import { sum } from "./events.ts";
import { classesOf, failingOf, hourly } from "./figures.ts";
import { type Evidence, estimateOf, intervalOf } from "./interval.ts";
import { chanceOfSeveral, isBelievable } from "./overlap.ts";
import type { FailureRate, RiskResult } from "./results.ts";

/** For each run with the noise left in, the ways in which it failed. */
export type PlainRuns = readonly (readonly string[])[];

/** The figure, and what it rests on. */
export interface Verdict extends FailureRate, Pick<RiskResult, "basis" | "seenToFail" | "notSeenToFail"> {
  /** Only if it does not rest on single events. */
  readonly failing?: RiskResult["failing"];
}

const UNSPLIT = { seenToFail: null, notSeenToFail: null } as const;

export function failuresAmong(plain: PlainRuns): number {
  return plain.filter((ways) => ways.length > 0).length;
}

/** Of a scenario that fails with no random damage. It may yet pass with some, or with another seed's jitter. */
export function weighFailing(ways: readonly string[], plain: PlainRuns, eventsPerRun: number, plan: Plan): Verdict {
  if (failuresAmong(plain) < plain.length) return fromPlainRuns(plain, eventsPerRun, plan);
  const failing = failingOf(
    ways.map((way) => [way, 1]),
    plan,
  );
  return { basis: "failsAlready", ...hourly(1, { low: 1, high: 1 }, plan), ...UNSPLIT, failing };
}

export function weigh(samples: readonly Claim[], plain: PlainRuns, eventsPerRun: number, plan: Plan): Verdict {
  // What might have failed unseen explains nothing: the figure would then be far below a failure that was seen.
  const harmful = samples.filter((sample) => estimateOf(sample) > 0);
  if (!isBelievable(failuresAmong(plain), plain.length, intervalOf(harmful).high)) {
    return fromPlainRuns(plain, eventsPerRun, plan);
  }
  if (samples.length === 0) {
    const interval = intervalOf(plain.length > 0 ? [evidenceOf(plain)] : []);
    return { basis: "noNoise", ...hourly(0, interval, plan), ...UNSPLIT };
  }

  const estimate = sum(samples.map(estimateOf));
  const { low, high } = intervalOf(samples);
  const partOf = (part: readonly Claim[]): Verdict["seenToFail"] => {
    if (part.length === 0) return null;
    const own = intervalOf(part);
    const rate = hourly(sum(part.map(estimateOf)), { low: own.low, high: Math.min(own.high, high) }, plan);
    return { classes: classesOf(part), failuresPerHourInterval: rate.failuresPerHourInterval };
  };
  const isSeen = ({ group }: Claim): boolean => harmful.some((sample) => sample.group === group);
  return {
    basis: "events",
    // When every event has been tried and none fails, what is left is the runs that have more than one.
    ...hourly(estimate, { low, high: high || chanceOfSeveral(eventsPerRun) }, plan),
    seenToFail: partOf(samples.filter(isSeen)),
    notSeenToFail: partOf(samples.filter((sample) => !isSeen(sample) && sample.exact === undefined)),
  };
}

function fromPlainRuns(plain: PlainRuns, eventsPerRun: number, plan: Plan): Verdict {
  const evidence = evidenceOf(plain);
  const { low, high } = intervalOf([evidence]);
  // A run that fails may do so more than once: f failures to a run fail 1 - e^-f of them. No event fails it twice.
  const most = Math.min(-Math.log1p(-Math.min(1, high)), Math.max(high, eventsPerRun));
  const rate = hourly(estimateOf(evidence), { low, high: most }, plan);
  const failing = failingOf(
    plain.flat().map((way) => [way, 1 / plain.length]),
    plan,
  );
  return { basis: "plainRuns", ...rate, ...UNSPLIT, failing };
}

function evidenceOf(plain: PlainRuns): Evidence {
  return { weight: 1, draws: plain.length, failedDraws: failuresAmong(plain) };
}
