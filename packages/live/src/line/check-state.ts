import type { CheckResult } from "@ctsync/runner";
import type { Check } from "@ctsync/scenario";
import type { CheckState } from "../protocol.ts";

/** `result` is of the cycles before `cycle`. */
export function checkState(check: Check, result: CheckResult, cycle: number): CheckState {
  if (cycle <= check.firstCycle) return { status: "waiting", result: null };
  // An optional check also passes on an axis where it has judged nothing yet.
  const isMet = check.ever && result.passed && !check.optional;
  const isSettled = cycle > check.lastCycle || result.firstFailure !== null || isMet;
  return { status: isSettled ? (result.passed ? "passed" : "failed") : "open", result };
}

/** Whether a run that ended now would judge the check truly: it is settled, or all that it asks has held so far. */
export function canEndNow(check: Check, result: CheckResult, cycle: number): boolean {
  const { status } = checkState(check, result, cycle);
  if (status !== "open") return status !== "waiting";
  const couldHaveFailed = result.samples > (check.tolerateCycles ?? 0) * check.selections.length;
  return !check.ever && !check.measure && result.passed && couldHaveFailed && !result.open;
}
