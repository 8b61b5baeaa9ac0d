import type { ScenarioResult, TripResult } from "@ctsync/runner";
import type { Check, Plan } from "@ctsync/scenario";
import { type Failure, settingsOf, type Varied } from "@ctsync/stress";
import { explainBreach } from "./checks.ts";
import { formatSeconds } from "./numbers.ts";

// The sentences that the terminal and JUnit share. They hold users' text as it is: each format escapes it its own way.

export interface FinishedRun {
  readonly plan: Plan;
  readonly result: ScenarioResult;
  /** The command line that runs it again. */
  readonly replay: string;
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

export function explainFailure(failure: Failure, checks: readonly Check[]): string {
  if (failure.check === null) return explainTrip({ ...failure, code: failure.value, message: failure.name });
  const check = checks[failure.check];
  const [min, max] = [check.min, check.max].map((limit) => (Number.isFinite(limit) ? limit : null));
  const bound = { min, max, unit: check.unit, shown: check.shown };
  return `${failure.name}: ${failure.reason ?? explainBreach(check, bound, failure)}`;
}

/** `seed 7, bus.frameLoss=1%` */
export function describeCase({ seed, vary }: { readonly seed: number; readonly vary: Varied }): string {
  return [`seed ${seed}`, ...settingsOf(vary)].join(", ");
}
