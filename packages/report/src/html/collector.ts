import { CONDITIONS_SIGNAL } from "@ctsync/axis-node";
import type { ReportGatherer } from "@ctsync/recording";
import type { SampleBlock, ScenarioResult } from "@ctsync/runner";
import type { Channel, Plan } from "@ctsync/scenario";
import { describePass, explainCheck } from "../text/checks.ts";
import { capitalised, formatBound } from "../text/numbers.ts";
import { CheckPlot } from "./check-plot.ts";
import { CloseUps } from "./close-ups.ts";
import type { CableStep, Capture, Plot, ReportData } from "./data.ts";
import { unpack } from "./packed.ts";
import { SeriesList } from "./series.ts";
import { reportSnapshots } from "./snapshots.ts";
import { checkBorders, pointsFor, spreadEdges, Thinner } from "./thinner.ts";
import { recordedColumns, recordedPlots, usualPlots } from "./usual-plots.ts";

/** Gathers what the report shows of one run, in memory that does not grow with its length. */
export class ReportCollector implements ReportGatherer {
  readonly channels: readonly Channel[];
  private readonly series = new SeriesList();
  private readonly plots: readonly Plot[];
  private readonly checkPlots: readonly CheckPlot[];
  private readonly whole: Thinner;
  private readonly closeUps: CloseUps | undefined;

  /** Every cycle is kept around each of the `cyclesOfNote`, as it is around a failure. */
  constructor(
    private readonly plan: Plan,
    private readonly cyclesOfNote: readonly number[] = [],
  ) {
    const { axes, checks, cycles } = plan;
    const { series } = this;
    const usual = usualPlots(plan, series);
    this.checkPlots = checks.map((check) => new CheckPlot(check, plan, series));
    this.plots = [...usual, ...recordedPlots(plan, series)];
    this.channels = [...series.channels, ...axes.map((_, axis) => ({ axis, signal: CONDITIONS_SIGNAL }))];
    const layout = { rounded: series.rounded, axisCount: axes.length };
    const points = pointsFor(layout);
    this.whole = new Thinner(spreadEdges(cycles, points, checkBorders(checks)), layout);
    this.closeUps = cycles > points ? new CloseUps(layout) : undefined;
  }

  get outline(): ReportData {
    return { ...outlineOf(this.plan), recorded: recordedColumns(this.plan) };
  }

  take(block: SampleBlock): void {
    const { firstCycle, count } = block;
    const values = this.series.valuesIn(block);
    const columns = { firstCycle, count, values, conditions: block.columns.slice(-this.plan.axes.length) };
    this.whole.add(columns);
    const noted = this.cyclesOfNote.filter((cycle) => cycle >= firstCycle && cycle < firstCycle + count);
    this.closeUps?.add(
      columns,
      [...noted, ...this.checkPlots.flatMap((plot) => plot.newFailure() ?? [])].sort((a, b) => a - b),
    );
  }

  finish(result: ScenarioResult): ReportData {
    const { plan } = this;
    const { passed, digest, events, warnings } = result;
    const outline = outlineOf(plan);
    const whole = this.whole.finish();
    const checks = result.checks.map((seen, index) => {
      const check = plan.checks[index];
      const { firstCycle, lastCycle, ever } = check;
      const findings = seen.passed ? [asSentence(describePass(check, seen))] : explainCheck(check, seen);
      return {
        ...seen,
        bound: formatBound(seen),
        findings,
        firstCycle,
        lastCycle,
        ever,
        ...this.checkPlots[index].finish(),
      };
    });
    return {
      ...outline,
      passed,
      digest,
      axes: outline.axes.map((axis) => {
        const { trips, frames, lockTime, peakFollowingError, peakLockError, peaksMm } = result.axes[axis.name];
        return { ...axis, result: { trips, frames, lockTime, peakFollowingError, peakLockError, peaksMm } };
      }),
      plots: this.plots.map((plot) => withoutIdleMotors(plot, whole)),
      length: plan.units.length,
      checks,
      ...reportSnapshots(result),
      events,
      warnings: result.refusal ? [result.refusal, ...warnings] : warnings,
      totals: {
        ...outline.totals,
        checks: checks.length,
        failedChecks: checks.filter((check) => !check.passed).length,
        unexpectedTrips: Object.values(result.axes).flatMap(({ trips }) => trips.filter(({ expected }) => !expected))
          .length,
        events: events.length + result.eventsOmitted,
        warnings: warnings.length,
      },
      captures: [whole, ...(this.closeUps?.finish() ?? [])],
    };
  }
}

function asSentence(phrase: string): string {
  return /^(\p{L}|\d+ deadline)/u.test(phrase) ? `${capitalised(phrase)}.` : `Seen: ${phrase}.`;
}

/** Only the run shows whether a master's program turns its own motor. */
function withoutIdleMotors(plot: Plot, { series }: Capture): Plot {
  const masters = plot.traces.filter(({ sent }) => sent).map(({ axis }) => axis);
  const traces = plot.traces.filter((trace) => {
    const { min, max } = series[trace.series];
    return trace.sent || !masters.includes(trace.axis) || max !== null || unpack(min).some((speed) => speed !== 0);
  });
  return { ...plot, traces };
}

/** All that can be shown of a scenario that has not run. */
function outlineOf(plan: Plan): ReportData {
  const { name, file, seed, periodUs, cycles, bus } = plan;
  return {
    ...{ version: 1, name, file, passed: null, seed, digest: "", periodUs, cycles, bus },
    cable: plan.timeline.flatMap(cableStepsOf),
    axes: plan.axes.map((axis) => ({ name: axis.name, role: axis.role, place: axis.place, result: null })),
    ...{ plots: [], checks: [], events: [], warnings: [], captures: [] },
    totals: { axes: plan.axes.length, checks: 0, failedChecks: 0, unexpectedTrips: 0, events: 0, warnings: 0 },
  };
}

function cableStepsOf({ atUs, everyUs, untilUs, actions }: Plan["timeline"][number]): CableStep[] {
  const finite = (us: number): number | null => (Number.isFinite(us) ? us : null);
  return actions.flatMap((action): CableStep[] => {
    if (action.kind !== "cable") return [];
    const { cut } = action;
    return [{ atUs, everyUs, untilUs: finite(untilUs), cut: cut && { atM: cut.atM, forUs: finite(cut.forUs) } }];
  });
}
