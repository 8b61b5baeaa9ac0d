import { estimateRisk as estimate, type RiskResult } from "@ctsync/stress";
import { type LoadOptions, resolveSource, type ScenarioSource } from "./scenario.ts";

export type { RiskResult };

export interface RiskOptions extends LoadOptions {
  /** The most runs to make. The default is 2,000. */
  readonly runs?: number;
  /** How many threads to run on. The default is one for each core, and the result is the same with any number. */
  readonly jobs?: number;
  readonly signal?: AbortSignal;
  readonly onProgress?: (runsDone: number, runsInAll: number, runsFailed: number) => void;
}

/** How often a scenario fails under its own noise, however rare that is. The result is what `risk --json` prints. */
export async function estimateRisk(source: ScenarioSource, options: RiskOptions = {}): Promise<RiskResult> {
  const { runs, jobs, signal, onProgress } = options;
  return estimate(resolveSource(source, options), { runs, jobs, signal, onProgress });
}
