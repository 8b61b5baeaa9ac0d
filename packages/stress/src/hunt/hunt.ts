import { comparisonsOf, type ScenarioResult } from "@ctsync/runner";
import { InputError, type Scenario } from "@ctsync/scenario";
import { Pool } from "../pool/pool.ts";
import type { Failure, Shard } from "../results.ts";
import { failuresOf } from "../runs.ts";
import { Agenda } from "./agenda.ts";
import { Atlas } from "./atlas.ts";
import type { Case } from "./casebook.ts";
import { targetOf } from "./cause.ts";
import { Dice } from "./dice.ts";
import { Ground } from "./ground.ts";
import { Holes } from "./holes.ts";
import { writtenSteps } from "./injection.ts";
import { type HuntOptions, USUAL_RUNS } from "./options.ts";
import type { ClosestCall, Disturbance, Finding, HuntLimits, HuntResult, Tried } from "./results.ts";
import { Search } from "./search.ts";
import type { Story, StoryOrder } from "./story/story.ts";
import { open } from "./tactics/opening.ts";
import type { Trial } from "./trial.ts";
import { Variants } from "./variants.ts";

const UNSHARDED: Shard = { index: 1, count: 1 };
const NOTHING_TRIED: Tried = {
  ...{ faults: {}, axes: {}, byCount: [], scouts: 0, variants: 0 },
  moments: { all: 0, aimedAt: 0 },
  ways: { all: 0, clean: 0, reached: 0 },
};

/** Searches for faults that break a check or trip a drive. Only the time taken depends on the threads. */
export async function hunt(scenario: Scenario, options: HuntOptions = {}): Promise<HuntResult> {
  const expedition = new Expedition(scenario, options);
  try {
    await Pool.lend(options, (pool) => expedition.go(pool));
    return expedition.result(false);
  } catch (error) {
    if (options.signal?.aborted) return expedition.result(true);
    throw error;
  }
}

/** One hunt, which can say what it has at any time. */
class Expedition {
  private readonly startedMs = performance.now();
  private readonly ground: Ground;
  private readonly variants: Variants;
  private pool: Pool | undefined;
  private clean: ScenarioResult | undefined;
  private search: Search | undefined;
  private readonly telling = new Map<Case, Promise<unknown>>();
  private readonly stories = new Map<Case, Story>();

  constructor(
    private readonly scenario: Scenario,
    private readonly options: HuntOptions,
  ) {
    this.ground = new Ground(scenario.plan, scenario.hunt);
    this.variants = new Variants(scenario);
    if (this.ground.kins.length === 0 && this.variants.dials.length === 0) {
      throw new InputError(
        "There is nothing to hunt with, as none of the hunt's faults can strike any of its axes.",
        "The bus's faults need a slave. Without one, give `hunt` some `vary`, or `faults: [power, trip]`.",
      );
    }
  }

  async go(pool: Pool): Promise<void> {
    const { ground, variants } = this;
    const { shard = UNSHARDED, runs: ofAll = USUAL_RUNS, onProgress } = this.options;
    const runs = Math.floor((ofAll + shard.count - shard.index) / shard.count);
    if (runs === 0) throw new InputError(`Shard ${shard.index} has none of the ${ofAll} runs.`, "Give more --runs.");
    this.pool = pool;
    const watched = ground.kins.map(({ members }) => members[0]);
    const [{ result }, trace] = await Promise.all([
      pool.runOne(ground.plan),
      pool.ask("trial", ground.plan, { faults: [], everyAxis: true, watched }),
    ]);
    this.clean = result;
    if (!result.passed) return;

    const dice = new Dice(ground, variants, `${shard.index}/${shard.count}`);
    const kit = {
      ground,
      variants,
      dice,
      atlas: new Atlas(ground, trace),
      agenda: new Agenda(),
      holes: new Holes(ground),
    };
    open(kit, shard);
    // A story is told at once, so that it is there if the hunt is cut short.
    const search: Search = new Search(
      kit,
      pool,
      (solved) => search.casebook.distinct.includes(solved) && this.tell(solved),
    );
    this.search = search;
    await search.run(runs, () => {
      if (!onProgress) return;
      const { distinct } = search.casebook;
      const shrinking = distinct.filter(({ isShrunk }) => !isShrunk).length;
      onProgress({ runs: search.runs, runsInAll: runs, findings: distinct.length, shrinking });
    });
    await Promise.all(search.casebook.distinct.map((each) => this.tell(each)));
  }

