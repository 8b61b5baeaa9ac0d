import type { DriveSettings } from "@ctsync/axis-node";
import { type Curve, mix, peakOf } from "./curve.ts";
import type { Pace } from "./line-motion.ts";
import type { Peaks } from "./sheet.ts";
import { factorOf, type Subject } from "./subject.ts";

/** A part of the way in which an axis follows: its turns for each of the reference's, and that figure's own slope. */
export interface Stretch {
  readonly slope: Curve;
  readonly bend: Curve;
}

export interface Demand extends Peaks {
  /** The speed reference that it takes, which on an open-loop drive is ahead by the slip. */
  readonly referenceRpm: number;
}

/** The most that some stretches ask of the motor at any of the line's paces. A negative ratio inverts the line. */
export function demandOf(stretches: readonly Stretch[], ratio: number, paces: readonly Pace[], axis: Subject): Demand {
  const { drive, encoder } = axis.config;
  const gearing = Math.abs(ratio * factorOf(encoder.gear));
  const direction = ratio < 0 ? -1 : 1;
  const loads = axis.steps("load").map(({ load }) => load);
  const [least, most] = [Math.min, Math.max].map((pick) => loads.reduce((a, b) => pick(a, b), drive.load));
  const loaded = (curve: Curve, per: number): number => Math.max(peakOf(curve, least * per), peakOf(curve, most * per));
  const slipRpm = drive.model === "open-loop" ? drive.slipRpm : 0;
  const peak = { rpm: 0, rpmPerS: 0, torque: 0, referenceRpm: 0 };
  for (const { rpm, rpmPerS } of paces) {
    for (const { slope, bend } of stretches) {
      const speed = mix(gearing * direction * rpm, slope);
      const acceleration = mix((gearing * rpm ** 2) / 60, bend, gearing * direction * rpmPerS, slope);
      const torque = mix(1 / ratedRpmPerS(drive), acceleration, drive.friction / 1000, speed);
      peak.rpm = Math.max(peak.rpm, peakOf(speed));
      peak.rpmPerS = Math.max(peak.rpmPerS, peakOf(acceleration));
      peak.torque = Math.max(peak.torque, loaded(torque, 1));
      peak.referenceRpm = Math.max(peak.referenceRpm, loaded(mix(1, speed, slipRpm, torque), slipRpm));
    }
  }
  if (drive.model === "ideal") return { ...peak, torque: null, torqueNm: null };
  return { ...peak, torqueNm: peak.torque * drive.ratedTorqueNm };
}

export function peaksOf({ referenceRpm: _, ...peaks }: Demand): Peaks {
  return peaks;
}

/** The acceleration that the rated torque gives the motor and its load. */
function ratedRpmPerS({ ratedTorqueNm, motorInertiaKgCm2, loadInertia }: DriveSettings): number {
  return (ratedTorqueNm / (motorInertiaKgCm2 * 1e-4 * (1 + loadInertia))) * (60 / (2 * Math.PI));
}
