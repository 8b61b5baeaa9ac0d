import type { DriveSettings } from "../config/axis-config.ts";
import { COUNTS_PER_STEP_PER_RPM } from "../machine/motor.ts";
import type { Parameter } from "../parameters/parameter.ts";
import type { ParameterStore } from "../parameters/store.ts";
import { PARAMETERS } from "../parameters/table.ts";

const DEFAULT_MAX_SPEED_RPM = 3000;
/** Values of #1.14. */
export const SPEED_REFERENCE = { preset: 3, precision: 5 } as const;
const SPEED_AND_TORQUE_MODE = 4;
const FAST_TORQUE_BIT = 1 << 2;
/** #1.19 counts thousandths, and the other speed parameters tenths. */
const FINE_PER_RAW = 100;

/** What the drive asks of its speed loop, as its parameters choose. */
export class DriveReferences {
  private readonly countsPerStepPerRaw: number;
  private readonly maxSpeed: Parameter;
  private readonly referenceSelector: Parameter;
  private readonly presetSelector: Parameter;
  private readonly preset: Parameter;
  private readonly precisionCoarse: Parameter;
  private readonly precisionFine: Parameter;
  private readonly hardSpeed: Parameter;
  private readonly hardSpeedOn: Parameter;
  private readonly torqueMode: Parameter;
  private readonly fastWrites: Parameter;
  private readonly torqueFeedForward: Parameter;

  constructor(store: ParameterStore, rawPerRpm: number) {
    this.preset = store.of(PARAMETERS.preset);
    this.countsPerStepPerRaw = COUNTS_PER_STEP_PER_RPM / rawPerRpm;
    this.maxSpeed = store.of(PARAMETERS.maxSpeed);
    this.referenceSelector = store.of(PARAMETERS.referenceSelector);
    this.presetSelector = store.of(PARAMETERS.presetSelector);
    this.precisionCoarse = store.of(PARAMETERS.precisionCoarse);
    this.precisionFine = store.of(PARAMETERS.precisionFine);
    this.hardSpeed = store.of(PARAMETERS.hardSpeed);
    this.hardSpeedOn = store.of(PARAMETERS.hardSpeedOn);
    this.torqueMode = store.of(PARAMETERS.torqueMode);
    this.fastWrites = store.of(PARAMETERS.fastWrites);
    this.torqueFeedForward = store.of(PARAMETERS.torqueFeedForward);

    this.maxSpeed.force(DEFAULT_MAX_SPEED_RPM * rawPerRpm);
  }

  /** The speed demand, in counts a step. */
  speed(): number {
    const raw = this.hardSpeedOn.value === 0 ? this.referenceRaw() : this.referenceRaw() + this.hardSpeed.value;
    const limit = this.maxSpeed.value;
    return (Math.abs(raw) <= limit ? raw : Math.sign(raw) * limit) * this.countsPerStepPerRaw;
  }

  /** The torque to feed forward, as a fraction of rated. */
  torque(): number {
    const feedsForward = this.torqueMode.value === SPEED_AND_TORQUE_MODE && this.fastWrites.value & FAST_TORQUE_BIT;
    return feedsForward ? this.torqueFeedForward.value / 100 : 0;
  }

  private referenceRaw(): number {
    const selected = this.referenceSelector.value;
    if (selected === SPEED_REFERENCE.preset) return this.presetSelector.value <= 1 ? this.preset.value : 0;
    if (selected !== SPEED_REFERENCE.precision) return 0;
    return this.precisionCoarse.value + this.precisionFine.value / FINE_PER_RAW;
  }
}

/** Speed parameters are in rpm, or on an open-loop drive in hertz. */
export function speedUnitsPerRpm({ model, poles }: DriveSettings): number {
  return model === "open-loop" ? poles / 120 : 1;
}
