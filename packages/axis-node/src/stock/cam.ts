import { type Apc, FROM_ARRAY, saturate } from "@ctsync/kernel";
import type { CamSegment } from "../config/axis-config.ts";
import type { Journal } from "../observe/journal.ts";

const COLUMNS = ["in", "out", "offset"] as const;

/** A scenario's CAM as the APC's arrays. What was given as an angle stays that angle at any number of turns bits. */
export class StockCam {
  private readonly arrays: readonly Int32Array[];

  constructor(
    private readonly segments: readonly CamSegment[],
    private readonly apc: Apc,
    private readonly journal: Journal,
  ) {
    this.arrays = COLUMNS.map(() => new Int32Array(segments.length));
  }

  load(): void {
    const { cam } = this.apc.selector;
    const [inputs, outputs, offsets] = this.arrays;
    const shapes = Int32Array.from(this.segments, ({ interpolation }) => interpolation);
    this.scale();
    cam.table.load(inputs, outputs, offsets, shapes);
    cam.table.interpolationMode = FROM_ARRAY;
    cam.size = this.segments.length;
  }

  /** Rounds the running totals and not the lengths, so that three segments of 120 deg make exactly a turn. */
  scale(): void {
    const { countSize, turnsBits } = this.apc;
    COLUMNS.forEach((column, at) => {
      let total = 0;
      this.segments.forEach((segment, index) => {
        const { counts, isAngle } = segment[column];
        const before = Math.round(total);
        total += isAngle ? counts / countSize : counts;
        const length = Math.round(total) - before;
        this.arrays[at][index] = saturate(length);
        if (this.arrays[at][index] === length) return;
        const cause = `Segment ${index + 1} of the CAM is more than 2^31 counts at ${turnsBits} turns bits`;
        this.journal.warn("cam", `${cause}, and was cut short. Split it, or use more turns bits.`);
      });
    });
  }
}
