import type { Action } from "./handlers.ts";

/** A step as one axis takes it. It runs before POS0 of the first cycle that starts at or after `atUs`. */
export interface AxisStep {
  readonly atUs: number;
  /** 0 runs it once. */
  readonly everyUs: number;
  /** The latest time of a repeat, inclusive. */
  readonly untilUs: number;
  readonly actions: readonly Action[];
}

export interface Step extends AxisStep {
  /** Indices into the line's axes. */
  readonly axes: readonly number[];
}
