import { Misread } from "../values/decimal.ts";
import type { Quantity } from "../values/quantity.ts";
import { quote } from "../wording.ts";

const CLOCK = /^(\d{1,9}):([0-5]\d):([0-5]\d(?:[.,]\d{1,9})?)$/;
/** The unit of a time that was written as a clock shows it. */
export const CLOCK_UNIT = "h:mm:ss";

/** Whether a heading's unit is such as `hh:mm:ss.000`. */
export function namesClock(unit: string): boolean {
  return /^hh?:(mm?|min):ss?([.,][s0f]+)?$/i.test(unit);
}

/** In microseconds. With two parts, it could be hours and minutes or minutes and seconds. */
export function readClock(text: string): Quantity | Misread {
  const [, hours, minutes, seconds] = CLOCK.exec(text) ?? [];
  if (hours === undefined) {
    const hint = "Give the time from the start, as a number or with all three parts, as in `0:01:30.5`.";
    return new Misread(`${quote(text)} is not a time in hours, minutes and seconds.`, hint);
  }
  const value = (Number(hours) * 60 + Number(minutes)) * 60e6 + Number(`${seconds.replace(",", ".")}e6`);
  return { value, unit: CLOCK_UNIT };
}

/** To the microsecond. */
export function clockOf(days: number): string {
  const us = Math.round(Math.abs(days) * 86_400e6);
  const minutes = String(Math.floor(us / 60e6) % 60).padStart(2, "0");
  const seconds = ((us % 60e6) / 1e6)
    .toFixed(6)
    .padStart(9, "0")
    .replace(/\.?0{1,6}$/, "");
  return `${days < 0 ? "-" : ""}${Math.floor(us / 3600e6)}:${minutes}:${seconds}`;
}
