import { FRAME_BITS, FRAME_BYTES } from "./frame.ts";
import type { Fault } from "./settings.ts";

export const DAMAGE: Readonly<Record<Fault["kind"], number>> = {
  drop: 1,
  truncate: 2,
  extra: 4,
  corrupt: 8,
  cut: 16,
  late: 32,
  pulse: 64,
  undetected: 128,
};

/** What happens to one frame and its sync pulse on the way to one receiver. Noise and timed faults both add to it. */
export class Damage {
  /** The fault kinds that apply, as a sum of `DAMAGE` flags. 0 is a clean frame. */
  kinds = 0;
  /** The bits to flip, under `corrupt`. */
  readonly flips = new Uint8Array(FRAME_BYTES);
  /** Those under `undetected`, which the checksum is made to match. */
  readonly forgedFlips = new Uint8Array(FRAME_BYTES);

  has(kind: number): boolean {
    return (this.kinds & kind) !== 0;
  }

  /** Bits are numbered in the order sent: by byte, the least significant first. */
  flip(bit: number): void {
    this.kinds |= DAMAGE.corrupt;
    this.flips[bit >> 3] |= 1 << (bit & 7);
  }

  forge(bit: number): void {
    this.kinds |= DAMAGE.undetected;
    this.forgedFlips[bit >> 3] |= 1 << (bit & 7);
  }

  clear(): void {
    if (this.has(DAMAGE.undetected)) this.forgedFlips.fill(0);
    if (this.has(DAMAGE.corrupt)) this.flips.fill(0);
    this.kinds = 0;
  }

  /** The timed faults that would do the same. */
  asFaults(): Fault[] {
    const kinds = (Object.keys(DAMAGE) as Fault["kind"][]).filter((kind) => this.has(DAMAGE[kind]));
    return kinds.map((kind) => (kind === "corrupt" ? { kind, bits: this.flippedBits() } : { kind }));
  }

  private flippedBits(): number[] {
    const bits = Array.from({ length: FRAME_BITS }, (_, bit) => bit);
    return bits.filter((bit) => this.flips[bit >> 3] & (1 << (bit & 7)));
  }
}
