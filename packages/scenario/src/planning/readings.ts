import { formatParameter, PARAMETERS, SCALE_SIGNALS, type SignalInfo } from "@ctsync/axis-node";
import { RAW_READ } from "@ctsync/kernel";
import type { CheckFields } from "../format/document.ts";
import { placeOf } from "../format/reader.ts";
import type { ProblemLog } from "../input/problem-log.ts";
import type { Reading } from "../plan.ts";
import { quote } from "../wording.ts";
import type { AxisFacts } from "./axis-facts.ts";
import type { Bounds } from "./bounds.ts";

const SETS_USER_UNITS = "SetUPRNumeratorAndDenominator";
const SETS_TURNS_BITS = "APCSetNumOfTurnsBits";

/** The scale of each parameter that holds a position, or null where that is 65,536 a turn. */
const POSITION_PARAMETERS = new Map<string, string | null>(
  Object.entries(PARAMETERS).flatMap(([key, { id }]) => {
    const part = /^(?:reference|feedback).*(Angle|Turns|Coarse)$/.exec(key)?.[1];
    const scale = part === "Angle" ? SCALE_SIGNALS.angle : part === "Turns" ? SCALE_SIGNALS.turn : null;
    return part ? [[`pr.${formatParameter(id)}`, scale] as const] : [];
  }),
);
const MOTOR_SPEED = `pr.${formatParameter(PARAMETERS.speedFeedback.id)}`;

/**
 * A bound with a unit means the same whatever units the APC is in. So the signal is read with no user units, and a
 * position is scaled to 65,536 counts a turn.
 */
export function readingOf({ name, unit }: SignalInfo, bounds: Bounds): Reading {
  if (bounds.basis === "signal") return { signal: name, scale: null };
  const ofApc = name.startsWith("apc.") && unit === bounds.unit;
  const signal = ofApc ? `apc.${(Number(name.slice("apc.".length)) % RAW_READ) + RAW_READ}` : name;
  if (bounds.basis === "counts") return { signal, scale: null };
  if (bounds.unit === "rpm") {
    return { signal, scale: name.startsWith("pr.") && name !== MOTOR_SPEED ? SCALE_SIGNALS.speed : null };
  }
  if (bounds.unit !== "counts") return { signal, scale: null };
  const inApcCounts = ofApc || name === "followingError";
  return { signal, scale: inApcCounts ? SCALE_SIGNALS.count : (POSITION_PARAMETERS.get(name) ?? null) };
}

/** Whether a signal's reading may differ from its trace on an axis. */
export function isRescaled(name: string, { signal, scale }: Reading, axis: AxisFacts): boolean {
  if (signal !== name && axis.calls(SETS_USER_UNITS)) return true;
  if (scale === SCALE_SIGNALS.count) return axis.calls(SETS_TURNS_BITS);
  const { drive } = axis.config;
  return scale === SCALE_SIGNALS.speed ? drive.model === "open-loop" : scale !== null;
}

/** Warns where a bound cannot be converted for certain, and the axis's units make that matter. */
export function warnOfGuessedUnits(
  fields: CheckFields,
  signal: SignalInfo,
  bounds: Bounds,
  axes: readonly AxisFacts[],
  log: ProblemLog,
): void {
  const { name } = signal;
  const place = placeOf(fields, "signal");
  const reading = readingOf(signal, bounds);
  const rescaled = bounds.mixed && axes.find((axis) => isRescaled(name, reading, axis));
  if (rescaled) {
    const cause = `These bounds are in two units, which differ on ${rescaled.config.name}`;
    log.warn(place, `${cause}. The one with no angle or speed is taken to be in ${bounds.unit}.`, "Write both alike.");
  }
  const holdsAnything = /^(var|pr)\./.test(name) && !POSITION_PARAMETERS.has(name);
  if (!holdsAnything || bounds.basis !== "shaft" || bounds.unit !== "counts") return;
  const unsure = axes.find((axis) => axis.calls(SETS_USER_UNITS) || axis.calls(SETS_TURNS_BITS));
  if (!unsure) return;
  log.warn(
    place,
    `${quote(name)} is taken to have 65,536 counts a turn, but ${unsure.config.name} sets other units for its APC.`,
    "Give the bound as a bare number, in the unit that the program uses.",
  );
}
