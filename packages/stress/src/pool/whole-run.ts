import type { Fault } from "@ctsync/ctsync-bus";
import { type Counts, Line, type ScenarioResult } from "@ctsync/runner";
import type { Site } from "./site.ts";

const MOST_STRIKES = 20_000;

/** One piece of random damage, as the timed fault that would do the same. */
export interface Strike {
  readonly axis: number;
  readonly cycle: number;
  readonly fault: Fault;
}

export interface Outcome {
  readonly result: ScenarioResult;
  /** The latest of them, if they were asked for. */
  readonly strikes: readonly Strike[];
  /** By axis, if coverage was asked for. */
  readonly counts: readonly (Counts | undefined)[];
}

export async function runWhole(
  { plan, vitals }: Site,
  { seed, listsNoise, coverage }: { seed: number; listsNoise?: boolean; coverage?: boolean },
): Promise<Outcome> {
  const strikes: Strike[] = [];
  const onNoise = (axis: number, cycle: number, fault: Fault): void => {
    if (strikes.push({ axis, cycle, fault }) > 2 * MOST_STRIKES) strikes.splice(0, MOST_STRIKES);
  };
  const line = await Line.open({ ...plan, seed }, { vitals, coverage, onNoise: listsNoise ? onNoise : undefined });
  line.step(plan.cycles);
  return { result: { ...line.result(), events: [] }, strikes, counts: line.axes.map((axis) => axis.counts()) };
}
