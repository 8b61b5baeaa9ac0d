import { describeSignal } from "@ctsync/axis-node";
import { CheckValues } from "@ctsync/checks";
import { ownGauge, type SampleBlock, unitOf } from "@ctsync/runner";
import { type Check, formatTime, type Plan } from "@ctsync/scenario";
import { quantityOf } from "../text/checks.ts";
import type { Drawing, ReportCheck, Trace } from "./data.ts";
import { HistogramBuilder } from "./histogram.ts";
import type { SeriesList } from "./series.ts";

const EVERY_VALUE = { min: Number.NEGATIVE_INFINITY, max: Number.POSITIVE_INFINITY };

/** Gathers what the report draws of one check. */
export class CheckPlot {
  private readonly values: CheckValues | undefined;
  private readonly histogram: HistogramBuilder | undefined;
  private readonly traces: readonly Trace[] = [];
  private hasFailed = false;

  constructor(
    private readonly check: Check,
    private readonly plan: Plan,
    list: SeriesList,
  ) {
    if (list.isFull) return;
    const { signal, spread, each, change, measure } = check;
    const values = new CheckValues(check, plan);
    const axes = spread ? [null] : check.axes;
    const isOwnTrace = !spread && !check.tracks && !check.rescaled && !change && !each && describeSignal(signal);
    // The changes from one event to the next are nothing like the formula between them.
    const hasFormula = !isOwnTrace && !(each && change);
    const picks = Boolean(check.while || each || check.after || change);
    const ofLane = [...(hasFormula ? [true] : []), ...(picks ? [!each] : [])];
    const first = list.add(
      values.channels,
      axes.flatMap(() => ofLane),
      (block) => {
        this.take(values, block);
        return axes.flatMap((_, lane) => [
          ...(hasFormula ? [values.formula(lane)] : []),
          ...(picks ? [values.judged(lane)] : []),
        ]);
      },
    );
    this.values = values;
    this.traces = axes.map((axis, lane) => {
      const own = first + lane * ofLane.length;
      const series = isOwnTrace && axis !== null ? list.addGauge(ownGauge(plan, { axis, signal })) : own;
      return { axis, series, ...(picks && { judged: own + ofLane.length - 1 }) };
    });
    if (each && measure !== "count") this.histogram = new HistogramBuilder(axes.length, measure ? EVERY_VALUE : check);
  }

  /** The cycle of the check's first failure, if that came in the last block. Ask after every one. */
  newFailure(): number | undefined {
    const cycle = this.hasFailed ? undefined : this.values?.failedIn();
    this.hasFailed ||= cycle !== undefined;
    return cycle;
  }

  finish(): Pick<ReportCheck, "quantity" | "traces" | "drawing" | "histogram" | "measures"> {
    const { check, plan, traces, values } = this;
    const histogram = this.histogram?.finish();
    const measures = traces.flatMap(({ axis }, lane) => {
      const value = values?.measure(lane) ?? Number.NaN;
      return Number.isFinite(value) ? [{ axis, value }] : [];
    });
    return {
      quantity: quantityOf(check) + trackingOf(check, plan),
      traces,
      drawing: drawingOf(check, plan),
      ...(histogram && { histogram }),
      ...(check.measure && { measures }),
    };
  }

  private take(values: CheckValues, block: SampleBlock): void {
    const { histogram } = this;
    values.take(block);
    for (let lane = 0; histogram && lane < this.traces.length; lane++) {
      const picks = values.picks(lane);
      for (let at = 0; at < picks.count; at++) histogram.add(lane, picks.values[at]);
    }
  }
}

function drawingOf(check: Check, plan: Plan): Drawing {
  const { signal, each, measure, ever, after, tolerateCycles } = check;
  // A count's unit is not that of the values that it counts.
  const ofSignal = { unit: check.tracks || check.rescaled ? "" : unitOf(plan, signal), size: 1 };
  return {
    quantity: quantityOf({ ...check, measure: null }) + trackingOf(check, plan),
    ...(measure === "count" ? ofSignal : check.shown),
    dots: each !== null,
    holds: measure ? "none" : ever || after || tolerateCycles ? "some" : "all",
    judged: judgedOf(check, plan),
  };
}

/** Completes "judged ...", or is empty where only the check's time says. */
function judgedOf({ while: condition, each, after }: Check, { periodUs }: Plan): string {
  const time = (cycles: number): string => formatTime(cycles * periodUs);
  return [
    each && (each.marks ? `at each mark of ${each.formula}` : `each time that ${each.formula} becomes true`),
    after && `for ${time(after.byCycles)} after ${after.formula}`,
    condition && `while ${condition.formula}`,
    condition?.settleCycles && `has held for ${time(condition.settleCycles)}`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** What a tracking error is measured against. */
function trackingOf({ tracks, firstCycle }: Check, { periodUs }: Plan): string {
  if (!tracks) return "";
  const { ratio, lagCycles, sinceCycle } = tracks;
  const gear = ratio.numerator === ratio.denominator ? "" : `${ratio.numerator}:${ratio.denominator} × `;
  const lag = lagCycles > 0 ? `, ${formatTime(lagCycles * periodUs)} earlier` : "";
  const since = sinceCycle < firstCycle ? `, since ${formatTime(sinceCycle * periodUs)}` : "";
  return ` against ${gear}${tracks.signal}${lag}${since}`;
}
