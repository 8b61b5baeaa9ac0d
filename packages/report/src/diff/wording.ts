import type {
  CheckDiff,
  DiffedCheck,
  DiffedTrip,
  DifferenceKind,
  DiffResult,
  DiffRun,
  SamplePair,
  SignalDiff,
  TripDiff,
} from "@ctsync/compare";
import { formatTime } from "@ctsync/scenario";
import { nameAxes } from "../text/merge-events.ts";
import {
  formatAmount,
  formatBound,
  formatDistance,
  formatSeconds,
  formatValue,
  plural,
  withUnit,
} from "../text/numbers.ts";

// What a comparison found, for the terminal and the page alike. Users' text stays as it is.

type Scale = Pick<SignalDiff, "unit" | "shown">;

const NO_NUMBER = "not a number";

export function labelOf({ file, settings }: DiffRun): string {
  return [file, ...settings].join(" --set ");
}

export function describeRun({ kind, cycles, periodUs, seed, digest }: DiffRun): string {
  return `${kind}, ${formatTime(cycles * periodUs)} in cycles of ${formatTime(periodUs)}, seed ${seed}, digest ${digest}`;
}

/** In the unit in which the bound was written, which is b's where both can be. */
export function marginsOf({ a, b }: CheckDiff): string[] {
  return [a, b].map((check) => {
    if (!check) return "";
    const { margin } = check;
    if (margin === null || margin === -Number.MAX_VALUE) return "no value";
    return `${margin < 0 ? "-" : ""}${formatDistance(margin, b?.unit === check.unit ? b : check)}`;
  });
}

export function describeChanges({ a, b, changes }: CheckDiff): string {
  if (!a || !b) return a ? "removed" : "added";
  const phrases = {
    verdict: b.passed ? "now passes" : "now fails",
    name: `was named "${a.name}"`,
    signal: `was of ${a.signal}`,
    bound: `bound was ${formatBound(a.unit === b.unit ? { ...a, shown: b.shown } : a)}, is ${formatBound(b)}`,
    margin: changes.includes("verdict") ? "" : describeShift(a, b),
    added: "",
    removed: "",
  };
  return changes
    .map((change) => phrases[change])
    .filter(Boolean)
    .join("; ");
}

function describeShift(a: DiffedCheck, b: DiffedCheck): string {
  const shift = (b.margin ?? Number.NaN) - (a.margin ?? Number.NaN);
  if (a.unit !== b.unit || !(Math.abs(shift) < Number.MAX_VALUE)) return "margin changed";
  return `margin ${shift > 0 ? "up" : "down"} ${formatDistance(shift, b)}`;
}

/** The axis, the code, when it came on each side, and what has changed. */
export function tripCells({ axis, code, a, b, changes }: TripDiff): string[] {
  const when = (trip: DiffedTrip | null): string =>
    trip ? `${formatSeconds(trip.time)}${trip.expected ? ", expected" : ""}` : "none";
  const phrases = {
    added: `new: ${b?.message}`,
    removed: `gone: ${a?.message}`,
    expected: b?.expected ? "now expected" : "no longer expected",
    stands: b?.stands ? "no longer cleared" : "now cleared",
    time: Number(b?.time) > Number(a?.time) ? "later" : "sooner",
  };
  return [axis, String(code), when(a), when(b), changes.map((change) => phrases[change]).join("; ")];
}

/** Those beyond their tolerance first, and then by the size of the difference. */
function worstFirst(one: SignalDiff, other: SignalDiff): number {
  const sizeOf = ({ largest, shown }: SignalDiff): number =>
    Number.isNaN(largest?.difference) ? Number.MAX_VALUE : Math.abs(largest?.difference ?? 0) / shown.size;
  return Math.sign(other.breaches) - Math.sign(one.breaches) || sizeOf(other) - sizeOf(one);
}

/** The axes of each signal that is not equal on all, worst first. The signals that differ soonest come first. */
export function groupBySignal(signals: readonly SignalDiff[]): SignalDiff[][] {
  const groups = new Map<string, SignalDiff[]>();
  for (const each of signals.filter(({ largest }) => largest)) {
    const key = JSON.stringify([each.signal, each.shown.unit]);
    groups.set(key, [...(groups.get(key) ?? []), each]);
  }
  return [...groups.values()]
    .map((group) => group.sort(worstFirst))
    .sort((one, other) => firstTimeOf(one) - firstTimeOf(other));
}

function firstTimeOf(group: readonly SignalDiff[]): number {
  return Math.min(...group.map(({ first }) => first?.time ?? Number.MAX_VALUE));
}

export function signalHeadings(isTolerant: boolean): string[] {
  const allowed = isTolerant ? [">Allowed", ">Beyond it from"] : [">Differs from"];
  return ["Signal", ">Largest b - a", "On", ">At", ...allowed];
}

/** Of one signal, on the worst of some axes. */
export function signalCells(group: readonly SignalDiff[], isTolerant: boolean): string[] {
  const [{ signal, axis, unit, shown, tolerance, largest }] = group;
  const bound = tolerance === null ? { min: null, max: null } : { min: -tolerance, max: tolerance };
  const difference = largest?.difference ?? 0;
  const size = Number.isNaN(difference) ? NO_NUMBER : formatValue(difference, { ...bound, unit, shown });
  const allowed = tolerance === null ? "none" : formatAmount(tolerance / shown.size, shown.unit);
  const from = group.some(({ first }) => first) ? formatSeconds(firstTimeOf(group)) : "";
  const at = largest ? formatSeconds(largest.time) : "";
  return [signal, difference > 0 ? `+${size}` : size, axis, at, ...(isTolerant ? [allowed] : []), from];
}

