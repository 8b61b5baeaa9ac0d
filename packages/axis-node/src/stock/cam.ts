import { type Apc, FROM_ARRAY, saturate } from "@ctsync/kernel";
import type { CamLength, CamSegment } from "../config/axis-config.ts";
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

  scale(): void {
    const { countSize, turnsBits } = this.apc;
    COLUMNS.forEach((column, at) => {
      roundCamColumn(this.segments, column, countSize).forEach((length, index) => {
        this.arrays[at][index] = saturate(length);
        if (this.arrays[at][index] === length) return;
        const cause = `Segment ${index + 1} of the CAM is more than 2^31 counts at ${turnsBits} turns bits`;
        this.journal.warn("cam", `${cause}, and was cut short. Split it, or use more turns bits.`);
      });
    });
  }
}

/** In the APC's counts, each of which is `countSize` of 65,536 a turn. */
export function camCounts({ counts, isAngle }: CamLength, countSize: number): number {
  return isAngle ? counts / countSize : counts;
}

/** One of the APC's arrays, whose values may not fit in 32 bits. */
export function roundCamColumn(
  segments: readonly CamSegment[],
  column: (typeof COLUMNS)[number],
  countSize: number,
): number[] {
  const lengths = (key: typeof column): number[] => segments.map((segment) => camCounts(segment[key], countSize));
  if (column !== "out" || !segments.some(({ isSmooth }) => isSmooth)) return roundTotals(lengths(column));
  // Where one movement is shared between `out` and `offset`, their two roundings must not add up to a count.
  const offsets = lengths("offset");
  const rounded = roundTotals(offsets);
  return roundTotals(lengths("out").map((out, at) => out + offsets[at])).map((both, at) => both - rounded[at]);
}

/** Rounds the running totals and not the lengths, so that three segments of 120 deg make exactly a turn. */
function roundTotals(lengths: readonly number[]): number[] {
  let total = 0;
  return lengths.map((length) => {
    const before = Math.round(total);
    total += length;
    return Math.round(total) - before;
  });
}
