import type { Picks } from "./picks.ts";

/** Turns each judged value into its change from the one before. The first has none, and is left out. */
export class Change {
  started = false;
  private last = Number.NaN;

  apply(picks: Picks): void {
    const { values, cycles, nths } = picks;
    if (picks.count === 0) return;
    if (!this.started) {
      this.started = true;
      this.last = values[0];
      for (const column of [values, cycles, nths]) column.copyWithin(0, 1, picks.count);
      picks.count--;
    }
    let before = this.last;
    for (let at = 0; at < picks.count; at++) {
      const value = values[at];
      values[at] = value - before;
      before = value;
    }
    this.last = before;
  }
}
