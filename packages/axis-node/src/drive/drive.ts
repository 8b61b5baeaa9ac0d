import type { AxisSetup } from "../config/axis-setup.ts";
import type { Motor } from "../machine/motor.ts";
import type { OperatorPanel } from "../machine/operator-panel.ts";
import type { Journal } from "../observe/journal.ts";
import { ParameterStore } from "../parameters/store.ts";
import { PARAMETERS } from "../parameters/table.ts";
import { DriveReferences, speedUnitsPerRpm } from "./references.ts";
import { speedLoopFor } from "./speed-loop/models.ts";
import type { SpeedLoop } from "./speed-loop/speed-loop.ts";
import { bindStatus } from "./status.ts";

interface DriveWiring {
  readonly setup: AxisSetup;
  readonly motor: Motor;
  readonly panel: OperatorPanel;
  readonly journal: Journal;
}

/** The Unidrive, from one switching of its power to the next. It turns the motor as its parameters ask. */
export class Drive {
  /** Its module's are among them. */
  readonly parameters: ParameterStore;
  /** A speed parameter's raw value for 1 rpm. */
  readonly rawPerRpm: number;
  readonly powered: boolean;
  /** It has power and has not tripped. */
  healthy: boolean;
  tripCode = 0;
  private readonly motor: Motor;
  private readonly panel: OperatorPanel;
  private readonly references: DriveReferences;
  private readonly speedLoop: SpeedLoop;

  constructor({ setup: { config }, motor, panel, journal }: DriveWiring, powered: boolean) {
    this.motor = motor;
    this.panel = panel;
    this.powered = this.healthy = powered;
    this.parameters = new ParameterStore(journal);
    this.rawPerRpm = 10 ** PARAMETERS.preset.decimals * speedUnitsPerRpm(config.drive);
    this.references = new DriveReferences(this.parameters, this.rawPerRpm);
    this.speedLoop = speedLoopFor(config.drive, motor);
    bindStatus(this.parameters, this, motor);
  }

  get running(): boolean {
    return this.healthy && this.panel.run;
  }

  trip(code: number): void {
    this.tripCode = code;
    this.healthy = false;
  }

  /** A drive that is not healthy lets the motor coast. Without its run command, it holds the motor at rest. */
  turnMotor(steps: number): void {
    const { motor, references } = this;
    if (this.healthy === false) motor.coast(steps);
    else this.speedLoop.run(motor, this.panel.run === true ? references.speed() : 0, references.torque(), steps);
  }
}
