import { suggest } from "@ctsync/dpl";
import type { TableFields } from "../format/table.ts";
import type { ProblemLog } from "../input/problem-log.ts";
import type { Span } from "../input/source.ts";
import { type DecimalMark, Misread, markShownBy, readDecimal } from "../values/decimal.ts";
import { isLinear, lacksScale, type Motion, type Scale, toRotary } from "../values/motion.ts";
import { applyUnit, QUANTITIES, type Quantity, type QuantityKind } from "../values/quantity.ts";
import { quote, withCommas } from "../wording.ts";
import { namesClock, readClock } from "./clock.ts";
import { type StatedUnit, settleUnit } from "./column-unit.ts";
import { type Row, textsOf } from "./grid.ts";
import type { Header, Layout, TableKind } from "./header.ts";
import { type Column, isValue, readHeading, spellUnit, tidyHeading, unitOrNone, wordsOf } from "./headings.ts";

type Of<Kind> = Column & { readonly kind: Kind };

/** What may stand under `Master` as the rest of its heading. */
const SUBHEADING = /^(position|pos|angle|value)$/;

/** A table as people publish it: a title, headings in their own words, a row of units, empty rows and other columns. */
export class Table {
  /** A table that cannot be read has none, and the log says why. */
  readonly rows: Row[] = [];
  readonly layout: Layout;
  private readonly places = new Map<Column, number>();
  private readonly units = new Map<Column, StatedUnit>();
  private readonly withBareNumbers = new Set<Column>();
  private readonly lackingScale = new Set<Scale>();
  /** The heading says that the times are as a clock shows them, so a plain number may be a share of a day. */
  private hasClock = false;
  private mark: DecimalMark | undefined;
  private markIsProved = false;

  constructor(
    private readonly header: Header,
    private readonly fields: TableFields,
    kind: TableKind,
    private readonly log: ProblemLog,
  ) {
    this.layout = header.layout;
    if (!this.placeColumns()) return;
    if (header.hasHeadings) this.noteOtherColumns();
    const underHeadings = this.readRows(kind);
    if (!this.readUnits(underHeadings)) this.rows.length = 0;
    this.findMark();
  }

  text(row: Row, column: Column): string {
    const place = this.places.get(column);
    return place === undefined ? "" : row.text(place);
  }

  place(row: Row, column: Column): Span {
    return row.place(this.places.get(column) ?? 0);
  }

  heading(column: Column): string {
    return this.header.hasHeadings ? this.text(this.header.opening.row, column) : "";
  }

  /** The heading of a column that has given a number, other than 0, for which no unit was written anywhere. */
  whereUnitIsAssumed(column: Column): Span | undefined {
    return this.withBareNumbers.has(column) ? this.place(this.header.opening.row, column) : undefined;
  }

  /** The cells in which a unit may have been put where it is not read: the title's, and those of the first row. */
  asides(): string[] {
    return [...this.header.title, ...this.rows.slice(0, 1)].flatMap(textsOf);
  }

  /** In the column's base unit. An empty cell gives 0, and is an error in a required column. */
  quantity(row: Row, column: Of<QuantityKind>): Quantity {
    const read = this.readCell(row, column);
    return read instanceof Misread ? { value: this.refuse(row, column, read), unit: "" } : read;
  }

  /** In counts or rpm, with the unit in which it was written. The lack of mechanics is one error for the table. */
  motion(row: Row, column: Of<Motion>, scale: Scale): Quantity {
    const read = this.quantity(row, column);
    if (!isLinear(read, column.kind)) return read;
    const value = toRotary("", read, column.kind, scale);
    if (!(value instanceof Misread)) return { value, unit: read.unit };
    if ("why" in scale && !this.lackingScale.has(scale)) {
      const unit = this.units.get(column);
      const { text, at } =
        unit?.text === read.unit ? unit : { text: this.text(row, column), at: this.place(row, column) };
      const { message, hint } = lacksScale(text, scale);
      this.log.error(at, message, hint);
      this.lackingScale.add(scale);
    }
    return { value: Number.NaN, unit: read.unit };
  }

  /** Gives NaN, so that no later test of the value adds a second error. */
  refuse(row: Row, column: Column, { message, hint }: Misread): number {
    this.log.error(this.place(row, column), message, hint);
    return Number.NaN;
  }

  private readCell(row: Row, column: Of<QuantityKind>): Quantity | Misread {
    const text = this.text(row, column);
    if (text === "")
      return column.required
        ? new Misread(`This row has no ${column.name}.`, "Fill it in, or remove the row.")
        : { value: 0, unit: "" };
    if (column.kind === QUANTITIES.time && (this.hasClock || text.includes(":"))) return readClock(text);
    const mark = row.isStored(this.places.get(column) ?? 0) ? "." : this.mark;
    const read = readDecimal(text, mark, this.markIsProved) ?? notANumber(text, column.kind);
    if (read instanceof Misread) return read;
    const unit = read.rest || this.units.get(column)?.text;
    const quantity = applyUnit(text, read.value, unit ?? column.unit ?? "", column.kind);
    if (unit === undefined && !(quantity instanceof Misread) && quantity.value !== 0) this.withBareNumbers.add(column);
    return quantity;
  }

