export {
  type AxisNode,
  type Clause,
  type Counts,
  CycleSample,
  comparisonsOf,
  countedUnits,
  describeParameter,
  outline,
  type Step,
  secondsAt,
  sharedName,
  TRIP_BY_STEP,
  type WayTaken,
} from "@ctsync/axis-node";
export type { CheckResult, Observation, SampleBlock, SampleSink } from "@ctsync/checks";
export { type AxisPlan, splitPlan } from "./axes/axis-plan.ts";
export { isCutOff } from "./axes/dependence.ts";
export { checkPrograms } from "./axes/load-script.ts";
export { VITALS } from "./axes/vitals.ts";
export { bundledFile } from "./bundled-file.ts";
export { Coverage } from "./coverage/coverage.ts";
export type * from "./coverage/covered.ts";
export { EmulatorFault, messageOf } from "./fault.ts";
export { Line, type LineOptions } from "./line.ts";
export { CleanRun, type Rerun, type RerunAxis } from "./rerun/clean-run.ts";
export type * from "./result/result.ts";
export type { RunOptions } from "./run-options.ts";
export { runPlan } from "./run-plan.ts";
export { type Gauge, GaugeReader, hasSignal, machineGauge, ownGauge, speedSignalsOf, unitOf } from "./samples/gauge.ts";
export { divertOutput } from "./workers/divert-output.ts";
export { countWorkers } from "./workers/network.ts";
/** @internal Its type is Node's, which the library's users need not have. */
export { startThread } from "./workers/thread.ts";
export { STALL_SECONDS, watchForStall } from "./workers/watchdog.ts";
