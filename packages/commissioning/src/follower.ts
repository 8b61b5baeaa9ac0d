import type { Ratio } from "@ctsync/axis-node";
import type { LineMotion } from "./line-motion.ts";
import type { DriveState } from "./power-up.ts";
import type { AxisScale } from "./sheet.ts";
import type { Subject } from "./subject.ts";

/** What the sheet of a lock or a CAM is worked out from. */
export interface Follower {
  readonly axis: Subject;
  readonly state: DriveState;
  readonly scale: AxisScale;
  readonly motion: LineMotion;
  readonly periodUs: number;
}

/** Negative where the reference is inverted. */
export function signed({ numerator, denominator }: Ratio, { inverted }: DriveState): Ratio {
  return { numerator: inverted ? 0 - numerator : numerator, denominator };
}
