import { type AxisConfig, COUNT_SIZE_SIGNAL, COUNTS_PER_TURN, describeSignal } from "@ctsync/axis-node";
import { Scratch } from "@ctsync/checks";
import type { Channel, Plan } from "@ctsync/scenario";

// How signals are shown to someone who thinks of the machine, and not of its motors.

/** A channel in the unit in which it is shown. */
export interface Gauge {
  readonly unit: string;
  /** Its value is the product of these channels and the factor. The first is the one that it shows. */
  readonly channels: readonly Channel[];
  readonly factor: number;
}

/** The signal's own unit. It may be one of the plan's named signals. */
export function unitOf({ signals }: Pick<Plan, "signals">, signal: string): string {
  return (signals.find(({ name }) => name === signal) ?? describeSignal(signal))?.unit ?? "";
}

/** False where the axis lacks the mechanics, or whatever else a named signal reads. The signal is NaN there. */
export function hasSignal({ axes, signals }: Plan, { axis, signal }: Channel): boolean {
  const named = signals.find(({ name }) => name === signal);
  if (named) return named.outputs[axis] !== null;
  const info = describeSignal(signal);
  if (!info?.unit.startsWith("mm")) return true;
  return (info.of === "reference" ? axes[axis].referenceTurnMm : axes[axis].mechanics) !== null;
}

/**
 * How many mm, or mm/s, one of a signal's unit is. For `followingError` that is at 65,536 counts a turn of the encoder.
 * Undefined with no mechanics, and for what a program reads or sends, which is best seen as the program sees it.
 */
export function mmPerUnit({ mechanics, encoder, referenceTurnMm }: AxisConfig, signal: string): number | undefined {
  if (signal === "lineRpm") return referenceTurnMm === null ? undefined : referenceTurnMm / 60;
  if (!mechanics) return undefined;
  const perCount = mechanics.motorTurnMm / COUNTS_PER_TURN;
  if (signal === "followingError") return (perCount * encoder.gear.numerator) / encoder.gear.denominator;
  if (signal === "speed") return mechanics.motorTurnMm / 60;
  return signal === "lockError" || signal === "shaft" ? perCount : undefined;
}

export function ownGauge(plan: Plan, channel: Channel): Gauge {
  return { unit: unitOf(plan, channel.signal), channels: [channel], factor: 1 };
}

/** A length or a speed is in the plan's `units` wherever there are mechanics. */
export function machineGauge(plan: Plan, channel: Channel): Gauge {
  const { axis, signal } = channel;
  const own = ownGauge(plan, channel);
  const mm = own.unit === "mm" || own.unit === "mm/s" ? 1 : mmPerUnit(plan.axes[axis], signal);
  if (mm === undefined) return own;
  const { unit, size } = plan.units[own.unit === "rpm" || own.unit === "mm/s" ? "speed" : "length"];
  // The size of the APC's counts depends on its turns bits, which a program may set at any time.
  const channels = signal === "followingError" ? [channel, { axis, signal: COUNT_SIZE_SIGNAL }] : [channel];
  return { unit, channels, factor: mm / size };
}

/** What stands for an axis's speed: its motor's, what it sends as a master, or both where they may differ. */
export function speedSignalsOf({ role, broadcast, follow, cam, program, setup }: AxisConfig): ("speed" | "lineRpm")[] {
  const mayBeVirtual = broadcast ? broadcast.source === "virtual" : role === "master";
  if (!mayBeVirtual) return ["speed"];
  const isIdle = role === "master" && !follow && !cam && !program && setup.length === 0;
  return isIdle ? ["lineRpm"] : ["speed", "lineRpm"];
}

/** Works a gauge out, a block at a time. */
export class GaugeReader {
  private readonly scratch = new Scratch();

  constructor(private readonly gauge: Pick<Gauge, "factor">) {}

  /** Takes a column for each of the gauge's channels. What it gives holds until the next call. */
  read([column, sizes]: readonly Float64Array[]): Float64Array {
    const { factor } = this.gauge;
    if (factor === 1 && !sizes) return column;
    const values = this.scratch.take(column.length);
    for (let row = 0; row < column.length; row++) values[row] = column[row] * (sizes ? sizes[row] : 1) * factor;
    return values;
  }
}
