export { type BlockLibrary, parseLibrary } from "./compiler/block-library.ts";
export { compileProgram, compileStatements, type StatementOptions } from "./compiler/compile.ts";
export { limitsAssignedIn } from "./compiler/predefined.ts";
export { startedEvents } from "./compiler/triggers.ts";
export { evaluateConstant } from "./constant.ts";
export type { Counts, CoveragePoint, Spot, Way } from "./coverage.ts";
export { isUserReason, USER_REASONS } from "./events.ts";
export { Counters } from "./runtime/counters.ts";
export { CycleSample } from "./runtime/cycle-sample.ts";
export type { Host } from "./runtime/host.ts";
export { instrument } from "./runtime/instrument.ts";
export { type Instruments, Machine, type Tasks } from "./runtime/machine.ts";
export { type Clause, outline, sharedName } from "./runtime/outline.ts";
export { comparisonsOf, TestLog, type WayTaken } from "./runtime/test-log.ts";
export { suggest } from "./suggest.ts";
export type { IncludeReader } from "./syntax/includes.ts";
export {
  type Compilation,
  type Diagnostic,
  EVENT_TASKS,
  formatLine,
  type ParameterUse,
  type SourceFile,
  type SourceLine,
  type Unit,
} from "./unit.ts";
export type { Advice, CommandSignature, Vocabulary } from "./vocabulary.ts";
