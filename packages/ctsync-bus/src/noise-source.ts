import { DAMAGE, type Damage } from "./damage.ts";
import { BYTE_US, FRAME_BITS, FRAME_START_US } from "./frame.ts";
import { Hazard } from "./hazard.ts";
import { JitterSource } from "./jitter.ts";
import { Random } from "./random.ts";
import { type Bursts, NO_NOISE, type Noise } from "./settings.ts";

/** Bit errors hit a sync pulse as if it were this many bits long. */
export const PULSE_BITS = 10;
export const DATA_BIT_US = BYTE_US / 8;

/** The random faults of one receiver. Each has a stream of its own, so that changing one leaves the others as they were. */
export class NoiseSource {
  /** False when there is at most jitter, and `strike` would do nothing. */
  damages = false;
  noise: Noise = NO_NOISE;
  burstsSinceUs = 0;
  private readonly jitter: JitterSource;
  private readonly loss: Hazard;
  private readonly late: Hazard;
  private readonly pulse: Hazard;
  private readonly dataBits: Hazard;
  private readonly pulseBits: Hazard;
  private readonly burstBits: Hazard;
  private readonly burstGaps: Random;
  private burstStartUs = Number.POSITIVE_INFINITY;

  constructor(seed: number, receiver: string) {
    const stream = (purpose: string): Random => new Random(seed, receiver, purpose);
    this.jitter = new JitterSource(stream("jitter"));
    this.loss = new Hazard(stream("loss"));
    this.late = new Hazard(stream("late"));
    this.pulse = new Hazard(stream("pulse"));
    this.dataBits = new Hazard(stream("data bits"));
    this.pulseBits = new Hazard(stream("pulse bits"));
    this.burstBits = new Hazard(stream("burst bits"));
    this.burstGaps = stream("bursts");
  }

  change(change: Partial<Noise>, nowUs: number): void {
    const noise = { ...this.noise, ...change };
    this.noise = noise;
    this.jitter.set(noise.jitter);
    this.loss.setRate(noise.frameLoss);
    this.late.setRate(noise.lateFrames);
    this.pulse.setRate(noise.pulseDamage);
    this.dataBits.setRate(noise.bitErrorRate);
    this.pulseBits.setRate(noise.bitErrorRate);
    if (change.bursts) {
      this.burstBits.setRate(change.bursts.bitErrorRate);
      this.burstsSinceUs = nowUs;
      this.scheduleBurst(change.bursts, nowUs);
    }
    this.damages = noise.frameLoss + noise.lateFrames + noise.pulseDamage + noise.bitErrorRate > 0 || !!noise.bursts;
  }

  /** How late the next frame and its pulse come. */
  drawJitterUs(): number {
    return this.jitter.nextUs();
  }

  /** Adds what the noise does to the frame of the cycle that started at `sentUs`. */
  strike(damage: Damage, sentUs: number): void {
    if (this.loss.failsWithin(1)) damage.kinds |= DAMAGE.drop;
    if (this.late.failsWithin(1)) damage.kinds |= DAMAGE.late;
    if (this.pulse.failsWithin(1)) damage.kinds |= DAMAGE.pulse;
    if (this.pulseBits.failsWithin(PULSE_BITS)) damage.kinds |= DAMAGE.pulse;
    flipBits(damage, this.dataBits, 0, FRAME_BITS);
    if (this.noise.bursts) this.strikeWithBursts(damage, sentUs, this.noise.bursts);
  }

  private strikeWithBursts(damage: Damage, pulseUs: number, bursts: Bursts): void {
    const frameUs = pulseUs + FRAME_START_US;
    const endUs = frameUs + FRAME_BITS * DATA_BIT_US;
    while (this.burstStartUs < endUs) {
      const burstEndUs = this.burstStartUs + bursts.forUs;
      const coversPulse = this.burstStartUs <= pulseUs && pulseUs < burstEndUs;
      if (coversPulse && this.burstBits.failsWithin(PULSE_BITS)) damage.kinds |= DAMAGE.pulse;
      const from = Math.max(0, Math.ceil((this.burstStartUs - frameUs) / DATA_BIT_US));
      const to = Math.min(FRAME_BITS, Math.ceil((burstEndUs - frameUs) / DATA_BIT_US));
      if (from < to) flipBits(damage, this.burstBits, from, to);
      if (burstEndUs > endUs) return;
      this.scheduleBurst(bursts, burstEndUs);
    }
  }

  private scheduleBurst(bursts: Bursts, afterUs: number): void {
    // A gap is at least one bit long, which bounds the bursts in a cycle.
    this.burstStartUs = afterUs + Math.max(DATA_BIT_US, bursts.everyUs * this.burstGaps.exponential());
  }
}

function flipBits(damage: Damage, errors: Hazard, from: number, to: number): void {
  for (let bit = errors.nextFailure(from, to); bit < to; bit = errors.nextFailure(bit + 1, to)) damage.flip(bit);
}
