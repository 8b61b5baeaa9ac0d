import { extname } from "node:path";
import type { ByteSink } from "@ctsync/output";
import { InputError } from "@ctsync/scenario";
import { CsvWriter } from "./csv.ts";
import type { TraceLayout, TraceWriter } from "./layout.ts";
import { VcdWriter } from "./vcd.ts";

export type TraceFormat = new (sink: ByteSink, layout: TraceLayout) => TraceWriter;

const TEXT_FORMATS = new Map<string, TraceFormat>([
  [".csv", CsvWriter],
  [".vcd", VcdWriter],
]);

export function extensionOf(path: string): string {
  return extname(path).toLowerCase();
}

/** The format that a file's name asks for. `alternative` is the other extension that the caller takes, for the hint. */
export function textFormatOf(path: string, alternative: string): TraceFormat {
  const format = TEXT_FORMATS.get(extensionOf(path));
  if (format) return format;
  const hint = `Give a name that ends in ${[...TEXT_FORMATS.keys()].join(", ")} or ${alternative}.`;
  throw new InputError(`Cannot tell what format to write to ${path}.`, hint);
}
