import { type ByteSink, harmless, TextBuffer, UniqueNames } from "@ctsync/output";
import type { Rows, TraceLayout, TraceWriter } from "./layout.ts";

/** Viewers draw a one-bit wire as a pulse train. Every other signal is a real, which holds any 32-bit value exactly. */
const WIRES = ["locked"];
/** A space ends a name, `$` starts a keyword, a backslash escapes, a dot parts scopes and brackets select bits. */
const NOT_IN_NAMES = /[\s\p{C}$\\.[\]]/gu;

/** A Value Change Dump (IEEE 1364), with a scope for each axis. */
export class VcdWriter implements TraceWriter {
  private readonly out: TextBuffer;
  private readonly periodUs: number;
  private readonly intervalUs: number;
  private readonly isWire: readonly boolean[];
  /** What follows a column's value on its line. */
  private readonly endings: readonly string[];
  private readonly previous: Float64Array;
  private endUs = 0;

  constructor(sink: ByteSink, layout: TraceLayout) {
    this.out = new TextBuffer(sink);
    this.periodUs = layout.periodUs;
    this.intervalUs = layout.periodUs * layout.everyCycles;
    this.isWire = layout.columns.map(({ signal }) => WIRES.includes(signal));
    this.endings = this.isWire.map((isWire, column) => `${isWire ? "" : " "}${codeOf(column)}\n`);
    this.previous = new Float64Array(layout.columns.length);
    for (const line of headerLines(layout)) this.out.text(`${line}\n`);
  }

  write({ first, count, columns }: Rows): void {
    for (let row = 0; row < count; row++) {
      const timeUs = (first + row) * this.intervalUs;
      if (timeUs === 0) this.dumpAll(columns);
      else this.dumpChanges(timeUs, columns, row);
      this.endUs = timeUs + this.periodUs;
    }
  }

  /** The closing time gives the last sample a width. */
  end(): void {
    this.stamp(this.endUs);
    this.out.flush();
  }

  private dumpAll(columns: readonly Float64Array[]): void {
    this.out.ascii("#0\n$dumpvars\n");
    for (let column = 0; column < columns.length; column++) this.dump(column, columns[column][0]);
    this.out.ascii("$end\n");
  }

  private dumpChanges(timeUs: number, columns: readonly Float64Array[], row: number): void {
    let stamped = false;
    for (let column = 0; column < columns.length; column++) {
      const value = columns[column][row];
      const previous = this.previous[column];
      if (value === previous || (Number.isNaN(value) && Number.isNaN(previous))) continue;
      if (!stamped) this.stamp(timeUs);
      stamped = true;
      this.dump(column, value);
    }
  }

  private stamp(timeUs: number): void {
    this.out.ascii("#");
    this.out.number(timeUs);
    this.out.ascii("\n");
  }

  private dump(column: number, value: number): void {
    if (this.isWire[column]) {
      this.out.ascii(value === 0 ? "0" : "1");
    } else {
      this.out.ascii("r");
      this.out.number(value);
    }
    this.out.ascii(this.endings[column]);
    this.previous[column] = value;
  }
}

function* headerLines({ name, columns }: TraceLayout): Iterable<string> {
  yield `$comment ${harmless(name).replaceAll("$", "\\x24")} $end`;
  yield "$version ctsync $end";
  yield "$timescale 1 us $end";
  const scopeName = identifiers();
  for (const scope of new Set(columns.map(({ axis }) => axis))) {
    yield `$scope module ${scopeName(scope)} $end`;
    const variableName = identifiers();
    for (const [column, { axis, signal }] of columns.entries()) {
      const type = WIRES.includes(signal) ? "wire 1" : "real 64";
      if (axis === scope) yield `$var ${type} ${codeOf(column)} ${variableName(signal)} $end`;
    }
    yield "$upscope $end";
  }
  yield "$enddefinitions $end";
}

/** Gives a function that turns names into identifiers, no two alike. */
function identifiers(): (name: string) => string {
  const names = new UniqueNames((taken, count) => `${taken}_${count}`);
  return (name) => names.claim(name.replace(NOT_IN_NAMES, "_"));
}

/** The short code by which value changes name their variable: a, b, ... z, aa, ab. */
function codeOf(column: number): string {
  const letter = String.fromCharCode(0x61 + (column % 26));
  return column < 26 ? letter : codeOf(Math.floor(column / 26) - 1) + letter;
}
