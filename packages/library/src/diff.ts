import { fileURLToPath } from "node:url";
import { type DiffResult, openSides, RunComparison } from "@ctsync/compare";
import type { Overrides } from "@ctsync/scenario";
import { type LoadOptions, overridesOf, resolveWith, type ScenarioSource } from "./scenario.ts";

export type { DiffResult } from "@ctsync/compare";

export interface DiffOptions extends LoadOptions {
  /** Each as for `--within`: `0.5`, `"0.1 mm"` or `"speed=2 rpm"`. */
  readonly within?: number | string | readonly (number | string)[];
  /** Steps all the axes of a scenario on one thread. The result is the same. */
  readonly inline?: boolean;
  readonly signal?: AbortSignal;
}

/**
 * Compares two runs, each a scenario or the path or URL of a recording, and gives what `diff --json` prints. `seed` and
 * `duration` apply to each scenario, and `set` to the last.
 */
export async function diffRuns(a: ScenarioSource, b: ScenarioSource, options: DiffOptions = {}): Promise<DiffResult> {
  const { within = [], folder, inline, signal } = options;
  signal?.throwIfAborted();
  const sourceOf = (source: ScenarioSource) => ({
    path: source instanceof URL ? fileURLToPath(source) : typeof source === "string" ? source : undefined,
    load: (overrides: Overrides) => resolveWith(source, overrides, folder),
  });
  const sides = openSides([sourceOf(a), sourceOf(b)], overridesOf(options));
  return new RunComparison(sides, [within].flat().map(String)).run({ inline, signal });
}
