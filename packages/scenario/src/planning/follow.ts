import { DEFAULT_FOLLOW, type FollowSettings } from "@ctsync/axis-node";
import type { AxisFields } from "../format/axis.ts";
import { defined, isGiven, placeOf } from "../format/reader.ts";
import { errorOf, fractionOf, nearestDouble, nearestRatio, over, plus, times } from "../values/fraction.ts";
import { lacksScale } from "../values/motion.ts";
import type { Context } from "./context.ts";

type FollowFields = NonNullable<AxisFields["follow"]>;

/** A surface ratio that rounding puts farther out than this is too large or too small for the APC's terms. */
const MOST_ROUNDING = 1e-6;

export function planFollow(fields: FollowFields, axis: number, context: Context): FollowSettings {
  const { log, scales } = context;
  const { source, mode, ratio, accel, maxSpeed, onBadFrame, guard } = fields;
  const encoder = scales.encoder(axis);
  if (isGiven(fields, "draw") && (ratio ? ratio !== "surface" : !isGiven(fields, "ratio"))) {
    log.error(placeOf(fields, "draw"), "`draw` is added to a surface ratio.", "Give `follow` `ratio: surface`.");
  }
  return {
    ...DEFAULT_FOLLOW,
    ...defined({ source, mode, onBadFrame, guard }),
    ...defined({ accelRpmPerS: accel?.on(encoder, log), maxSpeedRpm: maxSpeed?.on(encoder, log) }),
    ...(ratio === "surface" ? planSurface(fields, axis, context) : defined({ ratio })),
  };
}

/** The ratio, of the reference's counts to the encoder's, at which the load travels as far as the line. */
function planSurface(
  fields: FollowFields,
  axis: number,
  { log, scales }: Context,
): Pick<FollowSettings, "ratio" | "surface"> | undefined {
  const { mode, draw = 0 } = fields;
  const place = placeOf(fields, "ratio");
  if (mode === "cam") {
    const hint = "Remove it, and write the CAM's master and slave sides as lengths.";
    return log.error(place, "`surface` is a lock ratio, and this axis follows a CAM.", hint);
  }
  const [line, own] = [scales.line, scales.encoder(axis)];
  for (const scale of [line, own]) {
    const fault = "why" in scale && lacksScale("surface", scale);
    if (fault) log.error(place, fault.message, fault.hint);
  }
  if ("why" in line || "why" in own || Number.isNaN(line.mmPerTurn + own.mmPerTurn)) return undefined;
  const exact = times(over(line.exact, own.exact), plus([1n, 1n], fractionOf(draw)));
  const ratio = nearestRatio(exact);
  const error = errorOf(ratio, exact);
  if (Math.abs(error) <= MOST_ROUNDING) return { ratio, surface: { draw, error } };
  const cause = `The surface ratio is ${Number(nearestDouble(exact).toPrecision(4))}, which the APC cannot hold.`;
  return log.error(place, cause, "Check the `mechanics` of this axis and of the master.");
}
