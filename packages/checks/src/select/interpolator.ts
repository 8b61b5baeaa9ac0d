import { type Selection, type Term, termsBehind } from "@ctsync/scenario";
import { Evaluator } from "../formula/evaluator.ts";
import { Scratch } from "../scratch.ts";
import type { Picks } from "./picks.ts";

/** These have jumps or corners, which a straight line between two cycles would cut across. */
const UNEVEN = ["mod", "abs", "min", "max", "equal", "less", "not", "and", "or"];
const ARITHMETIC = ["add", "subtract", "multiply", "divide"];

/**
 * Gives some terms' values at the instants of marks. It interpolates what is smooth, and works out the rest from that,
 * so `mod(position, 600 mm)` is near 0 or 600 mm at a cut, and never in between.
 */
export class Interpolator {
  /** The terms that it interpolates. */
  readonly inputs: readonly number[];
  private readonly evaluator: Evaluator;
  private readonly scratches: readonly Scratch[];
  /** Each input in the last cycle of the block before. */
  private readonly last: Float64Array;

  constructor(
    terms: readonly Term[],
    private readonly outputs: readonly number[],
    private readonly marks: NonNullable<Selection["marks"]>,
  ) {
    const uneven = new Set<number>();
    const own: Term[] = [];
    for (const index of termsBehind(terms, outputs)) {
      const term = terms[index];
      const usesUneven = ARITHMETIC.includes(term.op) && term.of.some((operand) => uneven.has(operand));
      if (usesUneven || UNEVEN.includes(term.op)) uneven.add(index);
      // An input is a channel of the evaluator, with its index in place of an axis.
      own[index] = uneven.has(index) ? term : { op: "signal", axis: index, signal: "", of: [] };
    }
    this.evaluator = new Evaluator(own, outputs);
    this.inputs = this.evaluator.channels.map(({ axis }) => axis);
    this.scratches = this.inputs.map(() => new Scratch());
    this.last = new Float64Array(this.inputs.length);
  }

  /** Takes every block in turn, with the inputs' columns at their terms' indices. Gives a column for each output. */
  at(picks: Picks, columns: readonly Float64Array[], firstCycle: number): Float64Array[] {
    const { marks, last } = this;
    const { count } = picks;
    const inputs = this.inputs.map((term, nth) => {
      const [values, into] = [columns[term], this.scratches[nth].take(count)];
      for (let at = 0; at < count; at++) {
        const cycle = picks.cycleAt(at);
        const row = Math.ceil(cycle) - firstCycle;
        const early = Math.ceil(cycle) - cycle;
        const step = early === 0 ? 0 : values[row] - (row > 0 ? values[row - 1] : last[nth]);
        into[at] = term === marks.term ? marks.first + (picks.nthAt(at) - 1) * marks.every : values[row] - early * step;
      }
      last[nth] = values[values.length - 1];
      return into;
    });
    const worked = this.evaluator.evaluate({ firstCycle, count, columns: inputs });
    return this.outputs.map((term) => worked[term]);
  }
}
