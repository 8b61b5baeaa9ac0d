import type { ShownUnit } from "@ctsync/scenario";

// These shapes are the public JSON result of a comparison. Times are in seconds of scenario time.

export interface DiffResult {
  readonly version: 1;
  /** There are no `differences`. */
  readonly same: boolean;
  /** What makes the two differ. With a tolerance, the lists below may also hold changes that do not count. */
  readonly differences: readonly DifferenceKind[];
  readonly a: DiffRun;
  readonly b: DiffRun;
  /** The tolerances, as they were given. */
  readonly within: readonly string[];
  /** How many samples of each signal were compared, from time 0, and how far apart they are. */
  readonly compared: { readonly samples: number; readonly everyUs: number };
  /** The earliest `first` of all the signals. */
  readonly first: (Pick<SignalDiff, "axis" | "signal" | "unit" | "shown"> & SamplePair) | null;
  /** Each that was compared, on each axis. */
  readonly signals: readonly SignalDiff[];
  /** What only one side has. A null `signal` stands for the whole axis. */
  readonly unmatched: readonly Unmatched[];
  /** The axes whose mechanics have changed, so that equal counts are not equal lengths, where that matters. */
  readonly regeared: readonly string[];
  /** In b's order, and then those that it no longer has. */
  readonly checks: readonly CheckDiff[];
  /** In time order. */
  readonly trips: readonly TripDiff[];
  /** Sentences that say what the comparison could not see. */
  readonly notes: readonly string[];
}

export type DifferenceKind =
  | "signals"
  | "unmatched"
  | "regeared"
  | "nothing-compared"
  | "period"
  | "length"
  | "checks"
  | "trips"
  | "prints"
  | "digest";

export interface DiffRun {
  readonly kind: "scenario" | "recording";
  readonly name: string;
  readonly file: string;
  /** What `set` changed in it, each as `path=value`. */
  readonly settings: readonly string[];
  /** By its checks and trips. */
  readonly passed: boolean;
  readonly seed: number;
  readonly periodUs: number;
  readonly cycles: number;
  readonly digest: string;
  readonly warnings: readonly string[];
}

/** One signal at one moment of both runs, in its own unit. */
export interface SamplePair {
  /** Of a, where the periods differ. */
  readonly cycle: number;
  readonly time: number;
  readonly a: number;
  readonly b: number;
  /** b less a, the short way round for a 32-bit counter. NaN where only one of them is a number. */
  readonly difference: number;
}

export interface SignalDiff {
  readonly axis: string;
  readonly signal: string;
  /** Of its values and its tolerance. */
  readonly unit: string;
  /** The unit in which its tolerance was written, and how much of `unit` one of those is. */
  readonly shown: ShownUnit;
  /** Null where none applies, and so it must be equal. */
  readonly tolerance: number | null;
  /** How many samples differ by more than that, and the first of them. */
  readonly breaches: number;
  readonly first: SamplePair | null;
  /** The first of the largest differences, even within the tolerance. Null when all the samples are equal. */
  readonly largest: SamplePair | null;
}

export interface Unmatched {
  readonly axis: string;
  readonly signal: string | null;
  readonly onlyIn: "a" | "b";
}

/** A check's result, as far as the recordings of every release have it. */
export interface DiffedCheck {
  readonly name: string;
  readonly passed: boolean;
  readonly signal: string;
  readonly unit: string;
  readonly shown: ShownUnit;
  readonly min: number | null;
  readonly max: number | null;
  readonly worst: number;
  readonly axis: string;
  readonly time: number;
  readonly margin: number | null;
}

export interface CheckDiff {
  /** b's, if it has the check. */
  readonly name: string;
  readonly a: DiffedCheck | null;
  readonly b: DiffedCheck | null;
  readonly changes: readonly ("added" | "removed" | "verdict" | "name" | "signal" | "bound" | "margin")[];
  /** Its changes make the runs differ. */
  readonly differs: boolean;
}

export interface DiffedTrip {
  readonly time: number;
  readonly message: string;
  readonly expected: boolean;
  /** Nothing had cleared it by the end of the run. */
  readonly stands: boolean;
}

export interface TripDiff {
  readonly axis: string;
  readonly code: number;
  readonly a: DiffedTrip | null;
  readonly b: DiffedTrip | null;
  readonly changes: readonly ("added" | "removed" | "expected" | "stands" | "time")[];
  /** Its changes make the runs differ. */
  readonly differs: boolean;
}
