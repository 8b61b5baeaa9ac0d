import type { ScenarioResult } from "@ctsync/runner";
import type { Failure, SweepRun, Varied } from "./results.ts";

const MOST_FAILURES = 5;

/** In time order. */
export function failuresOf({ checks, axes }: ScenarioResult): Failure[] {
  const failedChecks = checks.flatMap(({ name, passed, firstFailure, axis, time, worst, reason }, check): Failure[] => {
    const seen = firstFailure ?? { axis, time, value: worst };
    return passed
      ? []
      : [{ kind: "check", name, ...seen, check, ...(reason && Number.isNaN(seen.value) && { reason }) }];
  });
  const trips = Object.entries(axes).flatMap(([axis, result]) =>
    result.trips
      .filter(({ expected }) => !expected)
      .map(
        ({ message, time, code }): Failure => ({ kind: "trip", name: message, axis, time, value: code, check: null }),
      ),
  );
  return [...trips, ...failedChecks].sort((a, b) => a.time - b.time);
}

export function runOf(result: ScenarioResult, vary: Varied): SweepRun {
  const { seed, passed, digest } = result;
  return { seed, vary, passed, digest, failures: failuresOf(result).slice(0, MOST_FAILURES) };
}

/** Each as `--set` takes it. */
export function settingsOf(vary: Varied): string[] {
  return Object.entries(vary).map(([path, value]) => `${path}=${value}`);
}
