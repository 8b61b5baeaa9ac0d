import type { SwitchSettings } from "../config/axis-config.ts";
import { NO_PULSE } from "./registration-sensor.ts";

/** A switch that is on between two positions. */
export class PositionSwitch {
  readonly settings: SwitchSettings;
  on = false;
  private position = Number.NaN;

  constructor(settings: SwitchSettings) {
    this.settings = settings;
  }

  /** Moves on, and gives how far through the movement, from 0 to 1, the switch came on, however briefly. */
  pass(position: number): number {
    const { fromCounts, toCounts } = this.settings;
    const before = this.position;
    this.position = position;
    this.on = position >= fromCounts && position <= toCounts;
    if (before < fromCounts && position >= fromCounts) return (fromCounts - before) / (position - before);
    if (before > toCounts && position <= toCounts) return (toCounts - before) / (position - before);
    return NO_PULSE;
  }
}
