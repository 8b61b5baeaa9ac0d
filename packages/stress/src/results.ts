import type { CheckResult } from "@ctsync/runner";

// These shapes are the public JSON results. Times are in seconds of scenario time.

/** The varied values of one run, by path and as the user typed them. Each replays as `--set path=value`. */
export type Varied = Readonly<Record<string, string>>;

/** One reason why a run did not pass. */
export interface Failure {
  readonly kind: "check" | "trip";
  /** The check's name, or the trip's message. */
  readonly name: string;
  readonly axis: string;
  readonly time: number;
  /**
   * The first value out of bounds (with `ever`, the best that was seen, and with `measure`, the measure), or the trip's
   * code. NaN where there is none, and `reason` then says why.
   */
  readonly value: number;
  /** An index into the scenario's checks. Null for a trip. */
  readonly check: number | null;
  /** As in the check's result. */
  readonly nth?: number;
  readonly since?: number;
  readonly reason?: string;
}

export interface SweepRun {
  readonly seed: number;
  readonly vary: Varied;
  readonly passed: boolean;
  readonly digest: string;
  /** The earliest few, in time order. */
  readonly failures: readonly Failure[];
}

/** The runs that share one set of varied values. */
export interface Combination {
  readonly vary: Varied;
  readonly runs: number;
  readonly passes: number;
  /** Over these runs alone, in the scenario's order. */
  readonly checks: readonly CheckSummary[];
}

/** How one check fared over some runs, with its result in the run in which it fared worst. */
export interface CheckSummary extends Omit<CheckResult, "passed" | "firstFailure"> {
  readonly failedRuns: number;
  /** The runs in which it judged nothing. They fail unless it is optional. */
  readonly emptyRuns: number;
  /** The worst run is one of those. Otherwise a `worst` that is NaN was not a number. */
  readonly empty: boolean;
  readonly seed: number;
  readonly vary: Varied;
}

/** Part `index` of `count`, from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

export interface SweepResult {
  readonly version: 1;
  readonly name: string;
  readonly file: string;
  readonly passed: boolean;
  readonly shard: Shard | null;
  readonly threads: number;
  readonly wallSeconds: number;
  readonly warnings: readonly string[];
  /** The last varied path changes fastest. A shard lists only those of which it ran a seed. */
  readonly combinations: readonly Combination[];
  /** In the scenario's order. */
  readonly checks: readonly CheckSummary[];
  /** By combination, and then by seed. */
  readonly runs: readonly SweepRun[];
}

/** One value of a margin search, run with every seed. It passes when they all do. */
export interface Trial {
  /** With its unit, as `--set` takes it. */
  readonly value: string;
  readonly passed: boolean;
  readonly runs: number;
  readonly passes: number;
  /** If any, how many of the passes judged nothing at all, as the scenario has no checks or only optional ones. */
  readonly emptyPasses?: number;
}

export interface MarginResult {
  readonly version: 1;
  readonly name: string;
  readonly file: string;
  readonly path: string;
  readonly seeds: readonly number[];
  /** False when both ends of the range pass, or both fail. */
  readonly bracketed: boolean;
  /**
   * The passing value next to the border, among those tried that have no more digits than the seeds agree on. When both
   * ends pass it is the range's second end; when both fail, null.
   */
  readonly lastPass: string | null;
  /** The failing value next to it, likewise. When both ends fail it is the range's first end; when both pass, null. */
  readonly firstFail: string | null;
  /** The first run that fails at `firstFail`. */
  readonly failingRun: SweepRun | null;
  /** There is no one border: `seedsDisagree`, or not `monotonic`. False when the range does not bracket it. */
  readonly blurred: boolean;
  /** Some value passed with one seed and failed with another. A lone seed is compared with its neighbour. */
  readonly seedsDisagree: boolean;
  /** No seed passed at a value beyond one at which it failed. */
  readonly monotonic: boolean;
  /** From this value on, every run that was tried failed. Null when there is none, or the range does not bracket. */
  readonly allFail: string | null;
  /** When `seedsDisagree`: with 95% confidence, at most this share of all seeds fails at `lastPass`. */
  readonly riskAtLastPass: number | null;
  /** In the order tried. */
  readonly trials: readonly Trial[];
  readonly wallSeconds: number;
  readonly warnings: readonly string[];
}

export interface ScenarioSize {
  readonly axes: number;
  readonly steps: number;
  readonly checks: number;
  readonly seconds: number;
}

export interface ShrinkResult {
  /** The small scenario, with its seed. It has been run, and it fails as the original did. */
  readonly yaml: string;
  /** How it fails. */
  readonly failure: Failure;
  readonly before: ScenarioSize;
  readonly after: ScenarioSize;
  /** Random damage to frames has given way to timed faults. */
  readonly noiseReplaced: boolean;
  /** The line meets the check's bound when it runs on with no more steps or noise, as the original does. */
  readonly transient: boolean;
  /** How many smaller scenarios were run. */
  readonly attempts: number;
}
