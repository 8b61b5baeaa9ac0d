import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, it } from "vitest";
import { loadScenario, runScenario } from "../dist/index.js";
import { PLANTED_BUGS } from "../tools/bench/planted/index.ts";
import { ROOT } from "./support/cli.ts";

it("every planted bug is listed", () => {
  const files = readdirSync(join(ROOT, "tools/bench/planted")).filter((name) => name.endsWith(".yaml"));
  expect(PLANTED_BUGS.map(({ file }) => basename(file)).sort()).toEqual(files.sort());
});

describe.each(PLANTED_BUGS.map((bug) => [basename(bug.file), bug]))("%s", (_, { file, check, witness }) => {
  it("passes as it stands, with no warning", async () => {
    const scenario = loadScenario(file);
    const { passed, warnings } = await runScenario(scenario, { inline: true });
    expect([...scenario.warnings, ...warnings]).toEqual([]);
    expect(passed).toBe(true);
  });

  it("fails its check, and no other, with its witness", async () => {
    const { steps, set } = witness;
    const { checks } = await runScenario({ extends: file, timeline: steps }, { set, inline: true });
    expect(checks.filter(({ passed }) => !passed).map(({ name }) => name)).toEqual([check]);
  });

  if (witness.set) {
    it("needs both the witness's values and its faults", async () => {
      const valuesAlone = await runScenario(file, { set: witness.set, inline: true });
      const faultsAlone = await runScenario({ extends: file, timeline: witness.steps }, { inline: true });
      expect([valuesAlone.passed, faultsAlone.passed]).toEqual([true, true]);
    });
  }
});
