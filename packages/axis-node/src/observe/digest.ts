import { scramble } from "@ctsync/ctsync-bus";

/** A running 64-bit hash. Each word changes the state one-to-one, so no single difference can vanish. */
export class Digest {
  private low = 1;
  private high = 2;
  private readonly double = new Float64Array(1);
  private readonly doubleWords = new Int32Array(this.double.buffer);

  add(first: number, second: number): void {
    const { low, high } = this;
    this.low = Math.imul(((high << 13) | (high >>> 19)) ^ first, 0x9e37_79b1);
    this.high = Math.imul(((low << 17) | (low >>> 15)) ^ second, 0x85eb_ca77) ^ high;
  }

  addDouble(value: number): void {
    this.double[0] = value;
    this.add(this.doubleWords[0], this.doubleWords[1]);
  }

  toString(): string {
    const low = scramble(this.low);
    return [scramble(this.high ^ low), low].map((word) => (word >>> 0).toString(16).padStart(8, "0")).join("");
  }
}
