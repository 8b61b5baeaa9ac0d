import { Picker, type Rows } from "./picker.ts";
import type { Picks } from "./picks.ts";

export const MOST_MARKS_IN_A_CYCLE = 250;

/**
 * The instant at which a signal first reaches each of its marks, going forward. Marks that the signal starts beyond
 * are never reached. It leaves the values to an `Interpolator`.
 */
export class MarkPicker extends Picker {
  /** The number of the next mark, from 0, and where it lies. NaN until the signal has had a value. */
  private next = Number.NaN;
  private mark = Number.NaN;
  /** In the last cycle of the block before. */
  private lastAlong = Number.NaN;

  constructor(
    private readonly first: number,
    private readonly every: number,
  ) {
    super();
  }

  pick(rows: Rows, picks: Picks): void {
    const { end, values, marks: along = values } = rows;
    for (let row = this.skip(rows, along, 0); row < end; row = this.skip(rows, along, row + 1)) {
      this.pass(rows, along, row, picks);
    }
    this.lastAlong = along[along.length - 1];
  }

  /** Finds the next row that is not short of the mark. */
  private skip(rows: Rows, along: Float64Array, from: number): number {
    const { mark } = this;
    const { start, end, holds } = rows;
    let row = from;
    while (row < end && along[row] < mark) row++;
    // A condition that is not a number must fail the check between the marks too.
    if (holds) for (let passed = Math.max(from, start); passed < row; passed++) this.admits(rows, passed);
    return row;
  }

  private pass(rows: Rows, along: Float64Array, row: number, picks: Picks): void {
    const cycle = rows.firstCycle + row;
    const reached = along[row];
    const isJudged = row >= rows.start && this.admits(rows, row);
    if (!Number.isFinite(reached)) {
      if (isJudged) this.snag ??= { cause: "event", cycle };
      return;
    }
    if (Number.isNaN(this.next)) this.moveTo(Math.max(0, Math.ceil((reached - this.first) / this.every)));
    const skipped = Math.floor((reached - this.mark) / this.every);
    if (skipped >= MOST_MARKS_IN_A_CYCLE) {
      if (isJudged) this.snag ??= { cause: "tooManyMarks", cycle };
      this.moveTo(this.next + skipped + 1);
      return;
    }
    const from = row > 0 ? along[row - 1] : this.lastAlong;
    for (let left = skipped + 2; left > 0 && this.mark <= reached; left--, this.moveTo(this.next + 1)) {
      if (!isJudged) continue;
      picks.reserve(1);
      const early = (reached - this.mark) / (reached - from) || 0;
      picks.add(Number.NaN, Math.max(cycle - early, justAfter(cycle - 1)), this.next + 1);
    }
  }

  private moveTo(next: number): void {
    this.next = next;
    this.mark = this.first + next * this.every;
  }
}

/** Rounding must not move an instant back into the cycle before, which may be of another block. */
function justAfter(cycle: number): number {
  return cycle * (1 + Number.EPSILON) + Number.MIN_VALUE;
}
