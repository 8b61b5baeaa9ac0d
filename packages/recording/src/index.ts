export type { RecordingReader } from "./ctrace/read.ts";
export type { ReportSource } from "./ctrace/write.ts";
export { exportRecording } from "./export.ts";
export { openTrace } from "./open-trace.ts";
export type { RunOutput } from "./run-output.ts";
export type { Rows, TraceLayout, TraceWriter } from "./traces/layout.ts";