  result(interrupted: boolean): HuntResult {
    const { search, clean } = this;
    const { plan, file } = this.scenario;
    const failures = new Map((clean ? failuresOf(clean) : []).toReversed().map((each) => [targetOf(each), each]));
    const asItStands = { run: 0, steps: [], vary: {} };
    const findings =
      search?.casebook.distinct.map((each) => this.findingOf(each)) ??
      [...failures.values()]
        .sort((a, b) => a.time - b.time)
        .map((failure) => ({
          check: nameOf(failure),
          ...asItStands,
          failure,
          alsoFails: [],
          shrunk: true,
          story: null,
        }));
    const checks = (clean?.checks ?? []).map((check, nth): ClosestCall => {
      const closest = search?.ledger.closest[nth];
      const where = closest ? { run: closest.run, ...this.disturbanceOf(closest.trial) } : asItStands;
      return { ...(closest?.result ?? check), ...where, cleanMargin: check.margin };
    });
    return {
      ...{ version: 1, name: plan.name, file, seed: plan.seed },
      ...{ passed: !interrupted && findings.length === 0, interrupted, failsWithoutFaults: failures.size > 0 },
      shard: this.options.shard ?? null,
      threads: this.pool?.threadsUsed ?? 0,
      wallSeconds: (performance.now() - this.startedMs) / 1000,
      warnings: this.warnings(),
      ...{ runs: search?.runs ?? 0, shrinkRuns: search?.shrinkRuns ?? 0 },
      ...{ limits: limitsOf(this.ground), tried: search?.ledger.tried ?? NOTHING_TRIED, findings, checks },
    };
  }

  private warnings(): string[] {
    const { refusal } = this.variants;
    return [
      ...(this.clean?.warnings ?? this.scenario.plan.warnings),
      ...(refusal ? [`Some varied values were not run, as the scenario refuses them. The first was ${refusal}`] : []),
      ...(this.search?.casebook.overflowed ? ["A check broke in so many ways that some were not looked into."] : []),
    ];
  }

  private tell(solved: Case): Promise<unknown> {
    const { trial, failure } = solved.shrinker.best;
    const plan = this.variants.planOf(trial.variant) ?? this.ground.plan;
    const order: StoryOrder = { faults: trial.faults, failure, turn: this.turnOf(solved) };
    const told =
      this.telling.get(solved) ?? this.pool?.ask("story", plan, order).then((story) => this.stories.set(solved, story));
    // It is awaited, if it is still wanted, once the search has ended.
    told?.catch(() => {});
    this.telling.set(solved, told ?? Promise.resolve());
    return told ?? Promise.resolve();
  }

  private turnOf(solved: Case): StoryOrder["turn"] {
    const turn = this.search?.casebook.turnOf(solved);
    const program = turn && this.ground.plan.axes[turn.axis].program;
    if (turn?.sort !== "new" || program?.kind !== "dpl") return null;
    return { axis: turn.axis, cycle: turn.cycle, ...comparisonsOf(program.unit)[Number(turn.what) >> 1] };
  }

  private findingOf(solved: Case): Finding {
    const { trial, trace, failure } = solved.shrinker.best;
    const others = new Map(trace.failures.toReversed().map((each) => [targetOf(each), each]));
    others.delete(targetOf(failure));
    return {
      ...{ check: nameOf(failure), run: solved.run, ...this.disturbanceOf(trial), failure },
      alsoFails: [...others.values()].sort((a, b) => a.time - b.time),
      shrunk: solved.isShrunk,
      story: this.stories.get(solved) ?? null,
    };
  }

  private disturbanceOf({ faults, variant }: Trial): Disturbance {
    return { steps: writtenSteps(faults, this.ground.plan), vary: this.variants.valuesOf(variant) };
  }
}

function nameOf({ kind, name, value }: Failure): string {
  return kind === "trip" ? `trip ${value}` : name;
}

function limitsOf({ plan, space, kinds, kins }: Ground): HuntLimits {
  const seconds = (cycles: number): number => (cycles * plan.periodUs) / 1e6;
  const struck = space.axes.filter((axis) => kins.some(({ members }) => members.includes(axis)));
  return {
    ...{ faults: kinds, axes: struck.map((axis) => plan.axes[axis].name) },
    ...{ from: seconds(space.firstCycle), to: seconds(space.lastCycle) },
    ...{ most: space.most, longest: seconds(space.longestCycles), vary: space.vary },
  };
}
