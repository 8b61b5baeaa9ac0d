import { InputError, type Scenario } from "@ctsync/scenario";
import { MAX_RUNS, tooManyRuns } from "./flags.ts";
import type { SweepOptions, Variation } from "./options.ts";
import { Pool } from "./pool/pool.ts";
import type { Outcome } from "./pool/whole-run.ts";
import type { SweepResult, SweepRun, Varied } from "./results.ts";
import { planWith, runOf } from "./runs.ts";
import { checksOf, Tally, warningsOf } from "./tally.ts";

const MAX_COMBINATIONS = 10_000;
const USUAL_SEEDS = Array.from({ length: 20 }, (_, index) => index + 1);

/** Runs every seed with every combination of the varied values. Only the time taken depends on the threads. */
export async function sweep(scenario: Scenario, options: SweepOptions): Promise<SweepResult> {
  const startedMs = performance.now();
  const { vary = [], shard, coverage, onProgress } = options;
  const { seeds = vary.length > 0 ? [scenario.plan.seed] : USUAL_SEEDS } = options;
  const tallies = combine(vary, seeds.length).map((values) => new Tally(values));
  const cases = tallies
    .flatMap((tally) => {
      const plan = planWith(scenario, tally.vary);
      coverage?.include(plan);
      return seeds.map((seed) => ({ plan, seed, tally }));
    })
    .filter((_, index) => !shard || index % shard.count === shard.index - 1);

  const runs: SweepRun[] = [];
  let done = 0;
  let failed = 0;
  const threads = await Pool.lend(options, async (pool) => {
    const take = ({ result, counts }: Outcome, index: number): void => {
      const { plan, seed, tally } = cases[index];
      coverage?.add(plan, counts, { seed, vary: tally.vary, place: index });
      runs[index] = runOf(result, tally.vary);
      tally.add(result, index);
      done++;
      failed += Number(!result.passed);
      onProgress?.(done, cases.length, failed);
    };
    await pool.runAll(cases, take, coverage !== undefined);
    return pool.threadsUsed;
  });
  return {
    version: 1,
    name: scenario.plan.name,
    file: scenario.file,
    passed: failed === 0,
    shard: shard ?? null,
    threads,
    wallSeconds: (performance.now() - startedMs) / 1000,
    warnings: warningsOf(tallies),
    combinations: tallies.filter((tally) => tally.runs > 0).map(({ combination }) => combination),
    checks: checksOf(tallies),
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
