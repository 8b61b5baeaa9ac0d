import type { Trace } from "@ctsync/report";

/** Point i lasts from `edges[i]` to `edges[i + 1]`, in seconds, and each series has its extremes in that time. */
export interface Points {
  readonly edges: Float64Array;
  readonly min: readonly Float64Array[];
  readonly max: readonly Float64Array[];
}

export interface Span {
  readonly from: number;
  readonly to: number;
}

/** A check's bounds, over the time in which they apply. Null is no bound. */
export interface Bound extends Span {
  readonly min: number | null;
  readonly max: number | null;
}

export interface Mark {
  readonly time: number;
  readonly text: string;
  /** One of the style sheet's colours. */
  readonly tone: string;
}

/** How a check judged the traces of its plot, and in what time. */
export interface Judging extends Span {
  /** The judged values are those of single events. */
  readonly dots: boolean;
  /** Completes "judged ...". */
  readonly text: string;
  /** The colour of the cross on a dot that is out of bounds. */
  readonly tone: string;
}

export interface PlotSpec {
  readonly title: string;
  readonly unit: string;
  /** How much of its series' unit one of `unit` is. The default is 1. */
  readonly size?: number;
  /** One that lies `under` another is drawn broad and pale, so that both show where they agree. */
  readonly traces: readonly (Trace & { readonly under?: boolean })[];
  /** In `unit`. */
  readonly bounds: readonly Bound[];
  readonly judging?: Judging;
  /** They go under the plot. */
  readonly figures?: readonly HTMLElement[];
}

/** Two values for each run of points, which are null where it has none. */
export type Zigzag = (number | null)[];

interface Cycles {
  /** Inclusive. */
  readonly firstCycle: number;
  readonly lastCycle: number;
}

export function spanOf({ firstCycle, lastCycle }: Cycles, periodUs: number): Span {
  return { from: (firstCycle * periodUs) / 1e6, to: ((lastCycle + 1) * periodUs) / 1e6 };
}

/** A check's bounds, in a unit that is `size` of its own. */
export function boundIn(check: Cycles & Pick<Bound, "min" | "max">, size: number, periodUs: number): Bound {
  const { min, max } = check;
  return { ...spanOf(check, periodUs), min: min && min / size, max: max && max / size };
}

/** The `CONDITION` bits that held on an axis at some time in a point. */
export type ConditionReader = (axis: number, point: number) => number;

/** The point that holds a time, or else the nearest. */
export function pointAt({ edges }: Points, time: number): number {
  let [low, high] = [0, edges.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (edges[middle] <= time) low = middle;
    else high = middle;
  }
  return low;
}

/** Groups the points in a span into at most about `count` runs, and gives the first point of each and the end. */
export function groupPoints(points: Points, { from, to }: Span, count: number): number[] {
  const total = points.edges.length - 1;
  if (total < 1) return [];
  const end = Math.min(total, pointAt(points, to) + 2);
  const width = (to - from) / count;
  const starts: number[] = [];
  let last = Number.NaN;
  // Runs are cut at fixed times, so that a rolling trace does not shimmer.
  for (let point = pointAt(points, from); point < end; point++) {
    const run = Math.floor(points.edges[point] / width);
    if (run !== last) starts.push(point);
    last = run;
  }
  return [...starts, end];
}

/** The least and the greatest value of each run in turn, so that a line through them shows every spike. */
export function zigzag(points: Points, series: number, starts: readonly number[], within?: Span): Zigzag {
  const [min, max] = [points.min[series], points.max[series]];
  const values: Zigzag = [];
  for (let run = 0; run < starts.length - 1; run++) {
    let [low, high] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
    for (let point = starts[run]; point < starts[run + 1]; point++) {
      if (within && (points.edges[point] < within.from || points.edges[point] >= within.to)) continue;
      if (min[point] < low) low = min[point];
      if (max[point] > high) high = max[point];
    }
    const last = values.at(-1) ?? low;
    if (low > high) values.push(null, null);
    else if (last - low <= high - last) values.push(low, high);
    else values.push(high, low);
  }
  return values;
}

/**
 * A scale for some traces and limits. It takes in `others` too on each side where that at most doubles it, so that a
 * spike which was not judged cannot flatten what was.
 */
export function rangeOf(traces: readonly Zigzag[], limits: Zigzag, others: readonly Zigzag[]): [number, number] {
  let [low, high] = extremesOf([...traces, limits]);
  const [lowest, highest] = extremesOf(others);
  const reach = high > low ? high - low : Number.POSITIVE_INFINITY;
  if (low - lowest <= reach) low = Math.min(low, lowest);
  if (highest - high <= reach) high = Math.max(high, highest);
  if (low > high) return [-1, 1];
  // Values that differ only by rounding are shown as one.
  const margin = high > low ? Math.max((high - low) * 0.1, Math.abs(high) * 1e-9) : Math.max(1, Math.abs(high) * 1e-9);
  return [low - margin, high + margin];
}

function extremesOf(lists: readonly Zigzag[]): [number, number] {
  let [low, high] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const values of lists) {
    for (const value of values) {
      if (value === null || !Number.isFinite(value)) continue;
      if (value < low) low = value;
      if (value > high) high = value;
    }
  }
  return [low, high];
}

const EVENT_TONES = new Map([
  ["trip", "bad"],
  ["lock-lost", "bad"],
  ["collision", "bad"],
  ["undetected", "bad"],
  ["guard", "caution"],
  ["fault", "caution"],
  ["noise", "caution"],
  ["cable", "caution"],
  ["power", "caution"],
  ["sync-lost", "caution"],
  ["reset", "good"],
  ["lock-gained", "good"],
  ["sync-gained", "good"],
]);

export function markOf({ time, axis, kind, text }: { time: number; axis: string; kind: string; text: string }): Mark {
  return { time, text: `${axis}: ${text}`, tone: EVENT_TONES.get(kind) ?? "faint" };
}
