import type { SampleSink } from "@ctsync/checks";
import type { Coverage } from "./coverage/coverage.ts";
import type { ScenarioResult } from "./result/result.ts";

export interface RunOptions {
  /** Steps all the axes on one thread. */
  readonly inline?: boolean;
  /** The most cycles that one node may run ahead of another. It has no effect on the result. */
  readonly window?: number;
  readonly sinks?: readonly SampleSink[];
  /** Counts where the DPL goes, and adds that to this once the run has ended. */
  readonly coverage?: Coverage;
  readonly signal?: AbortSignal;
  /** Called some tens of times a second at most, and at the end. */
  readonly onProgress?: (cyclesDone: number) => void;
  /** Given the result as soon as it is known, which for a run that has failed is before its snapshots are. */
  readonly onJudged?: (result: ScenarioResult) => void;
  /** Called as often as `onProgress` with the share that is done, while a run that has failed is replayed for its snapshots. */
  readonly onReplay?: (fraction: number) => void;
  /** False leaves out that replay, and so the snapshots. */
  readonly snapshots?: boolean;
  /** Asked after each block of samples. A promise holds the run back, for a sink whose reader is behind. */
  readonly backlog?: () => Promise<void> | undefined;
  /** How long one cycle of one axis may take before the run is given up as stalled. The default is 10. */
  readonly stallSeconds?: number;
}
