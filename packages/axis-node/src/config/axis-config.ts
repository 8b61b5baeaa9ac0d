import type { Noise, Place } from "@ctsync/ctsync-bus";
import type { Unit } from "@ctsync/dpl";

// Everything here is plain data. Positions are in counts of 65,536 a turn.

export const ROLES = ["master", "slave", "standalone"] as const;
export type Role = (typeof ROLES)[number];

export interface AxisConfig {
  readonly name: string;
  readonly role: Role;
  /** Its program may make it the master. */
  readonly standby: boolean;
  /** Null for a standalone axis. */
  readonly place: Place | null;
  /** The bus's noise, with this axis's own settings on top. */
  readonly noise: Noise;
  readonly driftPpm: number;
  readonly mechanics: Mechanics | null;
  /** How far the line goes in a turn of the APC's reference. On the bus, that is 65,536 counts of Reference1. */
  readonly referenceTurnMm: number | null;
  readonly drive: DriveSettings;
  readonly encoder: EncoderSettings;
  /** Where the shaft is at time 0. */
  readonly startCounts: number;
  readonly slots: readonly SlotSettings[];
  readonly sensor: SensorSettings | null;
  readonly switches: readonly SwitchSettings[];
  readonly broadcast: BroadcastSettings | null;
  readonly follow: FollowSettings | null;
  readonly cam: readonly CamSegment[] | null;
  readonly program: ProgramSource | null;
  readonly set: readonly ParameterValue[];
  readonly setup: readonly Unit[];
}

/** Whole numbers below 2^31 in magnitude. The denominator is positive. */
export interface Ratio {
  readonly numerator: number;
  readonly denominator: number;
}

export const ONE_TO_ONE: Ratio = { numerator: 1, denominator: 1 };

/** What the motor moves. It changes nothing in a run, and only gives lengths their meaning. */
export interface Mechanics {
  /** Turns of the motor to turns of the load. Both are positive. */
  readonly gear: Ratio;
  /** How far the load goes in one of its own turns, and in one of the motor's. */
  readonly loadTurnMm: number;
  readonly motorTurnMm: number;
}

export const DRIVE_MODELS = ["servo", "ideal", "open-loop"] as const;

/** Torques are fractions of the rated torque. */
export interface DriveSettings {
  readonly model: (typeof DRIVE_MODELS)[number];
  readonly bandwidthHz: number;
  readonly torqueLimit: number;
  readonly ratedTorqueNm: number;
  readonly motorInertiaKgCm2: number;
  /** As a multiple of the motor's. */
  readonly loadInertia: number;
  /** The viscous drag at 1,000 rpm. */
  readonly friction: number;
  /** The load torque at time 0. It acts against forward motion. */
  readonly load: number;
  /** For `open-loop`. */
  readonly poles: number;
  /** For `open-loop`: the slip at rated torque. */
  readonly slipRpm: number;
}

export const DEFAULT_DRIVE: DriveSettings = {
  model: "servo",
  bandwidthHz: 50,
  torqueLimit: 3,
  ratedTorqueNm: 3,
  motorInertiaKgCm2: 2,
  loadInertia: 1,
  friction: 0.02,
  load: 0,
  poles: 2,
  slipRpm: 50,
};

export const ENCODER_KINDS = ["incremental", "absolute"] as const;

export interface EncoderSettings {
  readonly countsPerRev: number;
  readonly kind: (typeof ENCODER_KINDS)[number];
  /** Turns of the shaft to turns of the encoder. Both are positive. */
  readonly gear: Ratio;
}

export const DEFAULT_ENCODER: EncoderSettings = { countsPerRev: 65536, kind: "incremental", gear: ONE_TO_ONE };

export interface SlotSettings {
  /** 1 to 3. */
  readonly slot: number;
  /** An axis by its index, which may be this axis's own, or a shaft at a steady speed. */
  readonly shaft: { readonly axis: number } | { readonly speedRpm: number };
  readonly encoder: EncoderSettings;
}

/** What a sensor or a switch is placed along: an encoder's travel, or the position that the master sends. */
export const TRACKS = ["drive", "slot1", "slot2", "slot3", "ref1"] as const;
export type Track = (typeof TRACKS)[number];

