import type { Arguments } from "./arguments.ts";
import type { Syntax } from "./syntax.ts";

export const EXIT = {
  passed: 0,
  failed: 1,
  badInput: 2,
  fault: 3,
} as const;
export type ExitStatus = (typeof EXIT)[keyof typeof EXIT];

/** All that is known of a command. Parsing, suggestions, help and shell completion derive from it. */
export interface Command extends Syntax {
  readonly summary: string;
  /** Each is what follows `ctsync`, then what it does. */
  readonly examples: readonly (readonly [string, string])[];
  /** Throws `InputError` for bad input. `signal` aborts on a caught Ctrl-C, which leaves the command a moment to end. */
  run(args: Arguments, signal: AbortSignal): Promise<ExitStatus>;
}
