export { parseRange, parseSeeds, parseShard, parseVariation } from "./flags.ts";
export { findMargin } from "./margin/margin.ts";
export type * from "./options.ts";
export type * from "./results.ts";
export { planWith, settingsOf } from "./runs.ts";
export { shrink } from "./shrink/shrink.ts";
export { mergeSummaries } from "./summary.ts";
export { sweep } from "./sweep.ts";
