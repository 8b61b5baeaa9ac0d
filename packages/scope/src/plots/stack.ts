import { button, h } from "../dom.ts";
import { formatSeconds } from "../format.ts";
import { LOOKS } from "../parts/conditions.ts";
import { onThemeChange } from "../theme.ts";
import { Chart } from "./chart.ts";
import { Legend } from "./legend.ts";
import {
  type ConditionReader,
  groupPoints,
  type Mark,
  type PlotSpec,
  type Points,
  pointAt,
  type Span,
} from "./model.ts";
import { drawLanes } from "./overlays.ts";
import { TraceChart, type TraceFrame } from "./trace-chart.ts";

const LANE_HEIGHT = 11;
const MOST_NAMED_LANES = 32;
const SHORTEST_CYCLES = 8;
const HINT = "Drag to zoom, double-click to fit. Keys: + − zoom, ← → cursor, Shift ← → pan, 0 fit.";

/** What a stack shows. */
export interface Source {
  /** The span when it is not zoomed, and the most that it can show. */
  readonly home: Span;
  readonly extent: Span;
  readonly marks: readonly Mark[];
  within(span: Span): { readonly points: Points; readonly conditions: ConditionReader | undefined };
}

/** Plots on one time axis, with one cursor and one zoom. */
export class PlotStack implements TraceFrame {
  readonly element: HTMLElement;
  readonly legend: Legend;
  readonly syncKey = "stack";
  onCursor: (time: number | undefined) => void = () => {};

  private readonly body = h("div", { class: "charts", tabindex: 0, role: "group", "aria-label": `Plots. ${HINT}` });
  private readonly cursorText = h("output", { class: "cursor", "aria-live": "off" });
  private readonly resizer = new ResizeObserver(() => this.resize());
  private readonly stopWatchingTheme = onThemeChange(() => this.refresh());
  private plots: TraceChart[] = [];
  private lanes: Chart | undefined;
  private shown: ReturnType<Source["within"]> & { readonly starts: readonly number[] };
  private zoom: Span | undefined;
  private cursor: number | undefined;

  constructor(
    readonly names: readonly string[],
    private readonly periodUs: number,
    private readonly source: Source,
  ) {
    this.shown = { ...source.within(source.home), starts: [] };
    this.legend = new Legend(names, () => this.refresh());
    const zoomButtons = [
      button("+", () => this.zoomBy(0.5), { "aria-label": "Zoom in" }),
      button("−", () => this.zoomBy(2), { "aria-label": "Zoom out" }),
      button("Fit", () => this.zoomTo(undefined)),
    ];
    const tools = h("div", { class: "row tools" }, ...zoomButtons, this.cursorText);
    this.element = h("div", {}, this.legend.element, tools, this.body);
    this.body.addEventListener("keydown", (event) => this.onKey(event));
    this.resizer.observe(this.body);
  }

  get span(): Span {
    return this.zoom ?? this.source.home;
  }

  get marks(): readonly Mark[] {
    return this.source.marks;
  }

  /** `laneAxes` each get a strip of their bus status, under the plots. */
  setPlots(specs: readonly PlotSpec[], laneAxes: readonly number[]): void {
    for (const { plot } of this.charts) plot.destroy();
    // A figure under a plot has a scale of its own, which would be taken for the time.
    const showsTime = ({ figures = [] }: PlotSpec, index: number): boolean =>
      index === 0 || figures.length > 0 || (laneAxes.length === 0 && index === specs.length - 1);
    this.plots = specs.map((spec, index) => new TraceChart(this, spec, showsTime(spec, index)));
    this.lanes = laneAxes.length > 0 ? this.laneChart(laneAxes) : undefined;
    this.body.replaceChildren(
      ...this.plots.flatMap(({ chart, spec }) => [chart.element, ...(spec.figures ?? [])]),
      ...(this.lanes ? [this.lanes.element] : []),
    );
    this.resize();
  }

  refresh(): void {
    const { span, body } = this;
    const { points, conditions } = this.source.within(span);
    const starts = groupPoints(points, span, body.clientWidth || 1000);
    this.shown = { points, conditions, starts };
    const times = starts.slice(0, -1).flatMap((point) => [points.edges[point], points.edges[point]]);
    for (const plot of this.plots) plot.show(points, starts, times);
    this.lanes?.plot.setData([times, times.map(() => null)]);
    Object.assign(body.dataset, span);
    this.readOut();
  }

