import { hashText, scramble } from "@ctsync/ctsync-bus";
import type { SensorSettings } from "../config/axis-config.ts";

/** What `pass` gives when the movement met nothing. */
export const NO_PULSE = -1;

/** Sees the marks on a web as they pass, in either direction. */
export class RegistrationSensor {
  private readonly settings: SensorSettings;
  private readonly scatterKey: number;
  private position = Number.NaN;
  /** The marks on either side. The sensor is at or past `behind`, and short of `ahead`. */
  private behind = Number.NaN;
  private ahead = Number.NaN;

  constructor(settings: SensorSettings, seed: number, axis: string) {
    this.settings = settings;
    this.scatterKey = hashText(`${seed}\n${axis}\nmarks`, 1);
  }

  /** Moves on, and gives how far through the movement, from 0 to 1, the first mark came. NaN is an unknown position. */
  pass(position: number): number {
    const { position: from, behind, ahead } = this;
    this.position = position;
    if (position >= behind && position < ahead) return NO_PULSE;
    this.findNeighbours(position);
    if (Number.isNaN(from + position)) return NO_PULSE;
    return ((position >= ahead ? ahead : behind) - from) / (position - from);
  }

  private findNeighbours(position: number): void {
    const { firstCounts, everyCounts } = this.settings;
    const nearest = everyCounts > 0 ? Math.max(0, Math.round((position - firstCounts) / everyCounts)) : 0;
    const next = this.mark(nearest) > position ? nearest : nearest + 1;
    const known = !Number.isNaN(position);
    this.behind = known ? this.mark(next - 1) : Number.NaN;
    this.ahead = known ? this.mark(next) : Number.NaN;
  }

  /** The scatter is a hash of the mark's number, so a mark is in the same place each time it passes. */
  private mark(index: number): number {
    const { firstCounts, everyCounts, scatterCounts } = this.settings;
    if (index < 0) return Number.NEGATIVE_INFINITY;
    if (index > 0 && everyCounts === 0) return Number.POSITIVE_INFINITY;
    return firstCounts + index * everyCounts + (scatterCounts * scramble(this.scatterKey + scramble(index))) / 2 ** 31;
  }
}
