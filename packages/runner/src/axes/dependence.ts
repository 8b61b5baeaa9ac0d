import type { Step } from "@ctsync/axis-node";
import type { AxisPlan } from "./axis-plan.ts";

/** Some axes and all that they depend on, in the line's order. */
export function withSources(line: readonly AxisPlan[], axes: Iterable<number>): AxisPlan[] {
  const needed = new Set(axes);
  for (const axis of needed) for (const source of line[axis].setup.sources) needed.add(source.axis);
  return line.filter(({ axis }) => needed.has(axis));
}

/** The axes that some steps act on, and all that depend on those, in the line's order. */
export function downstreamOf(line: readonly AxisPlan[], steps: readonly Step[]): AxisPlan[] {
  const reached = new Set<number>();
  for (const step of steps) for (const axis of step.axes) if (actsOn(step, line[axis])) reached.add(axis);
  for (const source of reached) {
    for (const { axis, setup } of line) if (setup.sources.some((each) => each.axis === source)) reached.add(axis);
  }
  return line.filter(({ axis }) => reached.has(axis));
}

/** Every node takes a cut of the cable, but it is nothing to one on the same side as each possible master. */
export function isCutOff({ setup: { config, masters } }: AxisPlan, atM: number): boolean {
  const ownM = config.place?.positionM ?? 0;
  return masters.some(({ place }) => place.positionM <= atM !== ownM <= atM);
}

function actsOn({ actions }: Step, axis: AxisPlan): boolean {
  return actions.some((action) => action.kind !== "cable" || action.cut === null || isCutOff(axis, action.cut.atM));
}
