import { secondsAt } from "@ctsync/axis-node";
import type { Channel, Check, Plan } from "@ctsync/scenario";
import type { CheckResult, Observation } from "./result.ts";
import type { Consumer, SampleBlock } from "./samples.ts";
import { Scratch, type Series, seriesFor } from "./series.ts";
import { findOutlier, measureSpread } from "./spread.ts";
import { AlwaysWatch, EverWatch, excess, type Sighting, type Watch } from "./watch.ts";

/** Judges one check as the samples stream past. */
export class Judge implements Consumer {
  readonly channels: readonly Channel[];
  readonly firstCycle: number;
  readonly lastCycle: number;
  /** The bounds held on every axis in the first cycle judged. */
  heldAtOnce = false;
  private readonly series: Series;
  /** One for each axis, or one in all for a spread. */
  private readonly watches: readonly Watch[];
  private readonly spreads = new Scratch();

  constructor(
    readonly check: Check,
    private readonly plan: Pick<Plan, "axes" | "periodUs">,
  ) {
    this.series = seriesFor(check);
    this.channels = this.series.channels;
    this.firstCycle = this.series.firstCycle;
    this.lastCycle = check.lastCycle;
    const length = check.spread ? 1 : check.axes.length;
    this.watches = Array.from({ length }, () => (check.ever ? new EverWatch(check) : new AlwaysWatch(check)));
  }

  take(block: SampleBlock): void {
    const { axes, spread } = this.check;
    const { wraps } = this.series;
    const columns = this.series.valuesIn(block);
    if (columns[0].length === 0) return;
    const firstCycle = Math.max(block.firstCycle, this.check.firstCycle);
    const spreads = this.spreads.take(spread ? columns[0].length : 0);
    if (spread) {
      measureSpread(columns, wraps, spreads);
      this.watches[0].scan(spreads, firstCycle, (row) => axes[findOutlier(columns, wraps, row)]);
    } else {
      for (let i = 0; i < axes.length; i++) this.watches[i].scan(columns[i], firstCycle, () => axes[i]);
    }
    if (firstCycle > this.check.firstCycle) return;
    this.heldAtOnce = (spread ? [spreads] : columns).every(([first]) => excess(first, this.check) <= 0);
  }

  /** The verdict so far. A check whose time has not yet come has not passed, and its worst value is NaN. */
  result(): CheckResult {
    const { check } = this;
    const candidates = inTimeOrder(this.watches.flatMap((watch) => watch.candidates));
    const worst = candidates.reduce(
      (held, next) => (excess(next.value, check) > excess(held.value, check) ? next : held),
      candidates[0] ?? { value: Number.NaN, cycle: check.firstCycle, axis: check.axes[0] },
    );
    const [firstFailure] = inTimeOrder(this.watches.map((watch) => watch.firstFailure));
    const { axis, time, value } = this.observation(worst);
    return {
      name: check.name,
      passed: excess(value, check) <= 0,
      axis,
      worst: value,
      time,
      signal: check.signal,
      unit: check.unit,
      min: Number.isFinite(check.min) ? check.min : null,
      max: Number.isFinite(check.max) ? check.max : null,
      firstFailure: firstFailure ? this.observation(firstFailure) : null,
    };
  }

  private observation({ axis, cycle, value }: Sighting): Observation {
    // Adding zero turns -0 into 0.
    return { axis: this.plan.axes[axis].name, time: secondsAt(cycle, this.plan.periodUs), value: value + 0 };
  }
}

function inTimeOrder(sightings: readonly Sighting[]): Sighting[] {
  return sightings.filter((sighting) => sighting.seen).sort((a, b) => a.cycle - b.cycle);
}
