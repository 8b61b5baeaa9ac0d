import type { Sighting } from "../verdicts/sighting.ts";

/** The values of one axis that a check judges in one block, in time order. */
export class Picks {
  count = 0;
  values = new Float64Array(0);
  /** The cycle of each. One that is interpolated between two has a fraction. */
  cycles = new Float64Array(0);
  /** With `each` or `after`, which event each belongs to, counting from 1. Otherwise 0. */
  nths = new Float64Array(0);

  /** `axisIn` gives the axis that a value of a cycle in the present block is put down to. */
  constructor(readonly axisIn: (cycle: number) => number) {}

  /** Makes room for some more. */
  reserve(more: number): void {
    const needed = this.count + more;
    if (needed <= this.values.length) return;
    for (const key of ["values", "cycles", "nths"] as const) {
      const larger = new Float64Array(Math.max(needed, 2 * this.count));
      larger.set(this[key].subarray(0, this.count));
      this[key] = larger;
    }
  }

  /** There must be room. */
  add(value: number, cycle: number, nth: number): void {
    const at = this.count++;
    this.values[at] = value;
    this.cycles[at] = cycle;
    this.nths[at] = nth;
  }

  sighting(at: number): Sighting {
    const cycle = this.cycles[at];
    return { value: this.values[at], cycle, axis: this.axisIn(Math.ceil(cycle)), nth: this.nths[at] };
  }
}
