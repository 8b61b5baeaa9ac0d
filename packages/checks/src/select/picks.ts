import type { Sighting } from "../verdicts/sighting.ts";

/** The values of one axis that a check judges in one block, in time order. */
export class Picks {
  count = 0;
  /** It may be longer than `count`, and may be the block's own, so only `own` gives one to write to. */
  values: Float64Array = new Float64Array(0);
  /** While the values are those of consecutive cycles, the first of those. Otherwise -1. */
  private firstCycle = -1;
  private readonly lists = { values: this.values, cycles: this.values, nths: this.values };

  /** `axisIn` gives the axis that a value of a cycle in the present block is put down to. */
  constructor(private readonly axisIn: (cycle: number) => number) {}

  /** A value that is interpolated between two cycles has a fraction. */
  cycleAt(at: number): number {
    return this.firstCycle < 0 ? this.lists.cycles[at] : this.firstCycle + at;
  }

  /** With `each` or `after`, which event a value belongs to, counting from 1. Otherwise 0. */
  nthAt(at: number): number {
    return this.firstCycle < 0 ? this.lists.nths[at] : 0;
  }

  sighting(at: number): Sighting {
    const cycle = this.cycleAt(at);
    return { value: this.values[at], cycle, axis: this.axisIn(Math.ceil(cycle)), nth: this.nthAt(at) };
  }

  clear(): void {
    this.count = 0;
    this.firstCycle = -1;
    this.values = this.lists.values;
  }

  /** Most checks judge a whole block, which is then not copied. */
  view(values: Float64Array, firstCycle: number): void {
    this.count = values.length;
    this.firstCycle = firstCycle;
    this.values = values;
  }

  /** Makes room to add some more. */
  reserve(more: number): void {
    const { lists, count } = this;
    if (count + more <= lists.values.length) return;
    for (const key of ["values", "cycles", "nths"] as const) {
      const larger = new Float64Array(Math.max(count + more, 2 * count));
      larger.set(lists[key].subarray(0, count));
      lists[key] = larger;
    }
    this.values = lists.values;
  }

  /** There must be room. */
  add(value: number, cycle: number, nth: number): void {
    const { lists } = this;
    const at = this.count++;
    lists.values[at] = value;
    lists.cycles[at] = cycle;
    lists.nths[at] = nth;
  }

  /** The values, to be changed in place. */
  own(): Float64Array {
    const { values, count, firstCycle } = this;
    if (firstCycle >= 0) {
      this.clear();
      this.reserve(count);
      for (let at = 0; at < count; at++) this.add(values[at], firstCycle + at, 0);
    }
    return this.values.subarray(0, count);
  }

  dropFirst(): void {
    this.own();
    for (const list of Object.values(this.lists)) list.copyWithin(0, 1, this.count);
    this.count--;
  }
}
