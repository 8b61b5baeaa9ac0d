import { dump } from "js-yaml";
import { ProblemLog } from "./input/problem-log.ts";
import { dataFromTree, type Json, treeFromData } from "./input/tree.ts";
import { withPathsFrom } from "./reuse/paths.ts";
import type { ScenarioData } from "./scenario.ts";

/**
 * YAML that reads back as the same scenario, with a line for each setting of an axis, each step and each check. An
 * object puts a key such as `7` first, so `axisNames` can say in what order the axes lie.
 */
export function scenarioToYaml(data: ScenarioData, axisNames: readonly string[] = []): string {
  const placeOf = (entry: string): number => axisNames.indexOf(axisNames.includes(entry) ? entry : `${entry}1`);
  const ofAxes = { flowLevel: 3, sortKeys: (a: string, b: string) => placeOf(a) - placeOf(b) };
  const section = ([key, value]: [string, Json]): string =>
    dump({ [key]: value }, { flowLevel: 2, lineWidth: -1, noRefs: true, ...(key === "axes" && ofAxes) });
  return Object.entries(data).map(section).join("");
}

/** The same scenario, for a file in another folder. */
export function moveScenario(data: ScenarioData, fromFolder: string, toFolder: string): ScenarioData {
  const tree = treeFromData(data, "", new ProblemLog());
  return dataFromTree(withPathsFrom(toFolder, tree, () => fromFolder)) as ScenarioData;
}
