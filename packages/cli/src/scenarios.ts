import { sep } from "node:path";
import { replayCommand } from "@ctsync/report";
import {
  findScenarioFiles,
  InputError,
  loadScenario,
  type Overrides,
  type Problem,
  type Scenario,
} from "@ctsync/scenario";
import type { Arguments } from "./arguments.ts";
import type { Flag, Operand } from "./syntax.ts";

const MAX_SEED = 2 ** 32 - 1;

export const FILE: Operand = { name: "file", help: "A scenario", isInput: true };
export const PATHS: Operand = {
  name: "path",
  help: "A scenario, a folder of them, or a pattern",
  isInput: true,
  repeats: true,
};

export const SEED: Flag = { help: "Use this seed instead of the scenario's", example: "7" };
export const OVERRIDES: Readonly<Record<string, Flag>> = {
  set: { help: "Change a value of the scenario", example: "bus.frameLoss=1%", repeats: true },
  duration: { help: "Run for this long instead", example: "10s" },
};

/** Loads a scenario with the command line's `--set`, `--duration` and `--seed`. */
export function load(file: string, args: Arguments): Scenario {
  return loadScenario(file, overridesOf(args));
}

export function overridesOf(args: Arguments): Overrides {
  return { set: args.all("set"), duration: args.text("duration"), seed: args.integer("seed", 0, MAX_SEED) };
}

/** Loads every scenario that the operands name, or throws with the problems of them all. */
export function loadAll(args: Arguments): Scenario[] {
  const problems: Problem[] = [];
  const scenarios = findScenarioFiles(args.operands).flatMap((file) => {
    try {
      return [load(file, args)];
    } catch (error) {
      problems.push(...problemsOf(error));
      return [];
    }
  });
  if (problems.length > 0) throw new InputError(distinct(problems));
  return scenarios;
}

/** A bad flag, or a base or a program that several scenarios share, is told once. */
export function distinct(problems: readonly Problem[]): Problem[] {
  return [...new Map(problems.map((problem) => [JSON.stringify(problem), problem])).values()];
}

/** Any other error is thrown on. */
export function problemsOf(error: unknown): readonly Problem[] {
  if (error instanceof InputError) return error.problems;
  throw error;
}

/** The command that repeats one run. `settings` follow the command line's own. */
export function replayOf(file: string, seed: number, args: Arguments, settings: readonly string[] = []): string {
  const set = [...args.all("set"), ...settings];
  return replayCommand({
    file: portable(file),
    seed,
    duration: args.text("duration"),
    set,
    strict: args.has("strict"),
  });
}

/** Forward slashes work on every system, and need no quotes. */
export function portable(path: string): string {
  return path.replaceAll(sep, "/");
}
