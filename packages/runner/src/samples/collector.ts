import type { Consumer, SampleSink } from "@ctsync/checks";
import { type Block, columnStart, overlaps, type SampleStore, type Tap } from "./sample-store.ts";

function wholeRun(sink: SampleSink): Consumer {
  const { channels } = sink;
  return { channels, firstCycle: 0, lastCycle: Number.POSITIVE_INFINITY, take: (block) => sink.take(block) };
}

/** Works out what must be sampled, once however many want it, and hands each consumer its columns. */
export class Collector {
  readonly taps: readonly Tap[];
  private readonly routes: readonly { consumer: Consumer; columns: readonly number[] }[];

  constructor(judges: readonly Consumer[], sinks: Iterable<SampleSink>) {
    const consumers = [...judges, ...Array.from(sinks, wholeRun)];
    const taps = new Map<string, Tap>();
    this.routes = consumers.map((consumer) => ({
      consumer,
      columns: consumer.channels.map(({ axis, signal }) => {
        const key = `${axis} ${signal}`;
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
    const view = (column: number): Float64Array => {
      const start = columnStart(store, column, block);
      return store.values.subarray(start, start + count);
    };
    for (const { consumer, columns } of this.routes) {
      if (overlaps(consumer, block)) consumer.take({ firstCycle: block.firstCycle, count, columns: columns.map(view) });
    }
  }
}
