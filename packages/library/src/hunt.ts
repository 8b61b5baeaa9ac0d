import { inspect } from "node:util";
import { tellFinding } from "@ctsync/report";
import { InputError } from "@ctsync/scenario";
import {
  type Finding,
  findingToYaml,
  type HuntProgress,
  hunt,
  MAX_JOBS,
  MAX_RUNS,
  parseShard,
  planWith,
  type HuntResult as Searched,
} from "@ctsync/stress";
import { type LoadOptions, resolveSource, type ScenarioSource } from "./scenario.ts";

export interface HuntOptions extends LoadOptions {
  /** Of all the shards together. The default is 2,000. */
  readonly runs?: number;
  /** How many threads to run on. The default is one for each core, and the findings are the same with any number. */
  readonly jobs?: number;
  /** One part of the runs, such as `"2/4"`. */
  readonly shard?: string;
  /** Where you will save the findings' `yaml`, whose paths lead from there. The default is the working folder. */
  readonly outFolder?: string;
  /** Ends the hunt early. It then resolves to what it has, which is `interrupted` and has not `passed`. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: HuntProgress) => void;
}

export interface HuntFinding extends Finding {
  /** As `--out` writes it: the whole scenario with this finding in it, and its story as a comment. */
  readonly yaml: string;
}

/** What `hunt --json` prints, with the text of each finding's scenario. */
export interface HuntResult extends Searched {
  readonly findings: readonly HuntFinding[];
}

/** Searches for faults that break a check or trip a drive, within the limits of the scenario's `hunt` key. */
export async function huntScenario(source: ScenarioSource, options: HuntOptions = {}): Promise<HuntResult> {
  const { runs, jobs, shard, outFolder = ".", signal, onProgress } = options;
  checkCount("runs", runs, MAX_RUNS);
  checkCount("jobs", jobs, MAX_JOBS);
  const part = shard === undefined ? undefined : readShard(shard);
  const scenario = resolveSource(source, options);
  const result = await hunt(scenario, { runs, jobs, shard: part, signal, onProgress });
  const yamlOf = (finding: Finding): string =>
    findingToYaml(scenario, finding, outFolder, tellFinding(finding, planWith(scenario, finding.vary)));
  return { ...result, findings: result.findings.map((finding) => ({ ...finding, yaml: yamlOf(finding) })) };
}

function checkCount(option: string, count: number | undefined, most: number): void {
  if (count === undefined || (Number.isInteger(count) && count >= 1 && count <= most)) return;
  throw new InputError(`\`${option}\` cannot be ${inspect(count)}.`, `Give a whole number from 1 to ${most}.`);
}

function readShard(shard: string): ReturnType<typeof parseShard> {
  try {
    return parseShard(shard);
  } catch {
    throw new InputError(`\`shard\` cannot be ${inspect(shard)}.`, 'Write it like "2/4", counting from 1.');
  }
}
