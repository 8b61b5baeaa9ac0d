import { describeSignal } from "@ctsync/axis-node";
import { CheckValues } from "@ctsync/checks";
import type { SampleBlock } from "@ctsync/runner";
import type { Channel, Check, Plan } from "@ctsync/scenario";
import type { Plot, Trace } from "./data.ts";

const USUAL_TITLES = new Map([
  ["speed", "Speed"],
  ["followingError", "Following error"],
  ["phase", "Clock skew"],
]);
/** Past this many series, further checks and recorded signals are not plotted. */
const MAX_SERIES = 2000;

export function plotFor(signal: string, traces: readonly Trace[]): Plot {
  return { title: USUAL_TITLES.get(signal) ?? signal, unit: describeSignal(signal)?.unit ?? "", traces };
}

/** Decides what a report plots, and so which channels it samples. A series is a channel, or what a check makes of some. */
export class Selection {
  readonly channels: Channel[] = [];
  readonly plots: Plot[];
  /** For each check. */
  readonly checkTraces: Trace[][];
  /** For each series, whether single precision will do. It will not for a counter. */
  readonly rounded: boolean[] = [];
  private readonly seriesOfChannel = new Map<string, number>();
  /** Each gives the next few series from a block. */
  private readonly sources: ((block: SampleBlock) => readonly Float64Array[])[] = [];

  constructor({ axes, checks, record }: Plan) {
    const all = [...axes.keys()];
    const onBus = all.filter((axis) => axes[axis].place);
    const usual = [...USUAL_TITLES.keys()].map((signal) =>
      plotFor(signal, this.plain(signal === "phase" ? onBus : all, signal)),
    );
    this.checkTraces = checks.map((check) =>
      check.spread || check.tracks || check.rescaled || !describeSignal(check.signal)
        ? this.derived(check)
        : this.plain(check.axes, check.signal),
    );
    // A shaft's position is a ramp that shows nothing, and it is recorded by default.
    const others = new Set(
      record.channels.map(({ signal }) => signal).filter((signal) => signal !== "shaft" && !USUAL_TITLES.has(signal)),
    );
    const recordedOn = (signal: string): number[] =>
      record.channels.filter((each) => each.signal === signal).map(({ axis }) => axis);
    const recorded = [...others].map((signal) => plotFor(signal, this.plain(recordedOn(signal), signal)));
    this.plots = [...usual, ...recorded].filter(({ traces }) => traces.length > 0);
  }

  /** A column for each series. */
  valuesIn(block: SampleBlock): Float64Array[] {
    return this.sources.flatMap((source) => source(block));
  }

  private plain(axes: readonly number[], signal: string): Trace[] {
    if (this.rounded.length > MAX_SERIES) return [];
    return axes.map((axis) => {
      const key = `${axis} ${signal}`;
      if (!this.seriesOfChannel.has(key)) {
        const column = this.channels.push({ axis, signal }) - 1;
        this.sources.push(({ columns }) => [columns[column]]);
        this.seriesOfChannel.set(key, this.rounded.push(["speed", "phase", "torque"].includes(signal)) - 1);
      }
      return { axis, series: this.seriesOfChannel.get(key) ?? 0 };
    });
  }

  private derived(check: Check): Trace[] {
    if (this.rounded.length > MAX_SERIES) return [];
    const values = new CheckValues(check);
    const first = this.channels.length;
    const end = this.channels.push(...values.channels);
    this.sources.push((block) => values.of({ ...block, columns: block.columns.slice(first, end) }));
    return (check.spread ? [null] : check.axes).map((axis) => ({ axis, series: this.rounded.push(true) - 1 }));
  }
}
