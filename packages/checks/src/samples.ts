import type { Channel } from "@ctsync/scenario";

/** The samples of consecutive cycles. The arrays are reused, so a sink copies what it keeps. */
export interface SampleBlock {
  readonly firstCycle: number;
  readonly count: number;
  /** One for each of the sink's channels, in its order, each `count` long. */
  readonly columns: readonly Float64Array[];
}

/** Takes every cycle of some channels, once and in order. The run waits while `take` works. */
export interface SampleSink {
  readonly channels: readonly Channel[];
  take(block: SampleBlock): void;
}

/** A sink that needs only the blocks that touch a span of cycles. */
export interface Consumer extends SampleSink {
  /** Inclusive. */
  readonly firstCycle: number;
  readonly lastCycle: number;
}
