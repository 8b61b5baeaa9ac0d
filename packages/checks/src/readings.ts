import { describeSignal } from "@ctsync/axis-node";
import type { Channel, Reading } from "@ctsync/scenario";
import type { SampleBlock } from "./samples.ts";

/** The channels that one reading of some axes needs: each axis's signal, and then each one's scale if it has one. */
export class Readings {
  readonly channels: readonly Channel[];
  /** The signal is a 32-bit counter, whose differences wrap. */
  readonly wraps: boolean;
  private readonly scaled: boolean;

  /** `firstColumn` is where its channels start among those of a block. */
  constructor(
    { signal, scale }: Reading,
    readonly axes: readonly number[],
    private readonly firstColumn = 0,
  ) {
    const signals = scale === null ? [signal] : [signal, scale];
    this.channels = signals.flatMap((name) => axes.map((axis) => ({ axis, signal: name })));
    this.wraps = describeSignal(signal)?.wraps ?? false;
    this.scaled = scale !== null;
  }

  /** The part of a block that lies in a span of cycles, for the nth of its axes. */
  clip(block: SampleBlock, nth: number, firstCycle: number, lastCycle: number): Samples {
    const start = Math.max(0, firstCycle - block.firstCycle);
    const end = Math.max(0, lastCycle + 1 - block.firstCycle);
    const column = (index: number): Float64Array => block.columns[this.firstColumn + index].subarray(start, end);
    return { values: column(nth), scales: this.scaled ? column(this.axes.length + nth) : undefined };
  }
}

export interface Samples {
  readonly values: Float64Array;
  /** What each value is to be multiplied by. */
  readonly scales: Float64Array | undefined;
}
