import type { Histogram } from "./data.ts";

const MOST_BINS = 128;
/** Values that agree in more bits than this differ only by rounding. */
const FINEST_BITS = 40;

/** Of one axis's values, as distances from the first, so that a small scatter about a large value is not lost. */
interface Sums {
  count: number;
  datum: number;
  sum: number;
  squares: number;
}

/**
 * Counts a stream of values into bins, whose width doubles whenever they would be too many. Every edge is a multiple of
 * a power of two, so the bins do not depend on the order in which the axes' values come.
 */
export class HistogramBuilder {
  private width = 2 ** -80;
  /** By how many widths a bin's lower edge is. */
  private bins = new Map<number, { count: number; breaches: number }>();
  private lowest = Number.POSITIVE_INFINITY;
  private highest = Number.NEGATIVE_INFINITY;
  private readonly lanes: readonly Sums[];

  constructor(
    lanes: number,
    private readonly bounds: { readonly min: number; readonly max: number },
  ) {
    this.lanes = Array.from({ length: lanes }, () => ({ count: 0, datum: 0, sum: 0, squares: 0 }));
  }

  /** What is not a finite number is passed over. */
  add(lane: number, value: number): void {
    if (!Number.isFinite(value)) return;
    const sums = this.lanes[lane];
    if (sums.count++ === 0) sums.datum = value;
    sums.sum += value - sums.datum;
    sums.squares += (value - sums.datum) ** 2;
    if (value < this.lowest || value > this.highest) this.makeRoomFor(value);
    this.count(Math.floor(value / this.width), 1, Number(value < this.bounds.min || value > this.bounds.max));
  }

  /** Undefined if it has had no value. */
  finish(): Histogram | undefined {
    const { width, lowest, highest } = this;
    const lanes = this.lanes.filter(({ count }) => count > 0);
    if (lanes.length === 0) return undefined;
    const total = (of: (sums: Sums) => number): number => lanes.reduce((sum, lane) => sum + of(lane), 0);
    const [{ datum }] = lanes;
    const count = total((lane) => lane.count);
    const offset = total((lane) => lane.sum + lane.count * (lane.datum - datum)) / count;
    const squares = total((lane) => {
      const shift = lane.datum - datum - offset;
      return lane.squares + 2 * shift * lane.sum + lane.count * shift ** 2;
    });
    const first = Math.floor(lowest / width);
    const bins = Array.from({ length: Math.floor(highest / width) - first + 1 }, (_, at) => this.bins.get(first + at));
    return {
      ...{ count, mean: datum + offset, stddev: Math.sqrt(Math.max(0, squares / count)), lowest, highest },
      from: first * width,
      width,
      counts: bins.map((bin) => bin?.count ?? 0),
      breaches: bins.map((bin) => bin?.breaches ?? 0),
    };
  }

  private makeRoomFor(value: number): void {
    this.lowest = Math.min(this.lowest, value);
    this.highest = Math.max(this.highest, value);
    const { lowest, highest, bins, width: before } = this;
    const finest = Math.max(highest, -lowest) / 2 ** FINEST_BITS;
    while (this.width < finest || Math.floor(highest / this.width) - Math.floor(lowest / this.width) >= MOST_BINS) {
      this.width *= 2;
    }
    if (this.width === before) return;
    this.bins = new Map();
    for (const [at, bin] of bins) this.count(Math.floor((at * before) / this.width), bin.count, bin.breaches);
  }

  private count(at: number, count: number, breaches: number): void {
    const bin = this.bins.get(at);
    if (!bin) {
      this.bins.set(at, { count, breaches });
      return;
    }
    bin.count += count;
    bin.breaches += breaches;
  }
}
