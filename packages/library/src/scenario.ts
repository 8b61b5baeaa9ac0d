import { fileURLToPath } from "node:url";
import { runPlan, type ScenarioResult } from "@ctsync/runner";
import {
  type Scenario as Loaded,
  loadScenario as loadFile,
  type Overrides,
  type Problem,
  parseScenario,
} from "@ctsync/scenario";

/** A scenario that has been read, and has no errors. */
export interface Scenario {
  readonly name: string;
  /** The names of its axes, with each `count` expanded. */
  readonly axes: readonly string[];
  readonly periodUs: number;
  readonly cycles: number;
  readonly warnings: readonly Problem[];
}

/** A file's path or URL, an object with a scenario's keys, or what `loadScenario` gave. */
export type ScenarioSource = string | URL | Scenario | { readonly [key: string]: unknown };

export interface LoadOptions {
  readonly seed?: number;
  /** With its unit, such as `"10 s"`. */
  readonly duration?: string;
  /** Values by their paths, as for `--set`: `{ "bus.frameLoss": "1%" }`. */
  readonly set?: Readonly<Record<string, unknown>>;
  /** Where an object's programs and tables are. The default is the working folder. */
  readonly folder?: string;
}

export interface RunOptions extends LoadOptions {
  /** Steps every axis on one thread, which is quicker for a short run. The result is the same. */
  readonly inline?: boolean;
  /** The most cycles that a node may run ahead. */
  readonly window?: number;
  readonly signal?: AbortSignal;
}

const loaded = new WeakMap<object, Loaded>();

export function resolveSource(source: ScenarioSource, options: LoadOptions): Loaded {
  return resolveWith(source, overridesOf(options), options.folder);
}

export function overridesOf({ seed, duration, set = {} }: LoadOptions): Overrides {
  const settings = Object.entries(set).map(
    ([path, value]) => `${path}=${typeof value === "object" ? JSON.stringify(value) : value}`,
  );
  return { seed, duration, set: settings };
}

export function resolveWith(source: ScenarioSource, overrides: Overrides, folder: string | undefined): Loaded {
  if (typeof source === "string") return loadFile(source, overrides);
  if (source instanceof URL) return loadFile(fileURLToPath(source), overrides);
  return loaded.get(source)?.with(overrides) ?? parseScenario(source, folder, overrides);
}

/** Reads and validates a scenario. Throws an `InputError` that lists all its problems. */
export function loadScenario(source: ScenarioSource, options: LoadOptions = {}): Scenario {
  const found = resolveSource(source, options);
  const { name, axes, periodUs, cycles } = found.plan;
  const scenario = Object.freeze({
    name,
    axes: axes.map((axis) => axis.name),
    periodUs,
    cycles,
    warnings: found.problems,
  });
  loaded.set(scenario, found);
  return scenario;
}

/** Runs a scenario to its end. A failed check is in the result, which is one entry of what `run --json` prints. */
export async function runScenario(source: ScenarioSource, options: RunOptions = {}): Promise<ScenarioResult> {
  const { inline, window, signal } = options;
  return runPlan(resolveSource(source, options).plan, { inline, window, signal });
}
