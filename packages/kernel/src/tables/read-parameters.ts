import { type Apc, RUN_MODE } from "../apc.ts";
import { saturate } from "../arithmetic.ts";
import { QUANTITY } from "../conversion/unit-scale.ts";
import type { EncoderChannel } from "../encoders/encoder-channel.ts";
import type { ProfileFlag } from "../profile/flags.ts";
import type { Profile } from "../profile/profile.ts";
import type { PositionSetpoint } from "../references/position-setpoint.ts";
import { STEP_US } from "../units.ts";
import { camOf, lockOf, mainProfileOf, offsetOf, offsetProfileOf, offsetSetpointOf, setpointOf } from "./blocks.ts";

/** What a value measures. User units apply to all but `counts`, a position that is always in counts. */
export type Measure = keyof typeof QUANTITY | "counts";

export interface ReadParameter {
  readonly number: number;
  /** Its name in DPL, or empty. */
  readonly alias: string;
  readonly summary: string;
  readonly measure: Measure | undefined;
  /** For a flag or a choice, the greatest value. The least is 0. */
  readonly max?: number;
  /** In the APC's own units. */
  read(apc: Apc): number;
}

type Reader = (apc: Apc) => number;

/** Added to a parameter's number, to read it in the APC's own units. */
export const RAW_READ = 1000;
/** V01.04.04, the firmware that brought user units. */
const VERSION = 10_404;

function row(number: number, alias: string, summary: string, read: Reader, measure?: Measure): ReadParameter {
  return { number, alias: alias && `APC_${alias}`, summary, measure, read };
}

function choice(number: number, alias: string, summary: string, max: number, read: Reader): ReadParameter {
  return { ...row(number, alias, summary, read), max };
}

function flag(number: number, alias: string, summary: string, isSet: (apc: Apc) => boolean): ReadParameter {
  return choice(number, alias, summary, 1, (apc) => Number(isSet(apc)));
}

const CONTROL = [
  flag(0, "RUN_MODE", "1 in run mode 2", (apc) => apc.runMode === RUN_MODE.enabled),
  flag(1, "ABS_MODE", "1 in absolute mode", (apc) => apc.absolute),
  row(2, "RST_OFFSET", "Feedback reset offset", (apc) => apc.feedback.resetOffset, "position"),
  flag(3, "RST_ON_DISABLE", "1 if disabling resets the counters", (apc) => apc.resetsCounters),
  flag(4, "ENABLED", "1 if the APC's last run was a full one", (apc) => apc.enabled),
  flag(5, "RESETTING", "1 while a reset is in progress", (apc) => apc.resetting),
  row(6, "REF_RST_OFFSET", "Reference reset offset", (apc) => apc.reference.resetOffset, "counts"),
  row(13, "SAMPLE_TIME", "POS task period: 0 is 250 us, doubling up to 5", (apc) => Math.log2(apc.periodUs / STEP_US)),
  row(14, "TURNS_BITS", "Number of turns bits", (apc) => apc.turnsBits),
  row(15, "VERSION", "Version of the position controller", () => VERSION),
];

function encoderRows(
  at: number,
  name: string,
  tag: string,
  input: string,
  of: (apc: Apc) => EncoderChannel,
): ReadParameter[] {
  return [
    row(at, `${tag}SRC_POS`, `${name} source position`, (apc) => of(apc).source.position, "position"),
    row(at + 1, `${tag}SRC_FRZPOS`, `${name} source at freeze`, (apc) => of(apc).freeze.sourcePosition, "position"),
    flag(at + 2, `${tag}SRC_FRZFLG`, `${name} freeze flag`, (apc) => of(apc).freeze.flag),
    row(at + 3, `${tag}SRC_MRKPOS`, `${name} source at marker`, (apc) => of(apc).marker.sourcePosition, "position"),
    flag(at + 4, `${tag}SRC_MRKFLG`, `${name} marker flag`, (apc) => of(apc).marker.flag),
    flag(at + 5, `${tag}SRC_MRKACT`, `${name} marker resets the source`, (apc) => of(apc).markerResets),
    row(at + 6, `${tag}SRC_SPD`, `${name} source speed`, (apc) => apc.speedOf(of(apc)), "speed"),
    flag(at + 7, `${tag}SRC_INV`, `${name} is inverted`, (apc) => of(apc).inverted),
    row(at + 8, `${tag}_POS`, `${name} main position`, (apc) => of(apc).position, "position"),
    row(at + 9, `${tag}_FRZPOS`, `${name} main position at freeze`, (apc) => of(apc).freeze.mainPosition, "position"),
    row(at + 10, `${tag}_MRKPOS`, `${name} main position at marker`, (apc) => of(apc).marker.mainPosition, "position"),
    row(at + 11, `${input}_IN`, `${name} input`, (apc) => of(apc).input, "counts"),
    flag(at + 12, `${input}_IN_DIS`, `${name} input is disabled`, (apc) => of(apc).inputDisabled),
  ];
}

