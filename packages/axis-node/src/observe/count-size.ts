import type { Cabinet } from "../cabinet.ts";
import type { Probe } from "./signal.ts";

/** How many counts of 65,536 a turn one of the APC's counts is. Checks use it, and scenarios cannot name it. */
export const COUNT_SIZE_SIGNAL = "(count size)";

export function countSizeProbe(cabinet: Cabinet): Probe {
  return (into, at) => {
    into[at] = cabinet.apc.countSize;
  };
}
