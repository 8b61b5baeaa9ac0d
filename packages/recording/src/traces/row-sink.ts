import type { SampleBlock, SampleSink } from "@ctsync/runner";
import type { Channel, Recording } from "@ctsync/scenario";
import type { Rows } from "./layout.ts";

/** Also the most that a recording loses before the point where it is cut. */
export const ROWS_PER_BATCH = 256;

/** Keeps the cycles that `record.every` asks for, and passes them on in batches of one size whatever the run's blocks. */
export class RowSink implements SampleSink {
  readonly channels: readonly Channel[];
  private readonly everyCycles: number;
  private readonly onRows: (rows: Rows) => void;
  private readonly columns: Float64Array[];
  private first = 0;
  private count = 0;

  constructor({ channels, everyCycles }: Recording, onRows: (rows: Rows) => void) {
    this.channels = channels;
    this.everyCycles = everyCycles;
    this.onRows = onRows;
    this.columns = channels.map(() => new Float64Array(ROWS_PER_BATCH));
  }

  take(block: SampleBlock): void {
    const every = this.everyCycles;
    let from = (every - (block.firstCycle % every)) % every;
    while (from < block.count) {
      const count = Math.min(ROWS_PER_BATCH - this.count, Math.ceil((block.count - from) / every));
      for (let column = 0; column < this.columns.length; column++) {
        const source = block.columns[column];
        const target = this.columns[column];
        for (let row = 0; row < count; row++) target[this.count + row] = source[from + row * every];
      }
      from += count * every;
      this.count += count;
      if (this.count === ROWS_PER_BATCH) this.flush();
    }
  }

  flush(): void {
    if (this.count > 0) this.onRows({ first: this.first, count: this.count, columns: this.columns });
    this.first += this.count;
    this.count = 0;
  }
}
