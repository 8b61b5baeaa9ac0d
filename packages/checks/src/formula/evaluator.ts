import { type Channel, looksBack, type Term, termsBehind } from "@ctsync/scenario";
import type { SampleBlock } from "../samples.ts";
import { Scratch } from "../scratch.ts";
import { delay } from "./delay.ts";
import { held } from "./held.ts";
import type { Operator } from "./operator.ts";
import { lessGeared, POINTWISE } from "./pointwise.ts";
import { rise } from "./rise.ts";
import { since } from "./since.ts";
import { unwrap } from "./unwrap.ts";

type Computed = Exclude<Term, { op: "signal" }>;

interface Stage {
  readonly index: number;
  readonly of: readonly number[];
  readonly operator: Operator;
  readonly scratch: Scratch;
}

/** Works out some terms, a block of cycles at a time. */
export class Evaluator {
  readonly channels: Channel[] = [];
  /** It must be given every block from the first cycle on. */
  readonly looksBack: boolean;
  /** The term that each channel is. */
  private readonly inputs: number[] = [];
  private readonly stages: Stage[] = [];
  private readonly columns: Float64Array[] = [];

  constructor(terms: readonly Term[], outputs: readonly number[]) {
    const needed = termsBehind(terms, outputs);
    this.looksBack = looksBack(needed.map((index) => terms[index]));
    // A term's room passes to a later one once its last user is done, so memory goes by the outputs and not the terms.
    const lastUser = new Map(needed.flatMap((index) => terms[index].of.map((operand) => [operand, index])));
    for (const output of outputs) lastUser.delete(output);
    const rooms = new Map<number, Scratch>();
    const free: Scratch[] = [];
    for (const index of needed) {
      const term = terms[index];
      if (term.op === "signal") {
        this.channels.push({ axis: term.axis, signal: term.signal });
        this.inputs.push(index);
        continue;
      }
      const scratch = free.pop() ?? new Scratch();
      rooms.set(index, scratch);
      this.stages.push({ index, of: term.of, operator: operatorFor(term), scratch });
      for (const operand of new Set(term.of)) {
        const room = rooms.get(operand);
        if (room && lastUser.get(operand) === index) free.push(room);
      }
    }
  }

  /** Gives each output's column, at its term's index. They hold until the next block. */
  evaluate({ firstCycle, count, columns: samples }: SampleBlock): readonly Float64Array[] {
    const { columns, inputs } = this;
    for (let at = 0; at < inputs.length; at++) columns[inputs[at]] = samples[at];
    for (const { index, of, operator, scratch } of this.stages) {
      const into = scratch.take(count);
      operator(into, columns[of[0]], columns[of[1]], firstCycle);
      columns[index] = into;
    }
    return columns;
  }
}

function operatorFor(term: Computed): Operator {
  switch (term.op) {
    case "constant":
      return (into) => into.fill(term.value);
    case "lessGeared":
      return lessGeared(term.ratio);
    case "delay":
      return delay(term.cycles);
    case "unwrap":
      return unwrap();
    case "since":
      return since(term.cycle);
    case "held":
      return held(term.cycles);
    case "rise":
      return rise();
    default:
      return POINTWISE[term.op];
  }
}
