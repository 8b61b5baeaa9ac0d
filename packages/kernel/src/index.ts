export { Apc, RUN_MODE } from "./apc.ts";
export { clamp, mulDiv, saturate } from "./arithmetic.ts";
export type { EncoderChannel } from "./encoders/encoder-channel.ts";
export { SOURCE, type SourceCounter } from "./encoders/source-counter.ts";
export { OUTPUT_MODE } from "./output-channel.ts";
export type { ApcHost, CtSyncPort, DriveLink, EncoderInput, ParameterPort } from "./ports.ts";
export { DEFAULT_OUTPUT_CLAMP } from "./position-loop.ts";
export { CAM_ERROR_TEXTS } from "./references/cam.ts";
export { FROM_ARRAY, INTERPOLATIONS } from "./references/cam-table.ts";
export { LOCK_MODE } from "./references/digital-lock.ts";
export { REFERENCE } from "./references/reference-selector.ts";
export { StandaloneApc, type StandaloneApcOptions } from "./standalone.ts";
export { ALIASES, ARGUMENT_ALIASES } from "./tables/aliases.ts";
export { type BoundCommands, bindCommands } from "./tables/commands/bind.ts";
export { type Command, type CommandTarget, MAX_RESULTS } from "./tables/commands/command.ts";
export {
  COMMAND_GROUPS,
  COMMANDS,
  type CommandName,
  findCommandName,
  otherSpellings,
} from "./tables/commands/index.ts";
export { findReadParameter, type Measure, RAW_READ, READ_PARAMETERS, readValue } from "./tables/read-parameters.ts";
export { MAX_SPEED, PERIODS_US, rpmPerSecondToAccel, rpmToSpeed, speedToRpm } from "./units.ts";
