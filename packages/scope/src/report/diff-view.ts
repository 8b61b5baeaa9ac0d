import { type DiffData, type OverlaidSignal, plural } from "@ctsync/report";
import { badge, button, type Child, h, panel, table, verdictBadge } from "../dom.ts";
import { footer, header } from "../parts/page.ts";
import type { PlotSpec } from "../plots/model.ts";
import { PlotStack } from "../plots/stack.ts";
import { ReportSource } from "./source.ts";

const SIDES = ["a", "b"];

export function showDiff(root: HTMLElement, data: DiffData): void {
  const { name, same, runs, findings, notes, trips, leftOut } = data;
  const runRows = runs.map(({ label, details, passed }, at) =>
    h(
      "div",
      { class: "check" },
      h("b", {}, SIDES[at]),
      verdictBadge(passed),
      h("span", {}, h("b", {}, label), h("small", {}, details)),
    ),
  );
  const summary = panel(
    "Outcome",
    ...runRows,
    ...findings.map((text) => h("p", {}, text)),
    notes.length > 0 && h("ul", { class: "warnings" }, ...notes.map((text) => h("li", {}, text))),
    leftOut > 0 && h("small", {}, `This page leaves out ${plural(leftOut, "row")}, which --json gives.`),
  );
  const [signals, plots] = signalPanels(data);
  const tripPanel = trips.length > 0 && panel("Trips", table(["Axis", ">Code", "In a", "In b", "Change"], trips));
  root.replaceChildren(
    header(name, runs.map(({ label }) => label).join(" → "), badge(same ? "SAME" : "DIFFERENT", same ? "good" : "bad")),
    h(
      "main",
      {},
      h(
        "div",
        { class: "columns diff" },
        h("aside", {}, summary, checkPanel(data), tripPanel, signals),
        h("div", {}, plots),
      ),
    ),
    footer(),
  );
}

function checkPanel({ checks }: DiffData): Child {
  const rows = checks.map(({ name, verdicts, margins, changes }) => [
    h("span", {}, name, h("small", {}, changes)),
    ...verdicts.flatMap((passed, at) => [passed === null ? "–" : verdictBadge(passed), margins[at]]),
  ]);
  return rows.length > 0 && panel("Checks", table(["Check", ">a", ">Margin", ">b", ">Margin"], rows));
}

/** The table of signals, and the plots that it chooses. */
function signalPanels(data: DiffData): [Child, Child] {
  const { signals, signalHeadings, captures, samples, everyUs, events } = data;
  if (signals.length === 0 || captures.length === 0) {
    const rows = signals.map(({ cells }) => cells);
    const why = signals.length > 0 ? "This report has no room for them." : "The runs have no signal in common.";
    return [rows.length > 0 && panel("Signals", table(signalHeadings, rows)), panel("Traces", h("p", {}, why))];
  }
  const source = new ReportSource({ captures, cycles: samples, periodUs: everyUs, events, checks: [], cable: [] });
  const stack = new PlotStack(SIDES, everyUs, source);
  const plots = panel("Traces", stack.element);
  const opening = data.opening.map((at) => signals[at]);
  const plot = (chosen: readonly OverlaidSignal[]): void =>
    stack.setPlots(
      [...new Set([...chosen, ...opening])].flatMap((signal) => plotsOf(signal, source)),
      [],
    );
  const choose = (signal: OverlaidSignal, time: number | null): void => {
    plot([signal]);
    stack.zoomTo(time === null ? undefined : source.around(time));
    if (time !== null) stack.placeCursor(time + source.secondsAt(0.01));
    plots.scrollIntoView({ block: "nearest" });
  };
  const rows = signals.map((signal) => {
    const { cells, from } = signal;
    const link = (at: number, time: number | null): Child =>
      button(cells[at], () => choose(signal, time), { class: "link" });
    return [link(0, null), ...cells.slice(1, -1), from !== null && link(cells.length - 1, from)];
  });
  plot([]);
  const caption = h(
    "p",
    { class: "caption" },
    "Choose a signal to plot it, or the time from which it differs to go there.",
  );
  return [panel("Signals", caption, table(signalHeadings, rows)), plots];
}

/** Both runs on one scale, and then the difference, which may be too small to see there. */
function plotsOf({ title, shown, tolerance, series }: OverlaidSignal, { extent }: ReportSource): PlotSpec[] {
  const both = [
    { axis: 0, series: series.a, under: true },
    { axis: 1, series: series.b },
  ];
  const bounds = tolerance === null ? [] : [{ ...extent, min: -tolerance / shown.size, max: tolerance / shown.size }];
  return [
    { title, ...shown, traces: both, bounds: [] },
    { title: `${title}: b − a`, ...shown, traces: [{ axis: null, series: series.difference }], bounds },
  ];
}
