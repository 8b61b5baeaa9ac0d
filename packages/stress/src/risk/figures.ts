import type { Plan } from "@ctsync/scenario";
import type { Strike } from "../pool/whole-run.ts";
import type { Failure } from "../results.ts";
import { sum } from "./events.ts";
import { estimateOf, intervalOf } from "./interval.ts";
import type { ClassRisk, DamageClass, FailureRate, FailureRisk, Interval, RiskResult } from "./results.ts";
import type { Sample } from "./sampling.ts";
import type { Stratum } from "./strata.ts";

const HOUR_US = 3.6e9;
const LIMIT_DIGITS = 3;
/** A limit that is exact lies at least this share beyond its value, which others may work out with other rounding. */
const ROUNDING = 1e-9;
const CLASSES: readonly DamageClass[] = ["lost", "late", "pulse", "caught", "undetected", "burst", "undetectedBurst"];

/** Cycle 0 reads no frame, so a run has one fewer than its cycles, and an hour has this many runs' worth. */
export function runsPerHour({ cycles, periodUs }: Plan): number {
  return HOUR_US / (Math.max(1, cycles - 1) * periodUs);
}

/** From failures in a run. The limits are rounded outwards, and allow for an hour of whole runs as well as of frames. */
export function hourly(estimate: number, { low, high }: Interval, plan: Plan): FailureRate {
  const perHour = runsPerHour(plan);
  return {
    failuresPerHour: estimate * perHour,
    failuresPerHourInterval: {
      low: rounded((low * HOUR_US) / (plan.cycles * plan.periodUs), -1),
      high: rounded(high * perHour, 1),
    },
  };
}

function rounded(value: number, direction: 1 | -1): number {
  const nearest = Number(value.toPrecision(LIMIT_DIGITS));
  if ((nearest - value) * direction >= ROUNDING * value) return nearest;
  const unit = 10 ** (Math.floor(Math.log10(value)) + 1 - LIMIT_DIGITS);
  return Number((nearest + direction * unit).toPrecision(LIMIT_DIGITS));
}

/** The checks and trips of one run's failures, each once, as text that can be counted. */
export function waysOf(failures: readonly Failure[]): string[] {
  return [...new Set(failures.map(({ kind, name, check }) => JSON.stringify({ kind, name, check })))];
}

/** From how many times in a run each way comes. */
export function failingOf(ways: readonly (readonly [way: string, perRun: number])[], plan: Plan): FailureRisk[] {
  const totals = new Map<string, number>();
  for (const [way, perRun] of ways) totals.set(way, (totals.get(way) ?? 0) + perRun);
  return [...totals]
    .map(([way, perRun]): FailureRisk => ({ ...JSON.parse(way), failuresPerHour: perRun * runsPerHour(plan) }))
    .sort(byRate);
}

/** Those that some samples belong to, in the order in which they are listed. */
export function classesOf(samples: readonly { readonly group: string }[]): DamageClass[] {
  return CLASSES.filter((name) => samples.some(({ group }) => group === name));
}

/** Where the failures come from. There is a sample for each stratum. */
export function breakDown(
  strata: readonly Stratum[],
  samples: readonly Sample<Strike[]>[],
  plan: Plan,
): Pick<RiskResult, "classes" | "moments" | "failing"> {
  const total = sum(samples.map(estimateOf)) || 1;
  const classes = classesOf(samples).map((name): ClassRisk => {
    const own = samples.filter(({ group }) => group === name);
    const estimate = sum(own.map(estimateOf));
    const size = sum(strata.filter(({ group }) => group === name).map((stratum) => stratum.size));
    const risk = {
      class: name,
      eventsPerHour: sum(own.map(({ weight }) => weight)) * runsPerHour(plan),
      runs: sum(own.map(({ runs }) => runs)),
      failures: sum(own.map(({ failedRuns }) => failedRuns)),
      runsToExhaust: Number.isFinite(size) ? size : null,
      exhaustive: own.every(({ exact }) => exact !== undefined),
    };
    return { ...risk, ...hourly(estimate, intervalOf(own), plan), share: estimate / total };
  });
  const moments = [...new Set(strata.map(({ moment }) => moment))].map((moment) => {
    const estimate = sum(samples.filter((_, at) => strata[at].moment === moment).map(estimateOf));
    const evenShares = classes.map((risk) => {
      const own = strata.filter((stratum) => stratum.group === risk.class && stratum.moment === moment);
      return (risk.share * sum(own.map(({ weight }) => weight)) * runsPerHour(plan)) / risk.eventsPerHour;
    });
    return {
      moment,
      failuresPerHour: estimate * runsPerHour(plan),
      share: estimate / total,
      evenShare: sum(evenShares),
    };
  });
  const ways = samples.flatMap(({ weightsByWay }) => weightsByWay);
  return { classes, moments: moments.filter(({ share }) => share > 0).sort(byRate), failing: failingOf(ways, plan) };
}

function byRate(a: { failuresPerHour: number }, b: { failuresPerHour: number }): number {
  return b.failuresPerHour - a.failuresPerHour;
}
