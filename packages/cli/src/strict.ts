import { plural } from "@ctsync/report";
import type { ScenarioResult } from "@ctsync/runner";
import { InputError, type Scenario } from "@ctsync/scenario";
import type { Flag } from "./syntax.ts";

export const STRICT: Flag = { help: "Take a warning for an error, and exit with 2" };

const HINT = "Mend the cause, or leave out --strict.";

/** Throws with the warnings that loading found, if there are any. */
export function refuseWarnings(scenarios: readonly Scenario[]): void {
  // A program that several scenarios share is told once.
  const warnings = new Map(scenarios.flatMap(({ problems }) => problems.map((each) => [JSON.stringify(each), each])));
  if (warnings.size === 0) return;
  const refusal = new InputError(`${refusalOf(warnings.size)} Nothing was run.`, HINT);
  throw new InputError([...warnings.values(), ...refusal.problems]);
}

/** A run that warned does not pass. Every output is made from this result, so none can say otherwise. */
export function judgeStrictly(result: ScenarioResult): ScenarioResult {
  const count = result.warnings.length;
  return count === 0 ? result : { ...result, passed: false, refusal: refusalOf(count) };
}

/** Throws with an error for each run that `judgeStrictly` refused, if there are any. */
export function explainRefusals(results: readonly ScenarioResult[]): void {
  const problems = results.flatMap(({ file, refusal }) =>
    refusal ? new InputError(refusal, HINT).problems.map((problem) => ({ ...problem, file })) : [],
  );
  if (problems.length > 0) throw new InputError(problems);
}

/** For a command that has printed its warnings already. */
export function refuseAny(warnings: readonly string[]): void {
  if (warnings.length > 0) throw new InputError(refusalOf(warnings.length), HINT);
}

function refusalOf(count: number): string {
  return `With --strict, ${plural(count, "warning is an error", "warnings are errors")}.`;
}
