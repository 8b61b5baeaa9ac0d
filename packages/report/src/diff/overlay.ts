import { Scratch } from "@ctsync/checks";
import { differenceOf, type RowsObserver, type RowsOfBoth, type RunComparison } from "@ctsync/compare";
import { CloseUps } from "../html/close-ups.ts";
import type { Capture } from "../html/data.ts";
import { pointsFor, spreadEdges, Thinner } from "../html/thinner.ts";

/** Each column has a series of a, one of b, and one of b less a. */
export const SERIES_EACH = 3;
/** Close-ups of more would take more memory than all the rest. */
const MOST_CLOSE_UP_SERIES = 3000;

/** Thins both runs of a comparison for its report, in memory that does not grow with their length. */
export class Overlay implements RowsObserver {
  private readonly whole: Thinner;
  private readonly closeUps: CloseUps | undefined;
  private readonly differences: readonly Scratch[];
  private readonly missing = new Scratch();
  /** The signals that have differed on some axis. */
  private readonly parted = new Set<string>();

  constructor(readonly comparison: Pick<RunComparison, "columns" | "rows" | "everyUs">) {
    const { columns, rows } = comparison;
    const layout = { rounded: new Array<boolean>(columns.length * SERIES_EACH).fill(false), axisCount: 0 };
    const points = pointsFor(layout);
    this.whole = new Thinner(spreadEdges(rows, points, []), layout);
    this.closeUps = rows > points && layout.rounded.length <= MOST_CLOSE_UP_SERIES ? new CloseUps(layout) : undefined;
    this.differences = columns.map(() => new Scratch());
  }

  take({ first, count, a, b, partings }: RowsOfBoth): void {
    const { columns } = this.comparison;
    const missing = this.missing.take(count).fill(Number.NaN);
    const values = columns.flatMap(({ wraps }, at) => [
      a?.[at] ?? missing,
      b?.[at] ?? missing,
      a && b ? subtract(a[at], b[at], wraps, this.differences[at].take(count)) : missing,
    ]);
    const triggers: number[] = [];
    for (const { column, row } of partings.toSorted((one, other) => one.row - other.row)) {
      if (!this.parted.has(columns[column].signal)) triggers.push(row);
      this.parted.add(columns[column].signal);
    }
    const block = { firstCycle: first, count, values, conditions: [] };
    this.whole.add(block);
    this.closeUps?.add(block, triggers);
  }

  /** The whole of some columns, and then every sample around the moments at which signals first differed. */
  capturesOf(columns: readonly number[]): Capture[] {
    return [this.whole.finish(), ...(this.closeUps?.finish() ?? [])].map((capture) => ({
      ...capture,
      series: columns.flatMap((at) => capture.series.slice(at * SERIES_EACH, (at + 1) * SERIES_EACH)),
    }));
  }
}

function subtract(a: Float64Array, b: Float64Array, wraps: boolean, into: Float64Array): Float64Array {
  for (let row = 0; row < into.length; row++) into[row] = differenceOf(a[row], b[row], wraps);
  return into;
}