const LOCK = [
  flag(60, "RIGID_LOCK", "1 for rigid lock", (apc) => lockOf(apc).rigid),
  choice(61, "DIGLCK_MODE", "Lock mode: 0 seeking, 1 locked, 2 never lock", 2, (apc) => lockOf(apc).mode),
  row(62, "DIGLCK_NUM", "Lock ratio numerator", (apc) => lockOf(apc).ratio.numerator),
  row(63, "DIGLCK_DEN", "Lock ratio denominator", (apc) => lockOf(apc).ratio.denominator),
  row(64, "DIGLCK_SPD", "Locking speed window", (apc) => lockOf(apc).window.speed, "speed"),
  row(65, "DIGLCK_POS", "Locking position window", (apc) => lockOf(apc).window.position, "position"),
];

const CAM = [
  row(74, "CAM_STRT_IDX", "CAM start index", (apc) => camOf(apc).startIndex),
  row(75, "CAM_SIZE", "CAM size", (apc) => camOf(apc).size),
  row(76, "CAM_SEG_LIM", "CAM segment limit", (apc) => camOf(apc).segmentLimit),
  row(77, "CAM_INT_MODE", "CAM interpolation mode", (apc) => camOf(apc).table.interpolationMode),
  flag(78, "CAM_SGL_SHOT", "1 in single shot mode", (apc) => camOf(apc).singleShot),
  flag(79, "CAM_ABS_RST", "1 for absolute CAM reset", (apc) => camOf(apc).absoluteReset),
  row(80, "CAM_OUT_NUM", "CAM output numerator", (apc) => camOf(apc).ratio.numerator),
  row(81, "CAM_OUT_DEN", "CAM output denominator", (apc) => camOf(apc).ratio.denominator),
  row(82, "CAM_INDEX", "Present CAM segment", (apc) => camOf(apc).index),
  row(83, "CAM_POS_SEG", "Position in that segment", (apc) => camOf(apc).positionInSegment | 0, "counts"),
  row(84, "CAM_ARR_SIZE", "Length of the shortest CAM array", (apc) => camOf(apc).table.length),
  row(85, "CAM_RST_IDX", "Absolute reset segment", (apc) => camOf(apc).resetIndex),
  row(86, "CAM_RST_POS", "Absolute reset position in it", (apc) => camOf(apc).resetPosition, "counts"),
  flag(87, "CAM_SS_COMPLETE", "1 once a single shot has ended", (apc) => camOf(apc).complete),
  flag(88, "CAM_SS_FRZ_REARM", "1 if a single shot re-arms freeze", (apc) => camOf(apc).rearmsFreeze),
  flag(89, "CAM_WRAP_THIS_CYCLE", "1 in a cycle in which the CAM wraps", (apc) => camOf(apc).wrapped),
];

const REFERENCES = [
  choice(90, "STOP_MODE", "Stop mode", 3, (apc) => apc.selector.stopMode),
  row(91, "STOP_POS", "Where a stop begun now would end", (apc) => apc.selector.stopPosition, "position"),
  row(92, "POS_SETPOINT", "Position setpoint", (apc) => setpointOf(apc).counts, "position"),
  row(93, "POS_OFFSET", "Position offset", (apc) => offsetSetpointOf(apc).counts, "position"),
  row(94, "SPD_SETPOINT", "Speed setpoint", (apc) => apc.selector.speed, "speed"),
  row(95, "SPEED_OFFSET", "Speed offset", (apc) => offsetOf(apc).speed, "speed"),
  row(96, "USER_CONV_N", "Counts in the user unit ratio", (apc) => apc.units.numerator),
  row(97, "USER_CONV_D", "User units in that ratio", (apc) => apc.units.denominator),
  choice(100, "REF_SELECT", "Selected reference", 4, (apc) => apc.selector.selected),
  choice(101, "ACT_ON_FRZ", "Action on freeze", 2, (apc) => apc.selector.freezeAction),
  choice(102, "OFF_SELECT", "Selected offset: 0 while Stop is selected", 2, (apc) => apc.selector.selectedOffset),
  row(176, "INT_STOP_POS", "Stop position", (apc) => apc.selector.stopPosition, "counts"),
  row(178, "STOP_REM", "Stop position's remainder", (apc) => apc.units.remainderOf(apc.selector.stopPosition)),
];

