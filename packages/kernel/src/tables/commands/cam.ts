import { type Apc, RUN_MODE } from "../../apc.ts";
import { FROM_ARRAY } from "../../references/cam-table.ts";
import { REFERENCE } from "../../references/reference-selector.ts";
import { camOf } from "../blocks.ts";
import {
  action,
  between,
  type CommandTarget,
  command,
  DENOMINATOR,
  NUMERATOR,
  OK,
  type Range,
  STATUS,
  setter,
} from "./command.ts";

const INDEX = between(0, 0xffff);
const CLAMPED_INDEX: Range = { ...INDEX, clamps: true };

function load(
  { apc }: CommandTarget,
  inputs: Int32Array,
  outputs: Int32Array,
  offsets?: Int32Array,
  shapes?: Int32Array,
): number {
  camOf(apc).table.load(inputs, outputs, offsets, shapes);
  return OK;
}

/** The absolute reset point cannot be set under a running CAM. Until one runs, [82] and [83] show it too. */
function setResetPoint({ runMode, selector }: Apc, key: "resetIndex" | "resetPosition", value: number): boolean {
  if (runMode === RUN_MODE.enabled && selector.selected === REFERENCE.cam) return false;
  const { cam } = selector;
  cam[key] = value;
  if (cam.absoluteReset && selector.running !== REFERENCE.cam) {
    cam[key === "resetIndex" ? "index" : "positionInSegment"] = value;
  }
  return true;
}

export const CAM_COMMANDS = {
  APCCamInitialise: command(
    "Gives the CAM its four arrays, which stay live",
    ["In[]", "Out[]", "Offset[]", "Interpolation[]"],
    STATUS,
    (target, inputs: Int32Array, outputs: Int32Array, offsets: Int32Array, shapes: Int32Array) =>
      load(target, inputs, outputs, offsets, shapes),
  ),
  APCCamInitialise1: command(
    "With no offsets or interpolations",
    ["In[]", "Out[]"],
    STATUS,
    (target, inputs: Int32Array, outputs: Int32Array) => load(target, inputs, outputs),
  ),
  APCCamInitialise2: command(
    "With no offsets",
    ["In[]", "Out[]", "Interpolation[]"],
    STATUS,
    (target, inputs: Int32Array, outputs: Int32Array, shapes: Int32Array) =>
      load(target, inputs, outputs, undefined, shapes),
  ),
  APCCamInitialise3: command(
    "With no interpolations",
    ["In[]", "Out[]", "Offset[]"],
    STATUS,
    (target, inputs: Int32Array, outputs: Int32Array, offsets: Int32Array) => load(target, inputs, outputs, offsets),
  ),
  APCSetCAMStartIndex: setter("The first segment, from the next wrap", "Index", CLAMPED_INDEX, (apc, index) => {
    camOf(apc).startIndex = index;
  }),
  APCSetCAMSize: setter("The number of segments, from the next wrap", "Size", CLAMPED_INDEX, (apc, size) => {
    camOf(apc).size = size;
  }),
  APCSetCAMDeltaSegLimit: setter(
    "Crossing this many segments in a cycle is an error",
    "Limit",
    CLAMPED_INDEX,
    (apc, limit) => {
      camOf(apc).segmentLimit = limit;
    },
  ),
  APCSetCAMInterpolationMode: setter(
    "0 linear, 1 cosine, -1 from the array",
    "Mode",
    between(FROM_ARRAY, 1),
    (apc, mode) => {
      camOf(apc).table.interpolationMode = mode;
    },
  ),
  APCSetCAMOutRatioNumerator: setter(
    "Multiplies the CAM's output",
    "Numerator",
    { ...NUMERATOR, clamps: true },
    (apc, numerator) => camOf(apc).ratio.setNumerator(numerator),
  ),
  APCSetCAMOutRatioDenominator: setter("Divides the CAM's output", "Denominator", DENOMINATOR, (apc, denominator) =>
    camOf(apc).ratio.setDenominator(denominator),
  ),
  APCSelectCAMAbsoluteReset: action("The CAM starts at the absolute reset point", (apc) => {
    camOf(apc).absoluteReset = true;
  }),
  APCSelectCAMZeroReset: action("The CAM starts at its first segment", (apc) => {
    camOf(apc).absoluteReset = false;
  }),
  APCSetCAMAbsResetIndex: setter("That point's segment. It fails while the CAM runs", "Index", INDEX, (apc, index) =>
    setResetPoint(apc, "resetIndex", index),
  ),
  APCSetCAMAbsResetPositionInSeg: setter(
    "Its position in the segment, likewise",
    "Position",
    NUMERATOR,
    (apc, counts) => setResetPoint(apc, "resetPosition", counts),
  ),
  APCEnableCAMSingleShot: action("The CAM runs once", (apc) => camOf(apc).setSingleShot(true)),
  APCDisableCAMSingleShot: action("The CAM repeats", (apc) => camOf(apc).setSingleShot(false)),
  APCEnableCAMFreezeRearm: action("The end of a single shot selects Stop and re-arms freeze", (apc) => {
    camOf(apc).rearmsFreeze = true;
  }),
  APCDisableCAMFreezeRearm: action("It does not", (apc) => {
    camOf(apc).rearmsFreeze = false;
  }),
};
