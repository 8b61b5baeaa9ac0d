import type { TripRecord } from "@ctsync/axis-node";
import type { Check } from "@ctsync/scenario";

/**
 * A check expects a trip when it looks at that axis's `trip` at or after the time of the trip, and its bounds admit the
 * code. Bounds that admit every code and 0 too, such as `min: 0`, ask for nothing.
 */
export function isExpected(trip: TripRecord, axis: number, checks: readonly Check[]): boolean {
  return checks.some(
    (check) =>
      check.signal === "trip" &&
      !check.spread &&
      check.tracks === null &&
      check.axes.includes(axis) &&
      check.lastCycle >= trip.cycle &&
      check.min <= trip.code &&
      trip.code <= check.max &&
      (check.min > 0 || Number.isFinite(check.max)),
  );
}
