import type { ScenarioResult } from "@ctsync/runner";
import { formatProblem, InputError, type Scenario } from "@ctsync/scenario";
import { Pool } from "../pool/pool.ts";
import type { Shard } from "../results.ts";
import { conclusionsOf, conclusionsOfCleanRun, limitsOf } from "./conclusions.ts";
import { Ground } from "./ground.ts";
import { kitFor } from "./kit.ts";
import { type HuntOptions, USUAL_RUNS } from "./options.ts";
import type { HuntResult } from "./results.ts";
import { Search } from "./search.ts";
import { blindTrial } from "./tactics/blind.ts";
import { open } from "./tactics/opening.ts";
import { forever } from "./trial.ts";
import { Variants } from "./variants.ts";

const UNSHARDED: Shard = { index: 1, count: 1 };

/** Searches for faults that break a check or trip a drive. Only the time taken depends on the threads. */
export async function hunt(scenario: Scenario, options: HuntOptions = {}): Promise<HuntResult> {
  const startedMs = performance.now();
  const { plan, file } = scenario;
  const { shard = UNSHARDED, signal, onProgress } = options;
  const problems = scenario.checkHunt();
  if (problems.some(({ severity }) => severity === "error")) throw new InputError(problems);
  const ground = new Ground(plan, scenario.hunt);
  const variants = new Variants(scenario);
  const runs = shareOf(options.runs ?? USUAL_RUNS, shard);
  if (ground.kins.length === 0 && variants.dials.length === 0) {
    throw new InputError(
      "There is nothing to hunt with, as none of the hunt's faults can strike any of its axes.",
      "The bus's faults need a slave. Without one, give `hunt` some `vary`, or `faults: [power, trip]`.",
    );
  }

  const reached: { pool?: Pool; clean?: ScenarioResult; search?: Search } = {};
  const work = async (pool: Pool): Promise<void> => {
    reached.pool = pool;
    const watched = ground.kins.map(({ members }) => members[0]);
    const survey = pool.ask("trial", plan, { faults: [], everyAxis: true, watched });
    const [{ result }, trace] = await Promise.all([pool.runOne(plan), survey]);
    reached.clean = result;
    if (!result.passed) return;
    const kit = kitFor(ground, variants, trace, shard);
    if (options.blind)
      kit.agenda.add(
        "chance",
        1,
        forever(() => blindTrial(kit)),
      );
    else open(kit, shard);
    reached.search = new Search(kit, pool, !options.blind);
    await reached.search.run(runs, onProgress);
  };
  const interrupted = await Pool.lend(options, work).then(
    () => false,
    (error: unknown) => signal?.aborted || Promise.reject(error),
  );

  const { pool, clean, search } = reached;
  const conclusions = search ? conclusionsOf(search) : conclusionsOfCleanRun(clean);
  const { refusal } = variants;
  return {
    ...{ version: 1, name: plan.name, file, seed: plan.seed },
    passed: !interrupted && conclusions.findings.length === 0,
    interrupted,
    failsWithoutFaults: clean?.passed === false,
    shard: options.shard ?? null,
    threads: pool?.threadsUsed ?? 0,
    wallSeconds: (performance.now() - startedMs) / 1000,
    warnings: [
      ...new Set([...(clean ?? plan).warnings, ...problems.map(formatProblem)]),
      ...(refusal ? [`Some varied values were not run, as the scenario refuses them. The first was ${refusal}`] : []),
      ...(search?.casebook.overflowed ? ["A check broke in so many ways that some were not looked into."] : []),
    ],
    limits: limitsOf(ground),
    ...conclusions,
  };
}

function shareOf(runs: number, { index, count }: Shard): number {
  const share = Math.floor((runs + count - index) / count);
  if (share > 0) return share;
  throw new InputError(`Shard ${index} of ${count} has none of the ${runs} runs.`, "Give more runs, or fewer shards.");
}
