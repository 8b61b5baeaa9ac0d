import type { DriveLink, ParameterPort } from "@ctsync/kernel";
import type { Drive } from "../drive/drive.ts";
import type { Parameter } from "../parameters/parameter.ts";
import type { ParameterStore } from "../parameters/store.ts";
import { PARAMETERS } from "../parameters/table.ts";
import { MODULE_ERRORS, ModuleError } from "./errors.ts";

/** Carries what the output channels write to the drive's parameters. A speed is held within #1.06. */
export class OutputLink implements DriveLink {
  private readonly store: ParameterStore;
  private readonly rawPerRpm: number;
  private readonly maxSpeed: Parameter;
  private readonly preset: Parameter;
  private readonly precisionCoarse: Parameter;
  private readonly hardSpeed: Parameter;

  constructor({ parameters, rawPerRpm }: Drive) {
    this.store = parameters;
    this.rawPerRpm = rawPerRpm;
    this.maxSpeed = parameters.of(PARAMETERS.maxSpeed);
    this.preset = parameters.of(PARAMETERS.preset);
    this.precisionCoarse = parameters.of(PARAMETERS.precisionCoarse);
    this.hardSpeed = parameters.of(PARAMETERS.hardSpeed);
  }

  setSpeedReference(rpm: number): void {
    this.preset.value = this.withinMaxSpeed(rpm * this.rawPerRpm);
  }

  setHardSpeedReference(rpm: number): void {
    this.hardSpeed.value = this.withinMaxSpeed(rpm * this.rawPerRpm);
  }

  parameter(menu: number, index: number): ParameterPort | undefined {
    const parameter = index >= 0 && index < 100 ? this.store.find(menu * 100 + index) : undefined;
    if (parameter?.info.access !== "read-write") return undefined;
    const isSpeed = [this.preset, this.precisionCoarse, this.hardSpeed].includes(parameter);
    return {
      decimals: parameter.info.decimals,
      write: (raw) => parameter.write(isSpeed ? this.withinMaxSpeed(raw) : raw),
    };
  }

  private withinMaxSpeed(raw: number): number {
    const limit = this.maxSpeed.value;
    if (Math.abs(raw) <= limit) return raw;
    if (this.store.tripOnRange && Math.abs(raw) >= limit + 0.5) {
      const rpm = (raw / this.rawPerRpm).toFixed(1);
      throw new ModuleError(MODULE_ERRORS.outOfRange, `the output channel's ${rpm} rpm exceeds #1.06`);
    }
    return Math.sign(raw) * limit;
  }
}
