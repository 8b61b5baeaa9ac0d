/** An array that is kept from block to block. */
export class Scratch {
  private values = new Float64Array(0);

  /** What it held may be lost. */
  take(length: number): Float64Array {
    if (length > this.values.length) this.values = new Float64Array(length);
    return this.values.subarray(0, length);
  }
}
