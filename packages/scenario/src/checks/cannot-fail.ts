import { looksBack } from "../formula/terms.ts";
import type { Check } from "../plan.ts";
import type { AxisFacts } from "../planning/axis-facts.ts";
import { quote } from "../wording.ts";
import type { Bounded } from "./plan-values.ts";
import { type Reach, reachAtStart, reachOf } from "./reach.ts";
import { reachOfTerms } from "./term-reach.ts";

/** Why a check says nothing of the line, the key to point at, and the cure. */
export interface Doubt {
  readonly key: string;
  readonly why: string;
  readonly hint: string;
}

interface Surroundings extends Pick<Bounded, "tracked"> {
  /** By axis index. */
  readonly line: readonly AxisFacts[];
  readonly periodUs: number;
}

/** Undefined unless the scenario alone proves that the check's bounds hold, on every one of its axes. */
export function whyItCannotFail(check: Check, surroundings: Surroundings): Doubt | undefined {
  const doubt = ofTiming(check) ?? ofEmptiness(check, surroundings);
  if (doubt || check.measure === "count") return doubt ?? ofCount(check);
  return ofComparison(check, surroundings) ?? ofReach(check, surroundings);
}

/** Why what a check tracks never changes, if that is so. The check then asks only that its own signal stands still. */
export function whyLeaderStands({ terms }: Check, { line, periodUs, tracked }: Surroundings): string | undefined {
  const reaches = reachOfTerms(
    terms,
    tracked.map(([, leader]) => leader),
    (signal, axis) => reachOf(signal, line[axis], { line, periodUs, fromCycle: 0 }),
  );
  return reaches.every(({ min, max }) => min === max) ? reaches[0]?.why : undefined;
}

function ofTiming({ firstCycle, lastCycle, tolerateCycles, after, optional }: Check): Doubt | undefined {
  const hint = "Shorten it, or judge a longer time.";
  const cycles = lastCycle + 1 - firstCycle;
  if ((tolerateCycles ?? 0) >= cycles)
    return { key: "tolerate", why: "it tolerates all the time that it judges", hint };
  return after && optional && after.byCycles >= cycles
    ? { key: "by", why: "no deadline falls within its time", hint }
    : undefined;
}

/** Without `optional`, such a check fails for having judged nothing. */
function ofEmptiness(check: Check, surroundings: Surroundings): Doubt | undefined {
  if (!check.optional && !(check.measure === "count" && check.max < 1)) return undefined;
  if (check.measure === "count" && check.min > 0) return undefined;
  const conditions = [
    ["while", "holds", check.while],
    ["each", "event", check.each],
    ["after", "event", check.after],
  ] as const;
  for (const [key, role, condition] of conditions) {
    const outputs = check.selections.flatMap((selection) => selection[role] ?? []);
    const reaches = condition ? reachOfTerms(check.terms, outputs, always(check, surroundings)) : [];
    if (!condition || reaches.length === 0 || reaches.some(({ min, max }) => min !== 0 || max !== 0)) continue;
    return { key, why: `${quote(condition.formula)} is never true`, hint: "Make it happen, or remove the check." };
  }
  return undefined;
}

function ofCount({ min, max, selections, change, firstCycle, lastCycle }: Check): Doubt | undefined {
  const { holds, event, marks } = selections[0];
  const cycles = lastCycle + 1 - firstCycle - Number(change);
  if (holds === null && event === null && marks === null && min <= cycles && cycles <= max) {
    return {
      key: "measure",
      why: "it counts every cycle of its time",
      hint: "Say what to count, with `each` or `while`.",
    };
  }
  const most = marks ? Infinity : cycles;
  return min <= 0 && max >= most
    ? { key: "measure", why: "its bounds admit any count", hint: "Tighten them." }
    : undefined;
}

function ofComparison(check: Check, { tracked }: Surroundings): Doubt | undefined {
  const { tracks, spread, axes, min, max, change } = check;
  if (min > 0 || max < 0) return undefined;
  if (spread && axes.length === 1) {
    return { key: "spread", why: "the spread of one axis is always 0", hint: "Name two or more." };
  }
  if (spread && check.values.every((term) => term === check.values[0])) {
    return {
      key: "spread",
      why: "its signal is the same for every axis",
      hint: "Leave the axis's name off the signal.",
    };
  }
  if (spread && !change && max === Infinity) {
    return { key: "spread", why: "a spread is never negative", hint: "Give it `max`." };
  }
  if (tracks && isDecidedIn(check, tracks.sinceCycle)) {
    const why = "it holds in the cycle that both changes count from, where they are 0";
    return { key: "tracks", why, hint: "Give `tracks` a `since` that is earlier than the time judged." };
  }
  const isOneToOne = tracks?.lagCycles === 0 && tracks.ratio.numerator === tracks.ratio.denominator;
  if (isOneToOne && tracked.every(([own, leader]) => own === leader)) {
    return { key: "tracks", why: "the signal tracks itself", hint: "Name another axis's, as in `line.sent1`." };
  }
  return undefined;
}

type ReachFinder = (signal: string, axis: number) => Reach;

function always({ terms, firstCycle }: Check, { line, periodUs }: Surroundings): ReachFinder {
  const setting = { line, periodUs, fromCycle: looksBack(terms) ? 0 : firstCycle };
  return (signal, axis) => reachOf(signal, line[axis], setting);
}

function ofReach(check: Check, surroundings: Surroundings): Doubt | undefined {
  const find = always(check, surroundings);
  const held = reasonHeld(check, find);
  if (held) return { key: "signal", why: held, hint: "Check another signal or axis, or tighten the bound." };
  if (!isDecidedIn(check, 0)) return undefined;
  const why = reasonHeld(check, (signal, axis) => reachAtStart(signal, surroundings.line[axis]) ?? find(signal, axis));
  return why ? { key: "signal", why, hint: "Judge it from a later time." } : undefined;
}

/** Whether holding in this one cycle is all that it takes. */
function isDecidedIn(check: Check, cycle: number): boolean {
  const judgesEveryCycle = !check.while && !check.each && !check.change;
  return check.firstCycle === cycle && ((check.ever && judgesEveryCycle) || check.lastCycle === cycle);
}

/** Why every value that the check could see lies within its bounds, if it does. */
function reasonHeld(check: Check, find: ReachFinder): string | undefined {
  const reaches = reachOfTerms(check.terms, check.values, find);
  const width = Math.max(...reaches.map(({ max }) => max)) - Math.min(...reaches.map(({ min }) => min));
  const judged = check.spread ? [{ min: 0, max: width }] : reaches;
  if (!judged.map((each) => boundedRange(check, each)).every(([min, max]) => check.min <= min && max <= check.max)) {
    return undefined;
  }
  const [first, ...others] = new Set(reaches.map(({ why }) => why));
  return others.length > 0 ? `${first}, and the other axes cannot break it either` : first;
}

/** Of what is left once `change` and `measure` have had the values. */
function boundedRange({ change, measure }: Check, values: Pick<Reach, "min" | "max">): [min: number, max: number] {
  const [min, max] = change ? [values.min - values.max, values.max - values.min] : [values.min, values.max];
  if (measure === "rms") return [Math.max(0, min, -max), Math.max(-min, max)];
  if (measure === "range" || measure === "stddev") return [0, (max - min) / (measure === "range" ? 1 : 2)];
  return [min, max];
}
