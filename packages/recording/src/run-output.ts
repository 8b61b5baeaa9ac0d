import type { SampleSink, ScenarioResult } from "@ctsync/runner";

/** A file that is written as a run goes. It appears on `finish`. */
export interface RunOutput {
  readonly sinks: readonly SampleSink[];
  finish(result: ScenarioResult): void;
}
