import type { Terminals } from "../machine/sensors.ts";
import type { Parameter } from "../parameters/parameter.ts";
import type { ParameterStore } from "../parameters/store.ts";
import { PARAMETERS } from "../parameters/table.ts";

const FIRST_DRIVE_TERMINAL = 24;

/** The digital inputs and the freeze input. */
export class DigitalInputs implements Terminals {
  /** #81.42, as last applied. */
  input0Freezes = false;
  readonly freeze: (fraction: number) => void;
  private readonly moduleInputs: readonly Parameter[];
  private readonly driveInputs: Parameter;

  constructor(store: ParameterStore, freeze: (fraction: number) => void) {
    this.freeze = freeze;
    this.moduleInputs = [store.of(PARAMETERS.input0), store.of(PARAMETERS.input1)];
    this.driveInputs = store.of(PARAMETERS.driveInputs);
  }

  setInput(input: number, on: boolean): void {
    if (input < FIRST_DRIVE_TERMINAL) {
      this.moduleInputs[input].value = Number(on);
      return;
    }
    const bit = 1 << (input - FIRST_DRIVE_TERMINAL);
    this.driveInputs.value = on ? this.driveInputs.value | bit : this.driveInputs.value & ~bit;
  }

  inputRose(input: number, fraction: number): void {
    if (input === 0 && this.input0Freezes && this.moduleInputs[0].value === 0) this.freeze(fraction);
  }
}