/** A registration sensor, which pulses the freeze input at each mark. */
export interface SensorSettings {
  readonly along: Track;
  readonly firstCounts: number;
  /** The pitch of the marks, or 0 for one mark only. */
  readonly everyCounts: number;
  /** Each mark is displaced by up to this much either way. Less than half the pitch. */
  readonly scatterCounts: number;
}

/** The module's inputs 0 and 1 (#86.01, #86.02), and the drive's terminals 24 to 29 (the bits of #91.16). */
export const DIGITAL_INPUTS = [0, 1, 24, 25, 26, 27, 28, 29] as const;

/** A switch that turns a digital input on between two positions. Either end may be infinite. */
export interface SwitchSettings {
  /** One of `DIGITAL_INPUTS`. */
  readonly input: number;
  readonly along: Track;
  readonly fromCounts: number;
  readonly toCounts: number;
}

export const BROADCAST_SOURCES = ["virtual", "feedback"] as const;

/** A logged speed, joined by straight lines and held at either end. Times ascend, and are scenario times. */
export interface SpeedProfile {
  readonly timesUs: readonly number[];
  readonly speedsRpm: readonly number[];
}

export interface BroadcastSettings {
  readonly source: (typeof BROADCAST_SOURCES)[number];
  readonly speedRpm: number;
  /** Infinity changes speed at once. */
  readonly accelRpmPerS: number;
  readonly startCounts: number;
  /** Takes the place of `speedRpm`, until a step sets a speed. */
  readonly profile: SpeedProfile | null;
  readonly run: boolean;
}

export const DEFAULT_BROADCAST: BroadcastSettings = {
  source: "virtual",
  speedRpm: 0,
  accelRpmPerS: Number.POSITIVE_INFINITY,
  startCounts: 0,
  profile: null,
  run: true,
};

export const FOLLOW_SOURCES = ["ref1", "ref2"] as const;
export const FOLLOW_MODES = ["rigid", "non-rigid", "cam", "feed"] as const;
export const BAD_FRAME_POLICIES = ["hold", "extrapolate", "stop"] as const;

/** A null setting leaves the APC's default. */
export interface FollowSettings {
  readonly source: (typeof FOLLOW_SOURCES)[number];
  readonly mode: (typeof FOLLOW_MODES)[number];
  /** The lock ratio, or in `cam` mode the CAM's output ratio. A negative one inverts the reference. */
  readonly ratio: Ratio | null;
  /** Where the ratio was worked out from the mechanics: the draw, and the share by which rounding left it too large. */
  readonly surface: { readonly draw: number; readonly error: number } | null;
  readonly accelRpmPerS: number | null;
  readonly maxSpeedRpm: number | null;
  readonly onBadFrame: (typeof BAD_FRAME_POLICIES)[number];
  /** An implausible position or run bit is held back until more frames confirm it. */
  readonly guard: boolean;
}

export const DEFAULT_FOLLOW: FollowSettings = {
  source: "ref1",
  mode: "rigid",
  ratio: null,
  surface: null,
  accelRpmPerS: null,
  maxSpeedRpm: null,
  onBadFrame: "hold",
  guard: false,
};

/** A distance that may have a fraction of a count. */
export interface CamLength {
  readonly counts: number;
  /** It was given as an angle or a length, so its counts are of 65,536 a turn. Otherwise they are the APC's own. */
  readonly isAngle: boolean;
}

export interface CamSegment {
  readonly in: CamLength;
  readonly out: CamLength;
  readonly offset: CamLength;
  /** The manual's code, 0 to 5. */
  readonly interpolation: number;
  /** It is a piece of a smooth way, whose movement was shared out between `out` and `offset`. */
  readonly isSmooth?: boolean;
}

export type ProgramSource =
  | { readonly kind: "dpl"; readonly unit: Unit }
  /** A TypeScript or JavaScript file: its absolute path, and its name in messages. */
  | { readonly kind: "script"; readonly path: string; readonly file: string };

export interface ParameterValue {
  /** Menu x 100 + parameter: 1811 is #18.11. */
  readonly id: number;
  /** As the keypad shows it, with its decimal point. */
  readonly value: number;
  /** The value is not modelled, and the user has been told so. */
  readonly warnedOf?: true;
  /** Its file and line, for a warning of the run to name. */
  readonly place?: string;
}
