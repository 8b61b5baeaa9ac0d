import { setImmediate } from "node:timers/promises";
import type { OpenOutput, OutputFile } from "@ctsync/output";
import { BlockReader } from "./ctrace/blocks.ts";
import { RecordingReader } from "./ctrace/read.ts";
import { extensionOf, textFormatOf } from "./traces/formats.ts";
import type { TraceWriter } from "./traces/layout.ts";

export interface ExportOptions {
  readonly open: OpenOutput;
  /** Gives what writes the HTML report. */
  readonly openReport: (file: OutputFile, recording: RecordingReader) => TraceWriter;
  /** Holds the export back while a reader of the output is behind. */
  readonly backlog?: () => Promise<void> | undefined;
  readonly signal?: AbortSignal;
  readonly onProgress?: (fraction: number) => void;
}

/** Writes what the recorded run would have written to a file of that name. Resolves to its warnings. */
export async function exportRecording(from: string, to: string, options: ExportOptions): Promise<string[]> {
  const Format = [".html", ".htm"].includes(extensionOf(to)) ? undefined : textFormatOf(to, ".html");
  const blocks = new BlockReader(from);
  let file: OutputFile | undefined;
  try {
    const recording = new RecordingReader(blocks);
    file = options.open(to);
    const writer = Format ? new Format(file, recording.layout) : options.openReport(file, recording);
    for await (const rows of recording.rows()) {
      writer.write(rows);
      options.onProgress?.(blocks.fractionRead);
      await options.backlog?.();
      await setImmediate(undefined, { signal: options.signal });
    }
    options.signal?.throwIfAborted();
    writer.end();
    file.commit();
    return recording.whole ? [] : [recording.describeCut()];
  } finally {
    file?.discard();
    blocks.close();
  }
}
