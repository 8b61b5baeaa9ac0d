import { clamp } from "@ctsync/kernel";

/** The last four positions that were heard, believed or not, and how well they agree. It is in counts and cycles. */
export class RecentFrames {
  /** The cycles between the last two, and the mean speed over them. */
  interval = 1;
  speed = 0;
  /** How far the last was from the straight line through the two before it. */
  kink = 0;
  private position = 0;
  private age = 0;
  /** The cycles from the middle of the interval before to the middle of this one, and the acceleration over them. */
  private span = 1;
  private accel = 0;
  private speedBefore = 0;
  private speedBeforeThat = 0;
  private accelBefore = 0;
  private kinkBefore = 0;

  get worstKink(): number {
    return Math.max(this.kink, this.kinkBefore);
  }

  /** As much acceleration as both of the last two show. Noise, or one false position, shows none. */
  get agreedAccel(): number {
    return clamp(this.accel, Math.min(this.accelBefore, 0), Math.max(this.accelBefore, 0));
  }

  /** The middle one of the three speeds, which one false position cannot move, brought up to date. */
  get agreedSpeed(): number {
    const { speedBefore, speedBeforeThat } = this;
    const middle = clamp(this.speed, Math.min(speedBefore, speedBeforeThat), Math.max(speedBefore, speedBeforeThat));
    return middle + this.agreedAccel * this.span;
  }

  /** The extremes of the three speeds. */
  get leastSpeed(): number {
    return Math.min(this.speed, this.speedBefore, this.speedBeforeThat);
  }

  get mostSpeed(): number {
    return Math.max(this.speed, this.speedBefore, this.speedBeforeThat);
  }

  tick(): void {
    this.age++;
  }

  /** `before` is how many were heard before it. A speed needs one, and a kink two. */
  add(position: number, before: number): void {
    const { age } = this;
    if (before > 0) {
      const speed = ((position - this.position) | 0) / age;
      this.speedBeforeThat = before > 1 ? this.speedBefore : speed;
      this.speedBefore = before > 1 ? this.speed : speed;
      this.speed = speed;
      this.span = (age + this.interval) / 2;
      this.accelBefore = this.accel;
      this.accel = (speed - this.speedBefore) / this.span;
      this.kinkBefore = this.kink;
      this.kink = Math.abs(speed - this.speedBefore) * age;
      this.interval = age;
    }
    this.position = position;
    this.age = 0;
  }
}
