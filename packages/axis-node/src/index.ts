export {
  type Clause,
  type Counts,
  type CoveragePoint,
  CycleSample,
  comparisonsOf,
  instrument,
  outline,
  type Spot,
  sharedName,
  type Unit,
  type Way,
  type WayTaken,
} from "@ctsync/dpl";
export { AxisNode, type CycleLoop } from "./axis-node.ts";
export type { NodeOptions } from "./cabinet.ts";
export * from "./config/axis-config.ts";
export type { AxisSetup } from "./config/axis-setup.ts";
export { countedUnits } from "./config/counted-units.ts";
export { axisSetups, type LineConfig, stepsOf } from "./config/line-config.ts";
export type { WireConfig } from "./config/wire-config.ts";
export { speedUnitsPerRpm } from "./drive/references.ts";
export { RESET_ORDER, USER_TRIPS } from "./drive/trips.ts";
export { Link, type LinkSizes } from "./machine/link.ts";
export { COUNTS_PER_TURN } from "./machine/motor.ts";
export { firstCycleFrom, secondsAt } from "./machine/scenario-time.ts";
export {
  aliases,
  defineProgram,
  type ProgramDefinition,
  type ProgramDrive,
  type ScriptLoader,
} from "./module/program/script.ts";
export { type DriveFacts, vocabularyFor } from "./module/program/vocabulary.ts";
export { CONDITION, CONDITIONS_SIGNAL, frameCondition } from "./observe/conditions.ts";
export { COUNT_SIZE_SIGNAL } from "./observe/count-size.ts";
export { describeSignal, signalHas } from "./observe/find-signal.ts";
export { Inspector, type Moment } from "./observe/inspect/inspector.ts";
export * from "./observe/inspect/program-state.ts";
export * from "./observe/report.ts";
export type { Probe, SignalInfo, SignalUnit } from "./observe/signal.ts";
export { SIGNALS } from "./observe/signals.ts";
export { describeGap, formatParameter, menuOf, type ParameterInfo, parseParameter } from "./parameters/info.ts";
export { describeParameter, meaningOf, PARAMETERS, parameterIdOf, REGISTERS } from "./parameters/table.ts";
export type { Action } from "./steps/handlers.ts";
export type { AxisStep, Step } from "./steps/step.ts";
export { camCounts, roundCamColumn } from "./stock/cam.ts";
export { isCommissioned } from "./stock/commission.ts";
export { CONFIRMING_FRAMES, guardWindow } from "./stock/frame-guard.ts";