export function describeFirst({ first, within }: DiffResult): string | undefined {
  if (!first) return undefined;
  const [a, b] = formatPair(first, first);
  const what = within.length > 0 ? "The first difference beyond the tolerance" : "The first difference";
  const when = `in cycle ${first.cycle}, at ${formatSeconds(first.time)}`;
  return `${what} is ${when}: ${first.signal} on ${first.axis} is ${a} in a, and ${b} in b.`;
}

/** With as many decimals as it takes to show two figures of the difference. */
function formatPair({ a, b, difference }: SamplePair, { shown: { unit, size } }: Scale): string[] {
  const decimals = Math.min(100, Math.max(2, 1 - Math.floor(Math.log10(Math.abs(difference) / size)) || 0));
  return [a, b].map((value) =>
    Number.isNaN(value) ? NO_NUMBER : withUnit(Number((value / size).toFixed(decimals)), unit),
  );
}

/** A sentence for each axis, and for each signal, that one side lacks. */
export function describeUnmatched({ unmatched }: DiffResult): string[] {
  const groups = new Map<string, { signal: string | null; onlyIn: string; axes: string[] }>();
  for (const { axis, signal, onlyIn } of unmatched) {
    const key = JSON.stringify([signal, onlyIn]);
    groups.set(key, { signal, onlyIn, axes: [...(groups.get(key)?.axes ?? []), axis] });
  }
  return [...groups.values()].map(({ signal, onlyIn, axes }) =>
    signal === null
      ? `Only ${onlyIn} has the ${axes.length > 1 ? "axes" : "axis"} ${axes.join(", ")}.`
      : `Only ${onlyIn} has ${signal} on ${nameAxes(axes)}.`,
  );
}

/** The result's own notes, and how to allow for the signals that no tolerance reached. */
export function notesOf({ notes, within, signals }: DiffResult): string[] {
  const strict = signals.filter(({ tolerance, breaches }) => tolerance === null && breaches > 0);
  const names = [...new Set(strict.map(({ signal }) => signal))];
  if (within.length === 0 || names.length === 0) return [...notes];
  const advice = `To allow for ${nameAxes(names)}, name ${names.length > 1 ? "each" : "it"}: --within ${names[0]}=AMOUNT.`;
  return [...notes, `A signal with no tolerance must be equal. ${advice}`];
}

/** Why the runs differ, or on what evidence they are the same. */
export function describeOutcome(result: DiffResult): string {
  const { a, b, same, differences, within, signals, compared, checks } = result;
  if (!same) return differences.map((kind) => REASONS[kind](result)).join(" ");
  const evidence = `${plural(signals.length, "signal")}, in ${plural(compared.samples, "sample")} of each`;
  const verdicts = checks.length > 0 ? " No verdict changed." : "";
  const found =
    within.length > 0
      ? `Within the tolerance on ${evidence}.${verdicts}`
      : `Equal in digest, in ${plural(checks.length, "check")} and in ${evidence}.`;
  return a.passed || b.passed ? found : `${found} Both runs fail.`;
}

const REASONS: Readonly<Record<DifferenceKind, (result: DiffResult) => string>> = {
  signals: ({ signals, within }) => {
    const count = signals.filter(({ breaches }) => breaches > 0).length;
    const verb = count === 1 ? "differs" : "differ";
    return `${count} of ${plural(signals.length, "signal")} ${verb}${within.length > 0 ? " by more than is allowed" : ""}.`;
  },
  unmatched: ({ unmatched }) =>
    `One side lacks ${unmatched.some(({ signal }) => signal === null) ? "an axis" : "a signal"}.`,
  regeared: ({ regeared }) => `The mechanics of ${nameAxes(regeared)} differ, so equal counts are not equal lengths.`,
  "nothing-compared": ({ signals }) =>
    `They have no ${signals.length > 0 ? "sample after the first" : "signal"} in common, so nothing could be compared.`,
  period: ({ a, b }) => `The cycle is ${formatTime(a.periodUs)} in a, and ${formatTime(b.periodUs)} in b.`,
  length: ({ a, b }) =>
    `The run is ${formatTime(a.cycles * a.periodUs)} in a, and ${formatTime(b.cycles * b.periodUs)} in b.`,
  checks: ({ checks }) => {
    const verdicts = checks.filter(({ changes }) => changes.includes("verdict")).length;
    const others = checks.filter(({ differs }) => differs).length - verdicts;
    const counts = [
      verdicts > 0 && plural(verdicts, "verdict"),
      others > 0 && plural(others, verdicts > 0 ? "other check" : "check"),
    ];
    return `${counts.filter(Boolean).join(" and ")} changed.`;
  },
  trips: ({ trips }) => `${plural(trips.filter(({ differs }) => differs).length, "trip")} changed.`,
  prints: () => "What the programs print differs.",
  digest: () => "The digests differ.",
};
