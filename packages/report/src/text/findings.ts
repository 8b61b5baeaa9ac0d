import type { ScenarioResult, TripResult } from "@ctsync/runner";
import type { Plan } from "@ctsync/scenario";
import { type CheckSummary, type Failure, type SweepRun, settingsOf, type Varied } from "@ctsync/stress";
import { describeWorst, explainBreach } from "./checks.ts";
import { formatSeconds, formatValue } from "./numbers.ts";

// The sentences that the terminal and JUnit share. They hold users' text as it is: each format escapes it its own way.

export interface FinishedRun {
  readonly plan: Plan;
  readonly result: ScenarioResult;
  /** The command line that runs it again. */
  readonly replay: string;
}

/** The scenario that was stressed. */
export interface Subject {
  /** A value that is varied may change a check's bounds, its unit, its name or its marks. */
  planOf(run: { readonly vary: Varied }): Plan;
  /** The command that repeats one of its runs. */
  replayOf(run: SweepRun): string;
}

export interface AxisTrip extends TripResult {
  readonly axis: string;
}

/** In time order. */
export function tripsOf(result: ScenarioResult): AxisTrip[] {
  return Object.entries(result.axes)
    .flatMap(([axis, { trips }]) => trips.map((trip) => ({ ...trip, axis })))
    .sort((a, b) => a.time - b.time);
}

export function explainTrip({ axis, code, time, message }: Omit<AxisTrip, "expected">): string {
  return `${axis} tripped with code ${code} at ${formatSeconds(time)}: ${message}`;
}

/** A sentence for each of a run's failures. */
export function explainFailures(run: SweepRun, { planOf }: Subject): string[] {
  return run.failures.map((failure) => explainFailure(failure, planOf(run)));
}

export function explainFailure(failure: Failure, { checks }: Plan): string {
  if (failure.check === null) return explainTrip({ ...failure, code: failure.value, message: failure.name });
  const check = checks[failure.check];
  const [min, max] = [check.min, check.max].map((limit) => (Number.isFinite(limit) ? limit : null));
  const bound = { min, max, unit: check.unit, shown: check.shown, constants: check.constants };
  const breach = !Number.isNaN(failure.value) && explainBreach(check, bound, failure);
  return [`${failure.name}:`, breach, failure.reason].filter(Boolean).join(" ");
}

/** A sentence on the run in which the nth check fared worst. */
export function explainWorst(check: CheckSummary, nth: number, { planOf }: Subject): string {
  if (Number.isNaN(check.worst)) return `With ${describeCase(check)}: ${check.reason}`;
  const { measure, spread } = planOf(check).checks[nth];
  const worst = measure
    ? `${measure} was ${formatValue(check.worst, check)}${spread ? "" : ` on ${check.axis}`}`
    : `was ${describeWorst(check)}`;
  return `The worst ${worst}, with ${describeCase(check)}.`;
}

/** `seed 7, bus.frameLoss=1%` */
export function describeCase({ seed, vary }: { readonly seed: number; readonly vary: Varied }): string {
  return [`seed ${seed}`, ...settingsOf(vary)].join(", ");
}
