import type { Envelope, Samples } from "../protocol.ts";

/** Consecutive cycles of some channels, waiting to be sent: exact, or once halved, as minima and maxima. */
export class Points {
  private readonly min: Float64Array[];
  /** Used only while a point covers several cycles. */
  private readonly max: Float64Array[];
  private firstCycle = 0;
  private cycles = 0;
  private cyclesPerPoint = 1;

  constructor(channels: number, capacity: number) {
    this.min = Array.from({ length: channels }, () => new Float64Array(capacity));
    this.max = Array.from({ length: channels }, () => new Float64Array(capacity));
  }

  get length(): number {
    return Math.ceil(this.cycles / this.cyclesPerPoint);
  }

  /** How many more cycles fit in `limit` points. */
  room(limit: number): number {
    return limit * this.cyclesPerPoint - this.cycles;
  }

  /** Adds `count` values of each column, from index `from`, which is of cycle `cycle`. */
  add(columns: readonly Float64Array[], from: number, count: number, cycle: number): void {
    if (this.cycles === 0) this.firstCycle = cycle;
    columns.forEach((column, channel) => {
      if (this.cyclesPerPoint === 1) this.min[channel].set(column.subarray(from, from + count), this.cycles);
      else this.widen(channel, column, from, from + count);
    });
    this.cycles += count;
  }

  /** Joins the points in pairs. There must be an even number of them. */
  halve(): void {
    const pairs = this.length / 2;
    this.min.forEach((min, channel) => {
      const max = this.max[channel];
      if (this.cyclesPerPoint === 1) max.set(min);
      for (let point = 0; point < pairs; point++) {
        min[point] = lesser(min[2 * point], min[2 * point + 1]);
        max[point] = greater(max[2 * point], max[2 * point + 1]);
      }
    });
    this.cyclesPerPoint *= 2;
  }

  /** Hands over all that it holds, and starts again exact. */
  drain(): Samples | Envelope {
    const { firstCycle, cycles: count, cyclesPerPoint, length } = this;
    const lists = (columns: Float64Array[]): number[][] => columns.map((column) => toList(column, length));
    this.cycles = 0;
    this.cyclesPerPoint = 1;
    if (cyclesPerPoint === 1) return { type: "samples", firstCycle, count, columns: lists(this.min) };
    return { type: "envelope", firstCycle, count, cyclesPerPoint, min: lists(this.min), max: lists(this.max) };
  }

  private widen(channel: number, column: Float64Array, from: number, to: number): void {
    const min = this.min[channel];
    const max = this.max[channel];
    let point = Math.floor(this.cycles / this.cyclesPerPoint);
    let filled = this.cycles % this.cyclesPerPoint;
    for (let at = from; at < to; point++, filled = 0) {
      const end = Math.min(to, at + this.cyclesPerPoint - filled);
      let low = filled > 0 ? min[point] : column[at];
      let high = filled > 0 ? max[point] : column[at];
      for (; at < end; at++) {
        low = lesser(low, column[at]);
        high = greater(high, column[at]);
      }
      min[point] = low;
      max[point] = high;
    }
  }
}

/** A formula may be NaN in some cycles, which must not hide a spike in the others. */
function lesser(held: number, next: number): number {
  return next < held || Number.isNaN(held) ? next : held;
}

function greater(held: number, next: number): number {
  return next > held || Number.isNaN(held) ? next : held;
}

/** Several times as fast as `Array.from`, which goes through an iterator. */
function toList(column: Float64Array, length: number): number[] {
  const list = new Array<number>(length);
  for (let index = 0; index < length; index++) list[index] = column[index];
  return list;
}
