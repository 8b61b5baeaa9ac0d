// The public library. Everything here is kept in every later release, and a test pins the list.
export { aliases, defineProgram, type ProgramDefinition, type ProgramDrive } from "@ctsync/axis-node";
export { type DecodedFrame, decodeFrame, encodeFrame, type References } from "@ctsync/ctsync-bus";
export { StandaloneApc as Apc, type StandaloneApcOptions as ApcOptions } from "@ctsync/kernel";
export { type AxisResult, type CheckResult, EmulatorFault, type RunEvent, type ScenarioResult } from "@ctsync/runner";
export { InputError, type Problem } from "@ctsync/scenario";
export { type DiffOptions, type DiffResult, diffRuns } from "./diff.ts";
export { type HuntFinding, type HuntOptions, type HuntResult, huntScenario } from "./hunt.ts";
export { estimateRisk, type RiskOptions, type RiskResult } from "./risk.ts";
export {
  type LoadOptions,
  loadScenario,
  type RunOptions,
  runScenario,
  type Scenario,
  type ScenarioSource,
} from "./scenario.ts";
export { openScenario, type Simulation } from "./simulation.ts";
