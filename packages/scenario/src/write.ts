import { dump } from "js-yaml";
import { ProblemLog } from "./input/problem-log.ts";
import { dataFromTree, type Json, treeFromData } from "./input/tree.ts";
import { withPathsFrom } from "./reuse/paths.ts";
import type { ScenarioData } from "./scenario.ts";

/** YAML that reads back as the same scenario, with a line for each setting of an axis, each step and each check. */
export function scenarioToYaml(data: ScenarioData): string {
  const section = ([key, value]: [string, Json]): string =>
    dump({ [key]: value }, { flowLevel: key === "axes" ? 3 : 2, lineWidth: -1, noRefs: true });
  return Object.entries(data).map(section).join("");
}

/** The same scenario, for a file in another folder. */
export function moveScenario(data: ScenarioData, fromFolder: string, toFolder: string): ScenarioData {
  const tree = treeFromData(data, "", new ProblemLog());
  return dataFromTree(withPathsFrom(toFolder, tree, () => fromFolder)) as ScenarioData;
}
