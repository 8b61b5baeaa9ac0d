import type { Cabinet } from "../cabinet.ts";
import { speedUnitsPerRpm } from "../drive/references.ts";
import { COUNTS_PER_TURN } from "../machine/motor.ts";
import type { Probe } from "./signal.ts";

/** Signals that give the size of an axis's own units in each cycle. Checks use them, and scenarios cannot name them. */
export const SCALE_SIGNALS = {
  /** How many counts of 65,536 a turn one of the APC's counts is. */
  count: "(count size)",
  /** How many rpm a speed parameter's unit is: it is hertz on an open-loop drive. */
  speed: "(speed unit)",
  /** The same as `count`, for menu 90's positions within a turn and its whole turns. */
  angle: "(angle size)",
  turn: "(turn size)",
} as const;

export const SCALE_PROBES: Readonly<Record<string, (cabinet: Cabinet) => Probe>> = {
  [SCALE_SIGNALS.count]: (cabinet) => (into, at) => {
    into[at] = cabinet.apc.countSize;
  },
  [SCALE_SIGNALS.speed]: ({ setup }) => constant(1 / speedUnitsPerRpm(setup.config.drive)),
  [SCALE_SIGNALS.angle]: () => constant(COUNTS_PER_TURN / 2 ** 32),
  [SCALE_SIGNALS.turn]: () => constant(COUNTS_PER_TURN),
};

function constant(value: number): Probe {
  return (into, at) => {
    into[at] = value;
  };
}
