import type { Fault, Random } from "@ctsync/ctsync-bus";
import type { Strike } from "../pool/whole-run.ts";
import type { DamageClass } from "./results.ts";

/** The events of one class that can start on one node in some consecutive cycles. */
export interface EventSource {
  readonly class: DamageClass;
  readonly axis: number;
  readonly firstCycle: number;
  readonly endCycle: number;
  /** How many more cycles an event may last. */
  readonly reachCycles: number;
  /** The receiver does the same with every event of a cycle, so one run settles that cycle. */
  readonly alike: boolean;
  chanceIn(cycle: number): number;
  /** One event, as the timed faults that do the same, given that one starts in this cycle. */
  draw(cycle: number, random: Random): Strike[];
}

/** All that can happen in one run. */
export interface Events {
  readonly sources: readonly EventSource[];
  /** How many damaged frames pass the checksum, on average. */
  readonly undetectedFrames: number;
}

export function corruption(bits: readonly number[]): Fault {
  return { kind: "corrupt", bits };
}

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

/** How many events some of a source's cycles have, on average. */
export function eventsIn(source: EventSource, firstCycle = source.firstCycle, endCycle = source.endCycle): number {
  let total = 0;
  for (let cycle = firstCycle; cycle < endCycle; cycle++) total += source.chanceIn(cycle);
  return total;
}
