import type { Ratio } from "@ctsync/axis-node";
import type { Samples } from "./readings.ts";

/** Turns a signal into its change since its first sample, unwrapping it if it is a 32-bit counter. */
export class Travel {
  private started = false;
  /** The last sample of a counter, or the first of any other signal. */
  private reference = Number.NaN;
  private total = 0;

  constructor(private readonly wraps: boolean) {}

  measure(samples: Samples, into: Float64Array): void {
    const { values, scales } = samples;
    if (values.length === 0) return;
    if (!this.started) this.reference = this.wraps ? values[0] : values[0] * (scales?.[0] ?? 1);
    this.started = true;
    if (this.wraps) this.unwrap(samples, into);
    else for (let i = 0; i < values.length; i++) into[i] = values[i] * (scales ? scales[i] : 1) - this.reference;
  }

  private unwrap({ values, scales }: Samples, into: Float64Array): void {
    let { reference, total } = this;
    for (let i = 0; i < values.length; i++) {
      total += ((values[i] - reference) | 0) * (scales ? scales[i] : 1);
      reference = values[i];
      into[i] = total;
    }
    this.reference = reference;
    this.total = total;
  }
}

/** A first-in, first-out queue of samples that grows to the lag it has to bridge, and no further. */
export class DelayLine {
  private ring = new Float64Array(0);
  private head = 0;
  private length = 0;

  /** `leadingZeros` come out before anything that was put in. They take no room. */
  constructor(private leadingZeros: number) {}

  push(samples: Float64Array): void {
    if (this.length + samples.length > this.ring.length) this.grow(this.length + samples.length);
    const tail = (this.head + this.length) % Math.max(1, this.ring.length);
    const beforeWrap = Math.min(samples.length, this.ring.length - tail);
    this.ring.set(samples.subarray(0, beforeWrap), tail);
    this.ring.set(samples.subarray(beforeWrap));
    this.length += samples.length;
  }

  shift(into: Float64Array): void {
    const zeros = Math.min(this.leadingZeros, into.length);
    into.fill(0, 0, zeros);
    this.leadingZeros -= zeros;
    this.drain(into.subarray(zeros));
  }

  private drain(into: Float64Array): void {
    if (into.length === 0) return;
    const beforeWrap = Math.min(into.length, this.ring.length - this.head);
    into.set(this.ring.subarray(this.head, this.head + beforeWrap));
    into.set(this.ring.subarray(0, into.length - beforeWrap), beforeWrap);
    this.head = (this.head + into.length) % this.ring.length;
    this.length -= into.length;
  }

  private grow(needed: number): void {
    const { length } = this;
    const ring = new Float64Array(Math.ceil(needed * 1.5));
    this.drain(ring.subarray(0, length));
    this.ring = ring;
    this.head = 0;
    this.length = length;
  }
}

/**
 * Takes `ratio` times the leader's travel from the follower's, in place. Whole multiples of the denominator go first,
 * because the plain product of a long travel and a 31-bit numerator would lose counts.
 */
export function subtractGeared(follower: Float64Array, leader: Float64Array, { numerator, denominator }: Ratio): void {
  for (let i = 0; i < follower.length; i++) {
    const whole = Math.trunc(leader[i] / denominator);
    const rest = leader[i] - whole * denominator;
    follower[i] = follower[i] - whole * numerator - (rest * numerator) / denominator;
  }
}
