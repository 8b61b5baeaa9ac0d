import type { PoolOptions } from "../options.ts";
import type { Shard } from "../results.ts";

export const USUAL_RUNS = 2000;

export interface HuntProgress {
  readonly runs: number;
  readonly runsInAll: number;
  readonly findings: number;
  /** Those that are still being shrunk. */
  readonly shrinking: number;
}

/** When its `signal` is aborted, a hunt does not reject: it gives what it has. The seed is the scenario's. */
export interface HuntOptions extends PoolOptions {
  /** Of all the shards together. */
  readonly runs?: number;
  readonly shard?: Shard;
  /** For the benchmark: it chooses every trial at random, and learns nothing. */
  readonly blind?: boolean;
  readonly onProgress?: (progress: HuntProgress) => void;
}
