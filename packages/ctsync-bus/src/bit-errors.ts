import { CHECKSUMS } from "./checksum.ts";
import { FRAME_BITS, FRAME_BYTES } from "./frame.ts";
import type { Random } from "./random.ts";
import type { ChecksumKind } from "./settings.ts";

// Under each checksum, a flipped bit moves the syndrome (the check byte worked out, less the one read) by an amount that
// no other flip changes, and a frame passes when the amounts cancel. Chances are only ever multiplied and added here, so
// they keep all their digits at any rate.

const SYNDROMES = 256;
const CHECK_BYTE = FRAME_BYTES - 1;
/** Bit 0 of every byte, then bit 1. With a sum or a parity, each column then halves the syndromes that can still cancel. */
const BY_COLUMN = Array.from(
  { length: FRAME_BITS },
  (_, nth) => 8 * (nth % FRAME_BYTES) + Math.floor(nth / FRAME_BYTES),
);
/** Only at a rate within a hair of 100% can nearly every error pass. */
const MOST_DRAWS = 10_000;

/** Bits `from` up to, but not including, `to`, each of which is flipped with the chance `rate`. */
export interface NoisyBits {
  readonly rate: number;
  readonly from: number;
  readonly to: number;
}

/** That at least one of some trials fails. */
export function chanceOfAny(rate: number, trials: number): number {
  return trials > 0 && rate > 0 ? -Math.expm1(trials * Math.log1p(-rate)) : 0;
}

/** The exact odds of random bit errors against one checksum, and errors drawn by those odds. */
export class BitErrors {
  /** Whether the bytes sent decide which errors pass. */
  readonly dependsOnFrame: boolean;
  /** By bit, what its flip does to the syndrome of a frame of zeros. */
  private readonly moves: Uint8Array;

  // Of the latest `solve`, by a bit's place in the order that it takes them in.
  private count = 0;
  private readonly bits = new Uint8Array(FRAME_BITS);
  private readonly amounts = new Uint8Array(FRAME_BITS);
  /** From this place on, the bits can cancel only syndromes that are multiples of this. */
  private readonly strides = new Uint16Array(FRAME_BITS + 1);
  /** For each place and syndrome, the chance that the bits from there on cancel it. */
  private readonly cancels = new Float64Array((FRAME_BITS + 1) * SYNDROMES);
  /** The chance that this is the first flip, and that the frame passes. */
  private readonly firsts = new Float64Array(FRAME_BITS);

  constructor(checksum: ChecksumKind) {
    this.dependsOnFrame = checksum === "sum8";
    this.moves = Uint8Array.from({ length: FRAME_BITS }, (_, bit) => {
      const bytes = new Uint8Array(FRAME_BYTES);
      bytes[bit >> 3] = 1 << (bit & 7);
      return this.combine(CHECKSUMS[checksum](bytes, 0, CHECK_BYTE), this.negate(bytes[CHECK_BYTE]));
    });
  }

  /** That the frame is damaged, and that its checksum holds all the same. */
  chanceUndetected(frame: Uint8Array, { rate, from, to }: NoisyBits): number {
    this.solve(frame, rate, from, to);
    let chance = 0;
    for (let place = 0, clean = 1; place < this.count; place++, clean *= 1 - rate) {
      this.firsts[place] = clean * rate * this.cancel(place + 1, this.amounts[place]);
      chance += this.firsts[place];
    }
    return chance;
  }

  /** The flips, given that there are some and that they pass. Empty if none can. */
  drawUndetected(frame: Uint8Array, noisy: NoisyBits, random: Random): number[] {
    if (this.chanceUndetected(frame, noisy) === 0) return [];
    const first = drawIndex(this.firsts.subarray(0, this.count), random);
    const flips = [this.bits[first]];
    for (let place = first + 1, syndrome = this.amounts[first]; place < this.count; place++) {
      const moved = this.combine(syndrome, this.amounts[place]);
      if (random.uniform() >= (noisy.rate * this.cancel(place + 1, moved)) / this.cancel(place, syndrome)) continue;
      flips.push(this.bits[place]);
      syndrome = moved;
    }
    return flips.sort((a, b) => a - b);
  }

  /** The flips, given that the checksum catches them. */
  drawCaught(frame: Uint8Array, { rate, from, to }: NoisyBits, random: Random): number[] {
    const firsts = Array.from({ length: to - from }, (_, nth) => (1 - rate) ** nth);
    for (let draws = 0; draws < MOST_DRAWS; draws++) {
      const flips = [from + drawIndex(firsts, random)];
      for (let bit = flips[0] + 1; bit < to; bit++) if (random.uniform() < rate) flips.push(bit);
      if (flips.reduce((syndrome, bit) => this.combine(syndrome, this.amountOf(frame, bit)), 0) !== 0) return flips;
    }
    return [from];
  }

  private solve(frame: Uint8Array, rate: number, from: number, to: number): void {
    const { bits, amounts, strides, cancels } = this;
    this.count = 0;
    for (const bit of BY_COLUMN) if (bit >= from && bit < to) bits[this.count++] = bit;
    strides[this.count] = SYNDROMES;
    cancels[this.count * SYNDROMES] = 1;
    for (let place = this.count - 1; place >= 0; place--) {
      const amount = this.amountOf(frame, bits[place]);
      const stride = Math.min(strides[place + 1], amount & -amount);
      amounts[place] = amount;
      strides[place] = stride;
      for (let syndrome = 0; syndrome < SYNDROMES; syndrome += stride) {
        cancels[place * SYNDROMES + syndrome] =
          (1 - rate) * this.cancel(place + 1, syndrome) + rate * this.cancel(place + 1, this.combine(syndrome, amount));
      }
    }
  }

  private cancel(place: number, syndrome: number): number {
    return (syndrome & (this.strides[place] - 1)) === 0 ? this.cancels[place * SYNDROMES + syndrome] : 0;
  }

  private amountOf(frame: Uint8Array, bit: number): number {
    return frame[bit >> 3] & (1 << (bit & 7)) ? this.negate(this.moves[bit]) : this.moves[bit];
  }

  private combine(a: number, b: number): number {
    return this.dependsOnFrame ? (a + b) & 0xff : a ^ b;
  }

  private negate(amount: number): number {
    return this.dependsOnFrame ? -amount & 0xff : amount;
  }
}

/** An index, with a chance in proportion to its weight. At least one weight is above 0. */
export function drawIndex(weights: ArrayLike<number>, random: Random): number {
  let left = 0;
  for (let at = 0; at < weights.length; at++) left += weights[at];
  left *= random.uniform();
  let last = 0;
  for (let at = 0; at < weights.length && left >= 0; at++) {
    if (weights[at] > 0) last = at;
    left -= weights[at];
  }
  return last;
}
