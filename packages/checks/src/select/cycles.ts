import { Picker, type Rows } from "./picker.ts";
import type { Picks } from "./picks.ts";

/** Every cycle of the check's time, or those in which `while` holds. */
export class CyclePicker extends Picker {
  pick(rows: Rows, picks: Picks): void {
    const { firstCycle, start, end, values, holds } = rows;
    if (!holds || isAllOnes(holds.subarray(start, end))) {
      picks.view(values.subarray(start, end), firstCycle + start);
      return;
    }
    picks.reserve(end - start);
    for (let row = start; row < end; row++) if (this.admits(rows, row)) picks.add(values[row], firstCycle + row, 0);
  }
}

function isAllOnes(truths: Float64Array): boolean {
  for (let row = 0; row < truths.length; row++) if (truths[row] !== 1) return false;
  return true;
}
