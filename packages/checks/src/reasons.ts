import { type Check, formatTime, quote } from "@ctsync/scenario";
import { MOST_MARKS_IN_A_CYCLE } from "./select/marks.ts";
import type { Snag } from "./select/picker.ts";

// Why a check has no value to show.

export interface Emptiness {
  /** `change` has had its first value. */
  readonly hadOne: boolean;
  readonly openDeadlines: number;
}

export function whyNothing(check: Check, axes: string, { hadOne, openDeadlines }: Emptiness, periodUs: number): string {
  const { while: condition, each, after } = check;
  const settled = condition?.settleCycles ? ` for ${formatTime(condition.settleCycles * periodUs)} on end` : "";
  const during = condition ? ` while ${quote(condition.formula)} held${settled}` : "";
  const event = each ?? after;
  let why = `${quote(condition?.formula ?? "")} never held${settled} in its time`;
  if (event)
    why = `${quote(event.formula)} never ${each?.marks ? "reached a mark" : "became true"} in its time${during}`;
  if (hadOne) why = "it had only one value, and a change needs two";
  if (openDeadlines > 0) why = `the bound was not yet met when its time ended, and no deadline had fallen due`;
  return `It judged nothing on ${axes}: ${why}.`;
}

/** `where` is such as `on roll at 2 s`. With no cause, it is the check's own signal. */
export function whyNoNumber(check: Check, cause: Snag["cause"] | undefined, where: string): string {
  const condition = cause === "while" ? check.while : (check.each ?? check.after);
  const formula = quote(cause ? (condition?.formula ?? "") : check.signal);
  if (cause === "tooManyMarks") {
    return `${formula} passed more than ${MOST_MARKS_IN_A_CYCLE} marks in one cycle ${where}, which is the limit.`;
  }
  return `${formula} was not a number ${where}, as comes of dividing by 0.`;
}
