import type { AxisResult, CheckResult, RunEvent, ScenarioResult } from "@ctsync/runner";
import type { SignalScale } from "@ctsync/scenario";

// Tests that what a block holds is what its reader takes it for.

export type Fields = Readonly<Record<string, unknown>>;

/** The first release had no margins, and showed a bound in its base unit. */
export type StoredCheck = Pick<CheckResult, "name" | "passed" | "signal" | "unit" | "min" | "max"> &
  Pick<CheckResult, "worst" | "axis" | "time"> &
  Partial<Pick<CheckResult, "margin" | "shown">>;

/** The first release had no `peakLockError`, and kept only the first trip of each code. */
type StoredAxis = Pick<AxisResult, "trip" | "trips"> & Partial<Pick<AxisResult, "peakLockError">>;

/** What the result of every release has. */
export interface StoredResult
  extends Pick<ScenarioResult, "seed" | "cycles" | "digest" | "warnings" | "eventsOmitted"> {
  readonly checks: readonly StoredCheck[];
  readonly axes: Readonly<Record<string, StoredAxis>>;
  readonly events: readonly RunEvent[];
}

/** For each key, the names that `typeof` may give its value, or `null`. */
type Shape = Readonly<Record<string, string>>;

const RESULT: Shape = { seed: "number", cycles: "number", digest: "string", axes: "object" };
const CHECK: Shape = {
  ...{ name: "string", passed: "boolean", signal: "string", unit: "string", min: "number null", max: "number null" },
  ...{ worst: "number", axis: "string", time: "number", margin: "number null undefined" },
};
const SHOWN: Shape = { unit: "string", size: "number" };
const TRIP: Shape = { code: "number", time: "number", message: "string", expected: "boolean" };
const EVENT: Shape = { time: "number", axis: "string", kind: "string", text: "string" };
const SCALE: Shape = { unit: "string", converts: "boolean", turnMm: "number null", exists: "boolean null" };

export function isMap(value: unknown): value is Fields {
  return typeof value === "object" && value !== null;
}

export function isCount(value: unknown): value is number {
  return Number.isSafeInteger(value) && Number(value) > 0;
}

export function isScale(value: unknown): value is SignalScale {
  return fits(value, SCALE);
}

export function isResult(value: unknown): value is StoredResult {
  return (
    fits(value, RESULT) &&
    isListOf(value.warnings, (warning) => typeof warning === "string") &&
    isListOf(value.events, (event) => fits(event, EVENT)) &&
    isListOf(value.checks, (check) => fits(check, CHECK) && (!check.shown || fits(check.shown, SHOWN))) &&
    Object.values(Object(value.axes)).every((axis) => isMap(axis) && isListOf(axis.trips, (trip) => fits(trip, TRIP)))
  );
}

function fits(value: unknown, shape: Shape): value is Fields {
  const typeOf = (field: unknown): string => (field === null ? "null" : typeof field);
  return isMap(value) && Object.entries(shape).every(([key, types]) => types.includes(typeOf(value[key])));
}

function isListOf(value: unknown, isItem: (item: unknown) => boolean): boolean {
  return Array.isArray(value) && value.every(isItem);
}
