import { createHash } from "node:crypto";
import { type AxisEvent, secondsAt, type TripRecord } from "@ctsync/axis-node";
import { blindSpots, isExpected, Judge, mergeWarnings } from "@ctsync/checks";
import { type Plan, warnOfUnrecorded } from "@ctsync/scenario";
import { isNamed, recordedSignals } from "../axes/axis-plan.ts";
import type { AxisOutcome } from "../axes/sampled-axis.ts";
import { mmPerUnit } from "../samples/gauge.ts";
import { LastSamples } from "../samples/last-samples.ts";
import type { AxisResult, RunEvent, ScenarioResult, TripResult } from "./result.ts";

const DIGEST_DIGITS = 16;

/** Makes the result of one run, from its judges and from what its axes report. Make it as the run begins. */
export class ResultBuilder {
  /** One for each check. They must be given the run's samples. */
  readonly judges: readonly Judge[];
  /** The recorded signals that are named ones, which the axes know nothing of. It must be given them too. */
  readonly finals: LastSamples;
  private readonly startedMs = performance.now();

  constructor(private readonly plan: Plan) {
    this.judges = plan.checks.map((check) => new Judge(check, plan));
    const { channels, everyCycles } = plan.record;
    this.finals = new LastSamples(
      channels.filter((channel) => isNamed(plan, channel)),
      everyCycles,
    );
  }

  /** Of the cycles run so far. `outcomes` are by axis index. */
  result(cycles: number, outcomes: readonly AxisOutcome[], workers: number): ScenarioResult {
    const { plan, judges, startedMs } = this;
    const checks = judges.map((judge) => judge.result());
    const axes = outcomes.map((outcome, axis) => axisResult(plan, axis, outcome, this));
    const events = outcomes.flatMap((outcome, axis) => outcome.events.map((event) => runEvent(plan, axis, event)));
    const judged = judges.map(({ check, heldAtOnce, wasBlind }, index) => ({
      check,
      heldAtOnce,
      wasBlind,
      passed: checks[index].passed,
    }));
    return {
      name: plan.name,
      file: plan.file,
      passed: checks.every((check) => check.passed) && axes.every(({ trips }) => trips.every((trip) => trip.expected)),
      seed: plan.seed,
      cycles,
      workers,
      simulatedSeconds: secondsAt(cycles, plan.periodUs),
      wallSeconds: (performance.now() - startedMs) / 1000,
      digest: digestOf(outcomes.map(({ digest }) => digest)),
      warnings: [
        ...plan.warnings,
        ...(cycles >= plan.cycles ? blindSpots(plan, judged, outcomes) : []),
        ...warnOfUnrecorded(
          plan,
          outcomes.map(({ scriptVariables }) => scriptVariables),
        ),
        ...mergeWarnings(
          plan.axes,
          outcomes.map(({ warnings }) => warnings),
        ),
      ],
      checks,
      axes: Object.fromEntries(axes.map((result, axis) => [plan.axes[axis].name, result])),
      events: events.sort(byTime),
      eventsOmitted: outcomes.reduce((sum, outcome) => sum + outcome.eventsOmitted, 0),
    };
  }
}

/** Of a line, from those of all its axes. */
export function digestOf(ofAxes: readonly string[]): string {
  return createHash("sha256").update(ofAxes.join()).digest("hex").slice(0, DIGEST_DIGITS);
}

export function tripResults(
  plan: Plan,
  axis: number,
  trips: readonly TripRecord[],
  judges: readonly Judge[],
): TripResult[] {
  return trips.map((trip) => ({
    code: trip.code,
    time: secondsAt(trip.cycle, plan.periodUs),
    message: trip.message,
    expected: isExpected(trip, trips, axis, judges),
    ...(trip.resetCycle !== null && { resetTime: secondsAt(trip.resetCycle, plan.periodUs) }),
  }));
}

export function runEvent(plan: Plan, axis: number, { cycle, kind, text }: AxisEvent): RunEvent {
  return { time: secondsAt(cycle, plan.periodUs), axis: plan.axes[axis].name, kind, text };
}

export function byTime(a: { readonly time: number }, b: { readonly time: number }): number {
  return a.time - b.time;
}

function axisResult(plan: Plan, axis: number, outcome: AxisOutcome, { judges, finals }: ResultBuilder): AxisResult {
  const own = recordedSignals(plan, axis);
  const recorded = plan.record.channels.filter((channel) => channel.axis === axis);
  const inMm = (signal: string, counts: number): number => counts * (mmPerUnit(plan.axes[axis], signal) ?? Number.NaN);
  return {
    role: plan.axes[axis].role,
    trip: outcome.trip,
    trips: tripResults(plan, axis, outcome.trips, judges),
    frames: { ...outcome.frames },
    lockTime: outcome.lockCycle === null ? null : secondsAt(outcome.lockCycle, plan.periodUs),
    peakFollowingError: outcome.peakFollowingError,
    peakLockError: outcome.peakLockError,
    ...(plan.axes[axis].mechanics && {
      peaksMm: {
        followingError: inMm("followingError", outcome.peakFollowingError * outcome.countSize),
        lockError: inMm("lockError", outcome.peakLockError),
      },
    }),
    final: Object.fromEntries(
      recorded.map((channel) => [channel.signal, finals.of(channel) ?? outcome.final[own.indexOf(channel.signal)]]),
    ),
  };
}
