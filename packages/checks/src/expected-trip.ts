import type { TripRecord } from "@ctsync/axis-node";
import type { Check } from "@ctsync/scenario";

/**
 * A check expects a trip when it looks at that axis's `trip` at or after the time of the trip, and its bounds admit the
 * code. Bounds that admit every code and 0 too, such as `min: 0`, ask for nothing.
 */
export function isExpected(trip: TripRecord, axis: number, checks: readonly Check[]): boolean {
  return checks.some(
    (check) =>
      boundsTrip(check, axis) &&
      check.lastCycle >= trip.cycle &&
      check.min <= trip.code &&
      trip.code <= check.max &&
      (check.min > 0 || Number.isFinite(check.max)),
  );
}

/** The bounds are on the code itself, and not on something that is worked out from it. */
function boundsTrip({ terms, values, spread, change, measure }: Check, axis: number): boolean {
  const isTrip = (term: Check["terms"][number]): boolean =>
    term.op === "signal" && term.signal === "trip" && term.axis === axis;
  return !spread && !change && measure === null && values.some((value) => isTrip(terms[value]));
}
