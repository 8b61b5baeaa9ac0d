import type { Picks } from "../select/picks.ts";
import { type Bounds, type Sighting, worstOf } from "./sighting.ts";
import type { Verdict, Watch } from "./watch.ts";

/** For a bound that must hold for every value. The worst is the lowest or the highest. */
export class AlwaysWatch implements Watch {
  allFinite = false;
  private samples = 0;
  private breaches = 0;
  private lowest: Sighting | undefined = undefined;
  private highest: Sighting | undefined = undefined;
  private firstFailure: Sighting | undefined = undefined;

  constructor(private readonly bounds: Bounds) {}

  take(picks: Picks): void {
    const { values, count } = picks;
    const { min, max } = this.bounds;
    let low = +(this.lowest?.value ?? Number.POSITIVE_INFINITY);
    let high = +(this.highest?.value ?? Number.NEGATIVE_INFINITY);
    let lowAt = -1;
    let highAt = -1;
    // Nearly every value lies between the extremes so far, and within the bounds.
    for (let at = firstOutside(values, count, Math.max(low, min), Math.min(high, max)); at < count; at++) {
      const value = values[at];
      if (value < low) {
        low = value;
        lowAt = at;
      }
      if (value > high) {
        high = value;
        highAt = at;
      }
      if (!(value >= min && value <= max) && this.breaches++ === 0) this.firstFailure = picks.sighting(at);
    }
    if (lowAt >= 0) this.lowest = picks.sighting(lowAt);
    if (highAt >= 0) this.highest = picks.sighting(highAt);
    this.samples += count;
    this.allFinite = this.breaches === 0 && Number.isFinite(high - low);
  }

  verdict(): Verdict {
    const { samples, breaches, firstFailure } = this;
    return { samples, breaches, firstFailure, worst: worstOf([this.lowest, this.highest], this.bounds) };
  }
}

function firstOutside(values: Float64Array, count: number, least: number, most: number): number {
  let at = 0;
  while (at < count && values[at] >= least && values[at] <= most) at++;
  return at;
}
