import type { BroadcastSettings, SpeedProfile } from "../config/axis-config.ts";
import { STEP_US } from "../machine/motor.ts";

// Distance is added up in micro-rpm x steps of 250 us. A count is 29,296,875 / 8 of those, so at any steady speed
// with up to six decimals the sums are whole numbers, and the position never drifts.
const MICRO = 1e6;
const PER_COUNT = 29_296_875;
const PER_STEP = 8;

/** A line shaft that exists only as a count. */
export class VirtualMaster {
  /** Wrapping, in counts. */
  position: number;
  private microRpm = 0;
  private remainder = 0;
  private settings: BroadcastSettings;
  /** The first point of the profile that is later than now. */
  private nextPoint = 0;

  constructor(settings: BroadcastSettings, nowUs: number) {
    this.settings = settings;
    this.position = settings.startCounts | 0;
    this.change(settings, nowUs);
  }

  get speedRpm(): number {
    return this.microRpm / MICRO;
  }

  change(settings: BroadcastSettings, nowUs: number): void {
    this.settings = settings;
    this.nextPoint = 0;
    if (settings.profile) this.microRpm = this.profileAt(settings.profile, nowUs);
    else if (settings.accelRpmPerS === Number.POSITIVE_INFINITY) this.microRpm = Math.round(settings.speedRpm * MICRO);
  }

  advance(nowUs: number, periodUs: number): void {
    const { profile } = this.settings;
    const distance = profile ? this.followProfile(profile, nowUs, nowUs + periodUs) : this.ramp(periodUs);
    const owed = this.remainder + (distance * PER_STEP) / STEP_US;
    const counts = Math.floor(owed / PER_COUNT);
    this.remainder = owed - counts * PER_COUNT;
    this.position = (this.position + counts) | 0;
  }

  /** Gives the distance, in micro-rpm x microseconds. */
  private ramp(periodUs: number): number {
    const { speedRpm, accelRpmPerS } = this.settings;
    const from = this.microRpm;
    const target = Math.round(speedRpm * MICRO);
    if (from === target) return from * periodUs;
    // 1 rpm/s is 1 micro-rpm a microsecond.
    const neededUs = Math.abs(target - from) / accelRpmPerS;
    const rampUs = Math.min(periodUs, neededUs);
    this.microRpm = neededUs <= periodUs ? target : from + Math.sign(target - from) * accelRpmPerS * periodUs;
    return ((from + this.microRpm) / 2) * rampUs + this.microRpm * (periodUs - rampUs);
  }

  private followProfile(profile: SpeedProfile, fromUs: number, toUs: number): number {
    let distance = 0;
    for (let atUs = fromUs; atUs < toUs; ) {
      const endUs = Math.min(toUs, profile.timesUs[this.nextPoint] ?? toUs);
      distance += ((this.microRpm + this.interpolate(profile, endUs)) / 2) * (endUs - atUs);
      this.microRpm = this.profileAt(profile, endUs);
      atUs = endUs;
    }
    return distance;
  }

  private profileAt(profile: SpeedProfile, timeUs: number): number {
    while (this.nextPoint < profile.timesUs.length && profile.timesUs[this.nextPoint] <= timeUs) this.nextPoint++;
    return this.interpolate(profile, timeUs);
  }

  private interpolate({ timesUs, speedsRpm }: SpeedProfile, timeUs: number): number {
    const next = this.nextPoint;
    if (next === 0 || next === timesUs.length) return speedsRpm[Math.max(0, next - 1)] * MICRO;
    const share = (timeUs - timesUs[next - 1]) / (timesUs[next] - timesUs[next - 1]);
    return (speedsRpm[next - 1] + share * (speedsRpm[next] - speedsRpm[next - 1])) * MICRO;
  }
}
