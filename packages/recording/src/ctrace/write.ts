import type { OutputFile } from "@ctsync/output";
import type { SampleSink, ScenarioResult } from "@ctsync/runner";
import { type Scenario, scaleOf } from "@ctsync/scenario";
import type { RunOutput } from "../run-output.ts";
import { layoutOf } from "../traces/layout.ts";
import { RowSink } from "../traces/row-sink.ts";
import { writeBlock, writePreamble } from "./blocks.ts";
import { storeColumn } from "./columns.ts";

/** Gathers what a report shows of a run. A recording keeps both values as JSON, to make the same report from later. */
export interface ReportGatherer extends SampleSink {
  /** All that can be shown before the run. */
  readonly outline: object;
  finish(result: ScenarioResult): object;
}

/** Starts a `.ctrace`. docs/formats.md describes its blocks. */
export function openRecording(file: OutputFile, scenario: Scenario, report: ReportGatherer): RunOutput {
  const { plan, data } = scenario;
  writePreamble(file);
  const scales = plan.record.channels.map((channel) => scaleOf(scenario, channel));
  const outline = JSON.stringify(report.outline);
  // The times of a hunt may not fit the duration that was run.
  const { hunt: _, ...ran } = data;
  writeBlock(file, { kind: "header", ...layoutOf(plan), scales, scenario: ran, outline });
  const rows = new RowSink(plan.record, ({ first, count, columns }) => {
    const stored = columns.map((column) => storeColumn(column.subarray(0, count)));
    writeBlock(file, { kind: "samples", first, count, columns: stored });
  });
  const finish = (result: ScenarioResult): void => {
    rows.flush();
    writeBlock(file, { kind: "result", result });
    writeBlock(file, { kind: "report", json: JSON.stringify(report.finish(result)) });
    writeBlock(file, { kind: "end" });
    file.commit();
  };
  return { sinks: [rows, report], finish };
}
