export { BlockReader, openIfRecording } from "./ctrace/blocks.ts";
export type { StoredCheck, StoredResult } from "./ctrace/fields.ts";
export { RecordingReader } from "./ctrace/read.ts";
export type { ReportGatherer } from "./ctrace/write.ts";
export { exportRecording } from "./export.ts";
export { openTrace } from "./open-trace.ts";
export type { RunOutput } from "./run-output.ts";
export type { Rows, TraceLayout, TraceWriter } from "./traces/layout.ts";
