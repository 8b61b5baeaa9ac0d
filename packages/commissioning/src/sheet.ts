import type { Ratio, Role, Track } from "@ctsync/axis-node";
import type { CommandName } from "@ctsync/kernel";

// Plain data, which `explain --json` prints. Counts are the APC's own, and torques are fractions of the rated one.
// A figure is null where it cannot be known, as a length cannot without mechanics.

export interface Explanation {
  readonly name: string;
  readonly file: string;
  readonly periodUs: number;
  readonly axes: readonly AxisSheet[];
}

/** The commissioning sheet of one axis, or of several for which it is the same. */
export interface AxisSheet {
  readonly names: readonly string[];
  readonly role: Role;
  readonly scale: AxisScale;
  readonly parameters: readonly ParameterEntry[];
  readonly broadcast: readonly BroadcastEntry[];
  readonly marks: Marks | null;
  readonly switches: readonly SwitchEntry[];
  readonly wires: readonly WireEntry[];
  /** What its lock or its CAM follows. */
  readonly reference: ReferenceSpeed | null;
  readonly lock: LockSheet | null;
  readonly cam: CamSheet | null;
  readonly guard: GuardSheet | null;
  readonly calls: readonly Call[];
  readonly shortfalls: readonly Shortfall[];
  readonly caveats: readonly Caveat[];
}

export interface AxisScale {
  readonly turnsBits: number;
  readonly countsPerTurn: number;
  /** How far the load goes in a turn of the motor. */
  readonly motorTurnMm: number | null;
  /** At 65,536 a turn of the motor. */
  readonly motorCountsPerMm: number | null;
  /** Of the APC's feedback, and of its reference. */
  readonly countsPerMm: number | null;
  readonly referenceCountsPerMm: number | null;
}

export interface ParameterEntry {
  /** Such as `1.06`. */
  readonly parameter: string;
  readonly name: string;
  readonly value: number;
  readonly decimals: number;
  /** Null at power-up. */
  readonly atUs: number | null;
}

/** A speed at which the stock master sends. Reference1 always has 65,536 counts a turn. */
export interface BroadcastEntry {
  readonly atUs: number;
  /** It is the fastest point of a profile. */
  readonly ofProfile: boolean;
  readonly rpm: number;
  readonly mmPerS: number | null;
  readonly countsPerCycle: number;
  /** In APC units, as Reference2 has it. */
  readonly apcSpeed: number;
  /** Null where it does not ramp. */
  readonly ramp: { readonly rpmPerS: number; readonly countsPerCycle2: number; readonly apcRate: number } | null;
}

export interface Marks {
  readonly along: Track;
  readonly firstCounts: number;
  /** 0 for one mark only. */
  readonly everyCounts: number;
}

export interface SwitchEntry {
  readonly input: number;
  readonly along: Track;
  /** Null where it has no end. */
  readonly fromCounts: number | null;
  readonly toCounts: number | null;
}

/** A wire that starts or ends at an axis. */
export interface WireEntry {
  readonly direction: "in" | "out";
  /** Those at its other end. An axis that is among them does not hear itself. */
  readonly axes: readonly string[];
  readonly signal: string;
  /** Such as `8.06`. */
  readonly parameter: string;
  readonly delayUs: number;
}

/** Why the scenario does not tell a speed: who sets it, and by what. */
export interface Unknown {
  readonly axis: string;
  readonly setBy: "program" | "feedback" | "ref2" | "encoder";
}

export interface ReferenceSpeed {
  /** The fastest that the scenario tells of, either way. */
  readonly topRpm: number;
  readonly topMmPerS: number | null;
  /** Where this is set, it may go faster. */
  readonly unknown: Unknown | null;
}

/** The most that the motor is asked for, either way. */
export interface Peaks {
  readonly rpm: number;
  readonly rpmPerS: number;
  readonly torque: number | null;
  readonly torqueNm: number | null;
}

export interface LockSheet {
  /** A negative one inverts the reference. */
  readonly ratio: Ratio;
  /** How far the load goes for each millimetre of the line. */
  readonly travelPerLine: number | null;
  /** Of a surface ratio. `error` is the share by which rounding left it too large. */
  readonly surface: { readonly draw: number; readonly error: number; readonly driftMmPerHour: number | null } | null;
  /** Over the line's speeds and ramps. */
  readonly peaks: Peaks | null;
}

/** Of `follow.guard`. */
export interface GuardSheet {
  readonly source: "ref1" | "ref2";
  /** How far a position may be from where a smooth line was due, at 65,536 counts a turn. */
  readonly windowCounts: number;
  /** How late a real jump or run bit is followed, if no frame is lost. */
  readonly delayUs: number;
}

export interface CamSheet {
  readonly ratio: Ratio;
  readonly arrays: Readonly<Record<"in" | "out" | "offset" | "interpolation", readonly number[]>>;
  /** One repeat of the reference, and of the axis after the ratio. */
  readonly master: Repeat;
  readonly slave: Repeat;
  readonly repeatsPerHour: number | null;
  /** At the line's top speed, held steady. Where there are steps, no smooth curve could need less acceleration. */
  readonly peaks: Peaks | null;
  readonly steps: readonly SpeedStep[];
}

export interface Repeat {
  readonly counts: number;
  /** How much longer whole counts make it than it was written. */
  readonly driftCounts: number;
  readonly driftMm: number | null;
}

/** Where one segment ends at a speed that the next does not start at. */
export interface SpeedStep {
  /** Counting from 1. `into` is 1 at the wrap, and null at the end of a single shot. */
  readonly after: number;
  readonly into: number | null;
  /** Counts of the axis for each of the reference, before the ratio. */
  readonly slopes: readonly [before: number, after: number];
  /** Its size at the motor, at the line's top speed. */
  readonly rpm: number | null;
}

export interface Call {
  readonly command: CommandName;
  readonly argument: number | null;
  /** What an argument in APC units stands for, in turns of the encoder. */
  readonly means: { readonly value: number; readonly unit: "rpm" | "rpm/s" } | null;
}

/** Something that an axis is asked for and cannot do. */
export type Shortfall =
  | Excess
  | { readonly kind: "speed-step" }
  | { readonly kind: "line-jump"; readonly atUs: number; readonly fromRpm: number; readonly toRpm: number }
  | { readonly kind: "segment-limit"; readonly limit: number }
  | { readonly kind: "long-segment"; readonly segment: number };

/** Speeds are in rpm, and rates in rpm/s. */
export interface Excess {
  readonly kind: "torque" | "max-speed" | "output-clamp" | "correction-clamp" | "profile-speed" | "profile-rate";
  readonly of: "lock" | "cam";
  /** It is only so while the line changes speed. */
  readonly onRamp: boolean;
  readonly needs: number;
  readonly limit: number;
}

/** Why a sheet may not be the whole story. */
export type Caveat = "script" | "changed-later" | "cam-altered" | "own-cam" | "user-units" | "flying-start" | "tripped";
