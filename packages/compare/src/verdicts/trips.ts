import type { StoredResult } from "@ctsync/recording";
import type { DiffedTrip, TripDiff } from "../result.ts";
import { pairUp, whichOf } from "./pair-up.ts";

type Trip = DiffedTrip & Pick<TripDiff, "axis" | "code">;

/** `isTolerant` lets a trip come sooner or later. */
export function diffTrips(a: StoredResult, b: StoredResult, isTolerant: boolean): TripDiff[] {
  const firstsOnly = [a, b].some(keepsOnlyFirstTrips);
  const pairs = pairUp(tripsIn(a, firstsOnly), tripsIn(b, firstsOnly), [
    ({ axis, code, time }) => [axis, code, time],
    ({ axis, code }) => [axis, code],
  ]);
  const timeOf = (trip: TripDiff): number => Math.min(...[trip.a, trip.b].flatMap((each) => each?.time ?? []));
  return pairs
    .map(([before, after]): TripDiff => {
      const { axis, code } = (after ?? before) as Trip;
      const changes =
        before && after
          ? whichOf({
              expected: before.expected !== after.expected,
              stands: before.stands !== after.stands,
              time: before.time !== after.time,
            })
          : whichOf({ added: !before, removed: !after });
      const differs = changes.some((change) => change !== "time" || !isTolerant);
      return { axis, code, a: before && shown(before), b: after && shown(after), changes, differs };
    })
    .sort((one, other) => timeOf(one) - timeOf(other));
}

/** As the first release did, of each code. */
export function keepsOnlyFirstTrips({ axes }: StoredResult): boolean {
  return Object.values(axes).some(({ peakLockError }) => peakLockError === undefined);
}

function tripsIn({ axes }: StoredResult, firstsOnly: boolean): Trip[] {
  return Object.entries(axes).flatMap(([axis, { trip: standing, trips }]) => {
    const kept = trips.filter((trip) => !firstsOnly || trip === trips.find(({ code }) => code === trip.code));
    const last = kept.findLast(({ code }) => code === standing);
    return kept.map((trip) => ({ ...trip, axis, stands: trip === last }));
  });
}

function shown({ time, message, expected, stands }: DiffedTrip): DiffedTrip {
  return { time, message, expected, stands };
}
