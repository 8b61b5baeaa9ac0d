import type { Motor } from "../../machine/motor.ts";

/** How a drive brings its motor to a speed. The demand is in counts a step, and the torque a fraction of rated. */
export interface SpeedLoop {
  run(motor: Motor, demand: number, torqueFeedForward: number, steps: number): void;
}
