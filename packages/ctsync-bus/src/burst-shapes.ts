import type { NoisyBits } from "./bit-errors.ts";
import { FRAME_BITS, FRAME_START_US } from "./frame.ts";
import { DATA_BIT_US } from "./noise-source.ts";
import type { Bursts } from "./settings.ts";

/** Two starts that are closer than this differ only by rounding. */
const SAME_US = 1e-6;

/** What a burst covers of one cycle's pulse and frame. */
export interface Cover extends NoisyBits {
  readonly pulse: boolean;
}

/** The bursts that start in one part of a cycle, all of which cover the same bits. */
export interface BurstShape {
  /** Of all bursts. */
  readonly share: number;
  /** From the last pulse before the start. */
  readonly startUs: number;
}

/** How many bursts start in a cycle. Each follows the last after a random gap, which is at least a bit long. */
export function burstsPerCycle({ everyUs, forUs }: Bursts, periodUs: number): number {
  return periodUs / (forUs + DATA_BIT_US + everyUs * Math.exp(-DATA_BIT_US / everyUs));
}

/** A burst is as likely to start at any moment, and its shape changes only where its start or its end crosses a bit. */
export function burstShapes({ forUs }: Bursts, periodUs: number): BurstShape[] {
  const instants = [0, ...Array.from({ length: FRAME_BITS }, (_, bit) => FRAME_START_US + bit * DATA_BIT_US)];
  const ofEnds = instants.map((us) => (((us - forUs) % periodUs) + periodUs) % periodUs);
  const edges = [...instants, ...ofEnds, periodUs].sort((a, b) => a - b);
  return edges.slice(1).flatMap((edge, at) => {
    const widthUs = edge - edges[at];
    return widthUs > SAME_US ? [{ share: widthUs / periodUs, startUs: edge - widthUs / 2 }] : [];
  });
}

/** One for each cycle from that of the burst's start, to its end or to `mostCycles`. */
export function coversOf(bursts: Bursts, { startUs }: BurstShape, periodUs: number, mostCycles: number): Cover[] {
  const endUs = startUs + bursts.forUs;
  return Array.from({ length: Math.min(mostCycles, Math.ceil(endUs / periodUs)) }, (_, nth) => {
    const bitAt = (us: number): number =>
      Math.min(FRAME_BITS, Math.max(0, Math.ceil((us - nth * periodUs - FRAME_START_US) / DATA_BIT_US)));
    return { rate: bursts.bitErrorRate, from: bitAt(startUs), to: bitAt(endUs), pulse: nth > 0 };
  });
}