function setpointRows(at: number, name: string, tag: string, of: (apc: Apc) => PositionSetpoint): ReadParameter[] {
  return [
    row(at, `${tag}INT_POS_SETPOINT`, name, (apc) => of(apc).counts, "counts"),
    row(at + 1, `${tag}INT_POS_SETPOINT_REM`, `${name}'s part of a count`, (apc) => of(apc).internalRemainder),
    row(at + 2, `${tag}POS_SETPOINT_REM`, `${name}'s remainder`, (apc) => of(apc).remainder),
  ];
}

const FLAG_SUMMARIES: Readonly<Record<keyof typeof ProfileFlag, string>> = {
  atPosition: "is at its target position",
  atSpeed: "is at its target speed",
  positiveJerk: "has positive jerk",
  negativeJerk: "has negative jerk",
  accelerating: "is accelerating",
  decelerating: "is decelerating",
  cruisingForwards: "is cruising forwards in a move",
  cruisingBackwards: "is cruising backwards in a move",
  crossedZeroSpeed: "crossed zero speed in this cycle",
  profiling: "has not reached its target",
};

/**
 * The twenty parameters from `at`, which the two profiles have alike. `aliases` has a word for each, or `-`.
 * Those with no measure are flags.
 */
function profileRows(at: number, name: string, of: (apc: Apc) => Profile, aliases: string): ReadParameter[] {
  const values: [summary: string, read: Reader, measure?: Measure][] = [
    ["acceleration rate", (apc) => of(apc).generator.accelRate, "acceleration"],
    ["deceleration rate", (apc) => of(apc).generator.decelRate, "acceleration"],
    ["jerk rate", (apc) => of(apc).generator.jerkRate, "jerk"],
    ["speed clamp", (apc) => of(apc).generator.maxSpeed, "speed"],
    ["is disabled", (apc) => Number(of(apc).disabled)],
    ["input position", (apc) => of(apc).inputPosition, "position"],
    ["input speed", (apc) => of(apc).inputSpeed, "speed"],
    ["output position", (apc) => of(apc).generator.position, "position"],
    ["output speed", (apc) => of(apc).generator.speed, "speed"],
    ["output acceleration", (apc) => of(apc).generator.acceleration, "acceleration"],
    ...Object.values(FLAG_SUMMARIES).map((summary, bit): [string, Reader] => [
      summary,
      (apc) => (of(apc).generator.flags >> bit) & 1,
    ]),
  ];
  const words = aliases.split(/\s+/).map((word) => word.replace("-", ""));
  return values.map(([summary, read, measure], i) =>
    measure
      ? row(at + i, words[i], `${name} ${summary}`, read, measure)
      : choice(at + i, words[i], `${name} ${summary}`, 1, read),
  );
}

const totalAcceleration: Reader = (apc) =>
  saturate(mainProfileOf(apc).generator.acceleration + offsetProfileOf(apc).generator.acceleration);