  zoomTo(span: Span | undefined): void {
    const { extent } = this.source;
    const width = span
      ? Math.min(extent.to - extent.from, Math.max(span.to - span.from, (SHORTEST_CYCLES * this.periodUs) / 1e6))
      : 0;
    const from = span ? Math.max(extent.from, Math.min(extent.to - width, (span.from + span.to - width) / 2)) : 0;
    this.zoom = width > 0 ? { from, to: from + width } : undefined;
    this.refresh();
  }

  zoomBy(factor: number, about = this.cursor ?? (this.span.from + this.span.to) / 2): void {
    const { from, to } = this.span;
    this.zoomTo({ from: about + (from - about) * factor, to: about + (to - about) * factor });
  }

  moveCursor(time: number | undefined): void {
    this.cursor = time;
    this.readOut();
    this.onCursor(time);
  }

  /** Moves the cursor as the pointer would. */
  placeCursor(time: number): void {
    this.moveCursor(time);
    // A plot takes up a new span only after this task.
    queueMicrotask(() => {
      for (const { plot } of this.charts) plot.setCursor({ left: plot.valToPos(time, "x"), top: 0 });
    });
  }

  destroy(): void {
    this.setPlots([], []);
    this.resizer.disconnect();
    this.stopWatchingTheme();
  }

  private get charts(): Chart[] {
    return [...this.plots.map(({ chart }) => chart), ...(this.lanes ? [this.lanes] : [])];
  }

  private resize(): void {
    for (const chart of this.charts) chart.resize(this.body.clientWidth || 1000);
    this.refresh();
  }

  private laneChart(axes: readonly number[]): Chart {
    const every = Math.ceil(axes.length / MOST_NAMED_LANES);
    const named = [...axes.keys()].filter((lane) => lane % every === 0).reverse();
    const keys = LOOKS.filter(({ text }) => text !== "long frame" && text !== "stopped");
    return new Chart(this, {
      title: [
        h("b", {}, "Bus status"),
        ...keys.map(({ text, tone }) => h("span", {}, h("i", { style: `background: var(--lane-${tone})` }), text)),
      ],
      height: 12 + Math.max(30, named.length * LANE_HEIGHT),
      showsTime: true,
      series: [{}],
      range: () => [0, axes.length],
      yAxis: {
        font: "10px system-ui, sans-serif",
        space: 1,
        grid: { show: false },
        splits: () => named.map((lane) => axes.length - lane - 0.5),
        values: () => named.map((lane) => this.names[axes[lane]].slice(-14)),
      },
      draw: (plot) => {
        const { conditions } = this.shown;
        if (conditions) drawLanes(plot, { ...this.shown, axes, conditions });
      },
    });
  }

  /** Each plot gives its values at the cursor, or at the end with no cursor. */
  private readOut(): void {
    const { points } = this.shown;
    const { cursor, span } = this;
    const point = pointAt(points, cursor ?? span.to);
    const reach = (span.to - span.from) / 200;
    const near = cursor === undefined ? [] : this.source.marks.filter(({ time }) => Math.abs(time - cursor) <= reach);
    const told = near.length > 0 ? ` · ${near[0].text}${near.length > 1 ? `, and ${near.length - 1} more` : ""}` : "";
    this.cursorText.textContent =
      cursor === undefined ? HINT : `${formatSeconds(points.edges[point] ?? 0, this.periodUs)}${told}`;
    for (const plot of this.plots) plot.readOut(points, cursor ?? span.to);
  }

  private onKey(event: KeyboardEvent): void {
    const { from, to } = this.span;
    const direction = Number(event.key === "ArrowRight") - Number(event.key === "ArrowLeft");
    const shift = (direction * (to - from)) / 4;
    const step = direction * Math.max((to - from) / 100, this.periodUs / 1e6);
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (direction !== 0 && event.shiftKey) this.zoomTo({ from: from + shift, to: to + shift });
    else if (direction !== 0) this.placeCursor(Math.max(from, Math.min(to, (this.cursor ?? (from + to) / 2) + step)));
    else if (["+", "=", "-"].includes(event.key)) this.zoomBy(event.key === "-" ? 2 : 0.5);
    else if (event.key === "0") this.zoomTo(undefined);
    else return;
    event.preventDefault();
  }
}
