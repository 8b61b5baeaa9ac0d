import { StopMode } from "../../profile/stop-mode.ts";
import { LOCK_MODE } from "../../references/digital-lock.ts";
import { OFFSET } from "../../references/offset.ts";
import { FREEZE_ACTION, REFERENCE } from "../../references/reference-selector.ts";
import { lockOf, offsetOf, offsetSetpointOf, setpointOf } from "../blocks.ts";
import { ANY, action, between, DENOMINATOR, NUMERATOR, POSITION, SPEED, setter } from "./command.ts";

export const REFERENCE_COMMANDS = {
  APCSelectReference: setter(
    "0 Stop, 1 Position, 2 Speed, 3 CAM, 4 Digital Lock",
    "Reference",
    between(0, REFERENCE.digitalLock),
    ({ selector }, reference) => selector.select(reference),
  ),
  APCSelectActionOnFreeze: setter(
    "What a reference freeze selects: 0 nothing, 1 Digital Lock, 2 CAM",
    "Action",
    between(0, FREEZE_ACTION.cam),
    ({ selector }, freezeAction) => {
      selector.freezeAction = freezeAction;
    },
  ),
  APCSetStopMode: setter(
    "0 profiled, 1 instant, 2 profiled without jerk, 3 speed ramp only",
    "Mode",
    between(0, StopMode.speedRamp),
    ({ selector }, mode) => {
      selector.stopMode = mode;
    },
  ),
  APCTransferStopPosToPosSetPoint: action("Makes the stop position the setpoint, to the count", ({ selector, units }) =>
    selector.position.setCounts(selector.stopPosition, units),
  ),
  APCSetPositionSetPoint: setter("The Position reference, in counts or user units", "Position", ANY, (apc, position) =>
    setpointOf(apc).set(position, apc.units),
  ),
  APCSetSetPointRem: setter("The remainder for setpoints given after it", "Remainder", ANY, (apc, remainder) => {
    setpointOf(apc).remainder = remainder;
  }),
  APCSetSpeedSetPoint: setter("The Speed reference", "Speed", SPEED, ({ selector }, speed) => {
    selector.speed = speed;
  }),

  APCSetDigLockMode: setter(
    "0 seek lock, 1 lock now, 2 never lock",
    "Mode",
    between(0, LOCK_MODE.neverLock),
    (apc, mode) => lockOf(apc).setMode(mode),
  ),
  APCSetDigLockRatioNumerator: setter("Multiplies the reference", "Numerator", NUMERATOR, (apc, numerator) =>
    lockOf(apc).ratio.setNumerator(numerator),
  ),
  APCSetDigLockRatioDenominator: setter("Divides the reference", "Denominator", DENOMINATOR, (apc, denominator) =>
    lockOf(apc).ratio.setDenominator(denominator),
  ),
  APCSetDigLockLockingSpeed: setter(
    "How near the feedback's speed must be to lock",
    "Speed",
    { ...SPEED, min: 0 },
    (apc, speed) => {
      lockOf(apc).window.speed = speed;
    },
  ),
  APCSetDigLockLockingPosition: setter(
    "How near the feedback's position must be for a rigid lock",
    "Position",
    { ...POSITION, min: 0 },
    (apc, counts) => {
      lockOf(apc).window.position = counts;
    },
  ),
  APCEnableRigidLock: action("Lock recovers the position lost in catching up", (apc) => {
    lockOf(apc).rigid = true;
  }),
  APCDisableRigidLock: action("Lock matches the speed alone", (apc) => {
    lockOf(apc).rigid = false;
  }),

  APCSelectOffset: setter(
    "0 none, 1 position, 2 speed. Selecting Stop selects none",
    "Select",
    between(0, OFFSET.speed),
    (apc, select) => offsetOf(apc).select(select),
  ),
  APCSetPositionOffset: setter("The position offset, in counts or user units", "Position", ANY, (apc, position) =>
    offsetSetpointOf(apc).set(position, apc.units),
  ),
  APCSetOffsetRem: setter("The remainder for offsets given after it", "Remainder", ANY, (apc, remainder) => {
    offsetSetpointOf(apc).remainder = remainder;
  }),
  APCSetSpeedOffset: setter("The speed offset", "Speed", SPEED, (apc, speed) => {
    offsetOf(apc).speed = speed;
  }),
};
