import { BitErrors } from "@ctsync/ctsync-bus";
import { InputError, type Plan, type Scenario } from "@ctsync/scenario";
import { MAX_RUNS } from "../flags.ts";
import type { PoolOptions } from "../options.ts";
import { Pool } from "../pool/pool.ts";
import type { Strike } from "../pool/whole-run.ts";
import { failuresOf } from "../runs.ts";
import { judgedNothing } from "../summary.ts";
import { burstEvents } from "./bursts.ts";
import { cautionsOf } from "./cautions.ts";
import { sum } from "./events.ts";
import { breakDown, failingOf, hourly, runsPerHour, waysOf } from "./figures.ts";
import { type Evidence, estimateOf, intervalOf } from "./interval.ts";
import { chanceOfSeveral, isBelievable, overlapOf } from "./overlap.ts";
import { stepsFor, withoutRandomDamage } from "./plans.ts";
import type { FailureRate, RiskResult } from "./results.ts";
import { sampleAll } from "./sampling.ts";
import { steadyEvents } from "./steady.ts";
import { stratify } from "./strata.ts";
import { windowsOf } from "./windows.ts";

export const RISK_RUNS = { usual: 2000, most: MAX_RUNS } as const;
const PLAIN_RUNS = { share: 0.05, most: 20 } as const;
const SEEDS = 2 ** 32;

/** The seed is the scenario's. */
export interface RiskOptions extends PoolOptions {
  /** The most runs to make. The default is 2,000. */
  readonly runs?: number;
  readonly onProgress?: (runsDone: number, runsInAll: number, runsFailed: number) => void;
}

/** How often a scenario fails under its own noise, however rare that is. Only the time taken depends on the threads. */
export async function estimateRisk({ plan, file }: Scenario, options: RiskOptions = {}): Promise<RiskResult> {
  const startedMs = performance.now();
  const { runs = RISK_RUNS.usual, jobs, onProgress } = options;
  if (!Number.isInteger(runs) || runs < 1 || runs > RISK_RUNS.most) {
    throw new InputError(`Cannot make ${runs} runs.`, "Give a whole number from 1 to 1,000,000.");
  }
  if (jobs !== undefined && !(Number.isInteger(jobs) && jobs >= 1)) {
    throw new InputError(`Cannot run on ${jobs} threads.`, "Give a whole number, 1 or more.");
  }
  let [done, failed] = [0, 0];
  const count = (ways: string[]): string[] => {
    failed += Number(ways.length > 0);
    done++;
    onProgress?.(done, runs, failed);
    return ways;
  };

  return Pool.lend(options, async (pool) => {
    const survey = await pool.ask("noiseSurvey", plan, null);
    const { checks, warnings, simulatedSeconds } = survey.result;
    const errors = new BitErrors(plan.bus.checksum);
    const events = [steadyEvents(survey.spans, errors), burstEvents(survey.spans, errors, plan)];
    const sources = events.flatMap((each) => each.sources);
    const strata = stratify(sources, windowsOf(plan, survey), plan.seed);
    const eventsPerRun = sum(strata.map(({ weight }) => weight));

    const standing = waysOf(failuresOf(survey.result));
    const allowed = standing.length > 0 || strata.length === 0 ? 0 : runs;
    const plain = await runPlainly(
      pool,
      plan,
      Math.min(PLAIN_RUNS.most, Math.floor(PLAIN_RUNS.share * allowed)),
      count,
    );
    const base = withoutRandomDamage(plan);
    const attempt = async (strikes: Strike[]): Promise<string[]> =>
      count(waysOf((await pool.rerun(base, stepsFor(strikes, plan))).failures));
    const samples = await sampleAll(strata, allowed - plain.length, attempt);

    const plainRuns = { runs: plain.length, failures: plain.filter((ways) => ways.length > 0).length };
    const verdict = standing.length > 0 ? failsAlready(standing, plan) : weigh(samples, plain, eventsPerRun, plan);
    const { classes, moments, failing } = breakDown(strata, samples, plan);
    return {
      ...{ version: 1, name: plan.name, file, seed: plan.seed, basis: verdict.basis },
      noChecks: checks.every((check) => check.passed && judgedNothing(check)),
      undetectedPerHour: sum(events.map(({ undetectedFrames }) => undetectedFrames)) * runsPerHour(plan),
      ...verdict.rate,
      hoursBetweenFailures: verdict.rate.failuresPerHour > 0 ? 1 / verdict.rate.failuresPerHour : null,
      ...{ classes, moments, failing: verdict.failing ?? failing },
      ...{ eventsPerRun, overlap: overlapOf(sources, plan.cycles, plan.periodUs), plainRuns, runs: done },
      ...{ checksum: plan.bus.checksum, simulatedSeconds, threads: pool.threadsUsed },
      wallSeconds: (performance.now() - startedMs) / 1000,
      warnings: [...warnings, ...(allowed > 0 ? cautionsOf(survey.spans, samples, plan) : [])],
    };
  });
}

/** For each run, the ways in which it failed. */
async function runPlainly(
  pool: Pool,
  plan: Plan,
  runs: number,
  count: (ways: string[]) => string[],
): Promise<string[][]> {
  const cases = Array.from({ length: runs }, (_, nth) => ({ plan, seed: (plan.seed + nth) % SEEDS }));
  const ways: string[][] = [];
  await pool.runAll(cases, ({ result }, index) => {
    ways[index] = count(waysOf(failuresOf(result)));
  });
  return ways;
}

interface Verdict extends Pick<RiskResult, "basis">, Partial<Pick<RiskResult, "failing">> {
  readonly rate: FailureRate;
}

function failsAlready(ways: readonly string[], plan: Plan): Verdict {
  const failing = failingOf(
    ways.map((way) => [way, 1]),
    plan,
  );
  return { basis: "failsAlready", rate: hourly(1, { low: 1, high: 1 }, plan), failing };
}

function weigh(samples: readonly Evidence[], plain: readonly string[][], eventsPerRun: number, plan: Plan): Verdict {
  const estimate = sum(samples.map(estimateOf));
  const interval = intervalOf(samples);
  // When every event has been tried and none fails, what is left is the runs that have more than one.
  const high = interval.high || chanceOfSeveral(eventsPerRun);
  const failedDraws = plain.filter((ways) => ways.length > 0).length;
  if (isBelievable(failedDraws, plain.length, interval.high)) {
    return { basis: samples.length > 0 ? "events" : "noNoise", rate: hourly(estimate, { ...interval, high }, plan) };
  }
  const ofPlain = { weight: 1, draws: plain.length, failedDraws };
  const limits = intervalOf([ofPlain]);
  const rate = hourly(estimateOf(ofPlain), { low: limits.low, high: Math.max(limits.high, eventsPerRun) }, plan);
  return {
    basis: "plainRuns",
    rate,
    failing: failingOf(
      plain.flat().map((way) => [way, 1 / plain.length]),
      plan,
    ),
  };
}
