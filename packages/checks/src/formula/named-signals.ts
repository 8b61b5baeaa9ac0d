import type { Channel, NamedSignal } from "@ctsync/scenario";
import type { SampleBlock, SampleSink } from "../samples.ts";
import { Scratch } from "../scratch.ts";
import { Evaluator } from "./evaluator.ts";

interface Worked {
  readonly signal: NamedSignal;
  readonly evaluator: Evaluator;
  /** Where its channels start among those of a block. */
  readonly firstColumn: number;
  columns: readonly Float64Array[];
}

/** Works out a scenario's named signals on some axes, from the first cycle on, for whatever records or shows them. */
export class NamedSignals implements SampleSink {
  readonly channels: Channel[] = [];
  private readonly byName = new Map<string, Worked>();
  private readonly missing = new Scratch();
  private count = 0;

  /** Of `wanted`, it takes those that are named signals. */
  constructor(signals: readonly NamedSignal[], wanted: readonly Channel[]) {
    for (const signal of signals) {
      const own = wanted.filter((channel) => channel.signal === signal.name);
      if (own.length === 0) continue;
      const evaluator = new Evaluator(
        signal.terms,
        own.flatMap(({ axis }) => signal.outputs[axis] ?? []),
      );
      this.byName.set(signal.name, { signal, evaluator, firstColumn: this.channels.length, columns: [] });
      for (const channel of evaluator.channels) this.channels.push(channel);
    }
  }

  has(signal: string): boolean {
    return this.byName.has(signal);
  }

  take(block: SampleBlock): void {
    this.count = block.count;
    for (const worked of this.byName.values()) {
      const { evaluator, firstColumn } = worked;
      const columns = block.columns.slice(firstColumn, firstColumn + evaluator.channels.length);
      worked.columns = evaluator.evaluate({ ...block, columns });
    }
  }

  /** Of the last block. It is NaN on an axis that lacks something that the signal reads. */
  column({ axis, signal }: Channel): Float64Array {
    const worked = this.byName.get(signal);
    return worked?.columns[worked.signal.outputs[axis] ?? -1] ?? this.missing.take(this.count).fill(Number.NaN);
  }
}
