import type { Apc } from "../../apc.ts";
import type { Profile } from "../../profile/profile.ts";
import { mainProfileOf, offsetProfileOf } from "../blocks.ts";
import { action, JERK, RATE, type Range, SPEED_CLAMP, setter } from "./command.ts";

type Limit = "accelRate" | "decelRate" | "jerkRate" | "maxSpeed";

type ProfileOf = (apc: Apc) => Profile;

function limit(summary: string, of: ProfileOf, key: Limit, arg: string, range: Range): ReturnType<typeof setter> {
  return setter(summary, arg, range, (apc, value) => {
    of(apc).generator[key] = value;
  });
}

function bypass(summary: string, of: ProfileOf, disabled: boolean): ReturnType<typeof action> {
  return action(summary, (apc) => {
    of(apc).disabled = disabled;
  });
}

export const PROFILE_COMMANDS = {
  APCEnableProfile: bypass("The main profile ramps its input", mainProfileOf, false),
  APCDisableProfile: bypass("The main profile passes its input straight through", mainProfileOf, true),
  APCSetProfileAccelRate: limit(
    "The rate away from zero speed, and both ways in rigid lock",
    mainProfileOf,
    "accelRate",
    "Rate",
    RATE,
  ),
  APCSetProfileDecelRate: limit("The rate towards zero speed", mainProfileOf, "decelRate", "Rate", RATE),
  APCSetProfileJerk: limit("The jerk of S ramps, or 0 for linear ones", mainProfileOf, "jerkRate", "Jerk", JERK),
  APCSetProfileMaxSpeedClamp: limit("The main profile's top speed", mainProfileOf, "maxSpeed", "Speed", SPEED_CLAMP),
  APCEnableOffsetProfile: bypass("The offset profile ramps its input", offsetProfileOf, false),
  APCDisableOffsetProfile: bypass("The offset profile passes its input straight through", offsetProfileOf, true),
  APCSetOffProfileAccelRate: limit(
    "The offset's rate away from zero speed",
    offsetProfileOf,
    "accelRate",
    "Rate",
    RATE,
  ),
  APCSetOffProfileDecelRate: limit("The offset's rate towards zero speed", offsetProfileOf, "decelRate", "Rate", RATE),
  APCSetOffProfileJerk: limit("The offset's jerk, or 0", offsetProfileOf, "jerkRate", "Jerk", JERK),
  APCSetOffProfileMaxSpeedClamp: limit("The offset's top speed", offsetProfileOf, "maxSpeed", "Speed", SPEED_CLAMP),
};
