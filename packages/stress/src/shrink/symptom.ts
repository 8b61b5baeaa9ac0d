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

export interface Breach {
  /** Infinite where there is no bound. */
  readonly min: number;
  readonly max: number;
  /** The check holds again once the line has been left in peace. With `ever`, the bound is met at last. */
  readonly heals: boolean;
  /** Where the axis is when the run ends, in counts. */
  readonly shaft: number;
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
  /** A check with `ever` fails at no one moment. */
  readonly timed: boolean;
  /** It does not heal, though the check would then hold without its cause. Any part of such harm is the same harm. */
  readonly lasts: boolean;
  /** There is no step or fault without which it passes, so only the axis's motion can show a draft to be the same. */
  readonly causeless: boolean;
}

/** Whether a draft fails for the original's reason, as far as one run can tell. */
export function matches({ symptom: original, timed, lasts, causeless }: Reason, seen: Symptom): boolean {
  if (seen.failure.axis !== original.failure.axis) return false;
  if (timed && Math.abs(seen.cyclesLeft - original.cyclesLeft) > SLACK_CYCLES) return false;
  if (!original.breach || !seen.breach) return seen.failure.name === original.failure.name;

  const { min, max, heals, shaft } = original.breach;
  const [was, now] = [original, seen].map(({ failure }) => failure.value);
  if (seen.breach.heals !== heals || now > max !== was > max || now < min !== was < min) return false;
  if (causeless && Math.abs(seen.breach.shaft - shaft) > SHAFT_SLACK_COUNTS + SHAFT_SLACK_SHARE * Math.abs(shaft))
    return false;
  const [pastThen, pastNow] = [was, now].map((value) => excess(value, { min, max }));
  const slack = slackOf(original.breach);
  return pastNow <= FACTOR * pastThen + slack && (lasts || pastNow >= pastThen / FACTOR - slack);
}

/** Faults that have only been moved in time do the very same harm, if the line was in the same state. */
export function isEqualHarm(one: Symptom, other: Symptom): boolean {
  const { breach, failure } = one;
  if (!breach) return true;
  return (
    Math.abs(failure.value - other.failure.value) <= SLACK_SHARE * (excess(failure.value, breach) + slackOf(breach))
  );
}

function slackOf({ min, max }: Breach): number {
  return SLACK_SHARE * ([max - min, max, min].map(Math.abs).find(Number.isFinite) ?? 0);
}
