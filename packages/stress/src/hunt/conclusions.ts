import type { ScenarioResult } from "@ctsync/runner";
import type { Failure } from "../results.ts";
import { failuresOf } from "../runs.ts";
import type { Case } from "./casebook.ts";
import { firstOfEach, nameOfFailure, targetOf } from "./cause.ts";
import type { Ground } from "./ground.ts";
import { writtenSteps } from "./injection.ts";
import type { Kit } from "./kit.ts";
import type { Breakage, ClosestCall, Disturbance, Finding, HuntLimits, HuntResult } from "./results.ts";
import type { Search } from "./search.ts";
import type { Trial } from "./trial.ts";

/** The parts of a result that say what was tried and found. */
export type Conclusions = Pick<HuntResult, "runs" | "shrinkRuns" | "tried" | "findings" | "checks">;

const AS_IT_STANDS = { run: 0, steps: [], vary: {} };

export function conclusionsOf(search: Search): Conclusions {
  const { kit, runs, shrinkRuns, ledger, casebook, storyteller } = search;
  const findings = casebook.byCause.map(([first, ...others]): Finding => {
    const { trace, failure } = first.shrinker.best;
    const alsoFails = firstOfEach(trace.failures);
    const named = new Set(alsoFails.keys());
    alsoFails.delete(targetOf(failure));
    const isNews = (each: Failure): boolean => named.size < named.add(targetOf(each)).size;
    return {
      ...breakageOf(first, failure, kit),
      alsoFails: [...alsoFails.values()],
      sameCause: others.flatMap((other) =>
        other.shrinker.best.trace.failures.filter(isNews).map((each) => breakageOf(other, each, kit)),
      ),
      shrunk: first.isShrunk,
      story: storyteller.stories.get(first) ?? null,
    };
  });
  const checks = ledger.closest.map(({ result, trial, run }, nth): ClosestCall => {
    return { ...result, run, ...disturbanceOf(trial, kit), cleanMargin: kit.atlas.clean.checks[nth]?.margin ?? null };
  });
  return { runs, shrinkRuns, tried: ledger.tried, findings, checks };
}

/** Of a hunt that never searched: its clean run failed, or had not ended. */
export function conclusionsOfCleanRun(clean: ScenarioResult | undefined): Conclusions {
  const failures = [...firstOfEach(clean ? failuresOf(clean) : []).values()];
  const untold = { alsoFails: [], sameCause: [], shrunk: true, story: null };
  return {
    runs: 0,
    shrinkRuns: 0,
    tried: {
      ...{ faults: {}, axes: {}, byCount: [], scouts: 0, brokenByScouts: [] },
      ...{ moments: { all: 0, aimedAt: 0 }, ways: { all: 0, clean: 0, reached: 0 }, variants: 0 },
    },
    findings: failures.map((failure) => ({ check: nameOfFailure(failure), ...AS_IT_STANDS, failure, ...untold })),
    checks: (clean?.checks ?? []).map((check) => ({ ...check, ...AS_IT_STANDS, cleanMargin: check.margin })),
  };
}

export function limitsOf({ plan, space, kinds, kins }: Ground): HuntLimits {
  const seconds = (cycles: number): number => (cycles * plan.periodUs) / 1e6;
  const struck = space.axes.filter((axis) => kins.some(({ members }) => members.includes(axis)));
  return {
    ...{ faults: kinds, axes: struck.map((axis) => plan.axes[axis].name) },
    ...{ from: seconds(space.firstCycle), to: seconds(space.lastCycle) },
    ...{ most: space.most, longest: seconds(space.longestCycles), vary: space.vary },
  };
}

function breakageOf({ run, shrinker: { best } }: Case, failure: Failure, kit: Kit): Breakage {
  return { check: nameOfFailure(failure), run, ...disturbanceOf(best.trial, kit), failure };
}

function disturbanceOf({ faults, variant }: Trial, { ground, variants }: Kit): Disturbance {
  return { steps: writtenSteps(faults, ground.plan), vary: variants.valuesOf(variant) };
}
