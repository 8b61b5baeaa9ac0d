import { moveScenario, type Scenario, type ScenarioData, scenarioToYaml } from "@ctsync/scenario";
import { settingsOf } from "../runs.ts";
import { listOf } from "../shrink/draft.ts";
import { INJECTED_TRIP } from "./injection.ts";
import type { Finding } from "./results.ts";

/** The first line of a finding's text, by which a later hunt can tell its own files from the user's. */
export const FINDING_HEAD = "# Found by ctsync hunt.";

/** What would end a comment, or is not allowed in one. */
const NOT_IN_COMMENTS = /[\p{C}\p{Zl}\p{Zp}]/gu;

/**
 * The whole scenario with a finding's values and steps in it, which `run` fails for that reason. Its paths lead from
 * `folder`, and the story is a comment at its head.
 */
export function findingToYaml(scenario: Scenario, finding: Finding, folder: string, story: readonly string[]): string {
  const set = settingsOf(finding.vary);
  const varied = set.length > 0 ? scenario.with({ set }) : scenario;
  const { hunt: _, timeline: own, checks: written, record, ...head } = varied.data;
  const timeline = [...listOf(own), ...finding.steps];
  // Each is expected only at its own time, as a program may trip with the same code.
  const expected = finding.steps
    .filter(({ trip }) => trip === INJECTED_TRIP)
    .map(({ at, axes }) => ({ name: `${axes} is tripped at ${at}`, axes, signal: "trip", equals: INJECTED_TRIP, at }));
  const checks = [...listOf(written), ...expected];
  const { axes, ...settings } = head;
  const data: ScenarioData = {
    ...settings,
    seed: varied.plan.seed,
    axes,
    ...(timeline.length > 0 && { timeline }),
    ...(checks.length > 0 && { checks }),
    ...(record && { record }),
  };
  const comment = story.map((line) => `# ${line.replace(NOT_IN_COMMENTS, " ")}`.trimEnd());
  const names = varied.plan.axes.map(({ name }) => name);
  return [FINDING_HEAD, ...comment, scenarioToYaml(moveScenario(data, scenario.folder, folder), names)].join("\n");
}
