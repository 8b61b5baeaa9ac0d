import type { TripRecord } from "@ctsync/axis-node";
import type { Check } from "@ctsync/scenario";
import type { Judge } from "./judge.ts";

/**
 * A check expects a trip when it judges that axis's `trip` at or after the time of the trip, and its bounds admit the
 * code. Bounds that admit every code and 0 too, such as `min: 0`, ask for nothing.
 */
export function isExpected({ code, cycle }: TripRecord, axis: number, judges: readonly Judge[]): boolean {
  return judges.some((judge) => {
    const { min, max, axes } = judge.check;
    const asksForIt = min <= code && code <= max && (min > 0 || Number.isFinite(max));
    return asksForIt && axes.some((_, nth) => boundsTrip(judge.check, nth, axis) && judge.looksFrom(cycle, nth));
  });
}

/** The bounds are on the code itself, and not on something that is worked out from it. */
function boundsTrip({ terms, values, spread, change, measure }: Check, nth: number, axis: number): boolean {
  const term = terms[values[nth]];
  return !spread && !change && measure === null && term.op === "signal" && term.signal === "trip" && term.axis === axis;
}
