import { type RunOptions, runPlan } from "@ctsync/runner";
import { type Plan, parseQuantity } from "@ctsync/scenario";
import type { Finding, HuntResult } from "@ctsync/stress";
import { ReportCollector } from "../html/collector.ts";
import type { ReportData } from "../html/data.ts";
import { bytesOf, fitScenarios, keepFailures, MAX_DATA_BYTES } from "../html/fit.ts";
import { renderPage } from "../html/render.ts";
import {
  CALL_COLUMNS,
  describeCall,
  describeFinding,
  describeHunt,
  describeOutcome,
  describeTried,
  type Quarry,
} from "./wording.ts";

const MOST_FINDINGS = 100;
const MOST_CHECKS = 500;

/** A hunt's findings, margins and search. `runs` are those of its first findings, from `plotFinding`. */
export function renderHuntReport(result: HuntResult, quarry: Quarry, runs: readonly ReportData[]): string {
  const { name, file, passed, interrupted, warnings, failsWithoutFaults } = result;
  const findings = result.findings.slice(0, MOST_FINDINGS).map((finding) => ({
    ...describeFinding(finding, quarry),
    stepTimes: stepTimesUs(finding).map((us) => us / 1e6),
    failureTime: finding.failure.time,
  }));
  const checks = failsWithoutFaults ? [] : keepFailures(result.checks, MOST_CHECKS);
  const hunt = {
    ...{ name, passed, interrupted, warnings, findings },
    details: [file, ...describeHunt(result)],
    outcome: describeOutcome(result, quarry),
    calls: { columns: CALL_COLUMNS, rows: checks.map(describeCall) },
    tried: describeTried(result),
  };
  const fitted = fitScenarios(runs, MAX_DATA_BYTES - bytesOf(hunt));
  return renderPage({
    view: "hunt",
    hunt: { ...hunt, findings: findings.map((finding, nth) => ({ ...finding, run: fitted[nth] })) },
  });
}

/** Runs the plan of a finding's own scenario, and keeps every cycle around its faults and its failure. */
export async function plotFinding(plan: Plan, finding: Finding, options: RunOptions): Promise<ReportData> {
  const cycles = [...stepTimesUs(finding), finding.failure.time * 1e6].map((us) => Math.round(us / plan.periodUs));
  const collector = new ReportCollector(plan, cycles);
  return collector.finish(await runPlan(plan, { ...options, sinks: [collector] }));
}

function stepTimesUs({ steps }: Finding): number[] {
  return [...new Set(steps.map(({ at }) => parseQuantity(String(at), "time")))].sort((a, b) => a - b);
}
