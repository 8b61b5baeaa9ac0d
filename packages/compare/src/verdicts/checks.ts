import { excess } from "@ctsync/checks";
import type { StoredCheck } from "@ctsync/recording";
import type { CheckDiff, DiffedCheck } from "../result.ts";
import { pairUp, whichOf } from "./pair-up.ts";

const bound = ({ signal, unit, min, max }: DiffedCheck): unknown[] => [signal, unit, min, max];
const worst = ({ signal, worst, axis, time }: DiffedCheck): unknown[] => [signal, worst, axis, time];

/** What shows two checks to be one, surest first. */
const LIKENESSES: readonly ((check: DiffedCheck) => unknown[])[] = [
  (check) => [check.name, ...bound(check), ...worst(check)],
  (check) => [check.name, ...bound(check)],
  ({ name, signal }) => [name, signal],
  ({ name }) => [name],
  (check) => [...bound(check), ...worst(check)],
  // A check that was given no name has one with its bound in it.
  ({ name, signal }) => [signal, name.replace(/(?<= )-?[\d.]+/g, "")],
  // It was renamed, and the run changed too. On other axes it would be another check.
  (check) => [...bound(check), check.axis],
];

/** `isTolerant` lets all pass but a changed verdict, a check that is gone, and a new one that fails. */
export function diffChecks(a: readonly StoredCheck[], b: readonly StoredCheck[], isTolerant: boolean): CheckDiff[] {
  const pairs = pairUp(a.map(withMargin), b.map(withMargin), LIKENESSES);
  return pairs.map(([before, after]) => {
    const changes = before && after ? changesOf(before, after) : whichOf({ added: !before, removed: !after });
    const differs = isTolerant ? !after || after.passed !== (before?.passed ?? true) : changes.length > 0;
    return { name: (after ?? before)?.name ?? "", a: before, b: after, changes, differs };
  });
}

function changesOf(a: DiffedCheck, b: DiffedCheck): CheckDiff["changes"] {
  return whichOf({
    verdict: a.passed !== b.passed,
    name: a.name !== b.name,
    signal: a.signal !== b.signal,
    bound: a.min !== b.min || a.max !== b.max,
    margin: a.margin !== b.margin,
  });
}

/** The first release stored no margin, but its worst value always decided the check. */
function withMargin(check: StoredCheck): DiffedCheck {
  const { name, passed, signal, unit, shown = { unit, size: 1 }, min, max, worst, axis, time } = check;
  const distance = 0 - excess(worst, { min: min ?? Number.NEGATIVE_INFINITY, max: max ?? Number.POSITIVE_INFINITY });
  const { margin = Math.max(distance, -Number.MAX_VALUE) } = check;
  return { name, passed, signal, unit, shown, min, max, worst, axis, time, margin };
}
