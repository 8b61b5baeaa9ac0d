/** A value that a check saw, by cycle and axis index. */
export class Sighting {
  value = Number.NaN;
  /** Infinite until something is seen. */
  cycle = Number.POSITIVE_INFINITY;
  axis = 0;

  get seen(): boolean {
    return this.cycle !== Number.POSITIVE_INFINITY;
  }

  note(value: number, cycle: number, axis: number): void {
    this.value = value;
    this.cycle = cycle;
    this.axis = axis;
  }
}

export interface Bounds {
  readonly min: number;
  readonly max: number;
}

/** How far a value lies past its bounds: zero or less within them, and infinite for NaN. */
export function excess(value: number, { min, max }: Bounds): number {
  const past = Math.max(min - value, value - max);
  return Number.isNaN(past) ? Number.POSITIVE_INFINITY : past;
}

/** Follows one series of values. What it finds does not depend on how the series is cut into blocks. */
export interface Watch {
  /** `values[0]` is of `firstCycle`. `axisAt` is asked only about a value that is worth keeping. */
  scan(values: Float64Array, firstCycle: number, axisAt: (index: number) => number): void;
  /** The values of which the worst decides the check. */
  readonly candidates: readonly Sighting[];
  readonly firstFailure: Sighting;
}

/** For a bound that must hold in every cycle. The worst value is the lowest, the highest, or the first NaN. */
export class AlwaysWatch implements Watch {
  readonly firstFailure = new Sighting();
  private readonly lowest = new Sighting();
  private readonly highest = new Sighting();
  private readonly notANumber = new Sighting();
  readonly candidates = [this.lowest, this.highest, this.notANumber];

  constructor(private readonly bounds: Bounds) {}

  scan(values: Float64Array, firstCycle: number, axisAt: (index: number) => number): void {
    let index = this.nextRecord(values, 0);
    while (index < values.length) {
      this.record(values[index], firstCycle + index, axisAt(index));
      index = this.nextRecord(values, index + 1);
    }
  }

  /** Skips what lies between the extremes so far, which is nearly everything. */
  private nextRecord(values: Float64Array, from: number): number {
    const low = this.lowest.value;
    const high = this.highest.value;
    let index = from;
    while (index < values.length && values[index] >= low && values[index] <= high) index++;
    return index;
  }

  private record(value: number, cycle: number, axis: number): void {
    if (!this.firstFailure.seen && excess(value, this.bounds) > 0) this.firstFailure.note(value, cycle, axis);
    if (Number.isNaN(value)) {
      if (!this.notANumber.seen) this.notANumber.note(value, cycle, axis);
      return;
    }
    if (!this.lowest.seen || value < this.lowest.value) this.lowest.note(value, cycle, axis);
    if (!this.highest.seen || value > this.highest.value) this.highest.note(value, cycle, axis);
  }
}

/** For a bound that must hold in at least one cycle. Only the best value counts. */
export class EverWatch implements Watch {
  readonly firstFailure = new Sighting();
  private readonly best = new Sighting();
  readonly candidates = [this.best];

  constructor(private readonly bounds: Bounds) {}

  scan(values: Float64Array, firstCycle: number, axisAt: (index: number) => number): void {
    let least = excess(this.best.value, this.bounds);
    let bestIndex = this.best.seen ? -1 : 0;
    for (let i = 0; i < values.length; i++) {
      const past = excess(values[i], this.bounds);
      if (past < least) {
        least = past;
        bestIndex = i;
      }
    }
    if (bestIndex >= 0) this.best.note(values[bestIndex], firstCycle + bestIndex, axisAt(bestIndex));
  }
}
