/** A sample of each side. */
export interface Sighting {
  readonly row: number;
  readonly a: number;
  readonly b: number;
  readonly difference: number;
}

/** In binary, 0.4 - 0.3 is more than 0.1. No more than this share of a tolerance is put down to such rounding. */
const MOST_ROUNDING = 1e-9;

/** b less a. Two that are not numbers are equal, and so are 0 and -0. NaN when only one is a number. */
export function differenceOf(a: number, b: number, wraps: boolean): number {
  if (a === b || (Number.isNaN(a) && Number.isNaN(b))) return 0;
  return wraps && (a | 0) === a && (b | 0) === b ? (b - a) | 0 : b - a;
}

/** Compares one signal of one axis as its samples stream past. */
export class SignalWatch {
  breaches = 0;
  first: Sighting | undefined;
  largest: Sighting | undefined;
  /** Whether each side has given a number. One that lacks the mechanics never does. */
  readonly hasValues = { a: false, b: false };
  /** So far. A variable that b never makes reads as 0. */
  isZeroInB = true;
  private largestSize = 0;

  constructor(
    private readonly tolerance: number,
    private readonly wraps: boolean,
  ) {}

  scan(firstRow: number, a: Float64Array, b: Float64Array): void {
    const { tolerance, wraps, hasValues } = this;
    hasValues.a ||= hasNumber(a);
    hasValues.b ||= hasNumber(b);
    this.isZeroInB &&= isAllZero(b);
    let { largestSize } = this;
    let largestAt = -1;
    let firstAt = -1;
    let breaches = 0;
    for (let at = 0; at < a.length; at++) {
      if (a[at] === b[at]) continue;
      const distance = Math.abs(differenceOf(a[at], b[at], wraps));
      const size = Number.isNaN(distance) ? Number.POSITIVE_INFINITY : distance;
      if (size > largestSize) {
        largestSize = size;
        largestAt = at;
      }
      if (size <= tolerance) continue;
      const excess = size - tolerance;
      if (excess <= tolerance * MOST_ROUNDING && excess <= Number.EPSILON * (Math.abs(a[at]) + Math.abs(b[at])))
        continue;
      if (breaches++ === 0) firstAt = at;
    }
    const sighting = (at: number): Sighting => ({
      ...{ row: firstRow + at, a: a[at] + 0, b: b[at] + 0 },
      difference: differenceOf(a[at], b[at], wraps),
    });
    this.largestSize = largestSize;
    this.breaches += breaches;
    if (largestAt >= 0) this.largest = sighting(largestAt);
    if (firstAt >= 0) this.first ??= sighting(firstAt);
  }
}

function isAllZero(values: Float64Array): boolean {
  for (let at = 0; at < values.length; at++) if (values[at] !== 0) return false;
  return true;
}

function hasNumber(values: Float64Array): boolean {
  for (let at = 0; at < values.length; at++) if (!Number.isNaN(values[at])) return true;
  return false;
}
