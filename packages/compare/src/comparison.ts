import { describeSignal, secondsAt } from "@ctsync/axis-node";
import type { StoredResult } from "@ctsync/recording";
import { conclude } from "./conclude.ts";
import type { DiffResult, SamplePair, SignalDiff } from "./result.ts";
import { RowCursor } from "./sides/cursor.ts";
import type { Column, Side } from "./sides/side.ts";
import { type Choice, chooseColumns } from "./signals/choose-columns.ts";
import { type Sighting, SignalWatch } from "./signals/signal-watch.ts";
import { allot, extendToSpeeds, Tolerance } from "./signals/tolerances.ts";

/** Consecutive samples of each column. A side that has ended has none. The arrays are reused. */
export interface RowsOfBoth {
  readonly first: number;
  readonly count: number;
  readonly a: readonly Float64Array[] | undefined;
  readonly b: readonly Float64Array[] | undefined;
  /** The columns that first differ in these rows, and where. */
  readonly partings: readonly { readonly column: number; readonly row: number }[];
}

export interface RowsObserver {
  take(rows: RowsOfBoth): void;
}

export interface CompareOptions {
  /** Steps all the axes of a scenario on one thread. */
  readonly inline?: boolean;
  readonly signal?: AbortSignal;
  readonly observer?: RowsObserver;
  readonly onProgress?: (fraction: number) => void;
}

export interface ComparedColumn extends Column, Pick<SignalDiff, "unit" | "shown" | "tolerance"> {
  readonly wraps: boolean;
}

/** Two runs, read in step. Making one throws an `InputError` for a tolerance that is of no use. It closes its sides. */
export class RunComparison {
  readonly columns: readonly ComparedColumn[];
  /** The time from one moment of which both sides have a sample to the next. Row n is at n times this. */
  readonly everyUs: number;
  /** Of the longer run. */
  readonly rows: number;
  private readonly choice: Choice;
  private readonly regeared: readonly string[];
  private readonly within: readonly string[];

  constructor(
    private readonly sides: readonly [Side, Side],
    within: readonly string[],
  ) {
    try {
      this.within = [...new Set(within)];
      const tolerances = this.within.map((text) => new Tolerance(text));
      this.choice = chooseColumns(...sides, tolerances);
      const { shared, lone } = this.choice;
      // A tolerance for a signal that has gone is not at fault: the runs differ.
      const given = allot(tolerances, [...shared, ...lone]);
      const allowed = extendToSpeeds(given, shared, Math.max(...sides.map(({ periodUs }) => periodUs)));
      const misleading = shared.filter(
        ({ isRegeared }, at) => isRegeared && (within.length === 0 || allowed[at]?.byMechanics),
      );
      this.regeared = [...new Set(misleading.map(({ axis }) => axis))];
      this.columns = shared.map(({ axis, signal, scale: { unit } }, at) => ({
        ...{ axis, signal, unit, shown: allowed[at]?.shown ?? { unit, size: 1 } },
        ...{ tolerance: allowed[at]?.value ?? null, wraps: describeSignal(signal)?.wraps ?? false },
      }));
    } catch (error) {
      this.close();
      throw error;
    }
    this.everyUs = leastCommonMultiple(intervalOf(sides[0]), intervalOf(sides[1]));
    this.rows = Math.max(...sides.map(({ cycles, periodUs }) => Math.ceil((cycles * periodUs) / this.everyUs)));
  }

  /** Once only. It reads both runs to their ends, since their verdicts come last. */
  async run({ inline, signal: given, observer, onProgress }: CompareOptions = {}): Promise<DiffResult> {
    const stop = new AbortController();
    const signal = given ? AbortSignal.any([given, stop.signal]) : stop.signal;
    const watches = this.columns.map(({ tolerance, wraps }) => new SignalWatch(tolerance ?? 0, wraps));
    const cursors = this.sides.map(
      (side) => new RowCursor(side.read(this.columns, { signal, inline }), this.everyUs / intervalOf(side)),
    );
    let samples = 0;
    try {
      for (let first = 0; ; ) {
        await Promise.all(cursors.map((cursor) => cursor.fill()));
        const [resultOfA, resultOfB] = cursors.map(({ result }) => result);
        if (resultOfA && resultOfB) return this.resultOf([resultOfA, resultOfB], watches, samples);
        const count = Math.min(...cursors.filter(({ result }) => !result).map(({ ready }) => ready));
        const [a, b] = cursors.map((cursor) => (cursor.result ? undefined : cursor.take(count)));
        if (a && b) {
          for (let column = 0; column < watches.length; column++) watches[column].scan(first, a[column], b[column]);
          samples += count;
        }
        observer?.take({ first, count, a, b, partings: partingsFrom(first, watches) });
        first += count;
        onProgress?.(first / this.rows);
      }
    } finally {
      stop.abort();
      this.close();
    }
  }

  private close(): void {
    for (const side of this.sides) side.close();
  }

  private resultOf(
    results: [StoredResult, StoredResult],
    watches: readonly SignalWatch[],
    samples: number,
  ): DiffResult {
    const { sides, everyUs, within, regeared } = this;
    const placed = (sighting: Sighting | undefined): SamplePair | null => {
      if (!sighting) return null;
      const { row, ...values } = sighting;
      return { cycle: (row * everyUs) / sides[0].periodUs, time: secondsAt(row, everyUs), ...values };
    };
    const signals: SignalDiff[] = [];
    const unmatched = [...this.choice.unmatched];
    for (const [at, { wraps: _, ...column }] of this.columns.entries()) {
      const { hasValues, isZeroInB, breaches, first, largest } = watches[at];
      const { axis, signal } = column;
      const { lackedBy, mayBeGone } = this.choice.shared[at];
      if (lackedBy) {
        if (largest) unmatched.push({ axis, signal, onlyIn: lackedBy === "a" ? "b" : "a" });
      } else if (mayBeGone && isZeroInB && largest) unmatched.push({ axis, signal, onlyIn: "a" });
      else if (hasValues.a !== hasValues.b) unmatched.push({ axis, signal, onlyIn: hasValues.a ? "a" : "b" });
      else if (hasValues.a) signals.push({ ...column, breaches, first: placed(first), largest: placed(largest) });
    }
    return conclude(sides, results, { within, compared: { samples, everyUs }, signals, unmatched, regeared });
  }
}

function partingsFrom(firstRow: number, watches: readonly SignalWatch[]): RowsOfBoth["partings"] {
  return watches.flatMap(({ first }, column) => (first && first.row >= firstRow ? [{ column, row: first.row }] : []));
}

function intervalOf({ periodUs, everyCycles }: Side): number {
  return periodUs * everyCycles;
}

function leastCommonMultiple(one: number, other: number): number {
  let [divisor, rest] = [one, other];
  while (rest > 0) [divisor, rest] = [rest, divisor % rest];
  return (one / divisor) * other;
}
