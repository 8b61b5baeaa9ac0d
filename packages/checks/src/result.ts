// These shapes are part of the public JSON result. Times are in seconds of scenario time.

/** A value that a check saw. */
export interface Observation {
  readonly axis: string;
  readonly time: number;
  readonly value: number;
}

export interface CheckResult {
  readonly name: string;
  readonly passed: boolean;
  /** Where `worst` was seen. For a spread, the axis that lay farthest from the rest. */
  readonly axis: string;
  /** The value farthest past the bound, or else nearest to it. With `ever`, the worst axis's best value. */
  readonly worst: number;
  readonly time: number;
  readonly signal: string;
  /** Of `worst` and the bounds. Empty for a number that has none. */
  readonly unit: string;
  /** Null where there is no bound. */
  readonly min: number | null;
  readonly max: number | null;
  /** The first value out of bounds. Null when the check passed or has `ever`. */
  readonly firstFailure: Observation | null;
}
