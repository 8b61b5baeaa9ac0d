import { MODULE_ERRORS, ModuleError } from "../module/errors.ts";
import { formatParameter, type ParameterInfo } from "./table.ts";

/** Ties a parameter to state that lives elsewhere in the drive. */
export interface Binding {
  read(): number;
  write?(raw: number): void;
}

/** What the parameters of one drive have in common. */
export interface WriteRules {
  /** #81.17, as last applied. */
  tripOnRange: boolean;
  /** Hashes every write, which brings the parameters into the digest at no cost in a cycle that writes none. */
  writesHash: number;
}

/** One parameter of one drive. Its values are raw: #1.06 at 3000.0 rpm is 30000. */
export class Parameter {
  readonly info: ParameterInfo;
  /** Raw values to the unit. */
  readonly scale: number;
  /** The drive reads this directly. It can hold a fraction, as the output channel keeps its full resolution. */
  value = 0;
  binding: Binding | undefined = undefined;
  private readonly rules: WriteRules;

  constructor(info: ParameterInfo, rules: WriteRules) {
    this.info = info;
    this.scale = 10 ** info.decimals;
    this.rules = rules;
  }

  read(): number {
    if (this.binding !== undefined) return this.binding.read();
    return this.info.modelled ? roundHalfAway(this.value) : this.value;
  }

  /** A write by the drive's own program, which can trip it. */
  write(raw: number): void {
    const { info } = this;
    if (info.access !== "read-write")
      throw new ModuleError(MODULE_ERRORS.readOnly, `#${formatParameter(info.id)} is read-only`);
    if (this.rules.tripOnRange && !(raw > info.min - 0.5 && raw < info.max + 0.5)) throw this.rangeError(raw);
    this.force(raw);
  }

  /** A write from outside, which is clamped and never trips. A parameter that is not modelled keeps its fraction. */
  force(raw: number): void {
    const { info, rules } = this;
    const clamped = raw > info.max ? info.max : raw < info.min ? info.min : raw || 0;
    this.value = info.modelled ? roundHalfAway(clamped) : clamped;
    rules.writesHash = (Math.imul(rules.writesHash ^ this.value, 0x0100_0193) + info.id) | 0;
    this.binding?.write?.(this.value);
  }

  private rangeError(raw: number): ModuleError {
    const { info, scale } = this;
    const range = `${info.min / scale} to ${info.max / scale}`;
    return new ModuleError(
      MODULE_ERRORS.outOfRange,
      `${raw / scale} is outside the range of #${formatParameter(info.id)}, ${range}`,
    );
  }
}

export function roundHalfAway(value: number): number {
  return (value < 0 ? -Math.round(-value) : Math.round(value)) | 0;
}
