import { excess } from "@ctsync/checks";
import type { Failure } from "../results.ts";

/** What one run of a draft shows of the failure that is being shrunk. */
export interface Symptom {
  readonly failure: Failure;
  /** How many cycles the run goes on after it. */
  readonly cyclesLeft: number;
  /** Undefined for a trip. */
  readonly breach: Breach | undefined;
}

/** In the unit in which the bound was written, as a check's own unit may change with its axes. */
export interface Breach {
  /** NaN when the check judged nothing, or met what is not a number. */
  readonly value: number;
  /** Infinite where there is no bound. */
  readonly min: number;
  readonly max: number;
  /** The check holds again once the line has been left in peace. With `ever`, the bound is met at last. */
  readonly heals: boolean;
  /** Where the axis is when the run ends, and each other that its formulas name, in counts. */
  readonly shafts: readonly number[];
}

/** Taking away jitter or another fault may move a failure by this much. */
const SLACK_CYCLES = 5;
/** How many times nearer to its bound, or farther past it, a value may come to be. */
const FACTOR = 2;
/** A first value out of bounds may be past them by next to nothing, so this share of the bounds is allowed too. */
const SLACK_SHARE = 0.1;
const SHAFT_SLACK_COUNTS = 100;
const SHAFT_SLACK_SHARE = 0.01;

/** What is known of the original failure. */
export interface Reason {
  readonly symptom: Symptom;
  /** A check with `ever` or `measure` fails at no one moment. */
  readonly timed: boolean;
  /** The value is a measure, which any change to the run may move. */
  readonly measured: boolean;
  /** It does not heal, though the check would then hold without its cause. Any part of such harm is the same harm. */
  readonly lasts: boolean;
  /** There is no step or fault without which it passes, so only the axis's motion can show a draft to be the same. */
  readonly causeless: boolean;
}

/** Whether a draft fails for the original's reason, as far as one run can tell. */
export function matches({ symptom: original, timed, measured, lasts, causeless }: Reason, seen: Symptom): boolean {
  if (seen.failure.axis !== original.failure.axis) return false;
  if (timed && Math.abs(seen.cyclesLeft - original.cyclesLeft) > SLACK_CYCLES) return false;
  if (!original.breach || !seen.breach) return seen.failure.name === original.failure.name;

  // This tells a broken bound from nothing judged and from what is not a number, and each cause of those from another.
  if (seen.failure.reason !== original.failure.reason) return false;

  const { value: was, min, max, heals, shafts } = original.breach;
  const now = seen.breach.value;
  if (seen.breach.heals !== heals || now > max !== was > max || now < min !== was < min) return false;
  const strays = (shaft: number, nth: number): boolean =>
    Math.abs(shaft - shafts[nth]) > SHAFT_SLACK_COUNTS + SHAFT_SLACK_SHARE * Math.abs(shafts[nth]);
  if (causeless && seen.breach.shafts.some(strays)) return false;
  if (Number.isNaN(was)) return Number.isNaN(now);
  if (causeless && measured) return isEqualHarm(original, seen);
  const [pastThen, pastNow] = [was, now].map((value) => excess(value, { min, max }));
  const slack = slackOf(original.breach);
  return pastNow <= FACTOR * pastThen + slack && (lasts || pastNow >= pastThen / FACTOR - slack);
}

/** Faults that have only been moved in time do the very same harm, if the line was in the same state. */
export function isEqualHarm({ breach: one }: Symptom, { breach: other }: Symptom): boolean {
  if (!one || !other) return true;
  return Math.abs(one.value - other.value) <= SLACK_SHARE * (excess(one.value, one) + slackOf(one));
}

function slackOf({ min, max }: Breach): number {
  return SLACK_SHARE * ([max - min, max, min].map(Math.abs).find(Number.isFinite) ?? 0);
}