const PROFILES = [
  ...profileRows(
    110,
    "Main profile",
    mainProfileOf,
    `ACCEL_RAMP DECEL_RAMP JERK PRF_MAX_SPD PROF_DISABLE PROF_IN_POS PROF_IN_SPD PROF_OUT_POS PROF_OUT_SPD PROF_OUT_ACC
    AT_POS AT_SPD POS_JERK NEG_JERK ACCEL DECEL CONST_POSITION_SPD_POS CONST_POSITION_SPD_NEG CROSS_0_SPD MAIN_PROFILING`,
  ),
  ...profileRows(
    150,
    "Offset profile",
    offsetProfileOf,
    `OFF_ACCEL OFF_DECEL OFF_JERK OFF_S_CLAMP OFF_PROF_DISABLE OFF_IN_POS OFF_IN_SPD OFF_OUT_POS OFF_OUT_SPD OFF_OUT_ACC
    OFF_AT_POS OFF_AT_SPD OFF_POS_JERK OFF_NEG_JERK - - OFF_CONST_POSITION_SPD_POS OFF_CONST_POSITION_SPD_NEG
    OFF_CROSS_0_SPD OFF_PROFILING`,
  ),
  row(142, "TOT_POS_REF", "Sum of the profiles' positions", (apc) => apc.totalPosition, "position"),
  row(143, "TOT_SPD_REF", "Sum of the profiles' speeds", (apc) => apc.totalSpeed, "speed"),
  row(144, "TOT_PROF_POS_REF", "Sum of the profiles' positions", (apc) => apc.totalPosition, "position"),
  row(145, "TOT_PROF_ACCEL_REF", "Sum of the profiles' accelerations", totalAcceleration, "acceleration"),
  row(180, "INT_PROF_IN_POS", "Main profile input position", (apc) => mainProfileOf(apc).inputPosition, "counts"),
  row(
    181,
    "INT_PROF_OUT_POS",
    "Main profile output position",
    (apc) => mainProfileOf(apc).generator.position,
    "counts",
  ),
  row(
    182,
    "OFF_INT_PROF_IN_POS",
    "Offset profile input position",
    (apc) => offsetProfileOf(apc).inputPosition,
    "counts",
  ),
  row(
    183,
    "OFF_INT_PROF_OUT_POS",
    "Offset profile output position",
    (apc) => offsetProfileOf(apc).generator.position,
    "counts",
  ),
  row(184, "OFF_INT_OUT_POS", "Sum of the profiles' positions", (apc) => apc.totalPosition, "counts"),
  row(185, "TOT_INT_PROF_OUT_POS", "Sum of the profiles' positions", (apc) => apc.totalPosition, "counts"),
  row(186, "COMBINED_PROF_FLAGS", "The main profile's ten flags, as bits", (apc) => mainProfileOf(apc).generator.flags),
  row(187, "PROF_OUT_JERK", "Main profile output jerk", (apc) => mainProfileOf(apc).generator.jerk, "jerk"),
  row(189, "OFF_PROF_OUT_JERK", "Offset profile output jerk", (apc) => offsetProfileOf(apc).generator.jerk, "jerk"),
];

const LOOP = [
  row(130, "POS_ERROR", "Following error", (apc) => apc.loop.followingError, "position"),
  row(131, "KV", "Proportional gain, in 0.01/s", (apc) => apc.loop.gain),
  row(132, "PGAIN_CLAMP", "Clamp on the proportional term", (apc) => apc.loop.correctionClamp, "speed"),
  row(133, "OUTPUT_NUM", "Output ratio numerator", (apc) => apc.loop.outputNumerator),
  row(134, "OUTPUT_DEN", "Output ratio denominator", (apc) => apc.loop.outputDenominator),
  row(135, "OUTPUT_SPEED", "Output speed", (apc) => apc.loop.outputSpeed, "speed"),
  flag(136, "EXTREFPOSSEL", "1 with the external position", (apc) => apc.loop.usesExternalPosition),
  row(137, "EXT_REF_POS", "External position", (apc) => apc.loop.externalPosition, "position"),
  flag(138, "EXTREFSPDSEL", "1 with the external speed", (apc) => apc.loop.usesExternalSpeed),
  row(139, "EXT_REF_SPD", "External speed", (apc) => apc.loop.externalSpeed, "speed"),
  row(140, "OUTSPD_CLAMP", "Clamp on the output speed", (apc) => apc.loop.outputClamp, "speed"),
  row(141, "SPD_FF_CLAMP", "Speed feed-forward gain, in thousandths", (apc) => apc.loop.feedForwardGain),
];

/** In the order of their numbers. */
export const READ_PARAMETERS: readonly ReadParameter[] = [
  ...CONTROL,
  ...encoderRows(20, "Reference", "RF", "REF", (apc) => apc.reference),
  ...encoderRows(40, "Feedback", "FB", "FBCK", (apc) => apc.feedback),
  ...LOCK,
  ...CAM,
  ...REFERENCES,
  ...setpointRows(170, "Position setpoint", "", setpointOf),
  ...setpointRows(173, "Position offset", "OFF_", offsetSetpointOf),
  ...PROFILES,
  ...LOOP,
].sort((a, b) => a.number - b.number);

const BY_NUMBER: (ReadParameter | undefined)[] = [];
for (const parameter of READ_PARAMETERS) BY_NUMBER[parameter.number] = parameter;

/** Takes N or N + 1000. */
export function findReadParameter(number: number): ReadParameter | undefined {
  return BY_NUMBER[number >= RAW_READ ? number - RAW_READ : number];
}

/** The value of the parameter that `number` found: in user units, unless that asks for the APC's own. */
export function readValue(apc: Apc, { read, measure }: ReadParameter, number: number): number {
  const value = read(apc);
  if (!apc.units.inUse || number >= RAW_READ || measure === undefined || measure === "counts") return value;
  return apc.units.toUser(QUANTITY[measure], value);
}
