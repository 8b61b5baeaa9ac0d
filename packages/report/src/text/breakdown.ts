import { type CheckSummary, type Combination, mergeSummaries, type SweepResult } from "@ctsync/stress";
import type { Subject } from "./findings.ts";
import { formatBound, formatDistance, formatSeconds, formatValue, ordinal } from "./numbers.ts";

/** How one check fared with each value that a sweep varied. Users' text stays as it is. */
export interface Breakdown {
  readonly columns: readonly { readonly heading: string; readonly isNumber: boolean }[];
  readonly rows: readonly { readonly passed: boolean; readonly cells: readonly string[] }[];
}

/** The runs that one row stands for. */
interface Group {
  readonly vary: Combination["vary"];
  readonly runs: number;
  readonly check: CheckSummary;
}

interface Row extends Group {
  /** Its worst value was seen at one moment, as a measure is not. */
  readonly hasMoment: boolean;
}

interface Column {
  readonly heading: string;
  readonly isNumber?: boolean;
  cellOf(row: Row): string;
  /** By default it is unless all its cells are empty. */
  isShown?(cells: readonly string[], groups: readonly Group[]): boolean;
}

const hasAny = (cells: readonly string[]): boolean => cells.some(Boolean);
const differ = (cells: readonly string[]): boolean => cells.some((cell) => cell !== cells[0]);
const someHaveSeveralRuns = (_: unknown, groups: readonly Group[]): boolean => groups.some(({ runs }) => runs > 1);
const hasValue = ({ worst }: CheckSummary): boolean => !Number.isNaN(worst);

const COLUMNS: readonly Column[] = [
  { heading: "Must be", cellOf: ({ check }) => formatBound(check), isShown: differ },
  { heading: "Worst", isNumber: true, cellOf: ({ check }) => worstOf(check) },
  { heading: "Margin", isNumber: true, cellOf: ({ check }) => marginOf(check) },
  { heading: "Axis", cellOf: ({ check }) => check.axis },
  { heading: "Time", isNumber: true, cellOf: ({ check, hasMoment }) => (hasMoment ? formatSeconds(check.time) : "") },
  { heading: "Event", isNumber: true, cellOf: ({ check }) => (check.nth ? ordinal(check.nth) : "") },
  { heading: "Seed", isNumber: true, cellOf: ({ check }) => String(check.seed), isShown: someHaveSeveralRuns },
  {
    heading: "Failed",
    isNumber: true,
    cellOf: ({ check, runs }) => `${check.failedRuns} of ${runs}`,
    isShown: someHaveSeveralRuns,
  },
  { heading: "Check", cellOf: ({ check }) => check.name, isShown: differ },
];

/**
 * A row for each combination, or none if nothing was varied. With more than `mostCombinations`, a row for each value of
 * each path, which has the worst over all the values of the others.
 */
export function breakdownOf(
  { combinations }: SweepResult,
  nth: number,
  { planOf }: Subject,
  mostCombinations: number,
): Breakdown {
  const paths = Object.keys(combinations.at(0)?.vary ?? {});
  if (paths.length === 0) return { columns: [], rows: [] };
  const each = combinations.flatMap(({ vary, runs, checks }) =>
    nth < checks.length ? [{ vary, runs, check: checks[nth] }] : [],
  );
  const groups = (each.length > mostCombinations ? paths.flatMap((path) => byValue(each, path)) : each).map(
    (group): Row => ({ ...group, hasMoment: !group.check.empty && !planOf(group.check).checks[nth].measure }),
  );
  const ofPaths = paths.map((path): Column => ({ heading: path, cellOf: ({ vary }) => vary[path] ?? "any" }));
  const columns = [...ofPaths, ...COLUMNS].filter(({ cellOf, isShown = hasAny }) =>
    isShown(groups.map(cellOf), groups),
  );
  return {
    columns: columns.map(({ heading, isNumber = false }) => ({ heading, isNumber })),
    rows: groups.map((group) => ({
      passed: group.check.failedRuns === 0,
      cells: columns.map(({ cellOf }) => cellOf(group)),
    })),
  };
}

function byValue(groups: readonly Group[], path: string): Group[] {
  return [...new Set(groups.map(({ vary }) => vary[path]))].map((value) => {
    const sharing = groups.filter(({ vary }) => vary[path] === value);
    return {
      vary: { [path]: value },
      runs: sharing.reduce((sum, { runs }) => sum + runs, 0),
      check: mergeSummaries(sharing.map(({ check }) => check)),
    };
  });
}

function worstOf(check: CheckSummary): string {
  if (hasValue(check)) return formatValue(check.worst, check);
  return check.empty ? "judged nothing" : "not a number";
}

function marginOf(check: CheckSummary): string {
  const { margin } = check;
  return margin === null || !hasValue(check) ? "" : `${margin < 0 ? "-" : ""}${formatDistance(margin, check)}`;
}
