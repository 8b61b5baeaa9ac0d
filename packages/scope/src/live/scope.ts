import type { LineDescription, Notice } from "@ctsync/live";
import { CONDITION, frameCondition } from "@ctsync/report";
import type { RunEvent } from "@ctsync/runner";
import { type Mark, markOf, type PlotSpec, type Span } from "../plots/model.ts";
import { PlotStack, type Source } from "../plots/stack.ts";
import type { Client } from "./client.ts";
import { History } from "./history.ts";
import { type LiveTrace, plotsOf, titleOf, tracesToPlot } from "./plot-specs.ts";
import type { Trigger } from "./trigger.ts";

const MOST_CHANNELS = 256;
/** Every cycle at real time, even at 250 us. */
const POINTS_PER_SECOND = 8000;
const MOST_MASTERS = 4;
const MOST_MARKS = 1000;
/** What the status lanes are drawn from. */
const LANE_SIGNALS = ["busStatus", "locked", "trip"];
const OFF_THE_BUS = -3;

/** The rolling plots of a live line. */
export class Scope implements Source {
  readonly stack: PlotStack;
  signals: readonly string[] = [];
  windowSeconds = 5;
  /** It takes effect with the next choice of signals. */
  machineUnits = true;
  trigger: Trigger | undefined;
  onChange: () => void = () => {};

  private channelCount = 0;
  private traces: readonly LiveTrace[] = [];
  private history: History;
  private eventMarks: Mark[] = [];
  private drawPending = false;

  constructor(
    private readonly client: Client,
    private readonly line: LineDescription,
  ) {
    this.history = new History(0, line.periodUs);
    this.stack = new PlotStack(
      line.axes.map(({ name }) => name),
      line.periodUs,
      this,
    );
  }

  get now(): number {
    return this.history.to;
  }

  /** A trigger has fired and its picture is complete, so nothing more is taken in. */
  get held(): boolean {
    return this.now >= (this.trigger?.span?.to ?? Number.POSITIVE_INFINITY);
  }

  get home(): Span {
    const to = Math.max(this.now, this.history.from + this.windowSeconds);
    return this.trigger?.span ?? { from: to - this.windowSeconds, to };
  }

  get extent(): Span {
    return { from: Math.min(this.history.from, this.home.from), to: Math.max(this.now, this.home.to) };
  }

  get marks(): Mark[] {
    const time = this.trigger?.time;
    return time === undefined ? this.eventMarks : [{ time, text: "trigger", tone: "accent" }, ...this.eventMarks];
  }

  within(): ReturnType<Source["within"]> {
    const { points } = this.history;
    const { min, max } = points;
    const conditions = (axis: number, point: number): number => {
      const [status, locked, trip] = LANE_SIGNALS.map((_, index) => axis * LANE_SIGNALS.length + index);
      const worst = min[status]?.[point];
      if (!Number.isFinite(worst)) return 0;
      if (worst === OFF_THE_BUS && this.line.axes[axis].place) return CONDITION.off;
      return (
        frameCondition(worst) |
        (min[locked][point] ? CONDITION.locked : CONDITION.unlocked) |
        (max[trip][point] ? CONDITION.tripped : 0)
      );
    };
    return { points, conditions };
  }

  /** Those that are plotted as a signal, on one axis or on all. */
  tracesOf(signal: string, axis?: string): LiveTrace[] {
    return this.traces.filter((trace) => titleOf(trace) === signal && (axis ?? trace.axis) === trace.axis);
  }

  /** A line too long for one subscription has its first axes plotted. */
  async choose(signals: readonly string[]): Promise<void> {
    const { line, machineUnits } = this;
    const showsSpeed = machineUnits && signals.some((signal) => signal.toLowerCase() === "speed");
    const masters = line.axes
      .filter(({ speedSignals }) => showsSpeed && speedSignals.includes("lineRpm"))
      .slice(0, MOST_MASTERS);
    const room = Math.floor((MOST_CHANNELS - masters.length) / (signals.length + LANE_SIGNALS.length));
    const axes = line.axes.slice(0, room).map(({ name }) => name);
    const lanes = axes.flatMap((axis) => LANE_SIGNALS.map((signal) => ({ axis, signal })));
    const reply = await this.client.request("subscribe", {
      channels: [...lanes, ...masters.map(({ name }) => ({ axis: name, signal: "lineRpm" }))],
      axes,
      signals: [...signals],
      maxRate: POINTS_PER_SECOND,
      state: true,
      machineUnits,
    });
    const firstChosen = lanes.length + masters.length;
    const all = reply.channels.map((channel, series) => ({ ...channel, series, sent: series < firstChosen }));
    const chosen = all.slice(firstChosen);
    this.channelCount = all.length;
    this.signals = [...new Set(chosen.map(titleOf))];
    this.traces = tracesToPlot([...all.slice(lanes.length, firstChosen), ...chosen], line, machineUnits);
    this.clear();
    const place = ({ title }: PlotSpec): number => this.signals.indexOf(title);
    this.stack.setPlots(
      plotsOf(this.traces, line).sort((a, b) => place(a) - place(b)),
      [...axes.keys()],
    );
  }

  setTrigger(trigger: Trigger | undefined): void {
    this.trigger = trigger;
    this.stack.zoomTo(undefined);
    this.onChange();
  }

  take(notice: Notice): void {
    if (notice.type === "restarted") {
      this.eventMarks = [];
      this.clear();
    }
    if (this.held) return;
    if (notice.type === "events") this.note(notice.events);
    if (notice.type !== "samples" && notice.type !== "envelope") return;
    this.history.add(notice);
    this.trigger?.seePoints(this.history.points);
    this.drawSoon();
  }

  private note(events: readonly RunEvent[]): void {
    for (const event of events) this.trigger?.seeEvent(event);
    this.eventMarks = [...this.eventMarks, ...events.map(markOf)].slice(-MOST_MARKS);
  }

  private clear(): void {
    this.history = new History(this.channelCount, this.line.periodUs);
    this.setTrigger(undefined);
  }

  private drawSoon(): void {
    if (this.drawPending) return;
    this.drawPending = true;
    requestAnimationFrame(() => {
      this.drawPending = false;
      this.stack.refresh();
      this.onChange();
    });
  }
}
