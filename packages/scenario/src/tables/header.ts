import type { TableFields } from "../format/table.ts";
import type { ProblemLog } from "../input/problem-log.ts";
import { didYouMean, quote } from "../wording.ts";
import { type Grid, type Opening, type Row, textsOf } from "./grid.ts";
import {
  type Column,
  isHeaded,
  isOwnHeading,
  isValue,
  resembles,
  spellUnit,
  tidyHeading,
  unitOrNone,
} from "./headings.ts";

/** One set of columns that a table may have. */
export type Layout = readonly Column[];

/** What a table is wanted for. */
export interface TableKind {
  /** Of several that fit, the first is taken. */
  readonly layouts: readonly Layout[];
  readonly mostRows: number;
  /** A CAM's first point makes no segment, so one more row may do. */
  readonly firstRowIsFree?: boolean;
  /** What its rows are. */
  readonly noun: string;
  /** The keys that settle its columns, with capitals for what only the user knows. */
  readonly keys: string;
  /** How to head a table that has no header. */
  readonly example: string;
}

export interface Header {
  readonly opening: Opening;
  readonly layout: Layout;
  /** False when its columns were given by number, and the opening is the first row of values. */
  readonly hasHeadings: boolean;
  /** The rows before the opening. */
  readonly title: readonly Row[];
  /** The places that each column could be in. */
  readonly candidates: ReadonlyMap<Column, readonly number[]>;
}

type Named = TableFields["columns"];

const MOST_HEADINGS_SHOWN = 12;

/** The first row that has every column that is needed. A column's own heading is sought before those like it. */
export function findHeader({ openings }: Grid, layouts: readonly Layout[], named: Named): Header | undefined {
  const numbered = layouts.find((layout) => layout.every((column) => !column.required || numberOf(column, named)));
  if (numbered) return headerByNumbers(openings, numbered, named);
  for (const isLoose of [false, true]) {
    for (const layout of layouts) {
      const opening = openings.find(({ row }) => missingFrom(row, layout, named, isLoose).length === 0);
      if (opening) return headerAt(opening, openings, layout, named);
    }
  }
  return undefined;
}

/** Such a table needs no headings. If it has some, they may still give the units. */
function headerByNumbers(openings: readonly Opening[], layout: Layout, named: Named): Header | undefined {
  const needed = layout.filter(({ required }) => required);
  const cells = (row: Row): string[] => needed.map((column) => row.text((numberOf(column, named) ?? 0) - 1));
  const values = openings.find(({ row }) => cells(row).some(isValue) && !cells(row).includes(""));
  if (!values) return undefined;
  const above = rowsAbove(values, openings);
  const isOfUnits = (row: Row): boolean =>
    cells(row).some((text, at) => needed[at].kind && spellUnit(unitOrNone(text), needed[at].kind));
  const last = above.findLastIndex(({ row }) => cells(row).some((text) => text !== ""));
  const opening = above[last > 0 && isOfUnits(above[last].row) ? last - 1 : last] ?? values;
  return { ...headerAt(opening, openings, layout, named), hasHeadings: opening !== values };
}

function headerAt(opening: Opening, openings: readonly Opening[], layout: Layout, named: Named): Header {
  const title = rowsAbove(opening, openings).map(({ row }) => row);
  return { opening, layout, hasHeadings: true, title, candidates: candidatesIn(opening.row, layout, named) };
}

function rowsAbove(opening: Opening, openings: readonly Opening[]): Opening[] {
  return openings
    .slice(0, openings.indexOf(opening))
    .filter(({ row, delimiter }) => delimiter === opening.delimiter && row.filled.length > 0);
}

/** From 1, if the user gave the column as a number. */
function numberOf(column: Column, named: Named): number | undefined {
  const text = named.get(column.name)?.text ?? "";
  return /^[1-9]\d{0,4}$/.test(text) ? Number(text) : undefined;
}

function candidatesIn(row: Row, layout: Layout, named: Named, isLoose = true): Map<Column, number[]> {
  const { filled } = row;
  /** Those that pass the first test that any does. */
  const best = (among: readonly number[], ...tests: ((text: string) => boolean)[]): number[] =>
    tests.map((test) => among.filter((at) => test(row.text(at)))).find((found) => found.length > 0) ?? [];
  const given = layout.map((column) => {
    const [heading, number] = [named.get(column.name)?.text, numberOf(column, named)];
    if (number) return [number - 1];
    if (heading === undefined) return undefined;
    return best(filled, ...[true, false].map((isWhole) => (text: string) => isHeaded(text, heading, column, isWhole)));
  });
  const free = filled.filter((at) => !given.some((taken) => taken?.includes(at)));
  const sought = (column: Column): number[] =>
    best(
      free,
      (text) => isOwnHeading(text, column),
      (text) => isLoose && resembles(text, column),
    );
  return new Map(layout.map((column, at) => [column, given[at] ?? sought(column)]));
}

function missingFrom(row: Row, layout: Layout, named: Named, isLoose = true): Column[] {
  const candidates = candidatesIn(row, layout, named, isLoose);
  return layout.filter((column) => column.required && candidates.get(column)?.length === 0);
}

/** Says what was found and what was not. It offers no heading for a column, as a wrong guess would be read in silence. */
export function refuseHeader({ openings, top }: Grid, kind: TableKind, named: Named, log: ProblemLog): undefined {
  const { layouts, keys, example } = kind;
  const values = openings.find(({ row }) => textsOf(row).filter(isValue).length > 1);
  const rows = (values ? rowsAbove(values, openings) : openings).map(({ row }) => row);
  const lack = (row: Row): number => Math.min(...layouts.map((layout) => missingFrom(row, layout, named).length));
  const [row] = rows.sort((a, b) => lack(a) - lack(b) || b.filled.length - a.filled.length);
  const lacking = layouts.map((layout) =>
    row ? missingFrom(row, layout, named) : layout.filter((each) => each.required),
  );
  const fewest = lacking.filter(({ length }) => length === Math.min(...lacking.map((each) => each.length)));
  if (fewest[0].length === 0) {
    const [number] = named.values();
    return log.error(number, "No row of the table has values in these columns.", "Count its columns from 1.");
  }
  const wanted = fewest.map((columns) => columns.map(({ name }) => quote(name)).join(" and ")).join(", or ");
  if (!row) {
    const start = `Start it with ${example}, or name it with ${keys.replaceAll("HEADING", "NUMBER")}.`;
    const isOneColumn = openings.length === 0 && top.source.text?.trim();
    const hint = !isOneColumn ? start : `Put commas, semicolons or tabs between its cells, not spaces. ${start}`;
    return log.error(top, `This table has no header with the columns ${wanted}.`, hint);
  }
  const headings = textsOf(row).map(tidyHeading).filter(Boolean);
  const shown = headings.slice(0, MOST_HEADINGS_SHOWN).map(quote).join(", ");
  const found = `Its headings are ${shown}${headings.length > MOST_HEADINGS_SHOWN ? " and so on" : ""}.`;
  const misnamed = fewest[0].flatMap(({ name }) => named.get(name) ?? []);
  for (const name of misnamed) {
    const hint = didYouMean(name.text, headings, "Give one of them, or a column's number from 1.");
    log.error(name, `The table has no column ${quote(name.text)}. ${found}`, hint);
  }
  if (misnamed.length > 0) return undefined;
  const message = `This table has no ${fewest[0].length > 1 ? "columns" : "column"} for ${wanted}. ${found}`;
  return log.error(row.place(0), message, `Say which is which by naming it with ${keys}.`);
}
