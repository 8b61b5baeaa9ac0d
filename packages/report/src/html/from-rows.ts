import type { Rows, TraceLayout } from "@ctsync/recording";
import type { ReportData } from "./data.ts";
import { pack, unpack } from "./packed.ts";
import { plotFor } from "./selection.ts";
import { pointsFor, spreadEdges, Thinner } from "./thinner.ts";

/** Plots the recorded signals alone, for a recording that was cut off before its report. */
export class RowPlotter {
  private readonly thinner: Thinner;

  constructor(
    private readonly outline: ReportData,
    private readonly layout: TraceLayout,
  ) {
    const shape = { rounded: layout.columns.map(() => false), axisCount: 0 };
    this.thinner = new Thinner(
      spreadEdges(Math.ceil(outline.cycles / layout.everyCycles), pointsFor(shape), []),
      shape,
    );
  }

  write({ first, count, columns }: Rows): void {
    this.thinner.add({ firstCycle: first, count, values: columns, conditions: [] });
  }

  finish(warning: string): ReportData {
    const { outline, layout } = this;
    const capture = this.thinner.finish();
    const edges = unpack(capture.edges).map((row) => row * layout.everyCycles);
    const traces = layout.columns.map(({ axis, signal }, series) => ({
      signal,
      series,
      axis: outline.axes.findIndex(({ name }) => name === axis),
    }));
    const signals = [...new Set(traces.map(({ signal }) => signal))];
    return {
      ...outline,
      cycles: edges[edges.length - 1],
      plots: signals.map((signal) =>
        plotFor(
          signal,
          traces.filter((trace) => trace.signal === signal),
        ),
      ),
      warnings: [warning],
      captures: edges.length > 1 ? [{ ...capture, edges: pack(edges) }] : [],
    };
  }
}
