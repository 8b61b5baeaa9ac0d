import { type Block, columnStart, keyOf, type SampleStore, type Tap } from "../samples/sample-store.ts";

interface Column {
  readonly firstCycle: number;
  readonly values: Float64Array;
}

/** The samples of some taps, from the first cycle that is wanted of each to the last. */
export class KeptSamples {
  private readonly columns = new Map<string, Column>();

  static bytes(taps: readonly Tap[]): number {
    return taps.reduce((sum, tap) => sum + cyclesOf(tap) * Float64Array.BYTES_PER_ELEMENT, 0);
  }

  constructor(private readonly taps: readonly Tap[]) {
    for (const tap of taps) {
      this.columns.set(keyOf(tap), { firstCycle: tap.firstCycle, values: new Float64Array(cyclesOf(tap)) });
    }
  }

  keep(store: SampleStore, block: Block): void {
    for (const tap of this.taps) {
      const [inStore, kept] = this.views(tap, store, block);
      kept.set(inStore);
    }
  }

  /** Fills the columns of another run's taps, as if their axes had run too. */
  restore(taps: readonly Tap[], store: SampleStore, block: Block): void {
    for (const tap of taps) {
      const [inStore, kept] = this.views(tap, store, block);
      inStore.set(kept);
    }
  }

  /** Of the cycles that are both in the block and kept. */
  private views(tap: Tap, store: SampleStore, block: Block): [inStore: Float64Array, kept: Float64Array] {
    const { firstCycle, values } = this.columns.get(keyOf(tap)) as Column;
    const from = Math.max(block.firstCycle, firstCycle);
    const count = Math.max(0, Math.min(block.endCycle, firstCycle + values.length) - from);
    const start = columnStart(store, tap.column, block) + from - block.firstCycle;
    return [store.values.subarray(start, start + count), values.subarray(from - firstCycle, from - firstCycle + count)];
  }
}

function cyclesOf({ firstCycle, lastCycle }: Tap): number {
  return lastCycle - firstCycle + 1;
}
