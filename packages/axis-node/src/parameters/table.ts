/** Programs cannot write an `input`, but a scenario can: it stands for a wire from the outside world. */
export type ParameterAccess = "read-write" | "read-only" | "input";

export interface ParameterInfo {
  /** Menu x 100 + parameter: 1811 is #18.11. */
  readonly id: number;
  readonly name: string;
  readonly decimals: number;
  /** Raw, that is with no decimal point. */
  readonly min: number;
  readonly max: number;
  readonly bits: 1 | 16 | 32;
  readonly access: ParameterAccess;
  /** False for a parameter that only keeps what is written to it. */
  readonly modelled: boolean;
  /** A write to it may set the motor turning. */
  readonly turnsMotor: boolean;
}

type Format = Pick<ParameterInfo, "decimals" | "min" | "max" | "bits">;

const BIT: Format = { decimals: 0, min: 0, max: 1, bits: 1 };
const INT16: Format = { decimals: 0, min: -0x8000, max: 0x7fff, bits: 16 };
const INT32: Format = { decimals: 0, min: -0x8000_0000, max: 0x7fff_ffff, bits: 32 };
const SPEED: Format = { decimals: 1, min: -400_000, max: 400_000, bits: 32 };
const TURNS: Format = { ...INT32, min: 0, max: 0xffff };
const upTo = (max: number): Format => ({ ...INT16, min: 0, max });

/** Menus 1 to 4 are the references, ramps, speed loop and torque. A row of another menu can set `turnsMotor` itself. */
const LAST_MOTION_MENU = 4;
const ENCODER_MENU = 90;

function entry(id: number, name: string, format: Format, access: ParameterAccess = "read-write"): ParameterInfo {
  const turnsMotor = menuOf(id) <= LAST_MOTION_MENU || menuOf(id) === ENCODER_MENU;
  return { id, name, ...format, access, modelled: true, turnsMotor };
}

