import type { SweepResult } from "@ctsync/stress";
import type { Subject } from "../terminal/stress.ts";
import { describeWorst } from "../text/checks.ts";
import { describeCase, explainFailure } from "../text/findings.ts";
import { formatBound } from "../text/numbers.ts";
import { renderPage } from "./render.ts";

const MOST_FAILURES = 500;

/** A sweep's pass rates, the worst of each check, and its first failures. */
export function renderSweepReport(result: SweepResult, { plan, replayOf }: Subject): string {
  const { name, file, passed, shard, warnings, combinations, checks, runs } = result;
  const failed = runs.filter((run) => !run.passed);
  const sweep = {
    ...{ name, file, passed, shard, warnings, combinations, runs: runs.length, failed: failed.length },
    checks: checks.slice(0, MOST_FAILURES).map((check) => ({
      name: check.name,
      failedRuns: check.failedRuns,
      bound: formatBound(check),
      worst: `${describeWorst(check)}, with ${describeCase(check)}`,
    })),
    failures: failed.slice(0, MOST_FAILURES).map((run) => ({
      name: describeCase(run),
      findings: run.failures.map((failure) => explainFailure(failure, plan.checks)),
      replay: replayOf(run),
    })),
  };
  return renderPage({ view: "sweep", sweep });
}
