import { type AxisConfig, firstCycleFrom, type Ratio, speedUnitsPerRpm } from "@ctsync/axis-node";
import { REFERENCE } from "@ctsync/kernel";
import { Line } from "@ctsync/runner";
import type { Plan } from "@ctsync/scenario";

/** What a drive holds once its `set`, its Initial task and its `setup` have run. Speeds and rates are in APC units. */
export interface DriveState {
  readonly tripped: boolean;
  readonly turnsBits: number;
  readonly hasUserUnits: boolean;
  readonly selectsLock: boolean;
  readonly rigid: boolean;
  readonly inverted: boolean;
  readonly lockRatio: Ratio;
  readonly camRatio: Ratio;
  readonly singleShot: boolean;
  readonly segmentLimit: number;
  readonly profileDisabled: boolean;
  readonly accelRate: number;
  readonly decelRate: number;
  readonly profileMaxSpeed: number;
  /** As a share. */
  readonly feedForward: number;
  readonly correctionClamp: number;
  readonly outputRatio: Ratio;
  readonly outputClamp: number;
  /** #1.06. */
  readonly maxSpeedRpm: number;
  /** A drive parameter, such as `81.06`. */
  parameter(name: string): number;
}

/** How long an Initial task that waits is waited for. */
const PATIENCE_US = 10e6;
/** A slave selects its reference only once it has heard the line. */
const HEARING_CYCLES = 4;

/** Switches the line on with no steps, since only running DPL can tell what it sets. A script is left out. */
export async function powerUp(plan: Plan): Promise<DriveState[]> {
  const axes = plan.axes.map((axis) => (axis.program?.kind === "script" ? { ...axis, program: null } : axis));
  const line = await Line.open({ ...plan, axes, timeline: [], checks: [] });
  const readers = axes.map((_, axis) => (signal: string) => line.read({ axis, signal }));
  const isStarting = ({ follow }: AxisConfig, axis: number): boolean =>
    follow !== null && readers[axis]("apc.0") === 0 && readers[axis]("trip") === 0;
  const endCycle = Math.min(plan.cycles, firstCycleFrom(PATIENCE_US, plan.periodUs));
  do line.step();
  while (line.cycle < endCycle && axes.some(isStarting));
  line.step(HEARING_CYCLES);
  return axes.map((config, axis) => stateOf(config, readers[axis]));
}

function stateOf({ drive }: AxisConfig, read: (signal: string) => number): DriveState {
  const raw = (number: number): number => read(`apc.${1000 + number}`);
  const ratio = (number: number): Ratio => ({ numerator: raw(number), denominator: raw(number + 1) });
  return {
    tripped: read("trip") !== 0,
    turnsBits: raw(14),
    hasUserUnits: raw(96) !== raw(97),
    selectsLock: raw(100) === REFERENCE.digitalLock,
    rigid: raw(60) === 1,
    inverted: raw(27) === 1,
    lockRatio: ratio(62),
    camRatio: ratio(80),
    singleShot: raw(78) === 1,
    segmentLimit: raw(76),
    profileDisabled: raw(114) === 1,
    accelRate: raw(110),
    decelRate: raw(111),
    profileMaxSpeed: raw(113),
    feedForward: raw(141) / 1000,
    correctionClamp: raw(132),
    outputRatio: ratio(133),
    outputClamp: raw(140),
    maxSpeedRpm: read("pr.1.06") / speedUnitsPerRpm(drive),
    parameter: (name) => read(`pr.${name}`),
  };
}
