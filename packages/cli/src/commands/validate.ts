import { renderProblems, renderValidation, type Validation } from "@ctsync/report";
import { checkPrograms } from "@ctsync/runner";
import { findScenarioFiles, InputError, type Problem, type Scenario } from "@ctsync/scenario";
import type { Arguments } from "../arguments.ts";
import { type Command, EXIT, type ExitStatus } from "../command.ts";
import { containPrograms } from "../programs.ts";
import { conclude, JSON_FLAG } from "../results.ts";
import { distinct, load, OVERRIDES, PATHS, problemsOf } from "../scenarios.ts";
import { stderr, stdout } from "../screen.ts";
import { STRICT } from "../strict.ts";

export const command: Command = {
  summary: "Report every problem in scenarios, programs and tables, without running",
  operands: [PATHS],
  flags: { ...OVERRIDES, strict: STRICT, json: JSON_FLAG },
  examples: [["validate scenarios", "Check a folder of scenarios"]],
  run: validate,
};

async function validate(args: Arguments): Promise<ExitStatus> {
  const scenarios: Validation[] = [];
  for (const file of findScenarioFiles(args.operands)) scenarios.push(await validateOne(file, args));
  const problems = distinct(scenarios.flatMap((scenario) => scenario.problems));
  if (problems.length > 0) stderr.print(`${renderProblems(problems, stderr.style)}\n`);
  const valid = scenarios.every((scenario) => scenario.valid);
  conclude(args, valid, { version: 1, valid, scenarios }, () => renderValidation(scenarios, stdout.style));
  return valid ? EXIT.passed : EXIT.badInput;
}

async function validateOne(file: string, args: Arguments): Promise<Validation> {
  try {
    const scenario = load(file, args);
    const { plan } = scenario;
    const problems = [...scenario.problems, ...problemsOfHunt(scenario, args)];
    const failures = (await containPrograms(() => checkPrograms(plan))).flatMap(
      (cause) => new InputError(cause).problems,
    );
    const isRefused = problems.some(({ severity }) => severity === "error" || args.has("strict"));
    return { file, valid: failures.length === 0 && !isRefused, problems: [...problems, ...failures] };
  } catch (error) {
    return { file, valid: false, problems: problemsOf(error) };
  }
}

/** A scenario that is cut too short for its hunt still runs. */
function problemsOfHunt(scenario: Scenario, args: Arguments): Problem[] {
  const problems = scenario.checkHunt();
  return args.text("duration") === undefined ? problems : problems.map((each) => ({ ...each, severity: "warning" }));
}
