import type { DriveSettings } from "../../config/axis-config.ts";
import { COUNTS_PER_STEP_PER_RPM, type Motor } from "../../machine/motor.ts";
import type { SpeedLoop } from "./speed-loop.ts";

/** An induction motor with no speed feedback: its torque is in proportion to its slip behind the field. */
export class OpenLoop implements SpeedLoop {
  private readonly torquePerSlip: number;
  private readonly limit: number;

  constructor(settings: DriveSettings) {
    this.torquePerSlip = 1 / (settings.slipRpm * COUNTS_PER_STEP_PER_RPM);
    this.limit = settings.torqueLimit;
  }

  run(motor: Motor, fieldSpeed: number, _torqueFeedForward: number, steps: number): void {
    const { torquePerSlip, limit } = this;
    for (let step = 0; step < steps; step++) {
      const undriven = motor.retention * motor.speed - motor.gain * motor.load;
      // The slip is that at the end of the step, which keeps a light motor stable.
      const wanted = (torquePerSlip * (fieldSpeed - undriven)) / (1 + torquePerSlip * motor.gain);
      motor.atLimit = Math.abs(wanted) > limit;
      motor.torque = motor.atLimit ? Math.sign(wanted) * limit : wanted;
      motor.moveAt(undriven + motor.gain * motor.torque);
    }
  }
}
