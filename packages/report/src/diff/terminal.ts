import type { DiffResult, SignalDiff } from "@ctsync/compare";
import { harmless } from "@ctsync/output";
import { abridge, indent, paragraphs, table, warningLines, wrapList } from "../terminal/layout.ts";
import { badge, type Style } from "../terminal/style.ts";
import type { View } from "../terminal/view.ts";
import {
  describeChanges,
  describeFirst,
  describeOutcome,
  describeRun,
  describeUnmatched,
  groupBySignal,
  labelOf,
  marginsOf,
  notesOf,
  signalCells,
  signalHeadings,
  tripCells,
} from "./wording.ts";

const MOST_LINES = 24;
const LIST_COLUMNS = 100;

/** What matters most is at the end, where the eye is. */
export function renderDiff(result: DiffResult, view: View): string {
  const { style, verbose } = view;
  const list = (lines: readonly string[]): string[] => indent(abridge(lines, verbose ? Infinity : MOST_LINES, style));
  const runs = (["a", "b"] as const).flatMap((side) => [
    `${style.strong(side)}  ${badge(result[side].passed, style)}  ${style.strong(harmless(labelOf(result[side])))}`,
    style.faint(`         ${harmless(describeRun(result[side]))}`),
  ]);
  const warnings = [result.a, result.b].flatMap((run) => (run.kind === "scenario" ? run.warnings : []));
  const first = describeFirst(result);
  return paragraphs(
    runs,
    list(warningLines([...new Set(warnings)], style)),
    indent(checkLines(result, style)),
    list(tripLines(result, style)),
    list(signalLines(result, view)),
    list(equalLines(result.signals).map(style.faint)),
    list(describeUnmatched(result).map(harmless)),
    [
      ...(first ? [harmless(first)] : []),
      ...notesOf(result).map((note) => `${style.caution("note:")} ${harmless(note)}`),
    ],
    [`${result.same ? style.good("SAME") : style.bad("DIFFERENT")} ${describeOutcome(result)}`],
  );
}

/** A heading that starts with `>` is of a column of numbers. */
function headed(headings: readonly string[], rows: readonly (readonly string[])[], style: Style): string[] {
  if (rows.length === 0) return [];
  const align = headings.map((heading) => (heading.startsWith(">") ? "r" : "l")).join("");
  const [head, ...body] = table([headings.map((heading) => heading.replace(/^>/, "")), ...rows], align);
  return [style.faint(head), ...body];
}

function checkLines({ checks }: DiffResult, style: Style): string[] {
  const rows = checks.map((check) => {
    const margins = marginsOf(check);
    const sides = [check.a, check.b].flatMap((side, at) => [
      side ? badge(side.passed, style) : "none",
      harmless(margins[at]),
    ]);
    const changes = harmless(describeChanges(check));
    return [harmless(check.name), ...sides, changes && (check.differs ? style.caution : style.faint)(changes)];
  });
  return headed(["Check", "a", ">Margin", "b", ">Margin", ""], rows, style);
}

function tripLines({ trips }: DiffResult, style: Style): string[] {
  const rows = trips.toSorted((one, other) => Number(other.differs) - Number(one.differs));
  return headed(
    ["Trip of", ">Code", "In a", "In b", ""],
    rows.map((trip) => tripCells(trip).map(harmless)),
    style,
  );
}

/** A line for each signal, or with `verbose` for each on each axis. */
function signalLines({ signals, within }: DiffResult, { style, verbose }: View): string[] {
  const isTolerant = within.length > 0;
  const groups = groupBySignal(signals).flatMap((group) => (verbose ? group.map((each) => [each]) : [group]));
  const rows = groups.map((group) => {
    const differing = group.filter(({ breaches }) => breaches > 0).length;
    return [...signalCells(group, isTolerant).map(harmless), differing > 1 ? `on ${differing} axes` : ""];
  });
  return headed([...signalHeadings(isTolerant), ""], rows, style);
}

function equalLines(signals: readonly SignalDiff[]): string[] {
  const unequal = new Set(signals.filter(({ largest }) => largest).map(({ signal }) => signal));
  const [first, ...rest] = [...new Set(signals.map(({ signal }) => signal))].filter((name) => !unequal.has(name));
  return first === undefined ? [] : wrapList([`Equal throughout: ${first}`, ...rest].map(harmless), LIST_COLUMNS);
}
