export { mergeWarnings } from "./axis-warnings.ts";
export { blindSpots } from "./blind-spots.ts";
export { CheckValues } from "./check-values.ts";
export { isExpected } from "./expected-trip.ts";
export { NamedSignals } from "./formula/named-signals.ts";
export { Judge } from "./judge.ts";
export type * from "./result.ts";
export type * from "./samples.ts";
export { excess } from "./verdicts/sighting.ts";
