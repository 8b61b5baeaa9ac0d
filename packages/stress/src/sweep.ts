import { excess } from "@ctsync/checks";
import type { CheckResult, ScenarioResult } from "@ctsync/runner";
import { InputError, type Scenario } from "@ctsync/scenario";
import { MAX_RUNS, tooManyRuns } from "./flags.ts";
import type { SweepOptions, Variation } from "./options.ts";
import { Pool } from "./pool/pool.ts";
import type { CheckSummary, SweepResult, SweepRun, Varied } from "./results.ts";
import { runOf, settingsOf } from "./runs.ts";

const MAX_COMBINATIONS = 10_000;
const MOST_WARNINGS = 100;
const USUAL_SEEDS = Array.from({ length: 20 }, (_, index) => index + 1);

/** Runs every seed with every combination of the varied values. Only the time taken depends on the threads. */
export async function sweep(scenario: Scenario, options: SweepOptions): Promise<SweepResult> {
  const startedMs = performance.now();
  const { vary = [], shard, onProgress } = options;
  const { seeds = vary.length > 0 ? [scenario.plan.seed] : USUAL_SEEDS } = options;
  const combinations = combine(vary, seeds.length).map((values) => ({ vary: values, runs: 0, passes: 0 }));
  const cases = combinations
    .flatMap((combination) => {
      const { plan } = scenario.with({ set: settingsOf(combination.vary) });
      return seeds.map((seed) => ({ plan, seed, combination }));
    })
    .filter((_, index) => !shard || index % shard.count === shard.index - 1);

  const runs: SweepRun[] = [];
  const tally = new Tally();
  const threads = await Pool.lend(options, async (pool) => {
    await pool.runAll(cases, ({ result }, index) => {
      const { combination } = cases[index];
      runs[index] = runOf(result, combination.vary);
      combination.runs++;
      combination.passes += Number(result.passed);
      tally.add(result, combination.vary, index);
      onProgress?.(tally.runs, cases.length, tally.failedRuns);
    });
    return pool.threadsUsed;
  });
  return {
    version: 1,
    name: scenario.plan.name,
    file: scenario.file,
    passed: tally.failedRuns === 0,
    shard: shard ?? null,
    threads,
    wallSeconds: (performance.now() - startedMs) / 1000,
    warnings: [...tally.warnings].sort(),
    combinations: combinations.filter((combination) => combination.runs > 0),
    checks: tally.checks.map(({ summary }) => summary),
    runs,
  };
}

function combine(variations: readonly Variation[], seeds: number): Varied[] {
  const count = variations.reduce((product, { values }) => product * values.length, 1);
  if (count > MAX_COMBINATIONS)
    throw new InputError("That is more than 10,000 combinations, which is the limit.", "Vary less.");
  if (count * seeds > MAX_RUNS) throw tooManyRuns();
  const paths = variations.map(({ path }) => path);
  if (new Set(paths).size < paths.length)
    throw new InputError("A path is varied twice.", "List all its values in one --vary.");
  if (paths.includes("seed")) throw new InputError("--vary cannot change the seed.", "Use --seeds.");
  return variations.reduce<Varied[]>(
    (partial, { path, values }) => partial.flatMap((varied) => values.map((value) => ({ ...varied, [path]: value }))),
    [{}],
  );
}

/** Keeps the worst of each check. Of two runs that tie, the earlier case holds, whichever ended first. */
class Tally {
  runs = 0;
  failedRuns = 0;
  readonly warnings = new Set<string>();
  readonly checks: { summary: CheckSummary; badness: number; index: number }[] = [];

  add({ passed, warnings, checks, seed }: ScenarioResult, vary: Varied, index: number): void {
    this.runs++;
    this.failedRuns += Number(!passed);
    for (const warning of warnings) if (this.warnings.size < MOST_WARNINGS) this.warnings.add(warning);
    checks.forEach((check, at) => {
      const held = this.checks.at(at);
      const failedRuns = (held?.summary.failedRuns ?? 0) + Number(!check.passed);
      const badness = badnessOf(check);
      const { passed: _, firstFailure: __, ...seen } = check;
      const isWorse = !held || badness > held.badness || (badness === held.badness && index < held.index);
      this.checks[at] = isWorse
        ? { summary: { ...seen, failedRuns, seed, vary }, badness, index }
        : { ...held, summary: { ...held.summary, failedRuns } };
    });
  }
}

function badnessOf({ worst, min, max }: CheckResult): number {
  return excess(worst, { min: min ?? Number.NEGATIVE_INFINITY, max: max ?? Number.POSITIVE_INFINITY });
}
