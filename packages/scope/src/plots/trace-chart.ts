import type uPlot from "uplot";
import { type Child, h } from "../dom.ts";
import { formatNumber, formatTicks, formatTo, unitLabel } from "../format.ts";
import { axisColour, colour } from "../theme.ts";
import { Chart, type Frame } from "./chart.ts";
import type { Legend } from "./legend.ts";
import { type Mark, type PlotSpec, type Points, pointAt, rangeOf, type Zigzag, zigzag } from "./model.ts";
import { drawBounds, drawDots, drawJudged, drawMarks, type JudgedTrace, STRIPS_SHARE } from "./overlays.ts";

const PLOT_HEIGHT = 132;
/** Of a check's formula where it is not judged. */
const FAINT = 0.3;
/** A canvas loses precision far outside the plot, so a trace is held within this many heights of it. */
const REACH = 50;

type Trace = PlotSpec["traces"][number];

/** What a plot of traces asks of its stack. */
export interface TraceFrame extends Frame {
  readonly legend: Legend;
  readonly names: readonly string[];
  readonly marks: readonly Mark[];
}

/** One plot's traces with their bounds. That of a check also shows which of them were judged. */
export class TraceChart {
  readonly chart: Chart;
  private range: [number, number] = [-1, 1];
  private judged: readonly JudgedTrace[] = [];
  /** When each run of points starts, and the last ends. */
  private edges: readonly number[] = [];

  constructor(
    private readonly frame: TraceFrame,
    readonly spec: PlotSpec,
    showsTime: boolean,
  ) {
    const { title, unit, traces, judging } = spec;
    const lines = (alpha: number): uPlot.Series[] =>
      traces.map(({ axis, sent, under }) => ({
        stroke: () => this.colourOf(axis),
        ...{ alpha, width: sent ? 2.5 : 1.25, dash: sent ? [6, 5] : undefined, points: { show: false } },
        ...(under && { alpha: 0.45, width: 4 }),
      }));
    this.chart = new Chart(frame, {
      title: [h("b", {}, title), unit && h("span", {}, unitLabel(unit)), ...keysOf(spec)],
      height: PLOT_HEIGHT,
      showsTime,
      series: judging ? [...lines(FAINT), ...lines(1)] : lines(1),
      range: () => this.range,
      yAxis: { values: (_, splits) => formatTicks(splits) },
      draw: (plot) => this.draw(plot),
    });
  }

  /** `starts` is from `groupPoints`, and `times` has the start of each run twice. */
  show(points: Points, starts: readonly number[], times: number[]): void {
    const { traces, judging, bounds, size = 1 } = this.spec;
    const { legend, span } = this.frame;
    const blank = times.map(() => null);
    const read = ({ axis }: Trace, series: number, within?: PlotSpec["judging"]): Zigzag =>
      legend.shows(axis) ? zigzag(points, series, starts, within).map((value) => value && value / size) : blank;
    const all = traces.map((trace) =>
      judging?.dots && trace.judged === trace.series ? blank : read(trace, trace.series),
    );
    const judged = judging ? traces.map((trace) => read(trace, trace.judged ?? trace.series, judging)) : [];
    const limits = bounds
      .filter(({ from, to }) => from <= span.to && to >= span.from)
      .flatMap(({ min, max }) => [min, max]);
    this.range = judging ? rangeOf(judged, limits, all) : rangeOf(all, limits, []);
    if (this.hasStrips) this.range[0] -= (this.range[1] - this.range[0]) * Math.min(STRIPS_SHARE, traces.length / 40);
    this.judged = judged.map((values, at) => ({ axis: traces[at].axis, values }));
    this.edges = starts.map((point) => points.edges[point]);

    const [low, high] = this.range;
    const reach = REACH * (high - low);
    const held = (values: Zigzag): Zigzag =>
      values.map((value) => (value === null ? null : Math.max(low - reach, Math.min(high + reach, value))));
    const drawn = judging ? [...all.map(held), ...judged.map((values) => (judging.dots ? blank : values))] : all;
    this.chart.plot.setData([times, ...drawn]);
  }

  /** Gives its extremes at a time, and the axes that have them. */
  readOut(points: Points, time: number): void {
    const { traces, judging, size = 1 } = this.spec;
    const { legend, names } = this.frame;
    const picked = traces.filter(({ axis }) => legend.shows(axis) && !legend.dims(axis));
    const point = judging?.dots ? this.nearestDot(points, picked, time) : pointAt(points, time);
    const has = (series: number): boolean => Number.isFinite(points.min[series]?.[point]);
    const inTime = judging && points.edges[point] >= judging.from && points.edges[point] < judging.to;
    const judged = picked
      .map((trace) => ({ ...trace, series: trace.judged ?? trace.series }))
      .filter(({ series }) => inTime && has(series));
    const seen = judged.length > 0 ? judged : picked.filter(({ series }) => has(series));
    const extreme = (values: Points["min"], sign: number): string[] => {
      const [best] = seen.toSorted((a, b) => sign * (values[a.series][point] - values[b.series][point]));
      if (!best) return [""];
      const value = values[best.series][point] / size;
      const text = judging ? formatTo(value, (this.range[1] - this.range[0]) / 500) : formatNumber(value);
      return [text, best.axis === null || traces.length === 1 ? "" : ` (${names[best.axis]})`];
    };
    const [low, high] = [extreme(points.min, 1), extreme(points.max, -1)];
    const note = judging && seen.length > 0 && judged.length === 0 ? ", not judged" : "";
    this.chart.readout.textContent = (low[0] === high[0] ? low[0] : `${low.join("")} to ${high.join("")}`) + note;
  }

  /** Its axes may each be judged at other times. */
  private get hasStrips(): boolean {
    const { judging, traces } = this.spec;
    return judging !== undefined && !judging.dots && judging.text !== "" && traces.length > 1;
  }

  /** The point of the event that is nearest to a time, of those in view. */
  private nearestDot(points: Points, traces: readonly Trace[], time: number): number {
    const { from, to } = this.frame.span;
    const [first, at, last] = [from, time, to].map((each) => pointAt(points, each));
    const hasDot = (point: number): boolean =>
      point >= first && point <= last && traces.some(({ judged = -1 }) => Number.isFinite(points.min[judged]?.[point]));
    for (let distance = 0; distance <= last - first; distance++) {
      if (hasDot(at - distance)) return at - distance;
      if (hasDot(at + distance)) return at + distance;
    }
    return at;
  }

  private colourOf(axis: number | null): string {
    return this.frame.legend.dims(axis) ? colour("grid") : axisColour(axis, colour("trace"));
  }

  private draw(plot: uPlot): void {
    const { judging, bounds } = this.spec;
    const { edges, frame } = this;
    const judged = this.judged.filter(({ axis }) => !frame.legend.dims(axis));
    if (judging && !judging.dots) drawJudged(plot, edges, judged, this.hasStrips);
    drawBounds(plot, bounds);
    drawMarks(plot, frame.marks);
    if (judging) drawDots(plot, edges, judged, judging, bounds[0]);
  }
}

/** What the plot's marks mean. */
function keysOf({ traces, judging }: PlotSpec): Child[] {
  const key = (kind: string, text: string): Child => h("span", { class: "key" }, h("i", { class: kind }), text);
  return [
    traces.some(({ sent }) => sent) && key("sent", "sent by the master"),
    judging && key(judging.dots ? "dot" : "judged", `judged ${judging.text}`.trim()),
  ];
}
