import { describeSignal } from "@ctsync/axis-node";
import type { Rows, TraceLayout } from "@ctsync/recording";
import { GaugeReader } from "@ctsync/runner";
import type { RecordedColumn, ReportData } from "./data.ts";
import { pack, unpack } from "./packed.ts";
import { pointsFor, spreadEdges, Thinner } from "./thinner.ts";
import { groupTraces, titleOf } from "./usual-plots.ts";

/** Plots the recorded signals alone, for a recording that was cut off before its report. */
export class RowPlotter {
  private readonly thinner: Thinner;
  private readonly shown: readonly (RecordedColumn | null)[];
  private readonly readers: readonly GaugeReader[];

  constructor(
    private readonly outline: ReportData,
    private readonly layout: TraceLayout,
  ) {
    // An older recording does not say how its columns are shown.
    this.shown = layout.columns.map(({ signal }, column) => {
      const stored = outline.recorded?.[column];
      return stored === undefined ? { unit: describeSignal(signal)?.unit ?? "", factor: 1 } : stored;
    });
    this.readers = this.shown.map((column) => new GaugeReader(column ?? { factor: 1 }));
    const shape = { rounded: layout.columns.map(() => false), axisCount: 0 };
    this.thinner = new Thinner(
      spreadEdges(Math.ceil(outline.cycles / layout.everyCycles), pointsFor(shape), []),
      shape,
    );
  }

  write({ first, count, columns }: Rows): void {
    const values = columns.map((column, at) => this.readers[at].read([column]));
    this.thinner.add({ firstCycle: first, count, values, conditions: [] });
  }

  finish(warning: string): ReportData {
    const { layout } = this;
    const { recorded: _, ...outline } = this.outline;
    const capture = this.thinner.finish();
    const edges = unpack(capture.edges).map((row) => row * layout.everyCycles);
    const traces = layout.columns.flatMap(({ axis: name, signal }, series) => {
      const unit = this.shown[series]?.unit;
      const axis = outline.axes.findIndex((each) => each.name === name);
      return unit === undefined ? [] : [{ title: titleOf(signal), unit, axis, series }];
    });
    return {
      ...outline,
      cycles: edges[edges.length - 1],
      plots: groupTraces(traces),
      warnings: [warning],
      captures: edges.length > 1 ? [{ ...capture, edges: pack(edges) }] : [],
    };
  }
}
