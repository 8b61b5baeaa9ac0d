import type { CheckResult, Rerun, ScenarioResult, TripResult } from "@ctsync/runner";
import type { Plan, Scenario } from "@ctsync/scenario";
import type { Failure, SweepRun, Varied } from "./results.ts";

const MOST_FAILURES = 5;
const plans = new WeakMap<Scenario, Map<string, Plan>>();

/** In time order. */
export function failuresOf({ checks, axes }: ScenarioResult): Failure[] {
  return failuresAmong(checks, Object.entries(axes));
}

export function failuresOfRerun({ checks, axes }: Rerun, plan: Plan): Failure[] {
  return failuresAmong(
    checks,
    axes.map((each) => [plan.axes[each.axis].name, each]),
  );
}

function failuresAmong(
  checks: readonly (CheckResult | null)[],
  axes: readonly (readonly [name: string, { readonly trips: readonly TripResult[] }])[],
): Failure[] {
  const failedChecks = checks.flatMap((result, check): Failure[] => {
    if (result === null) return [];
    const { name, passed, firstFailure, axis, time, worst, nth, reason } = result;
    const seen = firstFailure ?? { axis, time, value: worst, ...(nth && { nth }) };
    return passed ? [] : [{ kind: "check", name, ...seen, check, ...(reason && { reason }) }];
  });
  const trips = axes.flatMap(([axis, result]) =>
    result.trips
      .filter(({ expected }) => !expected)
      .map(
        ({ message, time, code }): Failure => ({ kind: "trip", name: message, axis, time, value: code, check: null }),
      ),
  );
  return [...trips, ...failedChecks].sort((a, b) => a.time - b.time);
}

export function cycleAt(seconds: number, { periodUs }: Pick<Plan, "periodUs">): number {
  // A mark is reached between two cycles, and seen in the second.
  return Math.ceil(Math.round(seconds * 1e6) / periodUs);
}

export function runOf(result: ScenarioResult, vary: Varied): SweepRun {
  const { seed, passed, digest } = result;
  return { seed, vary, passed, digest, failures: failuresOf(result).slice(0, MOST_FAILURES) };
}

/** Each as `--set` takes it. */
export function settingsOf(vary: Varied): string[] {
  return Object.entries(vary).map(([path, value]) => `${path}=${value}`);
}

/** Each is planned once, so that a report speaks of the very plan that ran, even if a file has changed since. */
export function planWith(scenario: Scenario, vary: Varied): Plan {
  const set = settingsOf(vary);
  const known = plans.get(scenario) ?? new Map<string, Plan>();
  const plan = known.get(JSON.stringify(set)) ?? scenario.with({ set }).plan;
  plans.set(scenario, known.set(JSON.stringify(set), plan));
  return plan;
}
