import type { Span } from "../input/source.ts";
import type { DecimalMark } from "../values/decimal.ts";

/** How far down a title may push the header. */
export const ROWS_ABOVE_HEADER = 100;

/** Columns count from 0. */
export interface Row {
  readonly width: number;
  /** The columns whose cells are not empty, in order. */
  readonly filled: readonly number[];
  /** Trimmed, and empty where there is no cell. */
  text(column: number): string;
  /** It was stored as a number, so its decimal mark is a point whatever the rest of the table has. */
  isStored(column: number): boolean;
  place(column: number): Span;
}

/** A row near the top, at which the table may start. */
export interface Opening {
  readonly row: Row;
  /** What the row was split at. A line of text has an opening for each delimiter that it holds. */
  readonly delimiter: string;
  /** The decimal mark to take where the numbers do not prove one. */
  readonly mark: DecimalMark | undefined;
  /** Gives this row and then each one below it. */
  forEachRow(take: (row: Row) => void): void;
}

/** The cells of a text file or of a sheet, before they have any meaning. */
export interface Grid {
  readonly top: Span;
  readonly openings: readonly Opening[];
}

export function textsOf(row: Row): string[] {
  return row.filled.map((column) => row.text(column));
}
