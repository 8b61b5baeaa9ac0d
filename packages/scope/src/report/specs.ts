import type { Drawing, Plot, ReportCheck, ReportData } from "@ctsync/report";
import { boundIn, type PlotSpec, spanOf } from "../plots/model.ts";
import { histogramFigure, measureFigure } from "./value-figures.ts";

const MOST_UNASKED_CHECKS = 6;

/**
 * The chosen check, and then the usual plots. Until one is chosen it is the checks that failed, or else all. A check
 * needs no plot of its own if a usual one shows all that there is to see of it.
 */
export function plotsOf(data: ReportData, chosen: ReportCheck | undefined): PlotSpec[] {
  const failed = data.checks.filter(({ passed }) => !passed);
  const isShown = (check: ReportCheck): boolean => {
    const needsShading = (chosen || !check.passed) && check.lastCycle - check.firstCycle + 1 < data.cycles;
    return (
      !needsShading && data.plots.some((plot) => plot.unit === drawingOf(check).unit && isBoundOf(check, plot, data))
    );
  };
  const own = (chosen ? [chosen] : failed.length > 0 ? failed : data.checks).filter(
    (check) => check.traces.length > 0 && !isShown(check),
  );
  const usual = data.plots.map((plot) => ({
    ...plot,
    bounds: data.checks
      .filter((check) => isBoundOf(check, plot, data))
      .map((check) => boundIn(check, 1, data.periodUs)),
  }));
  return [...own.slice(0, MOST_UNASKED_CHECKS).map((check) => plotOfCheck(check, data)), ...usual];
}

/** An older recording has none, and only checks of every cycle in their base units. */
function drawingOf({ drawing, quantity, unit, ever }: ReportCheck): Drawing {
  return drawing ?? { quantity, unit, size: 1, dots: false, holds: ever ? "some" : "all", judged: "" };
}

/** Whether a check holds every sample of a plot's very series to its bounds, on all the followers in it. */
function isBoundOf(check: ReportCheck, plot: Plot, { axes }: ReportData): boolean {
  const { traces } = check;
  const followers = plot.traces.filter(({ axis }) => axis !== null && axes[axis].role !== "master");
  const has = (list: Plot["traces"], series: number): boolean => list.some((each) => each.series === series);
  return (
    drawingOf(check).holds === "all" &&
    traces.length > 0 &&
    traces.every(({ series, judged }) => judged === undefined && has(plot.traces, series)) &&
    followers.every(({ series }) => has(traces, series))
  );
}

function plotOfCheck(check: ReportCheck, data: ReportData): PlotSpec {
  const { name, traces, histogram, measures = [] } = check;
  const { quantity, unit, size, dots, holds, judged } = drawingOf(check);
  const names = data.axes.map((axis) => axis.name);
  return {
    ...{ title: `${name}: ${quantity}`, unit, size, traces },
    bounds: holds === "none" ? [] : [boundIn(check, size, data.periodUs)],
    judging: {
      ...spanOf(check, data.periodUs),
      dots,
      text: judged,
      tone: holds === "all" || !check.passed ? "bad" : "caution",
    },
    figures: [
      ...(histogram ? [histogramFigure(check, histogram)] : []),
      ...(measures.length > 0 ? [measureFigure(check, names)] : []),
    ],
  };
}
