import { CycleSample, type SampleBlock, type SampleSink } from "@ctsync/runner";
import type { Channel } from "@ctsync/scenario";

/** A jolt is this many times the usual change of slope, which is a running mean over about so many cycles. */
const SURPRISE = 8;
const MEMORY_CYCLES = 16;

/** When something happened, as a `CycleSample` has it once it has crossed between threads. */
export type Cycles = Pick<CycleSample, "count" | "cycles">;

/** What is known of one signal's past. */
interface Course {
  value: number;
  slope: number;
  usualBend: number;
  /** The sign of the last slope that was not 0. */
  direction: number;
  /** The greatest jolt so far. */
  sharpest: number;
  sharpestCycle: number;
  readonly bends: CycleSample;
  readonly reversals: CycleSample;
}

/**
 * Finds the cycles in which a signal does something out of its own ordinary. One rule covers a flag that changes, a
 * counter that wraps and a spike on a ramp: its slope changes far more than it has lately. A reversal counts too.
 */
export class JoltFinder implements SampleSink {
  private readonly courses: readonly Course[];

  constructor(readonly channels: readonly Channel[]) {
    const still = { value: 0, slope: 0, usualBend: 0, direction: 0, sharpest: 0, sharpestCycle: -1 };
    this.courses = channels.map(() => ({ ...still, bends: new CycleSample(), reversals: new CycleSample() }));
  }

  /** By signal: its sudden bends, its reversals, and the sharpest bend, which the many small ones must not drown. */
  get jolts(): Map<string, Cycles[]> {
    return new Map(
      this.courses.map(({ bends, reversals, sharpestCycle }, nth) => [
        this.channels[nth].signal,
        [bends, reversals, { count: 1, cycles: bends.count > 1 ? [sharpestCycle] : [] }],
      ]),
    );
  }

  take({ firstCycle, columns }: SampleBlock): void {
    this.courses.forEach((course, nth) => {
      const values = columns[nth];
      if (firstCycle === 0) course.value = values[0];
      for (let row = 0; row < values.length; row++) follow(course, values[row], firstCycle + row);
    });
  }
}

function follow(course: Course, value: number, cycle: number): void {
  const slope = value - course.value;
  const bend = Math.abs(slope - course.slope);
  if (!Number.isFinite(bend)) return;
  if (bend > SURPRISE * course.usualBend && slope !== 0) {
    course.bends.add(cycle);
    if (bend > course.sharpest) Object.assign(course, { sharpest: bend, sharpestCycle: cycle });
  }
  if (slope * course.direction < 0) course.reversals.add(cycle);
  if (slope !== 0) course.direction = Math.sign(slope);
  course.usualBend += (bend - course.usualBend) / MEMORY_CYCLES;
  course.value = value;
  course.slope = slope;
}
