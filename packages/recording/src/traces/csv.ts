import { type ByteSink, harmless, TextBuffer } from "@ctsync/output";
import type { Rows, TraceLayout, TraceWriter } from "./layout.ts";

/** A spreadsheet would take a cell that starts so for a formula. */
const FORMULA = /^\s*[=+\-@]/;
/** Where decimals have commas, a spreadsheet splits cells at semicolons. */
const NEEDS_QUOTES = /[",;]/;

export class CsvWriter implements TraceWriter {
  private readonly out: TextBuffer;
  private readonly intervalUs: number;

  constructor(sink: ByteSink, { periodUs, everyCycles, columns }: TraceLayout) {
    this.out = new TextBuffer(sink);
    this.intervalUs = periodUs * everyCycles;
    this.out.text(`${["time", ...columns.map(({ axis, signal }) => cell(`${axis}.${signal}`))].join(",")}\n`);
  }

  write({ first, count, columns }: Rows): void {
    const out = this.out;
    for (let row = 0; row < count; row++) {
      out.number(((first + row) * this.intervalUs) / 1e6);
      for (let column = 0; column < columns.length; column++) {
        out.ascii(",");
        out.number(columns[column][row]);
      }
      out.ascii("\n");
    }
  }

  end(): void {
    this.out.flush();
  }
}

function cell(name: string): string {
  const text = `${FORMULA.test(name) ? "'" : ""}${harmless(name)}`;
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
