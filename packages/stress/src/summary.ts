import type { CheckResult } from "@ctsync/runner";
import type { CheckSummary, Varied } from "./results.ts";

/** It had no value to hold to its bound, on some axis if it failed and on all if it passed. */
export function judgedNothing({ worst, firstFailure }: CheckResult): boolean {
  return Number.isNaN(worst) && firstFailure === null;
}

/** Of one run. */
export function summaryOf(check: CheckResult, seed: number, vary: Varied): CheckSummary {
  const { passed, firstFailure: _, ...seen } = check;
  const empty = judgedNothing(check);
  return { ...seen, failedRuns: Number(!passed), emptyRuns: Number(empty), empty, seed, vary };
}

/**
 * The summaries of one check, as one. A failure is worse than any pass, and then the least margin is the worst. Of two
 * that tie, the first holds.
 */
export function mergeSummaries(summaries: readonly CheckSummary[]): CheckSummary {
  // A millimetre is another number of counts on another roll, so margins are compared as the bound was written.
  const isOneUnit = summaries.every(({ shown }) => shown.unit === summaries[0].shown.unit);
  const roomOf = ({ margin, worst, shown }: CheckSummary): number =>
    margin === null ? Infinity : margin / (isOneUnit && !Number.isNaN(worst) ? shown.size : 1);
  const failed = summaries.filter(({ failedRuns }) => failedRuns > 0);
  const worst = (failed.length > 0 ? failed : summaries).reduce((held, next) =>
    roomOf(next) < roomOf(held) ? next : held,
  );
  const total = (key: "failedRuns" | "emptyRuns"): number => summaries.reduce((sum, each) => sum + each[key], 0);
  return { ...worst, failedRuns: total("failedRuns"), emptyRuns: total("emptyRuns") };
}
