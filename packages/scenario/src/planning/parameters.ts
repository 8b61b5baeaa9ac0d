import { type ParameterValue, speedUnitsPerRpm } from "@ctsync/axis-node";
import { hasUnit, inRange, type WrittenParameter } from "../format/parameters.ts";
import type { Context } from "./context.ts";

/** A speed with a unit becomes what the drive takes for it: its motor's rpm, or on an open-loop drive hertz. */
export function planParameters(
  written: readonly WrittenParameter[],
  axis: number,
  { log, roster, scales }: Context,
): ParameterValue[] {
  return written.flatMap((parameter) => {
    if (!hasUnit(parameter)) return parameter;
    const { info, speed } = parameter;
    const rpm = speed.on(scales.motor(axis), log);
    if (rpm === undefined) return [];
    // The last bits of a product would pass for decimal places.
    const value = Number((rpm * speedUnitsPerRpm(roster.members[axis].drive)).toPrecision(12));
    return inRange(info, value, speed, log) ?? [];
  });
}
