import type { Channel, Check, Selection } from "@ctsync/scenario";
import { Evaluator } from "../formula/evaluator.ts";
import type { SampleBlock } from "../samples.ts";
import { Scratch } from "../scratch.ts";
import { Change } from "./change.ts";
import { CyclePicker } from "./cycles.ts";
import { EventPicker } from "./events.ts";
import { Interpolator } from "./interpolator.ts";
import { MarkPicker } from "./marks.ts";
import type { Picker } from "./picker.ts";
import { Picks } from "./picks.ts";
import { findOutlier, measureSpread } from "./spread.ts";

/** One axis of a check, or all of them for a spread. */
export interface Lane {
  readonly picker: Picker;
  readonly change: Change | undefined;
  /** Of the last block: the check's formula in every cycle, and what is judged of that. */
  values: Float64Array;
  readonly picks: Picks;
}

/** Works out a check's formulas, and picks the values that it judges. It is given every block in turn. */
export class Selector {
  readonly channels: readonly Channel[];
  /** The first cycle whose samples it needs. */
  readonly firstCycle: number;
  /** In the order of the check's selections. */
  readonly lanes: readonly Lane[];
  private readonly evaluator: Evaluator;
  private readonly interpolators: readonly (Interpolator | null)[];
  private readonly spreads = new Scratch();
  private blockCycle = 0;
  private ofAxes: readonly Float64Array[] = [];

  constructor(private readonly check: Check) {
    const { axes, values, selections, spread } = check;
    this.interpolators = selections.map(
      ({ marks }, nth) => marks && new Interpolator(check.terms, spread ? values : [values[nth]], marks),
    );
    const conditions = selections.flatMap(({ holds, event, marks }) =>
      [holds, event, marks?.term].flatMap((term) => term ?? []),
    );
    const interpolated = this.interpolators.flatMap((interpolator) => interpolator?.inputs ?? []);
    this.evaluator = new Evaluator(check.terms, [...values, ...conditions, ...interpolated]);
    this.channels = this.evaluator.channels;
    this.firstCycle = this.evaluator.looksBack || check.each ? 0 : check.firstCycle;
    this.lanes = selections.map((selection, nth) => ({
      picker: pickerFor(selection, check),
      change: check.change ? new Change() : undefined,
      values: new Float64Array(0),
      picks: new Picks((cycle) => axes[spread ? findOutlier(this.ofAxes, cycle - this.blockCycle) : nth]),
    }));
  }

  take(block: SampleBlock): void {
    const { check } = this;
    const { firstCycle, count } = block;
    const columns = this.evaluator.evaluate(block);
    const rowOf = (cycle: number): number => Math.min(count, Math.max(0, cycle - firstCycle)) | 0;
    const column = (term: number | null | undefined): Float64Array | undefined => columns[term ?? -1];
    const [start, end] = [rowOf(check.firstCycle), rowOf(check.lastCycle + 1)];
    this.blockCycle = firstCycle;
    this.ofAxes = check.values.map((term) => columns[term]);
    this.lanes.forEach((lane, nth) => {
      const { holds, event, marks } = check.selections[nth];
      const values = check.spread ? measureSpread(this.ofAxes, this.spreads.take(count)) : this.ofAxes[nth];
      const rows = {
        firstCycle,
        start,
        end,
        values,
        holds: column(holds),
        events: column(event),
        marks: column(marks?.term),
      };
      lane.values = values;
      lane.picks.clear();
      lane.picker.pick(rows, lane.picks);
      const atMarks = this.interpolators[nth]?.at(lane.picks, columns, firstCycle);
      if (atMarks && check.spread) measureSpread(atMarks, lane.picks.own());
      else if (atMarks) lane.picks.own().set(atMarks[0]);
      lane.change?.apply(lane.picks);
    });
  }
}

function pickerFor({ event, marks }: Selection, { after }: Check): Picker {
  if (marks) return new MarkPicker(marks.first, marks.every);
  return event === null ? new CyclePicker() : new EventPicker(after?.byCycles ?? 0);
}
