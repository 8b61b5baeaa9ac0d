import { Link, type LinkSizes } from "@ctsync/axis-node";
import type { AxisPlan } from "./axis-plan.ts";

/** By axis index, the memory of the link of every axis that another one reads. */
export type LinkMemory = ReadonlyMap<number, { readonly sizes: LinkSizes; readonly buffer: SharedArrayBuffer }>;

/** The axes that some other axis reads. */
function linkWriters(axes: readonly AxisPlan[]): number[] {
  return [...new Set(axes.flatMap(({ setup }) => setup.sources.map(({ axis }) => axis)))];
}

/** Each link has one of its own, and one for each signal that wires carry. */
export function countRings(axes: readonly AxisPlan[]): number {
  return linkWriters(axes).reduce((sum, axis) => sum + 1 + axes[axis].setup.outlets.length, 0);
}

/** A writer may lead a reader by `leadCycles`, and the reader still needs the record of a delay before its own cycle. */
function sizesOf({ setup }: AxisPlan, leadCycles: number): LinkSizes {
  const capacityFor = (delayCycles: number): number => 2 ** Math.ceil(Math.log2(leadCycles + delayCycles));
  return { records: capacityFor(1), signals: setup.outlets.map(({ delayCycles }) => capacityFor(delayCycles)) };
}

export function linkBytes(axes: readonly AxisPlan[], leadCycles: number): number {
  return linkWriters(axes).reduce((sum, axis) => sum + Link.bytes(sizesOf(axes[axis], leadCycles)), 0);
}

/** Only for those of a line's axes that are `running`. */
export function allocateLinks(axes: readonly AxisPlan[], leadCycles: number, running = axes): LinkMemory {
  return new Map(
    linkWriters(axes)
      .filter((writer) => running.some(({ axis }) => axis === writer))
      .map((axis) => {
        const sizes = sizesOf(axes[axis], leadCycles);
        return [axis, { sizes, buffer: new SharedArrayBuffer(Link.bytes(sizes)) }];
      }),
  );
}

/** By axis index, with gaps. */
export function openLinks(memory: LinkMemory): Link[] {
  const links: Link[] = [];
  for (const [axis, { sizes, buffer }] of memory) links[axis] = new Link(buffer, sizes);
  return links;
}
