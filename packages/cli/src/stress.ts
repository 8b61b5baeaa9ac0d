import type { Subject } from "@ctsync/report";
import type { Scenario } from "@ctsync/scenario";
import { MAX_JOBS, parseSeeds, planWith, settingsOf } from "@ctsync/stress";
import type { Arguments } from "./arguments.ts";
import { replayOf } from "./scenarios.ts";
import type { Flag } from "./syntax.ts";

/** What `sweep` and `margin` have in common. */
export const POOL_FLAGS: Readonly<Record<string, Flag>> = {
  seeds: { help: "The seeds to run, as a range or a list", example: "1..500" },
  jobs: { help: "How many threads to use, if not one for each core", example: "4" },
};

export function poolOptions(
  args: Arguments,
  signal: AbortSignal,
): { seeds?: number[]; jobs?: number; signal: AbortSignal } {
  const seeds = args.text("seeds");
  return {
    seeds: seeds === undefined ? undefined : parseSeeds(seeds),
    jobs: args.integer("jobs", 1, MAX_JOBS),
    signal,
  };
}

export function subjectOf(scenario: Scenario, args: Arguments): Subject {
  return {
    planOf: ({ vary }) => planWith(scenario, vary),
    replayOf: ({ seed, vary }) => replayOf(scenario.file, seed, args, settingsOf(vary)),
  };
}
