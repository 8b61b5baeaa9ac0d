import type { ReportCheck, ReportData } from "@ctsync/report";
import { h, panel } from "../dom.ts";
import { formatSeconds } from "../format.ts";
import { BusDiagram } from "../parts/bus-diagram.ts";
import { pointAt } from "../plots/model.ts";
import { PlotStack } from "../plots/stack.ts";
import { ReportSource } from "./source.ts";
import { plotsOf } from "./specs.ts";

/** A report's bus diagram and plots. The diagram shows the moment under the cursor. */
export class Traces {
  readonly busPanel: HTMLElement;
  readonly plotPanel: HTMLElement;
  private readonly source: ReportSource;
  private readonly stack: PlotStack;
  private readonly diagram: BusDiagram;
  private readonly moment = h("span");

  constructor(private readonly data: ReportData) {
    const names = data.axes.map(({ name }) => name);
    this.source = new ReportSource(data);
    this.stack = new PlotStack(names, data.periodUs, this.source);
    this.diagram = new BusDiagram(data.axes, data.bus, (axis) =>
      this.diagram.markSelected(this.stack.legend.toggleChoice(axis)),
    );
    this.busPanel = panel("Bus", this.diagram.element);
    this.busPanel.querySelector(".caption")?.append(this.moment);
    this.plotPanel = panel("Traces", this.stack.element);
    this.stack.onCursor = (time) => this.showMoment(time);
    this.plot(undefined);
    this.showMoment(undefined);
  }

  /** Plots what a check bounds, and for one that failed zooms to where it did. */
  showCheck(check: ReportCheck): void {
    this.plot(check);
    const { firstFailure, drawing } = check;
    // One event is best seen among all the others.
    this.stack.zoomTo(
      firstFailure && !drawing?.dots ? this.source.around(firstFailure.time, firstFailure.since) : undefined,
    );
    if (firstFailure) this.stack.placeCursor(firstFailure.time + this.source.secondsAt(0.01));
    this.plotPanel.scrollIntoView({ block: "nearest" });
  }

  showTime(time: number): void {
    this.stack.zoomTo(this.source.around(time));
    this.stack.placeCursor(time + this.source.secondsAt(0.01));
    this.plotPanel.scrollIntoView({ block: "nearest" });
  }

  /** Zooms to a moment and what led to it, and leaves the page where it is. */
  frame(time: number, since: number): void {
    this.stack.zoomTo(this.source.around(time, since));
  }

  destroy(): void {
    this.stack.destroy();
  }

  private plot(chosen: ReportCheck | undefined): void {
    const { data, source } = this;
    this.stack.setPlots(plotsOf(data, chosen), source.within(source.home).conditions ? [...data.axes.keys()] : []);
  }

  private showMoment(cursor: number | undefined): void {
    const { data, source } = this;
    const time = cursor ?? source.secondsAt(data.cycles - 1);
    const { points, conditions } = source.within(cursor === undefined ? source.home : this.stack.span);
    const point = pointAt(points, time);
    this.diagram.show(
      data.axes.map((_, axis) => conditions?.(axis, point) ?? 0),
      source.cutsM(time),
    );
    this.moment.textContent =
      cursor === undefined ? " · at the end" : ` · at ${formatSeconds(points.edges[point], data.periodUs)}`;
  }
}
