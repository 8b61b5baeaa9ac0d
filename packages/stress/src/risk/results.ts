import type { ChecksumKind } from "@ctsync/ctsync-bus";
import type { Failure } from "../results.ts";

// These shapes are the public JSON result. Every rate is for the whole line, and an hour is the scenario over and over.

/** A burst is one event, however many frames it damages. It is an `undetectedBurst` if any of them passes the checksum. */
export type DamageClass = "lost" | "late" | "pulse" | "caught" | "undetected" | "burst" | "undetectedBurst";

/**
 * When in the run an event comes: near its `start` or its `end`, near a `change` (of AuxRef, a jump of a reference, or
 * a rare turn of a program), near a `step` (or an event, or where a check comes closest), or `elsewhere`.
 */
export type Moment = "start" | "end" | "change" | "step" | "elsewhere";

/** With 95% confidence. */
export interface Interval {
  readonly low: number;
  readonly high: number;
}

export interface FailureRate {
  readonly failuresPerHour: number;
  readonly failuresPerHourInterval: Interval;
}

export interface ClassRisk extends FailureRate {
  readonly class: DamageClass;
  /** Worked out, and not sampled. */
  readonly eventsPerHour: number;
  /** They crowd at the moments most likely to matter, so `failures` over `runs` is not the chance of harm. */
  readonly runs: number;
  readonly failures: number;
  /** The runs that would try every event of the class, on each node and in each cycle. Null where they are countless. */
  readonly runsToExhaust: number | null;
  /** Every event of the class was tried. */
  readonly exhaustive: boolean;
  /** Of the failures that single events cause, from 0 to 1. */
  readonly share: number;
}

/** Some of the classes together. */
export interface PartRisk extends Pick<FailureRate, "failuresPerHourInterval"> {
  readonly classes: readonly DamageClass[];
}

export interface MomentRisk {
  readonly moment: Moment;
  readonly failuresPerHour: number;
  /** Of the failures that single events cause, and what that would be if each class did as much harm at any moment. */
  readonly share: number;
  readonly evenShare: number;
}

/** A check that failed, or a trip. One event may cause several. */
export interface FailureRisk extends Pick<Failure, "kind" | "name" | "check"> {
  readonly failuresPerHour: number;
}

export interface RiskResult extends FailureRate {
  readonly version: 1;
  readonly name: string;
  readonly file: string;
  readonly seed: number;
  /**
   * What the figure rests on.
   * - `events`: runs with one event each, as it should.
   * - `plainRuns`: those failed more often than single events explain, or some passed though it `failsUndamaged`. It
   *   counts one failure to a run, so it is a floor.
   * - `failsAlready`: the scenario fails with no random damage, and in each plain run.
   * - `noNoise`: no frame can be damaged at random, so nothing was measured but the plain runs of any jitter.
   */
  readonly basis: "events" | "plainRuns" | "failsAlready" | "noNoise";
  /** The checks and trips that fail the run with no random damage. With any, the harm of an event cannot be told. */
  readonly failsUndamaged: readonly string[];
  /** The classes that the figure comes from. Null if there are none, or if `basis` is not `events`. */
  readonly seenToFail: PartRisk | null;
  /** The others that have events left untried, and what those could add. Null likewise. */
  readonly notSeenToFail: PartRisk | null;
  /** No check judges anything, so only trips count. */
  readonly noChecks: boolean;
  /** Damaged frames that pass the checksum, those of bursts included. */
  readonly undetectedPerHour: number;
  /** Null when no failure was seen, which does not mean that there are none. */
  readonly hoursBetweenFailures: number | null;
  /** Those that the noise has. */
  readonly classes: readonly ClassRisk[];
  /** Those at which a failure was seen, the most frequent first. */
  readonly moments: readonly MomentRisk[];
  /** The most frequent first. */
  readonly failing: readonly FailureRisk[];
  /** The events that one run of the scenario has, on average. */
  readonly eventsPerRun: number;
  /** Runs that have two events or more. What only two together can do is not in the figure. */
  readonly severalPerHour: number;
  /** With this many runs, every event that can be counted is tried. Null if none can be. */
  readonly runsToExhaust: number | null;
  /** The share of events that have another within 100 ms on the same node. */
  readonly overlap: number;
  /** Runs with the noise left in, as a sweep would make them, to test that events do not add up. */
  readonly plainRuns: { readonly runs: number; readonly failures: number };
  /** All that were made, but for the one with no damage. */
  readonly runs: number;
  readonly checksum: ChecksumKind;
  /** Of one run. */
  readonly simulatedSeconds: number;
  readonly threads: number;
  readonly wallSeconds: number;
  readonly warnings: readonly string[];
}
