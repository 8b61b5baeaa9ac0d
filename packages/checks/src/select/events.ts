import { Picker, type Rows } from "./picker.ts";
import type { Picks } from "./picks.ts";

/**
 * The cycle in which a condition becomes true, and some after it: none for `each`, and for `after` those up to the
 * deadline. Events are numbered from the start of the run, whether or not they are judged.
 */
export class EventPicker extends Picker {
  private eventsSoFar = 0;
  /** Of the last event that was judged. */
  private nth = 0;
  private lastCycle = -1;

  constructor(private readonly cyclesAfter: number) {
    super();
  }

  pick(rows: Rows, picks: Picks): void {
    const { firstCycle, start, end, values, events = values } = rows;
    picks.reserve(end - start);
    for (let row = 0; row < end; row++) {
      if (events[row] === 1) this.eventsSoFar++;
      if (row < start) continue;
      const cycle = firstCycle + row;
      if (this.hasEvent(rows, events, row)) {
        this.nth = this.eventsSoFar;
        this.lastCycle = cycle + this.cyclesAfter;
      }
      if (cycle <= this.lastCycle && this.admits(rows, row)) picks.add(values[row], cycle, this.nth);
    }
  }
}
