import type { Picks } from "./picks.ts";

/** Turns each judged value into its change from the one before. The first has none, and is left out. */
export class Change {
  started = false;
  private last = Number.NaN;

  apply(picks: Picks): void {
    if (picks.count === 0) return;
    if (!this.started) {
      this.started = true;
      this.last = picks.values[0];
      picks.dropFirst();
    }
    const values = picks.own();
    let before = this.last;
    for (let at = 0; at < values.length; at++) {
      const value = values[at];
      values[at] = value - before;
      before = value;
    }
    this.last = before;
  }
}
