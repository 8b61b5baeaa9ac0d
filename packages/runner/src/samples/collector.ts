import type { Consumer, NamedSignals, SampleSink } from "@ctsync/checks";
import type { Channel } from "@ctsync/scenario";
import { type Block, columnStart, keyOf, overlaps, type SampleStore, type Tap } from "./sample-store.ts";

function wholeRun(sink: SampleSink): Consumer {
  const { channels } = sink;
  return { channels, firstCycle: 0, lastCycle: Number.POSITIVE_INFINITY, take: (block) => sink.take(block) };
}

/** Works out what must be sampled, once however many want it, and hands each consumer its columns. */
export class Collector {
  readonly taps: readonly Tap[];
  /** Each source is a column of the store, or a named signal. */
  private readonly routes: readonly { consumer: Consumer; sources: readonly (number | Channel)[] }[];

  /** `named` has every named signal that a sink wants. It takes each block before they do. */
  constructor(
    judges: readonly Consumer[],
    private readonly named: NamedSignals,
    sinks: Iterable<SampleSink>,
  ) {
    const consumers = [...judges, ...[named, ...sinks].map(wholeRun)];
    const taps = new Map<string, Tap>();
    this.routes = consumers.map((consumer) => ({
      consumer,
      sources: consumer.channels.map(({ axis, signal }) => {
        if (named.has(signal)) return { axis, signal };
        const key = keyOf({ axis, signal });
        const column = taps.get(key)?.column ?? taps.size;
        const earlier = taps.get(key) ?? consumer;
        const firstCycle = Math.min(earlier.firstCycle, consumer.firstCycle);
        const lastCycle = Math.max(earlier.lastCycle, consumer.lastCycle);
        taps.set(key, { axis, signal, column, firstCycle, lastCycle });
        return column;
      }),
    }));
    this.taps = [...taps.values()];
  }

  deliver(store: SampleStore, block: Block): void {
    const count = block.endCycle - block.firstCycle;
    const view = (source: number | Channel): Float64Array => {
      if (typeof source !== "number") return this.named.column(source);
      const start = columnStart(store, source, block);
      return store.values.subarray(start, start + count);
    };
    for (const { consumer, sources } of this.routes) {
      if (overlaps(consumer, block)) consumer.take({ firstCycle: block.firstCycle, count, columns: sources.map(view) });
    }
  }
}
