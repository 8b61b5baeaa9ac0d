import { createRequire } from "node:module";
import type Papa from "papaparse";
import type { ProblemLog } from "../input/problem-log.ts";
import type { Source, Span } from "../input/source.ts";
import { type Grid, type Opening, ROWS_ABOVE_HEADER, type Row } from "./grid.ts";

const DELIMITERS = ["\t", ";", ",", "|"];
const LONGEST_HEADER = 10_000;

class CsvRow implements Row {
  constructor(
    private readonly source: Source,
    readonly start: number,
    readonly end: number,
    private readonly cells: readonly string[],
  ) {}

  get width(): number {
    return this.cells.length;
  }

  get filled(): number[] {
    return [...this.cells.keys()].filter((column) => this.text(column) !== "");
  }

  text(column: number): string {
    return this.cells[column]?.trim() ?? "";
  }

  isStored(): boolean {
    return false;
  }

  place(column: number): Span {
    const { source, start, cells } = this;
    const text = source.text?.slice(start, this.end).replace(/\n$/, "") ?? "";
    let end = 0;
    for (const cell of cells.slice(0, column + 1))
      end = Math.max(end, text.indexOf(cell.trim(), end)) + cell.trim().length + 1;
    const { length } = this.text(column);
    return source.span(start + Math.min(Math.max(0, end - 1 - length), text.length), length);
  }
}

/** Text as a spreadsheet saves it, with any delimiter. Which one it has shows only once the header is found. */
export function csvGrid(source: Source, log: ProblemLog): Grid {
  const openings = DELIMITERS.flatMap((delimiter) =>
    firstRows(source, delimiter).map((row): Opening & { row: CsvRow } => ({
      row,
      delimiter,
      mark: delimiter === "," ? "." : undefined,
      forEachRow: (take) => readFrom(row, source, delimiter, log, take),
    })),
  );
  return { top: source.span(0, 1), openings: openings.sort((a, b) => a.row.start - b.row.start) };
}

/** A heading may be wrapped within its quotes, but a stray quote in a title must not swallow the header. */
function firstRows(source: Source, delimiter: string): CsvRow[] {
  const rows: CsvRow[] = [];
  const length = source.text?.length ?? 0;
  for (let start = 0, count = 0; start < length && count < ROWS_ABOVE_HEADER; count++) {
    const line = source.lineText(source.lineAt(start));
    const lineEnd = start + line.length + 1;
    const ends = line.includes('"') ? [start + LONGEST_HEADER, lineEnd] : line.includes(delimiter) ? [lineEnd] : [];
    let found: CsvRow | undefined;
    for (const end of line.length < LONGEST_HEADER ? ends : []) {
      parse(source, start, end, delimiter, (row, isBroken) => {
        if (!isBroken || end === lineEnd) found ??= row;
        return false;
      });
    }
    if (found && found.width > 1) rows.push(found);
    start = Math.max(lineEnd, found && found.width > 1 ? found.end : 0);
  }
  return rows;
}

function readFrom(first: CsvRow, source: Source, delimiter: string, log: ProblemLog, take: (row: Row) => void): void {
  take(first);
  parse(source, first.end, Number.POSITIVE_INFINITY, delimiter, (row, isBroken) => {
    if (isBroken) log.error(source.span(row.start, 1), "A quote in this row is not closed.", "Close it, or remove it.");
    else if (row.width > first.width && row.filled.some((column) => column >= first.width)) {
      const hint = "If its numbers have decimal commas, save the table with semicolons between the cells.";
      log.error(row.place(first.width), "This row has more cells than the header.", hint);
    } else take(row);
    return true;
  });
}

/** Goes on while `take` gives true. */
function parse(
  source: Source,
  from: number,
  to: number,
  delimiter: string,
  take: (row: CsvRow, isBroken: boolean) => boolean,
): void {
  let start = from;
  papa().parse<string[]>(withQuotesFirst(source.text?.slice(from, to) ?? "", delimiter), {
    delimiter,
    newline: "\n",
    // The fast mode splits the whole file first, and so would not stop at a limit.
    fastMode: false,
    step: ({ data: cells, errors, meta }, parser) => {
      const row = new CsvRow(source, start, from + meta.cursor, cells);
      start = row.end;
      if (!take(row, errors.length > 0)) parser.abort();
    },
  });
}

/** In `"a", "b"` the second quote counts only if it starts its cell. The spaces move inside, so offsets stay true. */
function withQuotesFirst(text: string, delimiter: string): string {
  const edge = `[${delimiter}\n]`;
  return text.replace(new RegExp(`(?<=^|${edge})( +)"([^"]+")(?= *(?:${edge}|$))`, "g"), '"$1$2');
}

/** Loaded on first use, as most scenarios have no table. */
function papa(): typeof Papa {
  return createRequire(import.meta.url)("papaparse");
}
