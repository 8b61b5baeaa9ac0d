import { COUNTS_PER_STEP_PER_RPM, type Motor } from "../machine/motor.ts";
import { roundHalfAway } from "../parameters/parameter.ts";
import type { ParameterStore } from "../parameters/store.ts";
import { PARAMETERS } from "../parameters/table.ts";

interface DriveState {
  readonly powered: boolean;
  readonly running: boolean;
}

/** The drive's read-only parameters. */
export function bindStatus(store: ParameterStore, drive: DriveState, { sample }: Motor): void {
  const { scale } = store.of(PARAMETERS.speedFeedback);
  store.bind(PARAMETERS.running, () => Number(drive.running));
  store.bind(PARAMETERS.speedFeedback, () => roundHalfAway((sample.speed / COUNTS_PER_STEP_PER_RPM) * scale));
  store.bind(PARAMETERS.encodersReady, () => Number(drive.powered));
  store.bind(PARAMETERS.atTorqueLimit, () => Number(sample.atLimit));
}
