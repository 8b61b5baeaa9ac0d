import type { DriveSettings } from "../../config/axis-config.ts";
import type { Motor } from "../../machine/motor.ts";
import { Ideal } from "./ideal.ts";
import { OpenLoop } from "./open-loop.ts";
import { Servo } from "./servo.ts";
import type { SpeedLoop } from "./speed-loop.ts";

export function speedLoopFor(settings: DriveSettings, motor: Motor): SpeedLoop {
  switch (settings.model) {
    case "servo":
      return new Servo(settings, motor);
    case "ideal":
      return new Ideal();
    case "open-loop":
      return new OpenLoop(settings);
  }
}
