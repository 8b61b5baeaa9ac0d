import { BitErrors } from "@ctsync/ctsync-bus";
import { EmulatorFault } from "@ctsync/runner";
import { formatTime, InputError, type Plan, type Scenario } from "@ctsync/scenario";
import { MAX_RUNS } from "../flags.ts";
import type { PoolOptions } from "../options.ts";
import { Pool } from "../pool/pool.ts";
import type { Strike } from "../pool/whole-run.ts";
import { failuresOf } from "../runs.ts";
import { judgedNothing } from "../summary.ts";
import { burstEvents } from "./bursts.ts";
import { cautionsOf } from "./cautions.ts";
import { sum } from "./events.ts";
import { breakDown, runsPerHour, waysOf } from "./figures.ts";
import { chanceOfSeveral, overlapOf } from "./overlap.ts";
import { hasJitter, stepsFor, withoutRandomDamage } from "./plans.ts";
import { rareCyclesOf } from "./rare-cycles.ts";
import type { RiskResult } from "./results.ts";
import { runsToExhaust, sampleAll } from "./sampling.ts";
import { steadyEvents } from "./steady.ts";
import { stratify } from "./strata.ts";
import { failuresAmong, type PlainRuns, weigh, weighFailing } from "./verdict.ts";
import { windowsOf } from "./windows.ts";

export const RISK_RUNS = { usual: 2000, most: MAX_RUNS } as const;
const PLAIN_RUNS = { share: 0.05, most: 20 } as const;
const MOST_STRIKES_TOLD = 8;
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
    const base = withoutRandomDamage(plan);
    const rareCycles = await rareCyclesOf(pool, base, survey.spans);
    const strata = stratify(sources, windowsOf(plan, survey, rareCycles), plan.seed);
    const eventsPerRun = sum(strata.map(({ weight }) => weight));

    const standing = waysOf(failuresOf(survey.result));
    const isSampled = standing.length === 0 && strata.length > 0;
    const isRandom = strata.length > 0 || hasJitter(plan);
    const spare = isSampled ? Math.floor(PLAIN_RUNS.share * runs) : runs;
    const plain = await runPlainly(pool, plan, isRandom ? Math.min(PLAIN_RUNS.most, spare) : 0, count);
    const attempt = async (strikes: Strike[]): Promise<string[]> => count(await runWith(strikes, pool, base));
    const samples = await sampleAll(strata, isSampled ? runs - plain.length : 0, attempt);

    const plainRuns = { runs: plain.length, failures: failuresAmong(plain) };
    const verdict =
      standing.length > 0
        ? weighFailing(standing, plain, eventsPerRun, plan)
        : weigh(samples, plain, eventsPerRun, plan);
    const toExhaust = runsToExhaust(strata);
    return {
      ...{ version: 1, name: plan.name, file, seed: plan.seed },
      noChecks: checks.every((check) => check.passed && judgedNothing(check)),
      undetectedPerHour: sum(events.map(({ undetectedFrames }) => undetectedFrames)) * runsPerHour(plan),
      ...breakDown(strata, samples, plan),
      ...verdict,
      hoursBetweenFailures: verdict.failuresPerHour > 0 ? 1 / verdict.failuresPerHour : null,
      failsUndamaged: [...new Set(failuresOf(survey.result).map(({ name }) => name))],
      severalPerHour: chanceOfSeveral(eventsPerRun) * runsPerHour(plan),
      runsToExhaust: toExhaust > 0 ? toExhaust + PLAIN_RUNS.most : null,
      ...{ eventsPerRun, overlap: overlapOf(sources, plan.cycles, plan.periodUs), plainRuns, runs: done },
      ...{ checksum: plan.bus.checksum, simulatedSeconds, threads: pool.threadsUsed },
      wallSeconds: (performance.now() - startedMs) / 1000,
      warnings: [...warnings, ...(isSampled ? cautionsOf(survey.spans, samples, plan) : [])],
    };
  });
}

/** The ways in which the run fails. A program that throws or hangs ends the work, and the user needs to know at what. */
async function runWith(strikes: readonly Strike[], pool: Pool, base: Plan): Promise<string[]> {
  try {
    return waysOf((await pool.rerun(base, stepsFor(strikes, base))).failures);
  } catch (error) {
    if (!(error instanceof EmulatorFault)) throw error;
    const steps = strikes
      .slice(0, MOST_STRIKES_TOLD)
      .map(({ axis, cycle, fault }) =>
        JSON.stringify({ at: formatTime(cycle * base.periodUs), axes: base.axes[axis].name, fault }),
      );
    const more = strikes.length > steps.length ? [`${strikes.length - steps.length} more faults`] : [];
    const damage = [...steps, ...more].join(", ");
    throw new EmulatorFault(`${error.message}\nThat was in a run whose only random damage was ${damage}.`, {
      cause: error,
    });
  }
}

async function runPlainly(
  pool: Pool,
  plan: Plan,
  runs: number,
  count: (ways: string[]) => string[],
): Promise<PlainRuns> {
  const cases = Array.from({ length: runs }, (_, nth) => ({ plan, seed: (plan.seed + nth) % SEEDS }));
  const ways: string[][] = [];
  await pool.runAll(cases, ({ result }, index) => {
    ways[index] = count(waysOf(failuresOf(result)));
  });
  return ways;
}
