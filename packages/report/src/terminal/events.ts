import type { EventKind } from "@ctsync/axis-node";
import { harmless } from "@ctsync/output";
import type { RunEvent, ScenarioResult } from "@ctsync/runner";
import { tripsOf } from "../text/findings.ts";
import { type MergedEvent, mergeEvents, nameAxes } from "../text/merge-events.ts";
import { plural } from "../text/numbers.ts";
import { indent, table } from "./layout.ts";
import type { View } from "./view.ts";

const MOST_PRINTS = 40;
const MOST_OTHERS = 10;
/** How many of those others follow the first failure. The rest lead up to it. */
const AFTERMATH = 2;
/** The table of axes and the list of trips tell of these. */
const TOLD_ELSEWHERE: readonly EventKind[] = ["lock-gained", "sync-gained", "trip"];
const REGAINS = new Map<EventKind, EventKind>([
  ["lock-gained", "lock-lost"],
  ["sync-gained", "sync-lost"],
]);

/** What programs printed, and the few events that bear most on the verdict. */
export function eventLines(result: ScenarioResult, decimals: number, { style, verbose }: View): string[] {
  const entries = mergeEvents(verbose ? result.events : notable(result.events));
  const shown = verbose ? entries : choose(entries, firstFailureTime(result));
  if (shown.length === 0) return [];
  const rows = shown.map(({ time, axes, kind, text }) => [
    time.toFixed(decimals),
    harmless(nameAxes(axes)),
    kind === "print" ? `${style.faint("PRINT")} ${harmless(text)}` : harmless(text),
  ]);
  const notes = [
    shown.length < entries.length && `${entries.length - shown.length} more; --verbose shows them`,
    result.eventsOmitted > 0 && `${plural(result.eventsOmitted, "event")} did not fit in the log`,
  ].filter((note) => note !== false);
  const faint = (text: string): string => style.faint(text);
  return indent([...table([["Time (s)", "Axis", "Event"].map(faint), ...rows], "r"), ...notes.map(faint)]);
}

/** Gaining lock or sync is news only after losing it. */
function notable(events: readonly RunEvent[]): RunEvent[] {
  const seen = new Set<string>();
  return events.filter(({ kind, axis }) => {
    seen.add(`${kind} ${axis}`);
    return !TOLD_ELSEWHERE.includes(kind) || seen.has(`${REGAINS.get(kind)} ${axis}`);
  });
}

function choose(entries: readonly MergedEvent[], failureTime: number | undefined): MergedEvent[] {
  const prints = entries.filter(({ kind }) => kind === "print");
  const others = entries.filter(({ kind }) => kind !== "print");
  const leading = others.filter(({ time }) => time <= (failureTime ?? -1)).length;
  const start = Math.max(0, Math.min(leading + AFTERMATH, others.length) - MOST_OTHERS);
  const chosen = new Set([...prints.slice(0, MOST_PRINTS), ...others.slice(start, start + MOST_OTHERS)]);
  return entries.filter((entry) => chosen.has(entry));
}

function firstFailureTime(result: ScenarioResult): number | undefined {
  const checks = result.checks.filter(({ passed }) => !passed).map((check) => check.firstFailure ?? check);
  const trips = tripsOf(result).filter(({ expected }) => !expected);
  return [...checks, ...trips].sort((a, b) => a.time - b.time).at(0)?.time;
}
