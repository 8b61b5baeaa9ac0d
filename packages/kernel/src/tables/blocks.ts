import type { Apc } from "../apc.ts";
import type { Profile } from "../profile/profile.ts";
import type { Cam } from "../references/cam.ts";
import type { DigitalLock } from "../references/digital-lock.ts";
import type { Offset } from "../references/offset.ts";
import type { PositionSetpoint } from "../references/position-setpoint.ts";

// The way to each block that lies within another, so that no row of a table need know how the APC is put together.

export const camOf = (apc: Apc): Cam => apc.selector.cam;
export const lockOf = (apc: Apc): DigitalLock => apc.selector.lock;
export const offsetOf = (apc: Apc): Offset => apc.selector.offset;
export const setpointOf = (apc: Apc): PositionSetpoint => apc.selector.position;
export const offsetSetpointOf = (apc: Apc): PositionSetpoint => offsetOf(apc).position;
export const mainProfileOf = (apc: Apc): Profile => apc.selector.profile;
export const offsetProfileOf = (apc: Apc): Profile => offsetOf(apc).profile;
