import type { OpenOutput } from "@ctsync/output";
import type { Plan, Scenario } from "@ctsync/scenario";
import { openRecording, type ReportGatherer } from "./ctrace/write.ts";
import type { RunOutput } from "./run-output.ts";
import { extensionOf, textFormatOf } from "./traces/formats.ts";
import { layoutOf } from "./traces/layout.ts";
import { RowSink } from "./traces/row-sink.ts";

const RECORDING = ".ctrace";

/** Starts a trace of the scenario's recorded signals, in the format that the extension names. */
export function openTrace(path: string, scenario: Scenario, open: OpenOutput, report: () => ReportGatherer): RunOutput {
  if (extensionOf(path) === RECORDING) return openRecording(open(path), scenario, report());
  return openText(path, scenario.plan, open);
}

function openText(path: string, plan: Plan, open: OpenOutput): RunOutput {
  const Format = textFormatOf(path, RECORDING);
  const file = open(path);
  const writer = new Format(file, layoutOf(plan));
  const sink = new RowSink(plan.record, (rows) => writer.write(rows));
  const finish = (): void => {
    sink.flush();
    writer.end();
    file.commit();
  };
  return { sinks: [sink], finish };
}
