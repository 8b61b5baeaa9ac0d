import { Picker, type Rows } from "./picker.ts";
import type { Picks } from "./picks.ts";

/** Every cycle of the check's time, or those in which `while` holds. */
export class CyclePicker extends Picker {
  pick(rows: Rows, picks: Picks): void {
    const { firstCycle, start, end, values } = rows;
    picks.reserve(end - start);
    if (rows.holds) {
      for (let row = start; row < end; row++) if (this.admits(rows, row)) picks.add(values[row], firstCycle + row, 0);
      return;
    }
    const { cycles } = picks;
    picks.values.set(values.subarray(start, end));
    for (let at = 0; at < end - start; at++) cycles[at] = firstCycle + start + at;
    picks.count = end - start;
  }
}
