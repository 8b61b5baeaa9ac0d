import { statSync } from "node:fs";
import { extname } from "node:path";
import { BlockReader } from "@ctsync/recording";
import { InputError, type Overrides, type Scenario } from "@ctsync/scenario";
import { RecordedSide } from "./recorded-side.ts";
import { ScenarioSide } from "./scenario-side.ts";
import type { Side } from "./side.ts";

export interface SideSource {
  /** Undefined for what is not a file, and so is a scenario. */
  readonly path: string | undefined;
  load(overrides: Overrides): Scenario;
}

/**
 * Opens both runs. A seed and a duration are the conditions of the comparison, so each scenario takes them. `set` is the
 * change whose effect is wanted, so only the last scenario takes it.
 */
export function openSides(sources: readonly [SideSource, SideSource], overrides: Overrides): [Side, Side] {
  const { seed, duration, set = [] } = overrides;
  const recordings = sources.map(({ path }) => (path !== undefined && isRecording(path) ? path : undefined));
  const changed = recordings.lastIndexOf(undefined);
  if (changed < 0 && (set.length > 0 || seed !== undefined || duration !== undefined)) {
    const flag = set.length > 0 ? "--set" : seed === undefined ? "--duration" : "--seed";
    throw new InputError(`${flag} changes a scenario, and both of these are recordings.`, "Leave it out.");
  }
  const open = (at: number): Side => {
    const path = recordings[at];
    if (path !== undefined) return new RecordedSide(path);
    const own = at === changed ? set : [];
    const sets = (key: string): boolean => own.some((setting) => setting.split("=")[0].trim() === key);
    const conditions = { seed: sets("seed") ? undefined : seed, duration: sets("duration") ? undefined : duration };
    return new ScenarioSide(sources[at].load({ ...conditions, set: own }), own);
  };
  const a = open(0);
  try {
    return [a, open(1)];
  } catch (error) {
    a.close();
    throw error;
  }
}

function isRecording(path: string): boolean {
  const extension = extname(path).toLowerCase();
  if ([".csv", ".vcd"].includes(extension)) {
    const message = `${path} cannot be compared, as a trace in that format has no verdicts.`;
    throw new InputError(message, 'Record the run with "ctsync run --trace run.ctrace".');
  }
  if ([".ctrace", ".yaml", ".yml"].includes(extension)) return extension === ".ctrace";
  try {
    // A pipe can be read only once.
    if (statSync(path).isFIFO()) return true;
    new BlockReader(path).close();
    return true;
  } catch {
    return false;
  }
}
