import type { Site } from "../../pool/site.ts";
import type { Injection } from "../injection.ts";
import { CYCLES_AFTER, CYCLES_BEFORE, Readings } from "./readings.ts";
import { type Landmark, type Scene, Tracer } from "./tracer.ts";
import { Twins } from "./twins.ts";

export const BLOCK_CYCLES = 256;
/** Of the blocks in which something came to differ, the first few and the last few are gone through again. */
const MOST_BLOCKS = 16;
/** How far on each side of a fault, the turn and the failure every cycle is compared. */
const NEAR_CYCLES = 24;

/** Up to but not including its end. */
export type Stretch = readonly [start: number, end: number];

/** One run of both lines, compared cycle by cycle in some stretches and block by block elsewhere. */
export class Comparison implements Scene {
  readonly tracers: readonly Tracer[];
  readonly readings: Readings;
  /** The blocks that need a closer look. */
  readonly blurred: Stretch[] = [];
  private readonly close: readonly Stretch[];

  private constructor(
    readonly twins: Twins,
    private readonly faults: readonly Injection[],
    readonly turn: Landmark | null,
    close: readonly Stretch[],
  ) {
    this.tracers = twins.faulty.axes.map((_, axis) => new Tracer(this, axis));
    this.readings = new Readings(twins, faults);
    this.close = [
      ...faults.map(({ cycle, cycles }): Stretch => [cycle - CYCLES_BEFORE, cycle + cycles + NEAR_CYCLES]),
      ...(turn ? [around(turn.cycle)] : []),
      ...close,
    ];
  }

  /** Runs to the end of `lastCycle`, which is the last that can bear on the failure. */
  static async run(
    site: Site,
    { faults, turn }: { readonly faults: readonly Injection[]; readonly turn: Landmark | null },
    lastCycle: number,
    close: readonly Stretch[] = [],
  ): Promise<Comparison> {
    const comparison = new Comparison(await Twins.open(site, faults), faults, turn, [...close, around(lastCycle)]);
    while (comparison.twins.cycle <= lastCycle) comparison.compareNext(lastCycle + 1);
    return comparison;
  }

  episodeAt(cycle: number): number {
    return this.faults.filter((fault) => fault.cycle <= cycle).length;
  }

  /** A fault may go on past the failure, and what was read of it is told to its end. */
  readOn(): void {
    const { twins } = this;
    const end = Math.max(...this.faults.map(({ cycle, cycles }) => cycle + cycles + CYCLES_AFTER));
    while (twins.cycle < Math.min(end, twins.faulty.plan.cycles)) {
      const cycles = this.stride(twins.faulty.plan.cycles);
      twins.step(cycles);
      if (cycles === 1) this.readings.note(twins.cycle - 1);
    }
  }

  private compareNext(endCycle: number): void {
    const { twins, tracers, blurred } = this;
    const cycles = this.stride(endCycle);
    twins.step(cycles);
    const last = twins.cycle - 1;
    const hasNews = tracers.map((tracer) => tracer.look(last)).includes(true);
    if (cycles === 1) {
      this.readings.note(last);
      for (const tracer of tracers) tracer.trace(last);
    } else if (hasNews && blurred.push([twins.cycle - cycles, twins.cycle]) > MOST_BLOCKS) {
      blurred.splice(MOST_BLOCKS / 2, 1);
    }
  }

  private stride(endCycle: number): number {
    const { cycle } = this.twins;
    const starts = this.close.filter(([, end]) => end > cycle).map(([start]) => start - cycle);
    return Math.max(1, Math.min(BLOCK_CYCLES, endCycle - cycle, ...starts));
  }
}

function around(cycle: number): Stretch {
  return [cycle - NEAR_CYCLES, cycle + NEAR_CYCLES];
}
