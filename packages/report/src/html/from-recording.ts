import type { OutputFile } from "@ctsync/output";
import type { RecordingReader, TraceWriter } from "@ctsync/recording";
import type { ReportData } from "./data.ts";
import { RowPlotter } from "./from-rows.ts";
import { renderReport } from "./render.ts";

/** Writes the report that a recording holds, or, for one that was cut short, a report of the rows that it has. */
export function openRecordedReport(file: OutputFile, recording: RecordingReader): TraceWriter {
  const plotter = new RowPlotter(recording.outline as ReportData, recording.layout);
  return {
    write: (rows) => plotter.write(rows),
    end() {
      const stored = recording.report as ReportData | undefined;
      file.write(renderReport([stored ?? plotter.finish(recording.describeCut())]));
    },
  };
}
