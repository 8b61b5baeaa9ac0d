import type { Probe } from "@ctsync/axis-node";
import { type Block, columnStart, overlaps, type SampleStore, type Tap } from "./sample-store.ts";

/** Takes the samples of one signal, in the blocks that need them. */
export class Sampler {
  /** Where its column starts in the present block, or -1 if it is not needed. */
  private start = -1;
  private readonly samples: Float64Array;

  constructor(
    private readonly tap: Tap,
    private readonly probe: Probe,
    private readonly store: SampleStore,
  ) {
    this.samples = store.values;
  }

  begin(block: Block): void {
    this.start = overlaps(this.tap, block) ? columnStart(this.store, this.tap.column, block) : -1;
  }

  take(row: number): void {
    if (this.start >= 0) this.probe(this.samples, this.start + row);
  }
}

/** Gives what takes a row of samples. The first few samplers have a constant each, so that V8 can inline them. */
export function rowTaker(samplers: readonly Sampler[], pulse: Int32Array): (row: number) => void {
  const [first, second, third, fourth, fifth]: readonly (Sampler | undefined)[] = samplers;
  const rest = samplers.slice(5);
  return (row) => {
    first?.take(row);
    second?.take(row);
    third?.take(row);
    fourth?.take(row);
    fifth?.take(row);
    for (let i = 0; i < rest.length; i++) rest[i].take(row);
    pulse[0]++;
  };
}
