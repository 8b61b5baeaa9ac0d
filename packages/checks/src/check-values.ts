import type { Channel, Check } from "@ctsync/scenario";
import type { SampleBlock } from "./samples.ts";
import { Scratch, type Series, seriesFor } from "./series.ts";
import { measureSpread } from "./spread.ts";

/** The values that a check bounds, for plotting: a column for each axis, or one in all for a spread. */
export class CheckValues {
  readonly channels: readonly Channel[];
  private readonly series: Series;
  private readonly columns: readonly Scratch[];

  constructor(private readonly check: Check) {
    this.series = seriesFor(check);
    this.channels = this.series.channels;
    this.columns = (check.spread ? [0] : check.axes).map(() => new Scratch());
  }

  /** Takes every block in turn. Outside the check's time the values are NaN. */
  of(block: SampleBlock): Float64Array[] {
    const values = this.series.valuesIn(block);
    const start = Math.min(block.count, Math.max(0, this.check.firstCycle - block.firstCycle));
    return this.columns.map((scratch, index) => {
      const column = scratch.take(block.count).fill(Number.NaN);
      if (this.check.spread) measureSpread(values, this.series.wraps, column.subarray(start, start + values[0].length));
      else column.set(values[index], start);
      return column;
    });
  }
}
