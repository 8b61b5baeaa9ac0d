import type { ReportData } from "./data.ts";
import { checkBorders, coarsen } from "./thinner.ts";

/** Of the 10 MB that a report may take, this leaves ample room for the page's own code. */
export const MAX_DATA_BYTES = 9_000_000;
/** Even this many leaves each scenario room for its verdict and its first failures. */
const MAX_SCENARIOS = 500;
/** A plot with fewer points is not worth its room. */
const MIN_POINTS = 50;
const MAX_TEXT_LENGTH = 300;

/** JSON that cannot end the script element that holds it, nor open a comment in it. Long texts are cut short. */
export function toScriptJson(value: unknown): string {
  const clip = (key: string, item: unknown): unknown =>
    typeof item === "string" && !["base64", "replay", "yaml"].includes(key) && item.length > MAX_TEXT_LENGTH
      ? `${item.slice(0, MAX_TEXT_LENGTH)}…`
      : item;
  return JSON.stringify(value, clip).replaceAll("<", "\\u003c");
}

export function bytesOf(value: unknown): number {
  return Buffer.byteLength(toScriptJson(value));
}

/** The first `count` items in their order, but with failures given the places first. */
export function keepFailures<T extends { readonly passed: boolean | null }>(items: readonly T[], count: number): T[] {
  let failures = Math.min(count, items.filter((item) => !item.passed).length);
  let passes = count - failures;
  return items.filter((item) => (item.passed ? passes-- : failures--) > 0);
}

/** Shares the bytes evenly among scenarios. What a small one does not need goes to the larger ones. */
export function fitScenarios(all: readonly ReportData[], maxBytes: number): ReportData[] {
  const fitted = keepFailures(all, MAX_SCENARIOS);
  const sizes = fitted.map(bytesOf);
  const smallestFirst = [...fitted.keys()].sort((a, b) => sizes[a] - sizes[b]);
  let bytesLeft = maxBytes;
  smallestFirst.forEach((index, done) => {
    const share = bytesLeft / (fitted.length - done);
    if (sizes[index] > share) fitted[index] = fitScenario(fitted[index], share);
    bytesLeft -= bytesOf(fitted[index]);
  });
  return fitted;
}

function fitScenario(data: ReportData, maxBytes: number): ReportData {
  const listed = shortenLists({ ...data, captures: [] }, maxBytes / 2);
  // A trace is of no use without its axis.
  if (listed.axes.length < data.axes.length) return listed;
  return { ...listed, captures: fitCaptures(data, maxBytes - bytesOf(listed)) };
}

/** Halves the longest list until the rest fits. */
function shortenLists(data: ReportData, maxBytes: number): ReportData {
  let short = bytesOf(data.plots) > maxBytes / 2 ? { ...data, plots: [] } : data;
  while (bytesOf(short) > maxBytes) {
    const half = (list: readonly unknown[]): number => list.length >> 1;
    const { checks, events, warnings, cable, axes, snapshots = [] } = short;
    const candidates = [
      { events: events.slice(0, half(events)) },
      { warnings: warnings.slice(0, half(warnings)) },
      { cable: cable.slice(0, half(cable)) },
      { checks: keepFailures(checks, half(checks)) },
      { axes: axes.slice(0, half(axes)) },
      { snapshots: snapshots.slice(0, half(snapshots)) },
    ];
    const sizes = [events, warnings, cable, checks, axes, snapshots].map((list) => (list.length ? bytesOf(list) : 0));
    if (Math.max(...sizes) === 0) break;
    short = { ...short, ...candidates[sizes.indexOf(Math.max(...sizes))] };
  }
  return short;
}

export function fitCaptures(
  { captures, checks }: Pick<ReportData, "captures" | "checks">,
  maxBytes: number,
): ReportData["captures"] {
  if (captures.length === 0) return [];
  const [whole, ...closeUps] = captures;
  while (closeUps.length > 0 && bytesOf(closeUps) > maxBytes / 3) closeUps.pop();
  const room = maxBytes - bytesOf(closeUps);
  const points = whole.edges.length - 1;
  let coarse = whole;
  let factor = 1;
  for (let bytes = bytesOf(coarse); bytes > room; bytes = bytesOf(coarse)) {
    factor = Math.ceil((factor * bytes) / room);
    if (points / factor < MIN_POINTS) return [];
    coarse = coarsen(whole, factor, checkBorders(checks));
  }
  return [coarse, ...closeUps];
}
