import { Wire } from "@ctsync/ctsync-bus";

/** A ring of what other nodes need of one axis in each cycle: what it sent, and where its shaft then went. */
export class Link {
  readonly wire: Wire;
  private readonly shafts: Float64Array;

  static bytes(capacity: number): number {
    return Wire.bytes(capacity) + capacity * Float64Array.BYTES_PER_ELEMENT;
  }

  /** The capacity is a power of two. */
  constructor(buffer: ArrayBufferLike, capacity: number) {
    this.wire = new Wire(buffer, capacity);
    this.shafts = new Float64Array(buffer, Wire.bytes(capacity), capacity);
  }

  /** The shaft's position at the end of a cycle, in scenario time. */
  shaftAfter(cycle: number): number {
    return this.shafts[cycle & (this.shafts.length - 1)];
  }

  setShaftAfter(cycle: number, counts: number): void {
    this.shafts[cycle & (this.shafts.length - 1)] = counts;
  }
}