  private placeColumns(): boolean {
    const { header, fields, places, log } = this;
    const { row } = header.opening;
    let isSettled = true;
    const refuse = (at: Span, message: string, hint: string): void => {
      log.error(at, message, hint);
      isSettled = false;
    };
    for (const [column, [first, second]] of header.candidates) {
      const { name } = column;
      const named = fields.columns.get(name);
      const rival = [...places].find(([, place]) => place === first)?.[0];
      if (second !== undefined) {
        const [one, other] = [first, second].map((at) => `${quote(tidyHeading(row.text(at)))} (${at + 1})`);
        const hint = `Say which, by its heading or its number, with \`{ file: FILE, columns: { ${name}: HEADING } }\`.`;
        refuse(row.place(second), `This is a second ${name} column: it could be ${one} or ${other}.`, hint);
      } else if (rival) {
        refuse(
          named ?? row.place(first),
          `One column cannot be both ${rival.name} and ${name}.`,
          "Name another in `columns`.",
        );
      } else if (first < row.width) places.set(column, first);
      else if (named) {
        refuse(
          named,
          `The table has no column ${quote(named.text)}.`,
          "Give one of its headings, or a column's number from 1.",
        );
      }
    }
    return isSettled;
  }

  /** One who has said which columns to use knows of the rest, unless one is a slip for a column that may be left out. */
  private noteOtherColumns(): void {
    const { header, fields, places, log } = this;
    const { row } = header.opening;
    const absent = header.layout.filter((column) => !places.has(column)).map(({ name }) => name);
    const used = [...places.values()];
    for (const at of row.filled.filter((each) => !used.includes(each))) {
      const heading = tidyHeading(row.text(at));
      const meant = suggest(heading, absent);
      if (meant) {
        const severity = fields.columns.size > 0 ? "warning" : "error";
        log.add(severity, row.place(at), `Unknown column ${quote(heading)}.`, `Did you mean ${quote(meant)}?`);
      } else if (fields.columns.size === 0) {
        const hint = "If that is meant, name the ones to use with `{ file: FILE, columns: { ... } }`.";
        log.warn(row.place(at), `The column ${quote(heading)} is not used.`, hint);
      }
    }
  }

  /** Gives those between the headings and the values. */
  private readRows({ mostRows, firstRowIsFree, noun }: TableKind): Row[] {
    const { header, rows, log } = this;
    const used = [...this.places.values()];
    const underHeadings: Row[] = [];
    header.opening.forEachRow((row) => {
      if ((header.hasHeadings && row === header.opening.row) || used.every((at) => row.text(at) === "")) return;
      if (rows.length === 0 && this.continuesHeadings(row)) underHeadings.push(row);
      else if (rows.push(row) > mostRows + (firstRowIsFree ? 1 : 0))
        log.stop(
          row.place(0),
          `There are more than ${withCommas(mostRows)} ${noun}, which is the limit.`,
          "Use fewer.",
        );
    });
    if (rows.length === 0)
      log.error(header.opening.row.place(0), `This table has no ${noun}.`, "Add rows under the header.");
    return underHeadings;
  }

  private continuesHeadings(row: Row): boolean {
    const columns = [...this.places.keys()].filter((column) => column.kind && this.text(row, column) !== "");
    const isKnown = (column: Column): boolean => {
      const unit = this.unitUnderHeading(row, column);
      return (
        unit === "" || /^[([]/.test(this.text(row, column)) || Boolean(column.kind && spellUnit(unit, column.kind))
      );
    };
    return !columns.some((column) => isValue(this.text(row, column))) && columns.some(isKnown);
  }

  /** A heading that is merged over two rows is in both. */
  private unitUnderHeading(row: Row, column: Column): string {
    const text = this.text(row, column);
    const { name, unit } = readHeading(text, column);
    return text === this.heading(column) || SUBHEADING.test(wordsOf(name)) ? unit : unitOrNone(text);
  }

  private readUnits(underHeadings: readonly Row[]): boolean {
    const { header, fields, log } = this;
    let isSettled = true;
    for (const column of this.places.keys()) {
      if (!column.kind) continue;
      const stated = [
        { text: readHeading(this.heading(column), column).unit, at: this.place(header.opening.row, column) },
        ...underHeadings.map((row) => ({ text: this.unitUnderHeading(row, column), at: this.place(row, column) })),
      ].filter(({ text }) => text !== "");
      const given = fields.units.get(column.name);
      const others = stated.filter(({ text }) => column.kind !== QUANTITIES.time || !namesClock(text));
      this.hasClock ||= others.length < stated.length && !given;
      const unit = settleUnit(column.name, column.kind, others, given && { text: given.text, at: given }, log);
      if (unit) this.units.set(column, unit);
      isSettled &&= unit !== undefined;
    }
    for (const [name, unit] of fields.units) {
      if ([...this.places.keys()].some((column) => column.name === name)) continue;
      log.error(
        unit,
        `The table has no ${name} column for this unit.`,
        "Name the column in `columns`, or remove this.",
      );
    }
    return isSettled;
  }

  /** Any number whose digits prove the mark decides those, such as `1,500`, that do not. */
  private findMark(): void {
    const shown = new Set<DecimalMark | undefined>();
    for (const [{ kind }, at] of this.places) {
      for (const row of kind ? this.rows : []) if (!row.isStored(at)) shown.add(markShownBy(row.text(at)));
    }
    shown.delete(undefined);
    this.markIsProved = shown.size === 1;
    this.mark = this.markIsProved ? [...shown][0] : this.header.opening.mark;
  }
}

function notANumber(text: string, { noun }: QuantityKind): Misread {
  return text.startsWith("=")
    ? new Misread(`The formula ${quote(text)} has no saved value.`, "Open the file in a spreadsheet, and save it.")
    : new Misread(`${quote(text)} is not a number.`, `Give ${noun}.`);
}
