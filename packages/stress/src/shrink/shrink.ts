import { dirname } from "node:path";
import { InputError, moveScenario, type Plan, type Scenario, scenarioToYaml } from "@ctsync/scenario";
import type { ShrinkOptions } from "../options.ts";
import { Pool } from "../pool/pool.ts";
import type { Failure, ScenarioSize, ShrinkResult, SweepRun } from "../results.ts";
import { cycleAt, settingsOf } from "../runs.ts";
import { type Draft, dataOf, draftOf, type Fields } from "./draft.ts";
import { Examiner, type Trip } from "./examiner.ts";
import { Shrinker, type Specimen } from "./shrinker.ts";
import { endingAt, withStepsUpTo } from "./times.ts";

/** A line is given its own duration to recover in, within these limits. */
const LEAST_PEACE_US = 2e6;
const MOST_PEACE_US = 10e6;

/** Makes a small scenario that fails as a run of a sweep first did, and for the same reason. */
export function shrink(scenario: Scenario, run: SweepRun, options: ShrinkOptions): Promise<ShrinkResult> {
  const failing = scenario.with({ set: settingsOf(run.vary), seed: run.seed });
  const { plan } = failing;
  const whole = draftOf(failing);
  const [failure] = run.failures;
  const peaceUs = Math.min(Math.max(plan.cycles * plan.periodUs, LEAST_PEACE_US), MOST_PEACE_US);
  return Pool.lend({ jobs: 1, signal: options.signal }, async (pool) => {
    const examiner = new Examiner(
      failure,
      witnessesOf(failure, plan),
      peaceUs,
      failing.folder,
      pool,
      options.onProgress,
    );
    const shrinker = new Shrinker(await reproduce(whole, plan, failure, examiner), examiner);
    await shrinker.shrink();
    const { best, noiseReplaced } = shrinker;
    const axes = best.trips.length > 0 ? (await pool.runOne(plan)).result.axes : {};
    const expected = best.trips.filter(({ axis, code }) =>
      axes[axis].trips.some((trip) => trip.code === code && trip.expected),
    );
    const draft = { ...best.draft, checks: [...best.draft.checks, ...expected.map(checkExpecting)] };
    return {
      yaml: scenarioToYaml(moveScenario(dataOf(draft), scenario.folder, dirname(options.outFile))),
      failure: best.symptom.failure,
      before: sizeOf(whole, plan),
      after: sizeOf(draft, best.plan),
      noiseReplaced,
      transient: best.holdsLater,
      attempts: examiner.attempts,
    };
  });
}

/**
 * The scenario with only the check that failed, up to the cycle that settled its verdict. No later cut is made, since
 * it would judge the line sooner after its faults than the original did.
 */
async function reproduce(whole: Draft, plan: Plan, failure: Failure, examiner: Examiner): Promise<Specimen> {
  const check = failure.check === null ? undefined : plan.checks[failure.check];
  const checks = whole.checks
    .filter((_, index) => index === failure.check)
    .map((fields) => (check?.spread ? fields : { ...fields, axes: [failure.axis] }));
  const hasValue = !Number.isNaN(failure.value);
  const failedIn = cycleAt(failure.time, plan);
  const settledIn = hasValue && (check?.ever || check?.measure) ? check.lastCycle : failedIn;
  for (const lastCycle of check?.each?.marks ? [settledIn, settledIn + 1] : [settledIn]) {
    const cut = endingAt({ ...whole, checks }, (lastCycle + 1) * plan.periodUs);
    // A step that never runs may still be needed, as it can declare what the check reads.
    for (const draft of [withStepsUpTo(cut, lastCycle * plan.periodUs), cut]) {
      const finding = await examiner.examine(draft);
      const symptom = finding?.symptom;
      const isAlike = symptom?.failure.time === failure.time && Number.isNaN(symptom.failure.value) !== hasValue;
      if (finding && isAlike) return { ...finding, draft, symptom };
    }
  }
  throw new InputError(
    "The run did not fail in the same way a second time, so it cannot be shrunk.",
    "A program that reads the time of day or Math.random cannot be replayed.",
  );
}

/** The axis that failed, and the others that its check's formulas name. What it tracks shows in its own value. */
function witnessesOf(failure: Failure, { checks, axes }: Plan): string[] {
  const check = failure.check === null ? undefined : checks[failure.check];
  const named = (check && !check.tracks ? check.terms : []).flatMap((term) =>
    term.op === "signal" && !check?.axes.includes(term.axis) ? [axes[term.axis].name] : [],
  );
  return [...new Set([failure.axis, ...named])];
}

/** Without it, a trip that the original asked for would be a second failure. */
function checkExpecting({ axis, code }: Trip): Fields {
  return { name: `${axis} trips as expected`, axes: [axis], signal: "trip", equals: code, ever: true };
}

function sizeOf({ axes, steps, checks }: Draft, { cycles, periodUs }: Plan): ScenarioSize {
  return { axes: axes.length, steps: steps.length, checks: checks.length, seconds: (cycles * periodUs) / 1e6 };
}
