import { CONDITIONS_SIGNAL } from "@ctsync/axis-node";
import type { ReportGatherer } from "@ctsync/recording";
import type { SampleBlock, ScenarioResult } from "@ctsync/runner";
import { type Channel, type Check, formatTime, type Plan } from "@ctsync/scenario";
import { describeWorst, explainCheck } from "../text/checks.ts";
import { formatBound } from "../text/numbers.ts";
import { CloseUps } from "./close-ups.ts";
import type { CableStep, ReportData } from "./data.ts";
import { Selection } from "./selection.ts";
import { checkBorders, pointsFor, spreadEdges, Thinner } from "./thinner.ts";

/** Gathers what the report shows of one run, in memory that does not grow with its length. */
export class ReportCollector implements ReportGatherer {
  readonly channels: readonly Channel[];
  private readonly selection: Selection;
  private readonly whole: Thinner;
  private readonly closeUps: CloseUps | undefined;
  /** The checks that have not failed yet, by index. */
  private readonly watched: Set<number>;

  constructor(private readonly plan: Plan) {
    const { axes, checks, cycles } = plan;
    this.selection = new Selection(plan);
    this.channels = [...this.selection.channels, ...axes.map((_, axis) => ({ axis, signal: CONDITIONS_SIGNAL }))];
    const layout = { rounded: this.selection.rounded, axisCount: axes.length };
    const points = pointsFor(layout);
    this.whole = new Thinner(spreadEdges(cycles, points, checkBorders(checks)), layout);
    this.closeUps = cycles > points ? new CloseUps(layout) : undefined;
    this.watched = new Set([...checks.keys()].filter((index) => !checks[index].ever));
  }

  get outline(): ReportData {
    return outlineOf(this.plan);
  }

  take(block: SampleBlock): void {
    const { firstCycle, count } = block;
    const values = this.selection.valuesIn(block);
    const columns = { firstCycle, count, values, conditions: block.columns.slice(-this.plan.axes.length) };
    this.whole.add(columns);
    this.closeUps?.add(columns, this.firstFailures(values, firstCycle));
  }

  finish(result: ScenarioResult): ReportData {
    const { plan, selection, outline } = this;
    const { passed, digest, events, warnings } = result;
    const checks = result.checks.map((check, index) => {
      const { firstCycle, lastCycle, ever } = plan.checks[index];
      const findings = check.passed
        ? [`${ever ? "Reached" : "Worst"} ${describeWorst(check)}.`]
        : explainCheck(plan.checks[index], check);
      const quantity = quantityOf(plan.checks[index], plan);
      return {
        ...check,
        quantity,
        bound: formatBound(check),
        findings,
        firstCycle,
        lastCycle,
        ever,
        traces: selection.checkTraces[index],
      };
    });
    return {
      ...outline,
      passed,
      digest,
      axes: outline.axes.map((axis) => {
        const { trips, frames, lockTime, peakFollowingError, peakLockError } = result.axes[axis.name];
        return { ...axis, result: { trips, frames, lockTime, peakFollowingError, peakLockError } };
      }),
      plots: selection.plots,
      checks,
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
      captures: [this.whole.finish(), ...(this.closeUps?.finish() ?? [])],
    };
  }

  private firstFailures(values: readonly Float64Array[], firstCycle: number): number[] {
    const cycles: number[] = [];
    for (const index of this.watched) {
      const check = this.plan.checks[index];
      const rows = this.selection.checkTraces[index].map(({ series }) =>
        firstBreach(values[series], check, firstCycle),
      );
      const row = Math.min(...rows);
      if (row === Number.POSITIVE_INFINITY) continue;
      cycles.push(firstCycle + row);
      this.watched.delete(index);
    }
    return cycles.sort((a, b) => a - b);
  }
}

function firstBreach(values: Float64Array, check: Check, firstCycle: number): number {
  const { min, max } = check;
  const end = Math.min(values.length, Math.max(0, check.lastCycle + 1 - firstCycle)) | 0;
  for (let row = Math.min(end, Math.max(0, check.firstCycle - firstCycle)) | 0; row < end; row++) {
    if (values[row] < min || values[row] > max) return row;
  }
  return Number.POSITIVE_INFINITY;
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

function quantityOf({ signal, spread, tracks, firstCycle }: Check, { periodUs }: Plan): string {
  const measure = spread ? `spread of ${signal}` : signal;
  if (!tracks) return measure;
  const { ratio, lagCycles, sinceCycle } = tracks;
  const gear = ratio.numerator === ratio.denominator ? "" : `${ratio.numerator}:${ratio.denominator} × `;
  const lag = lagCycles > 0 ? `, ${formatTime(lagCycles * periodUs)} earlier` : "";
  const since = sinceCycle < firstCycle ? `, since ${formatTime(sinceCycle * periodUs)}` : "";
  return `${measure} − ${gear}${tracks.signal}${lag}${since}`;
}
