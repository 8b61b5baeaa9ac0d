import { formatProblem, InputError, type Scenario } from "@ctsync/scenario";
import { hunt } from "./hunt.ts";
import type { HuntOptions } from "./options.ts";
import type { HuntResult } from "./results.ts";

/** A hunt that first refuses a `hunt` key which cannot be carried out, so that it never does less than was asked. */
export async function checkedHunt(scenario: Scenario, options: HuntOptions): Promise<HuntResult> {
  const problems = scenario.checkHunt();
  if (problems.some(({ severity }) => severity === "error")) throw new InputError(problems);
  const result = await hunt(scenario, options);
  return { ...result, warnings: [...new Set([...result.warnings, ...problems.map(formatProblem)])] };
}
