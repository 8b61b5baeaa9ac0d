import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import * as library from "../dist/index.js";
import { ROOT } from "./support/cli.ts";

const read = (path) => readFileSync(join(ROOT, path), "utf8");

it("exports just these, which every later release must keep", () => {
  expect(Object.keys(library).sort().join(" ")).toBe(
    "Apc EmulatorFault InputError aliases decodeFrame defineProgram diffRuns encodeFrame estimateRisk huntScenario loadScenario openScenario runScenario",
  );
  expect(
    [...read("dist/types/library/src/index.d.ts").matchAll(/type (?:\w+ as )?(\w+)/g)]
      .map(([, name]) => name)
      .sort()
      .join(" "),
  ).toBe(
    "ApcOptions AxisResult CheckResult DecodedFrame DiffOptions DiffResult HuntFinding HuntOptions HuntResult LoadOptions Problem ProgramDefinition ProgramDrive References RiskOptions RiskResult RunEvent RunOptions Scenario ScenarioResult ScenarioSource Simulation",
  );
});

it("loads once, and runs with overrides", async () => {
  const scenario = library.loadScenario(new URL("../scenarios/lost-frames.yaml", import.meta.url));
  expect(scenario).toMatchObject({
    axes: ["line", "unit1", "unit2", "unit3"],
    cycles: 6000,
    periodUs: 1000,
    warnings: [],
  });
  const result = await library.runScenario(scenario, { seed: 3, set: { "axes.unit.follow": { onBadFrame: "stop" } } });
  expect(result).toMatchObject({ passed: false, seed: 3, workers: 4 });
});

it("throws an InputError that places each problem in an object", () => {
  const load = () => library.loadScenario({ duration: 5, axes: { a: { role: "boss" } } });
  expect(load).toThrow(library.InputError);
  expect(load).toThrow(/^duration: `5` needs a unit.*\naxes.a.role: `boss`/);
});

it("can be aborted", async () => {
  await expect(
    library.runScenario({ duration: "30 d", axes: { a: {} } }, { signal: AbortSignal.timeout(200) }),
  ).rejects.toThrow("timeout");
});

it("gives the APC and the frame codec alone", () => {
  const apc = new library.Apc();
  apc.commands.APCSetRunMode(library.aliases.APC_ENABLE);
  apc.step();
  apc.setEncoder(0, -10);
  apc.step();
  expect(apc.read(library.aliases.APC_POS_ERROR)).toBe(10);
  expect(library.decodeFrame(library.encodeFrame({ ref1: -1, ref2: 2, aux: 3 }))).toEqual({
    status: 1,
    ref1: -1,
    ref2: 2,
    aux: 3,
  });
});