/** The parameters that act on the model or show its state. Speeds are in rpm, or in hertz on an open-loop drive. */
export const PARAMETERS = {
  maxSpeed: entry(106, "Maximum speed", { ...SPEED, min: 0 }),
  running: entry(111, "The drive is running", BIT, "read-only"),
  referenceSelector: entry(114, "Speed reference: 3 preset, 5 precision", upTo(5)),
  presetSelector: entry(115, "Preset number: 0 and 1 select #1.21", upTo(9)),
  precisionCoarse: entry(118, "Precision reference", SPEED),
  precisionFine: entry(119, "Precision reference trim", { ...upTo(99), decimals: 3 }),
  preset: entry(121, "Preset speed reference 1", SPEED),
  speedFeedback: entry(302, "Motor speed, always in rpm", SPEED, "read-only"),
  hardSpeed: entry(322, "Hard speed reference", SPEED),
  hardSpeedOn: entry(323, "Add the hard speed reference", BIT),
  encodersReady: entry(348, "The encoders are ready", BIT, "read-only"),
  torqueMode: entry(411, "Torque mode: 4 adds torque feed-forward", upTo(4)),
  atTorqueLimit: entry(1009, "At the torque limit", BIT, "read-only"),

  portMode: entry(8106, "RS-485 mode: 25 CTSync master, 26 CTSync slave", upTo(255)),
  clockPeriod: entry(8111, "Clock task period in ms: 0 off", upTo(200)),
  posPeriod: entry(8112, "POS task period: 1 is 250 us, doubling up to 6", upTo(6)),
  encoderUpdate: entry(8116, "Encoder update: 0 or 1 every cycle, 2 every Clock task, 3 never", upTo(3)),
  tripOnRange: entry(8117, "Trip 44 on a write out of range", BIT),
  tripOnApcError: entry(8138, "Trip 81 on an APC error", BIT),
  freezeFromInput: entry(8142, "Digital input 0 pulses freeze", BIT),

  input0: entry(8601, "Digital input 0", BIT, "input"),
  input1: entry(8602, "Digital input 1", BIT, "input"),
  output0: entry(8603, "Digital output 0", BIT),
  output1: entry(8604, "Digital output 1", BIT),
  errorCode: entry(8801, "The trip code, for the Error task", upTo(9999), "read-only"),

  feedbackAngle: entry(9001, "Feedback position in the turn, of 2^32", INT32, "read-only"),
  feedbackTurns: entry(9002, "Feedback turns", TURNS, "read-only"),
  referenceAngle: entry(9003, "Reference position in the turn, of 2^32", INT32, "read-only"),
  referenceTurns: entry(9004, "Reference turns", TURNS, "read-only"),
  feedbackFrozen: entry(9018, "Feedback freeze flag: write 0 to re-arm", BIT),
  feedbackFreezeAngle: entry(9019, "Feedback freeze position in the turn", INT32, "read-only"),
  feedbackFreezeTurns: entry(9020, "Feedback freeze turns", TURNS, "read-only"),
  feedbackMarkerAngle: entry(9025, "Feedback marker position in the turn", INT32, "read-only"),
  feedbackMarkerTurns: entry(9026, "Feedback marker turns", TURNS, "read-only"),
  referenceFrozen: entry(9028, "Reference freeze flag: write 0 to re-arm", BIT),
  referenceFreezeAngle: entry(9029, "Reference freeze position in the turn", INT32, "read-only"),
  referenceFreezeTurns: entry(9030, "Reference freeze turns", TURNS, "read-only"),
  feedbackCoarse: entry(9031, "Feedback turns and coarse position", INT32, "read-only"),
  referenceCoarse: entry(9032, "Reference turns and coarse position", INT32, "read-only"),
  feedbackFreezeCoarse: entry(9033, "Feedback freeze turns and coarse position", INT32, "read-only"),
  referenceFreezeCoarse: entry(9034, "Reference freeze turns and coarse position", INT32, "read-only"),
  referenceMarkerAngle: entry(9035, "Reference marker position in the turn", INT32, "read-only"),
  referenceMarkerTurns: entry(9036, "Reference marker turns", TURNS, "read-only"),
  feedbackMarkerCoarse: entry(9037, "Feedback marker turns and coarse position", INT32, "read-only"),
  referenceMarkerCoarse: entry(9038, "Reference marker turns and coarse position", INT32, "read-only"),
  referenceMarked: entry(9041, "Reference marker flag: write 0 to re-arm", BIT),
  feedbackMarked: entry(9042, "Feedback marker flag: write 0 to re-arm", BIT),
  referenceSource: entry(9043, "Reference source: 0 drive, 1 to 3 a slot, 4 user, 5 none", upTo(5)),
  feedbackSource: entry(9044, "Feedback source, as #90.43", upTo(5)),
  referenceMarkerOn: entry(9045, "Capture the reference marker", BIT),
  feedbackMarkerOn: entry(9046, "Capture the feedback marker", BIT),
  referenceFreezeOn: entry(9047, "Capture the reference on freeze", BIT),
  feedbackFreezeOn: entry(9048, "Capture the feedback on freeze", BIT),
  apcError: entry(9049, "APC error code", upTo(255)),

  fastWrites: entry(9101, "Fast writes: bit 2 passes #91.04 to the drive", upTo(255)),
  torqueFeedForward: { ...entry(9104, "Torque feed-forward, in % of rated", INT32), turnsMotor: true },
  driveInputs: entry(9116, "Drive terminals 24 to 29, as bits 0 to 5", upTo(63), "input"),
  validFrames: entry(9117, "Valid CTSync frames", INT32),
  invalidFrames: entry(9118, "Invalid CTSync frames", INT32),
  missingFrames: entry(9119, "Missing CTSync frames", INT32),
  badPulses: entry(9120, "Sync pulses of the wrong width", INT32),
  syncControl: entry(9121, "Synchronisation role: bit 0 producer, bit 1 consumer", upTo(255)),
  syncStatus: entry(9122, "Synchronisation status: 5 master, 13 locked slave", upTo(255), "read-only"),
} as const;

/** Storage for programs and their controllers. */
export const REGISTERS: readonly { readonly first: number; readonly last: number; readonly format: Format }[] = [
  { first: 1811, last: 1830, format: INT16 },
  { first: 1831, last: 1850, format: BIT },
  { first: 1911, last: 1930, format: INT16 },
  { first: 1931, last: 1950, format: BIT },
  { first: 2001, last: 2020, format: INT16 },
  { first: 2021, last: 2040, format: INT32 },
  { first: 7000, last: 7599, format: INT32 },
];

const BY_ID = new Map<number, ParameterInfo>(Object.values(PARAMETERS).map((info) => [info.id, info]));

/** Undefined when the parameter does not exist. */
export function describeParameter(id: number): ParameterInfo | undefined {
  if (!Number.isInteger(id)) return undefined;
  const known = BY_ID.get(id);
  if (known) return known;
  const register = REGISTERS.find(({ first, last }) => id >= first && id <= last);
  if (register) return entry(id, "Register", register.format);
  const menu = menuOf(id);
  const exists = (menu >= 0 && menu <= 22) || (menu >= 80 && menu <= 91);
  return exists ? { ...entry(id, "Not modelled", INT32), modelled: false } : undefined;
}

export function menuOf(id: number): number {
  return Math.floor(id / 100);
}

/** The id of `18.10`, `#18.10` or `01.06`. Undefined for `18.1`, which could mean #18.01 or #18.10. */
export function parseParameter(text: string): number | undefined {
  const match = /^#?(\d{1,2})\.(\d\d)$/.exec(text);
  return match ? Number(match[1]) * 100 + Number(match[2]) : undefined;
}

/** As `1.06`, with no `#`. */
export function formatParameter(id: number): string {
  return `${menuOf(id)}.${String(id % 100).padStart(2, "0")}`;
}
