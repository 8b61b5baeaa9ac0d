import { rpmPerSecondToAccel, speedToRpm } from "@ctsync/kernel";
import type { Demand } from "./demand.ts";
import type { DriveState } from "./power-up.ts";
import type { Excess } from "./sheet.ts";
import { factorOf, type Subject } from "./subject.ts";

/** A limit is held in whole APC units, so one that was written as the very figure needed may be this much less. */
const ROUNDING_RPM = speedToRpm(1);
const STEPS_PER_SECOND = 4000;

export function rateToRpmPerS(rate: number): number {
  return speedToRpm(rate) * STEPS_PER_SECOND;
}

/** The limits that lie between the position loop and the shaft, and so act on every reference. */
export function driveExcesses(
  of: Excess["of"],
  { steady, ramping }: { steady: Demand; ramping: Demand },
  { config }: Subject,
  state: DriveState,
): Excess[] {
  const encoderRpm = steady.rpm / Math.abs(factorOf(config.encoder.gear));
  const outputRatio = factorOf(state.outputRatio);
  const correction = Math.abs(steady.rpm - encoderRpm * state.feedForward * outputRatio);
  const speeds = [
    ["max-speed", steady.referenceRpm, state.maxSpeedRpm],
    ["output-clamp", steady.referenceRpm, speedToRpm(state.outputClamp)],
    ["correction-clamp", correction, speedToRpm(state.correctionClamp) * outputRatio],
  ] as const;
  const excesses = speeds
    .filter(([, needs, limit]) => needs > limit + ROUNDING_RPM)
    .map(([kind, needs, limit]): Excess => ({ kind, of, onRamp: false, needs, limit }));
  const limit = config.drive.torqueLimit;
  const worst = [steady, ramping].find(({ torque }) => torque !== null && torque > limit);
  if (worst?.torque) excesses.push({ kind: "torque", of, onRamp: worst !== steady, needs: worst.torque, limit });
  return excesses;
}

/** The profile generator must catch the line for a lock. A CAM bypasses it. */
export function profileExcesses({ rpm, rpmPerS }: Demand, { config }: Subject, state: DriveState): Excess[] {
  if (state.profileDisabled) return [];
  const gear = Math.abs(factorOf(config.encoder.gear));
  const maxRpm = speedToRpm(state.profileMaxSpeed);
  const rate = state.rigid ? state.accelRate : Math.min(state.accelRate, state.decelRate);
  const excesses: Excess[] = [];
  if (rpm / gear > maxRpm + ROUNDING_RPM)
    excesses.push({ kind: "profile-speed", of: "lock", onRamp: false, needs: rpm / gear, limit: maxRpm });
  if (rpmPerSecondToAccel(rpmPerS / gear) > rate)
    excesses.push({
      kind: "profile-rate",
      of: "lock",
      onRamp: true,
      needs: rpmPerS / gear,
      limit: rateToRpmPerS(rate),
    });
  return excesses;
}
