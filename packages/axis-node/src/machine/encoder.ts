import type { EncoderInput } from "@ctsync/kernel";
import type { EncoderSettings } from "../config/axis-config.ts";
import { COUNTS_PER_TURN } from "./motor.ts";

/** An encoder geared to a shaft. It shows the APC whole counts of its own resolution, as a 48-bit word. */
export class Encoder implements EncoderInput {
  coarse = 0;
  fine = 0;
  markerAngle = 0;
  readonly step: number;
  /** Its true position, unwrapped, in counts of 65,536 a turn. */
  travel = 0;
  private readonly settings: EncoderSettings;
  private readonly geared: boolean;
  /** The count that reads as 0. */
  private origin = 0;

  constructor(settings: EncoderSettings, shaftCounts: number) {
    this.settings = settings;
    this.step = COUNTS_PER_TURN / settings.countsPerRev;
    this.geared = settings.gear.numerator !== settings.gear.denominator;
    this.sample(shaftCounts);
  }

  /** How many turns of its shaft make one of its own. */
  get shaftTurns(): number {
    return this.settings.gear.numerator / this.settings.gear.denominator;
  }

  /** An incremental encoder counts from wherever it stands. Its marker stays where it is on the shaft. */
  powerUp(): void {
    const { kind, countsPerRev } = this.settings;
    this.origin = kind === "incremental" ? this.count() : 0;
    this.markerAngle = Math.floor((-this.origin * COUNTS_PER_TURN) / countsPerRev) & (COUNTS_PER_TURN - 1);
    this.show();
  }

  sample(shaftCounts: number): void {
    const { gear } = this.settings;
    this.travel = this.geared ? (shaftCounts * gear.denominator) / gear.numerator : shaftCounts;
    this.show();
  }

  private count(): number {
    return Math.floor(this.travel * (this.settings.countsPerRev / COUNTS_PER_TURN));
  }

  private show(): void {
    const { countsPerRev } = this.settings;
    if (countsPerRev === COUNTS_PER_TURN) {
      // Wrapping first spares a recompilation when the travel passes 2^31.
      this.coarse = ((Math.floor(this.travel) | 0) - this.origin) | 0;
      return;
    }
    const count = this.count() - this.origin;
    const turns = Math.floor(count / countsPerRev);
    const angle = Math.floor(((count - turns * countsPerRev) * 2 ** 32) / countsPerRev);
    this.coarse = (turns << 16) | (angle >>> 16);
    this.fine = angle & 0xffff;
  }
}
