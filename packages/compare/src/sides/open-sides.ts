import { existsSync } from "node:fs";
import { extname } from "node:path";
import { BlockReader, openIfRecording } from "@ctsync/recording";
import { InputError, LIMITS, type Overrides, parseScenario, type Scenario } from "@ctsync/scenario";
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
  const opened: (BlockReader | SideSource)[] = [];
  try {
    for (const source of sources) opened.push(identify(source));
    const changed = opened.findLastIndex((each) => !(each instanceof BlockReader));
    if (changed < 0 && (set.length > 0 || seed !== undefined || duration !== undefined)) {
      const flag = set.length > 0 ? "--set" : seed === undefined ? "--duration" : "--seed";
      throw new InputError(`${flag} changes a scenario, and both of these are recordings.`, "Leave it out.");
    }
    const [a, b] = opened.map((each, at): Side => {
      if (each instanceof BlockReader) return new RecordedSide(each);
      const own = at === changed ? set : [];
      // A loader lets `seed` and `duration` overrule `set`, which here would undo the very change.
      const sets = (key: string): boolean => own.some((setting) => setting.split("=")[0].trim() === key);
      const conditions = { seed: sets("seed") ? undefined : seed, duration: sets("duration") ? undefined : duration };
      const scenario = each.load({ ...conditions, set: own });
      return new ScenarioSide(scenario, each.path ?? scenario.file, own);
    });
    return [a, b];
  } catch (error) {
    for (const each of opened) if (each instanceof BlockReader) each.close();
    throw error;
  }
}

/** By its extension, or else by how it starts. */
function identify(source: SideSource): BlockReader | SideSource {
  const { path } = source;
  const extension = extname(path ?? "").toLowerCase();
  if ([".csv", ".vcd"].includes(extension)) {
    const message = `${path} cannot be compared, as a trace in that format has no verdicts.`;
    throw new InputError(message, 'Record the run with "ctsync run --trace run.ctrace".');
  }
  if (path === undefined || [".yaml", ".yml"].includes(extension)) return source;
  if (extension === ".ctrace") return new BlockReader(path);
  const found = existsSync(path) ? openIfRecording(path, LIMITS.fileBytes) : undefined;
  return typeof found === "string"
    ? { path, load: (overrides) => parseScenario(found, ".", overrides) }
    : (found ?? source);
}
