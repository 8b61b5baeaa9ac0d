import { clamp } from "@ctsync/kernel";

// scenarios/programs/frame-guard.dpl has the same sums in the same order, so that it agrees to the count.

/** In counts. Whole counts alone make a line this rough, and no line is taken to be rougher than a turn. */
const SMOOTHEST = 1.5;
export const ROUGHEST = 65_536;
/** Roughness grows by at most a quarter in a frame, and fades over this many. */
const GROWTH = 1.25;
export const MEMORY_FRAMES = 512;
/** The track takes up one part in so many of a miss, as speed and as acceleration. */
const SPEED_SMOOTHING = 4;
const ACCEL_SMOOTHING = 32;
/** Each cycle of a gap adds one part in so many to the roughness, and so much of a ramp's travel is in doubt. */
const GAP_PARTS = 4;
const RAMP_PARTS = 4;
/** However long a gap is, it widens the roughness only so many times, and a ramp adds only so many counts. */
const MOST_SPREAD = 16;
const MOST_RAMP_DOUBT = 4096;
/** A travel must round to a 32-bit integer, as it has to in DPL. */
const MOST_TRAVEL = 2 ** 31 - 2;

/**
 * Where the line should be, from the frames that were believed. One frame moves it by no more than the line's own
 * roughness, so damage that is too small to tell does not become a speed. It is in counts and cycles.
 */
export class LineTrack {
  /** How far true frames have lately been from the track. */
  roughness = SMOOTHEST;
  /** The mean speed between the last two positions, smoothed. */
  speed = 0;
  /** How far a position may be from the track on the smoothest line. */
  readonly window: number;
  /** The last position that was believed, how far the track is ahead of it, and the cycles since. */
  private position = 0;
  private lead = 0;
  private age = 0;
  /** The cycles between the last two positions. */
  private interval = 1;
  private accel = 0;
  /** The speed at which it is carried on when there is no position to believe. */
  private coastingSpeed = 0;

  constructor(window: number) {
    this.window = window;
  }

  /** Where the line is now if it has kept its speed. */
  get expected(): number {
    const travel = clamp(this.lead + this.coastingSpeed * this.age, -MOST_TRAVEL, MOST_TRAVEL);
    return (this.position + Math.trunc(travel + Math.sign(travel) / 2)) | 0;
  }

  /** A speed that is a little out tells more with each cycle of a gap. It is 1 with none. */
  get spread(): number {
    return Math.min(1 + (this.age - 1) / GAP_PARTS, MOST_SPREAD);
  }

  /** How far a true frame is likely to be from the track now. */
  get slack(): number {
    return this.roughness * this.spread + Math.min(Math.abs(this.curve) / RAMP_PARTS, MOST_RAMP_DOUBT);
  }

  /** What the acceleration has added since the last position. */
  private get curve(): number {
    return (this.accel * this.age * (this.age + this.interval)) / 2;
  }

  tick(): void {
    this.age++;
  }

  missOf(position: number): number {
    return ((position - this.position) | 0) - this.lead - this.speed * this.age - this.curve;
  }

  /** The track may be behind a line that has begun to change, so a miss is also measured from the last position. */
  distanceOf(miss: number): number {
    return Math.min(Math.abs(miss), Math.abs(miss + this.lead));
  }

  /** Whether a true frame could have this position, which is known only to within `blur` counts. */
  isNear(position: number, blur = 0): boolean {
    return this.distanceOf(this.missOf(position)) <= this.window + 2 * this.slack + blur;
  }

  steer(position: number, miss: number): void {
    const { age, roughness, slack } = this;
    // Measured from the last position, so that making up a lead is not taken for a speed.
    const gain = clamp(miss + this.lead, -slack, slack) / age;
    const span = (age + this.interval) / 2;
    const faded = Math.max(roughness - roughness / MEMORY_FRAMES, SMOOTHEST);
    this.roughness = clamp(Math.abs(miss) / this.spread, faded, Math.min(roughness * GROWTH, ROUGHEST));
    this.speed = this.speed + this.accel * span + gain / SPEED_SMOOTHING;
    this.accel = this.accel + gain / span / ACCEL_SMOOTHING;
    this.moveTo(position, clamp(miss, -slack, slack) - miss, age);
  }

  restart(position: number, speed: number, accel: number, interval: number): void {
    this.speed = speed;
    this.accel = accel;
    this.moveTo(position, 0, interval);
  }

  /** The smoothed speed lags as a ramp begins or ends, so it is kept within the last ones, unless damage is in them. */
  coastWithin(least: number, most: number): void {
    const { speed, window } = this;
    this.coastingSpeed = least >= speed - window && most <= speed + window ? clamp(speed, least, most) : speed;
  }

  roughen(counts: number): void {
    this.roughness = clamp(counts, this.roughness, ROUGHEST);
  }

  private moveTo(position: number, lead: number, interval: number): void {
    this.position = position;
    this.lead = lead;
    this.interval = interval;
    this.age = 0;
  }
}
