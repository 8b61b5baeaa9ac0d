import type { BroadcastSettings } from "@ctsync/axis-node";
import type { BroadcastFields } from "../format/broadcast.ts";
import { defined, placeOf } from "../format/reader.ts";
import type { Context } from "./context.ts";

export function planBroadcast(
  fields: BroadcastFields,
  { log, attachments, scales }: Context,
): Partial<BroadcastSettings> {
  const { source, speed, accel, start, profile, run } = fields;
  if (profile && speed !== undefined)
    log.error(placeOf(fields, "speed"), "`speed` and `profile` cannot both be given.", "Remove one.");
  for (const key of ["speed", "accel", "start", "profile"] as const) {
    if (source === "feedback" && fields[key] !== undefined)
      log.warn(placeOf(fields, key), `\`${key}\` does nothing with \`source: feedback\`.`);
  }
  const startCounts = start?.on(scales.line, log);
  return defined({
    source,
    speedRpm: speed?.on(scales.line, log),
    accelRpmPerS: accel?.on(scales.line, log),
    startCounts: startCounts && Math.round(startCounts),
    profile: profile && attachments.profile(profile, scales.line),
    run,
  });
}
