import { flat } from "./curve.ts";
import { demandOf, peaksOf } from "./demand.ts";
import { type Follower, signed } from "./follower.ts";
import { driveExcesses, profileExcesses } from "./limits.ts";
import type { LockSheet, Shortfall } from "./sheet.ts";
import { factorOf } from "./subject.ts";

const STRAIGHT = [{ slope: flat(1), bend: flat(0) }];

export function explainLock({ axis, state, scale, motion }: Follower): { sheet: LockSheet; shortfalls: Shortfall[] } {
  const { follow, referenceTurnMm } = axis.config;
  const { countsPerMm, referenceCountsPerMm } = scale;
  const ratio = signed(state.lockRatio, state);
  const factor = factorOf(ratio);
  const steady = demandOf(STRAIGHT, factor, motion.steady, axis);
  const ramping = demandOf(STRAIGHT, factor, [...motion.steady, ...motion.ramps], axis);
  const moves = motion.topRpm > 0;
  // `setup` or a program may have put another ratio in its place.
  const surface = follow?.ratio && factorOf(follow.ratio) === Math.abs(factor) ? follow.surface : null;
  const lineMmPerHour = moves && referenceTurnMm ? motion.topRpm * 60 * referenceTurnMm : null;
  return {
    sheet: {
      ratio,
      travelPerLine: countsPerMm && referenceCountsPerMm && (factor * referenceCountsPerMm) / countsPerMm,
      surface: surface && {
        ...surface,
        driftMmPerHour: lineMmPerHour && lineMmPerHour * (1 + surface.draw) * surface.error,
      },
      peaks: moves ? peaksOf(ramping) : null,
    },
    shortfalls: [...driveExcesses("lock", { steady, ramping }, axis, state), ...profileExcesses(ramping, axis, state)],
  };
}
