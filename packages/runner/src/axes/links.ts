import { Link } from "@ctsync/axis-node";
import type { AxisPlan } from "./axis-plan.ts";

/** The memory of the link of every axis that another one reads. */
export interface LinkMemory {
  readonly capacity: number;
  readonly buffers: ReadonlyMap<number, SharedArrayBuffer>;
}

/** The axes that some other axis reads. */
export function linkWriters(axes: readonly AxisPlan[]): number[] {
  return [...new Set(axes.flatMap(({ setup }) => setup.sources))];
}

/** A writer may lead a reader by `leadCycles`, and the reader still needs the record of the cycle before its own. */
export function allocateLinks(axes: readonly AxisPlan[], leadCycles: number): LinkMemory {
  const capacity = 2 ** Math.ceil(Math.log2(leadCycles + 1));
  return {
    capacity,
    buffers: new Map(linkWriters(axes).map((axis) => [axis, new SharedArrayBuffer(Link.bytes(capacity))])),
  };
}

/** By axis index, with gaps. */
export function openLinks({ capacity, buffers }: LinkMemory): Link[] {
  const links: Link[] = [];
  for (const [axis, buffer] of buffers) links[axis] = new Link(buffer, capacity);
  return links;
}
