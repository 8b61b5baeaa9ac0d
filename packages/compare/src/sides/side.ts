import type { Rows, StoredResult } from "@ctsync/recording";
import type { Scenario, SignalScale } from "@ctsync/scenario";

/** One signal of one axis. Two runs may number their axes differently, so it has the name. */
export interface Column {
  readonly axis: string;
  readonly signal: string;
}

export interface ReadOptions {
  readonly signal: AbortSignal;
  /** Steps all of a scenario's axes on one thread. */
  readonly inline?: boolean;
}

/** One of the two runs, whether it is yet to be run or was recorded. */
export interface Side {
  readonly name: string;
  readonly file: string;
  /** Undefined for a recording. */
  readonly scenario: Scenario | undefined;
  /** What `set` changed in it. */
  readonly settings: readonly string[];
  readonly periodUs: number;
  readonly cycles: number;
  /** It has a sample of each cycle that is a multiple of this. */
  readonly everyCycles: number;
  readonly axes: readonly string[];
  readonly recorded: readonly Column[];
  /** Undefined for a column that it cannot give. */
  scaleOf(column: Column): SignalScale | undefined;
  /** Gives all its samples of some columns, once, and then its result. Rows hold until the next are asked for. */
  read(columns: readonly Column[], options: ReadOptions): AsyncIterator<Rows, StoredResult>;
  close(): void;
}

export function keyOf({ axis, signal }: Column): string {
  return JSON.stringify([axis, signal]);
}
