import type { SlotSettings } from "../config/axis-config.ts";
import type { AxisSetup } from "../config/axis-setup.ts";
import type { Link } from "./link.ts";
import { COUNTS_PER_TURN, type Motor } from "./motor.ts";

/** Where a shaft is when this node starts a cycle, `offsetUs` after scenario time says that it should. */
export type ShaftReader = (cycle: number, offsetUs: number) => number;

/** Reads the shaft that an option encoder sits on. Ask for each cycle in turn. */
export function slotShaft(
  { shaft }: SlotSettings,
  setup: AxisSetup,
  ownMotor: Motor,
  linkOf: (axis: number) => Link,
): ShaftReader {
  const { periodUs } = setup;
  if ("speedRpm" in shaft) {
    return (cycle, offsetUs) => (shaft.speedRpm * COUNTS_PER_TURN * (cycle * periodUs + offsetUs)) / 60e6;
  }
  const other = setup.shafts.find(({ axis }) => axis === shaft.axis);
  if (!other) return () => ownMotor.shaft;

  const link = linkOf(other.axis);
  let last = other.startCounts;
  return (cycle, offsetUs) => {
    const before = last;
    if (cycle > 0) last = link.shaftAfter(cycle - 1);
    return last + ((last - before) * offsetUs) / periodUs;
  };
}
