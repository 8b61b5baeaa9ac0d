import type { DiffResult, SignalDiff } from "@ctsync/compare";
import type { RunEvent } from "@ctsync/runner";
import type { DiffData, OverlaidSignal } from "../html/data.ts";
import { bytesOf, fitCaptures, MAX_DATA_BYTES } from "../html/fit.ts";
import { renderPage } from "../html/render.ts";
import { type Overlay, SERIES_EACH } from "./overlay.ts";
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

const MOST_SIGNALS = 96;
const MOST_ROWS = 1000;
const OPEN_SIGNALS = 4;

/** The two runs overlaid, as a file of under 10 MB that needs nothing else. */
export function renderDiffReport(result: DiffResult, overlay: Overlay): string {
  const { a, b, same, within, checks, trips } = result;
  const { columns, everyUs, rows } = overlay.comparison;
  const listed = listSignals(result);
  const shown = listed.slice(0, MOST_SIGNALS);
  const signals = shown.map((each, at): OverlaidSignal => {
    const series = at * SERIES_EACH;
    return {
      ...{ title: `${each.signal} on ${each.axis}`, cells: signalCells([each], within.length > 0) },
      ...{
        shown: each.shown,
        tolerance: each.tolerance,
        from: each.first?.time ?? null,
      },
      series: { a: series, b: series + 1, difference: series + 2 },
    };
  });
  const data: DiffData = {
    name: a.name === b.name ? a.name : `${a.name}, against ${b.name}`,
    same,
    runs: [a, b].map((run) => ({ label: labelOf(run), details: describeRun(run), passed: run.passed })),
    findings: [describeOutcome(result), describeFirst(result) ?? [], describeUnmatched(result)]
      .flat()
      .slice(0, MOST_ROWS),
    notes: notesOf(result),
    checks: keepChanged(checks).map((check) => ({
      ...{ name: check.name, verdicts: [check.a?.passed ?? null, check.b?.passed ?? null] },
      ...{ margins: marginsOf(check), changes: describeChanges(check) },
    })),
    trips: keepChanged(trips).map(tripCells),
    ...{ signalHeadings: signalHeadings(within.length > 0), signals },
    opening: openingOf(shown, result).map((each) => shown.indexOf(each)),
    leftOut:
      listed.length - shown.length + Math.max(0, checks.length - MOST_ROWS) + Math.max(0, trips.length - MOST_ROWS),
    ...{ events: eventsOf(result), everyUs, samples: rows, captures: [] },
  };
  const places = shown.map(({ axis, signal }) =>
    columns.findIndex((each) => each.axis === axis && each.signal === signal),
  );
  const captures = fitCaptures({ captures: overlay.capturesOf(places), checks: [] }, MAX_DATA_BYTES - bytesOf(data));
  return renderPage({ view: "diff", diff: { ...data, captures } });
}

/** The first to differ, the worst axis of each signal that is not equal, and then the other axes. Or else they all. */
function listSignals({ signals, first }: DiffResult): SignalDiff[] {
  const groups = groupBySignal(signals);
  if (groups.length === 0) return [...signals];
  const earliest = signals.filter(({ axis, signal }) => axis === first?.axis && signal === first.signal);
  return [...new Set([...earliest, ...groups.map(([worst]) => worst), ...groups.flat()])];
}

/** The signal that differed first, and then those that best show what came of it. */
function openingOf(signals: readonly SignalDiff[], { first }: DiffResult): SignalDiff[] {
  const ofMotion = ["position", "lockError", "followingError", "speed"];
  const rank = ({ axis, signal, breaches }: SignalDiff): number =>
    (axis === first?.axis && signal === first.signal ? 4 : 0) +
    (breaches > 0 ? 2 : 0) +
    (ofMotion.includes(signal) ? 1 : 0);
  return signals
    .toSorted((one, other) => rank(other) - rank(one))
    .filter((each, at, all) => all.findIndex(({ signal }) => signal === each.signal) === at)
    .slice(0, OPEN_SIGNALS);
}

function keepChanged<T extends { readonly differs: boolean }>(items: readonly T[]): readonly T[] {
  if (items.length <= MOST_ROWS) return items;
  return items.toSorted((one, other) => Number(other.differs) - Number(one.differs)).slice(0, MOST_ROWS);
}

/** What is marked on the plots. */
function eventsOf({ first, trips }: DiffResult): RunEvent[] {
  const tripped = keepChanged(trips).flatMap(({ axis, code, ...trip }) =>
    (["a", "b"] as const).flatMap((side): RunEvent[] => {
      const time = trip[side]?.time;
      return time === undefined ? [] : [{ time, axis, kind: "trip", text: `trip ${code} in ${side}` }];
    }),
  );
  if (!first) return tripped;
  return [{ time: first.time, axis: first.axis, kind: "fault", text: `${first.signal} first differs` }, ...tripped];
}
