import type { Ratio } from "@ctsync/axis-node";
import { type CommandName, DEFAULT_OUTPUT_CLAMP, speedToRpm } from "@ctsync/kernel";
import { rateToRpmPerS } from "./limits.ts";
import type { DriveState } from "./power-up.ts";
import type { Call } from "./sheet.ts";

const USUAL_TURNS_BITS = 16;

const call = (command: CommandName, argument: number | null = null): Call => ({ command, argument, means: null });
const speed = (command: CommandName, argument: number): Call => ({
  ...call(command, argument),
  means: { value: speedToRpm(argument), unit: "rpm" },
});
const rate = (command: CommandName, argument: number): Call => ({
  ...call(command, argument),
  means: { value: rateToRpmPerS(argument), unit: "rpm/s" },
});

function terms(gear: "DigLock" | "CAMOut" | "Output", { numerator, denominator }: Ratio): Call[] {
  return [call(`APCSet${gear}RatioNumerator`, numerator), call(`APCSet${gear}RatioDenominator`, denominator)];
}

/** The calls that give a drive these scales, ratios and limits. Those that load a CAM follow from its arrays. */
export function callsFor(state: DriveState, uses: { profile: boolean; lock: boolean; cam: boolean }): Call[] {
  const { turnsBits, outputRatio, outputClamp } = state;
  const calls: Call[] = [];
  if (turnsBits !== USUAL_TURNS_BITS) calls.push(call("APCSetNumOfTurnsBits", turnsBits));
  if (state.inverted) calls.push(call("APCInvertRefSource"));
  if (uses.lock) {
    calls.push(...terms("DigLock", state.lockRatio), call(state.rigid ? "APCEnableRigidLock" : "APCDisableRigidLock"));
  }
  if (uses.cam) calls.push(...terms("CAMOut", state.camRatio));
  if (uses.cam && state.singleShot) calls.push(call("APCEnableCAMSingleShot"));
  if (uses.profile) {
    calls.push(
      rate("APCSetProfileAccelRate", state.accelRate),
      rate("APCSetProfileDecelRate", state.decelRate),
      speed("APCSetProfileMaxSpeedClamp", state.profileMaxSpeed),
    );
  }
  if (outputRatio.numerator !== outputRatio.denominator) calls.push(...terms("Output", outputRatio));
  if (outputClamp !== DEFAULT_OUTPUT_CLAMP) calls.push(speed("APCSetOutputSpeedClamp", outputClamp));
  return calls;
}
