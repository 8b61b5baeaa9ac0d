import type { Check } from "@ctsync/scenario";
import type { Picks } from "../select/picks.ts";
import type { Sighting } from "./sighting.ts";
import type { Verdict, Watch } from "./watch.ts";

type MeasureName = NonNullable<Check["measure"]>;

interface Moments {
  readonly count: number;
  readonly mean: number;
  /** Of the values themselves, and not of a population that they are a sample of. */
  readonly variance: number;
  readonly range: number;
}

const MEASURES: Readonly<Record<MeasureName, (moments: Moments) => number>> = {
  mean: ({ mean }) => mean,
  rms: ({ mean, variance }) => Math.sqrt(mean * mean + variance),
  stddev: ({ variance }) => Math.sqrt(variance),
  range: ({ range }) => range,
  count: ({ count }) => count,
};

/**
 * For a bound on a measure of all the values. It sums their distances from the first, so that a small scatter about a
 * large value is not lost to rounding.
 */
export class MeasureWatch implements Watch {
  private count = 0;
  private datum = Number.NaN;
  private sum = -0;
  private squares = -0;
  private lowest = Number.POSITIVE_INFINITY;
  private highest = Number.NEGATIVE_INFINITY;
  private last: Sighting | undefined = undefined;

  constructor(private readonly name: MeasureName) {}

  get allFinite(): boolean {
    return Number.isFinite(this.squares);
  }

  take(picks: Picks): void {
    const { values, count } = picks;
    if (count === 0) return;
    if (this.count === 0) this.datum = values[0];
    let { datum, sum, squares, lowest, highest } = this;
    for (let at = 0; at < count; at++) {
      const value = values[at];
      sum += value - datum;
      squares += (value - datum) * (value - datum);
      if (value < lowest) lowest = value;
      if (value > highest) highest = value;
    }
    this.sum = sum;
    this.squares = squares;
    this.lowest = lowest;
    this.highest = highest;
    this.count += count;
    this.last = picks.sighting(count - 1);
  }

  verdict(): Verdict {
    const { count, last } = this;
    const offset = this.sum / count;
    const variance = Math.max(0, this.squares / count - offset * offset);
    const value = MEASURES[this.name]({
      count,
      mean: this.datum + offset,
      variance,
      range: this.highest - this.lowest,
    });
    const wasBlind = count === 1 && (this.name === "stddev" || this.name === "range");
    return { samples: count, wasBlind, worst: last && { value, cycle: last.cycle, axis: last.axis, nth: 0 } };
  }
}
