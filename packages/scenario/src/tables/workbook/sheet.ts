import { Source, type Span } from "../../input/source.ts";
import { type Grid, ROWS_ABOVE_HEADER, type Row } from "../grid.ts";
import { damaged } from "./archive.ts";
import { type NumberFormat, plainly } from "./number-formats.ts";
import { cellText, RichText } from "./strings.ts";
import { visitXml } from "./xml.ts";

/** What the sheets of a workbook share. */
export interface Shared {
  readonly strings: readonly string[];
  readonly formats: readonly NumberFormat[];
  /** Its writer asks that every formula be worked out when it is opened. */
  readonly isUncalculated: boolean;
}

interface Cell {
  readonly column: number;
  readonly text: string;
  readonly isStored: boolean;
}

/** Rows count from 1, as on the screen. */
interface Merge {
  readonly top: number;
  readonly bottom: number;
  readonly cell: Cell;
}

const MOST_COLUMNS = 16_384;

class SheetRow implements Row {
  /** In order, and only those that are not empty, since one may stand thousands of columns out. */
  readonly cells: Cell[] = [];

  constructor(
    readonly number: number,
    private readonly sheet: { readonly label: string; readonly merges: ReadonlyMap<number, readonly Merge[]> },
  ) {}

  get width(): number {
    return (this.filled.at(-1) ?? -1) + 1;
  }

  get filled(): number[] {
    const merged = [...this.sheet.merges.keys()].filter((column) => this.cell(column));
    return [...new Set([...this.cells.map(({ column }) => column), ...merged])].sort((a, b) => a - b);
  }

  text(column: number): string {
    return this.cell(column)?.text ?? "";
  }

  isStored(column: number): boolean {
    return this.cell(column)?.isStored ?? false;
  }

  place(column: number): Span {
    return placeIn(this.sheet.label, `${lettersOf(column)}${this.number}`);
  }

  /** A cell that is merged down a column holds for each of its rows. */
  private cell(column: number): Cell | undefined {
    const merges = this.sheet.merges.get(column) ?? [];
    const within = ({ top, bottom }: Merge): number =>
      Math.max(0, top - this.number) + Math.min(0, bottom - this.number);
    return cellAt(this, column) ?? bisect(merges, within)?.cell;
  }
}

/** A sheet has no lines, so a problem is placed as `cams.xlsx (sheet Knife, cell B7)`. */
function placeIn(label: string, cell: string): Span {
  return new Source(`${label}, cell ${cell})`).span();
}

export function readSheet(xml: string, path: string, name: string, shared: Shared): Grid {
  const sheet = { label: `${path} (sheet ${name}`, merges: new Map<number, Merge[]>() };
  const rows: SheetRow[] = [];
  const ranges: string[] = [];
  const inline = new RichText();
  const formulas: { row: SheetRow; at: number; saved: SavedCell }[] = [];
  let row = new SheetRow(0, sheet);
  let saved: SavedCell = { column: -1, type: "n", style: 0 };
  let within = "";
  visitXml(xml, {
    open(tag, attribute) {
      within = tag;
      if (tag === "c") {
        const column = addressOf(attribute("r") ?? "")?.column ?? saved.column + 1;
        if (column <= saved.column || column >= MOST_COLUMNS) throw damaged();
        saved = { column, type: attribute("t") ?? "n", style: Number(attribute("s") ?? 0) };
      } else if (tag === "row") {
        row = new SheetRow(Number(attribute("r") ?? row.number + 1), sheet);
        saved.column = -1;
      } else if (tag === "v") saved.value = "";
      else if (tag === "f") saved.formula = "";
      else if (tag === "mergeCell") ranges.push(attribute("ref") ?? "");
      else inline.open(tag);
    },
    text(text) {
      if (within === "v") saved.value += text;
      else if (within === "f") saved.formula += text;
      else inline.text(text);
    },
    close(tag) {
      within = "";
      inline.close(tag);
      if (tag === "is") saved.value = inline.take();
      const cell = tag === "c" ? cellOf(saved, shared) : undefined;
      if (!cell?.text) return;
      if (shared.isUncalculated && saved.formula !== undefined)
        formulas.push({ row, at: row.cells.length, saved: { ...saved } });
      if (row.cells.push(cell) === 1) rows.push(row);
    },
  });
  // A library that cannot calculate, such as XlsxWriter, saves 0 for each formula unless it is given the result.
  if (formulas.every((each) => each.saved.value === "0"))
    for (const each of formulas) each.row.cells[each.at] = cellOf({ ...each.saved, value: undefined }, shared);
  noteMerges(ranges, rows, sheet.merges);
  const openings = rows.slice(0, ROWS_ABOVE_HEADER).map((first, at) => ({
    row: first,
    delimiter: "",
    mark: undefined,
    forEachRow(take: (row: Row) => void): void {
      for (const each of rows.slice(at)) take(each);
    },
  }));
  return { top: placeIn(sheet.label, "A1"), openings };
}

interface SavedCell {
  column: number;
  readonly type: string;
  readonly style: number;
  value?: string;
  formula?: string;
}

/** A formula gives the value that was saved with it. One that was never worked out is shown as a formula. */
function cellOf({ column, type, style, value, formula }: SavedCell, { strings, formats }: Shared): Cell {
  const written = (text: string): Cell => ({ column, text, isStored: false });
  if (value === undefined || (value === "" && type !== "str"))
    return written(formula === undefined ? "" : `=${formula}`);
  if (type === "b") return written(value === "0" ? "FALSE" : "TRUE");
  if (type === "s") {
    if (strings[Number(value)] === undefined) throw damaged();
    return written(strings[Number(value)]);
  }
  const number = type === "n" && value.trim() !== "" ? Number(value) : Number.NaN;
  if (!Number.isFinite(number)) return written(type === "inlineStr" ? value : cellText(value));
  return { column, text: (formats[style] ?? plainly)(number), isStored: true };
}

function noteMerges(ranges: readonly string[], rows: readonly SheetRow[], merges: Map<number, Merge[]>): void {
  const byNumber = new Map(ranges.length > 0 ? rows.map((row) => [row.number, row]) : []);
  for (const range of ranges) {
    const [from, to] = range.split(":").map(addressOf);
    const row = from && byNumber.get(from.row);
    const cell = row && cellAt(row, from.column);
    if (!to || !cell) continue;
    const ofColumn = merges.get(from.column) ?? [];
    ofColumn.push({ top: from.row, bottom: to.row, cell });
    merges.set(from.column, ofColumn);
  }
  for (const ofColumn of merges.values()) ofColumn.sort((a, b) => a.top - b.top);
}

function cellAt({ cells }: SheetRow, column: number): Cell | undefined {
  return bisect(cells, (cell) => cell.column - column);
}

/** The item of a sorted list that is 0 beyond the one sought. */
function bisect<T>(items: readonly T[], beyond: (item: T) => number): T | undefined {
  for (let low = 0, high = items.length; low < high; ) {
    const middle = (low + high) >> 1;
    const distance = beyond(items[middle]);
    if (distance === 0) return items[middle];
    if (distance > 0) high = middle;
    else low = middle + 1;
  }
  return undefined;
}

function addressOf(text: string): { column: number; row: number } | undefined {
  const [, letters, row] = /^\$?([A-Z]{1,3})\$?(\d+)$/.exec(text) ?? [];
  if (letters === undefined) return undefined;
  return {
    column: [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1,
    row: Number(row),
  };
}

function lettersOf(column: number): string {
  return column < 0 ? "" : lettersOf(Math.floor(column / 26) - 1) + String.fromCharCode(65 + (column % 26));
}
