import type { CheckResult, Observation } from "@ctsync/runner";
import { type Check, formatTime } from "@ctsync/scenario";
import {
  type Bound,
  formatAmount,
  formatBound,
  formatDistance,
  formatSeconds,
  formatValue,
  ordinal,
  plural,
} from "./numbers.ts";

// What a check found, as an engineer would say it. Users' text stays as it is: each format escapes it its own way.

/** Why a check failed: where it first did, then its worst value if that is another, and how often. */
export function explainCheck(check: Check, result: CheckResult): string[] {
  const { firstFailure, reason, worst, samples, breaches = 0 } = result;
  const hint = "If that can be right, give the check `optional: true`.";
  const isEmpty = Number.isNaN(worst) && !firstFailure;
  const first = firstFailure ?? { ...result, value: worst };
  const lines = Number.isNaN(first.value) ? [] : [explainBreach(check, result, first)];
  if (reason) return [...lines, isEmpty ? `${reason} ${hint}` : reason];
  if (check.tolerateCycles === null && formatValue(worst, result) !== formatValue(first.value, result)) {
    lines.push(`The worst was ${describeWorst(result)}${occasionOf(check, result)}.`);
  }
  if (check.each && breaches > 0) lines.push(`${breaches} of ${plural(samples, "value")} broke the bound.`);
  if (check.after && breaches > 0) lines.push(`${breaches} of ${plural(samples, "deadline")} went unmet.`);
  return lines;
}

/** What a check that passed came nearest to, and on how much evidence. It starts in lower case. */
export function describePass(check: Check, result: CheckResult): string {
  const { worst, samples, longestBreach = 0, open = 0, axis } = result;
  if (Number.isNaN(worst)) return "judged nothing, and is optional";
  const value = formatValue(worst, result);
  if (check.measure)
    return `${check.measure} ${value}${check.spread ? "" : ` on ${axis}`}${check.measure === "count" ? "" : `, of ${plural(samples, "value")}`}`;
  if (check.tolerateCycles !== null) {
    const longest = plural(longestBreach, check.each ? "value" : "cycle");
    return longestBreach > 0
      ? `broken for at most ${longest} in a row, of ${check.tolerateCycles} tolerated`
      : "never broken";
  }
  const nearest = result.min === result.max ? value : `${check.ever ? "reached" : "worst"} ${describeWorst(result)}`;
  const evidence = [
    check.after && `${plural(samples, "deadline")} met`,
    open > 0 && `${open} still open at the end and not judged`,
    check.each && `of ${plural(samples, "value")}`,
  ];
  return [!(check.after && result.min === result.max) && nearest, ...evidence].filter(Boolean).join(", ");
}

export function describeWorst(result: Bound & Pick<CheckResult, "worst" | "axis" | "time">): string {
  return `${formatValue(result.worst, result)} on ${result.axis} at ${formatSeconds(result.time)}`;
}

export function explainBreach(check: Check, bound: Bound, seen: Observation): string {
  const { time, since = time } = seen;
  const subject = subjectOf(check, seen.axis);
  const [value, wanted, miss] = [formatValue(seen.value, bound), formatBound(bound), missOf(check, bound, seen.value)];
  const moment = `at ${formatSeconds(time)}${occasionOf(check, seen)}`;
  const window = formatTime(Math.round((time - since) * 1e6));
  if (check.measure) return `${subject} was ${value}, and must be ${wanted}.${miss}`;
  if (check.ever) return `${subject} was never ${wanted}; the nearest was ${value} ${moment}.${miss}`;
  if (check.after) {
    const event = `${check.after.formula} became true at ${formatSeconds(since)}`;
    return `${subject} was never ${wanted} in the ${window} after ${event}; the nearest was ${value}.${miss}`;
  }
  if (check.tolerateCycles) {
    const stretch = `from ${formatSeconds(since)} to ${formatSeconds(time)}`;
    return `${subject} was not ${wanted} ${stretch}, which is longer than is tolerated. It was then ${value}.${miss}`;
  }
  return `${subject} was ${value} ${moment}, and must be ${wanted}.${miss}`;
}

/** What is bounded, in words, with no article. */
export function quantityOf(
  check: Pick<Check, "signal" | "spread" | "change" | "measure" | "each" | "while"> & { readonly tracks: unknown },
): string {
  const { signal, spread, tracks, change, measure, each, while: condition } = check;
  if (measure === "count" && each) {
    return `count of the times that ${each.formula} ${each.marks ? "reached a mark" : "became true"}`;
  }
  if (measure === "count") return `count of cycles${condition ? ` with ${condition.formula}` : ""}`;
  const steps = [
    measure && `${measure} of`,
    change && "change in",
    spread && "spread of",
    tracks && "tracking error of",
  ];
  return [...steps, signal].filter(Boolean).join(" ");
}

function subjectOf(check: Check, axis: string): string {
  const quantity = quantityOf(check);
  const named = quantity === check.signal ? quantity : `The ${quantity}`;
  if (!check.spread) return `${named} on ${axis}`;
  return check.measure ? named : `${named}, with ${axis} farthest out,`;
}

/** Which cut, or which event. */
function occasionOf({ each }: Check, { nth }: Pick<Observation, "nth">): string {
  if (!each || nth === undefined) return "";
  if (!each.marks) return `, the ${ordinal(nth)} time that ${each.formula} became true`;
  const { first, every, unit } = each.marks;
  return `, as ${each.formula} reached its ${ordinal(nth)} mark (${formatAmount(first + (nth - 1) * every, unit)})`;
}

/** By how much. A code or a flag that is not the one wanted is simply another. */
function missOf({ measure }: Check, bound: Bound, value: number): string {
  const { min, max, unit } = bound;
  if (min === max && unit === "" && measure === null) return "";
  const isHigh = max !== null && value > max;
  const distance = formatDistance(value - ((isHigh ? max : min) ?? 0), bound);
  const isOfMagnitude = max !== null && max > 0 && min === -max;
  const [high, low] = measure === "count" ? ["many", "few"] : isOfMagnitude ? ["far", "far"] : ["high", "low"];
  return ` That is ${distance} too ${isHigh ? high : low}.`;
}
