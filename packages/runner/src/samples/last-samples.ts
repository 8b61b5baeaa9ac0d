import type { SampleBlock, SampleSink } from "@ctsync/checks";
import type { Channel } from "@ctsync/scenario";

/** Keeps the last sample of some channels, among the cycles that are a multiple of `everyCycles`. */
export class LastSamples implements SampleSink {
  private readonly values: Float64Array;

  constructor(
    readonly channels: readonly Channel[],
    private readonly everyCycles = 1,
  ) {
    this.values = new Float64Array(channels.length).fill(Number.NaN);
  }

  take({ firstCycle, count, columns }: SampleBlock): void {
    const row = count - 1 - ((firstCycle + count - 1) % this.everyCycles);
    for (let at = 0; at < columns.length && row >= 0; at++) this.values[at] = columns[at][row];
  }

  /** NaN until there has been one, and undefined for a channel that is not kept. */
  of({ axis, signal }: Channel): number | undefined {
    return this.values[this.channels.findIndex((kept) => kept.axis === axis && kept.signal === signal)];
  }
}
