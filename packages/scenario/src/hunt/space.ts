import { FAULT_KINDS } from "@ctsync/ctsync-bus";
import type { Plan } from "../plan.ts";

/** Besides damage to what one axis reads, a hunt can cut the cable, cut an axis's power, and trip its drive. */
export const HUNT_FAULT_KINDS = [...FAULT_KINDS, "cable", "power", "trip"] as const;
export type HuntFaultKind = (typeof HUNT_FAULT_KINDS)[number];

/** A value that a hunt may change, by its path as for `--set`: within a range, or among a few. All are as written. */
export type HuntVariation =
  | { readonly path: string; readonly from: string; readonly to: string }
  | { readonly path: string; readonly values: readonly string[] };

/** What a hunt may do to a line. */
export interface HuntSpace {
  readonly faults: readonly HuntFaultKind[];
  /** Indices into the plan's axes. A kind of fault is tried only on those that it can act on. */
  readonly axes: readonly number[];
  /** Inclusive. Every cycle of a fault lies within them. */
  readonly firstCycle: number;
  readonly lastCycle: number;
  /** Faults in one run. */
  readonly most: number;
  /** At least 1. */
  readonly longestCycles: number;
  readonly vary: readonly HuntVariation[];
}

export function defaultHuntSpace({ axes, cycles, periodUs }: Pick<Plan, "axes" | "cycles" | "periodUs">): HuntSpace {
  return {
    faults: ["drop", "truncate", "extra", "corrupt", "undetected", "late", "pulse", "cut", "cable"],
    axes: [...axes.keys()],
    firstCycle: 0,
    lastCycle: Math.floor((cycles * 2) / 3),
    most: 3,
    longestCycles: Math.max(1, Math.floor(20_000 / periodUs)),
    vary: [],
  };
}
