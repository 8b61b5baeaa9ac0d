import type { Channel, Check, Plan } from "@ctsync/scenario";
import { Judge } from "./judge.ts";
import type { SampleBlock } from "./samples.ts";
import { Scratch } from "./scratch.ts";
import type { Picks } from "./select/picks.ts";
import { MeasureWatch } from "./verdicts/measure.ts";
import { excess } from "./verdicts/sighting.ts";

/** What a check makes of a run, for plotting. It has a lane for each axis, or one in all for a spread. */
export class CheckValues {
  readonly channels: readonly Channel[];
  private readonly judge: Judge;
  private readonly lanes: readonly { formula: Scratch; judged: Scratch; last: number; measure?: MeasureWatch }[];
  private block = { firstCycle: 0, count: 0 };

  constructor(
    private readonly check: Check,
    private readonly plan: Pick<Plan, "axes" | "periodUs">,
  ) {
    this.judge = new Judge(check, plan);
    this.channels = this.judge.channels;
    this.lanes = check.selections.map(() => ({
      ...{ formula: new Scratch(), judged: new Scratch(), last: Number.NaN },
      measure: check.measure ? new MeasureWatch(check.measure) : undefined,
    }));
  }

  /** Takes every block in turn, from cycle 0. */
  take(block: SampleBlock): void {
    this.judge.take(block);
    this.block = block;
    this.lanes.forEach(({ measure }, lane) => {
      measure?.take(this.picks(lane));
    });
  }

  /** The values that were judged in the last block. */
  picks(lane: number): Picks {
    return this.judge.selector.lanes[lane].picks;
  }

  /**
   * The formula in every cycle of the last block, and NaN where it is not finite. With `change` it is the change from
   * the cycle before, so ask once for each block.
   */
  formula(lane: number): Float64Array {
    const { values } = this.judge.selector.lanes[lane];
    const { change } = this.check;
    const own = this.lanes[lane];
    const column = own.formula.take(values.length);
    let { last } = own;
    for (let row = 0; row < values.length; row++) {
      const value = change ? values[row] - last : values[row];
      column[row] = Number.isFinite(value) ? value : Number.NaN;
      last = values[row];
    }
    own.last = last;
    return column;
  }

  /** The value judged in each cycle of the last block, or NaN. Of several marks in one cycle, it is the worst. */
  judged(lane: number): Float64Array {
    const { check, block } = this;
    const picks = this.picks(lane);
    const { values, count } = picks;
    const column = this.lanes[lane].judged.take(block.count).fill(Number.NaN);
    for (let at = 0; at < count; at++) {
      const row = Math.max(0, Math.ceil(picks.cycleAt(at)) - block.firstCycle);
      const isWorst = Number.isNaN(column[row]) || excess(values[at], check) > excess(column[row], check);
      if (isWorst && Number.isFinite(values[at])) column[row] = values[at];
    }
    return column;
  }

  /** So far. NaN for a check with no `measure`, and for a lane that has nothing to measure. */
  measure(lane: number): number {
    return this.lanes[lane].measure?.verdict().worst?.value ?? (this.check.measure === "count" ? 0 : Number.NaN);
  }

  /** The cycle in which the check became certain to fail, if it has. */
  failedIn(): number | undefined {
    const { firstFailure } = this.judge.result();
    // A mark lies between two cycles, and is seen in the later. The allowance is for the rounding of its time.
    return firstFailure ? Math.max(0, Math.ceil((firstFailure.time * 1e6) / this.plan.periodUs - 1e-6)) : undefined;
  }
}
