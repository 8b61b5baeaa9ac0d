import type { Channel, Check } from "@ctsync/scenario";
import type { SampleBlock } from "./samples.ts";
import { Scratch } from "./scratch.ts";
import { Selector } from "./select/selector.ts";

/** A check's formula, for plotting: a column for each axis, or one in all for a spread. */
export class CheckValues {
  readonly channels: readonly Channel[];
  private readonly selector: Selector;
  private readonly columns: readonly Scratch[];

  constructor(private readonly check: Check) {
    this.selector = new Selector(check);
    this.channels = this.selector.channels;
    this.columns = this.selector.lanes.map(() => new Scratch());
  }

  /** Takes every block in turn. Outside the check's time the values are NaN. */
  of(block: SampleBlock): Float64Array[] {
    const rowOf = (cycle: number): number => Math.max(0, cycle - block.firstCycle);
    this.selector.take(block);
    return this.selector.lanes.map(({ values }, nth) => {
      const column = this.columns[nth].take(block.count);
      column.set(values);
      return column.fill(Number.NaN, 0, rowOf(this.check.firstCycle)).fill(Number.NaN, rowOf(this.check.lastCycle + 1));
    });
  }
}
