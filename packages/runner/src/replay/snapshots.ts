import { availableParallelism } from "node:os";
import { type AxisReport, secondsAt } from "@ctsync/axis-node";
import type { Plan } from "@ctsync/scenario";
import { type AxisPlan, splitPlan } from "../axes/axis-plan.ts";
import { withSources } from "../axes/dependence.ts";
import { allocateLinks } from "../axes/links.ts";
import { messageOf } from "../fault.ts";
import type { ScenarioResult, Snapshot } from "../result/result.ts";
import type { RunOptions } from "../run-options.ts";
import { type FailureMoment, momentsOf } from "./moments.ts";
import { BLOCK_CYCLES, fingerprintOf, type ReplayJob, runsScript } from "./replay-job.ts";
import { runReplays } from "./replay-threads.ts";

type Finding = Pick<Snapshot, "program" | "reason">;

/**
 * Adds to a failed run's result how its programs stood at each failure. The axes had run ahead by the time that a check
 * was judged, and to keep their past would tax every run. So those that matter are run again, which gives the same
 * cycles. `reports` are the run's own, by axis index. It rejects only with the signal's reason.
 */
export async function withSnapshots(
  plan: Plan,
  result: ScenarioResult,
  reports: readonly AxisReport[],
  options: RunOptions,
): Promise<ScenarioResult> {
  const moments = momentsOf(plan, result);
  if (moments.length === 0) return result;
  const startMs = performance.now();
  const findings = await lookInto(plan, moments, reports, options).catch((error: unknown) => {
    options.signal?.throwIfAborted();
    return moments.map(() => ({ program: null, reason: `The run could not be replayed: ${messageOf(error)}` }));
  });
  const snapshots = moments.map(({ axis, cycle, trip, checks, wanted }, nth) => ({
    axis: plan.axes[axis].name,
    time: secondsAt(cycle, plan.periodUs),
    trip,
    checks,
    read: wanted,
    ...findings[nth],
  }));
  return { ...result, wallSeconds: result.wallSeconds + (performance.now() - startMs) / 1000, snapshots };
}

async function lookInto(
  plan: Plan,
  moments: readonly FailureMoment[],
  reports: readonly AxisReport[],
  options: RunOptions,
): Promise<Finding[]> {
  const line = splitPlan(plan).map((axis) => ({ ...axis, recording: { signals: [], everyCycles: 1 } }));
  const jobs = shareOut(line, moments, options.inline ? 1 : availableParallelism(), plan.cycles);
  const outcomes = await runReplays(jobs, options);
  return moments.map((moment) => {
    const nth = jobs.findIndex((job) => job.moments.has(moment.axis));
    const outcome = outcomes[nth];
    const program = outcome.get(moment.axis)?.states[jobs[nth].moments.get(moment.axis)?.indexOf(moment) ?? -1];
    // Only a script can do otherwise a second time, and lead astray the axes that read it.
    const axes = withSources(line, [moment.axis]);
    const scripts = axes.filter(runsScript);
    const strayed = ({ axis }: AxisPlan): boolean => outcome.get(axis)?.fingerprint !== fingerprintOf(reports[axis]);
    if (program && (scripts.length === 0 || !axes.some(strayed))) return { program };
    const { name } = scripts.find(strayed) ?? line[moment.axis];
    const cause = "A program that reads the time of day, a file or Math.random may not repeat itself.";
    return { program: null, reason: `When replayed, ${name} did not do the same. ${cause}` };
  });
}

/** Deals the axes out among the threads. One that a thread must run anyway, as a source, is looked into there. */
function shareOut(
  line: readonly AxisPlan[],
  moments: readonly FailureMoment[],
  cores: number,
  cycles: number,
): ReplayJob[] {
  const needs = [...new Set(moments.map(({ axis }) => axis))]
    .map((axis) => ({ axis, axes: withSources(line, [axis]) }))
    .sort((a, b) => b.axes.length - a.axes.length);
  // A script may act on the world outside, so all are on one thread, and run only once more.
  const ofScripts = emptyHand();
  const hands = Array.from({ length: cores }, emptyHand);
  for (const { axis, axes } of needs) {
    const leastBusy = hands.reduce((a, b) => (b.runs.size < a.runs.size ? b : a));
    const hand = axes.some(runsScript) ? ofScripts : (hands.find(({ runs }) => runs.has(axis)) ?? leastBusy);
    hand.watched.push(axis);
    for (const each of axes) hand.runs.add(each.axis);
  }
  return [ofScripts, ...hands]
    .filter(({ watched }) => watched.length > 0)
    .map((hand) => {
      const { watched } = hand;
      const own = moments.filter(({ axis }) => watched.includes(axis));
      return {
        axes: withSources(line, watched),
        links: allocateLinks(line, BLOCK_CYCLES),
        moments: new Map(watched.map((axis) => [axis, own.filter((moment) => moment.axis === axis)])),
        // A script is held to the run's fingerprint, which is of the whole run.
        cycles: hand === ofScripts ? cycles : own[own.length - 1].cycle + 1,
      };
    });
}

/** The axes that one thread looks into, and those that it runs for their sake. */
function emptyHand(): { readonly watched: number[]; readonly runs: Set<number> } {
  return { watched: [], runs: new Set() };
}
