import { COUNTS_PER_TURN, describeSignal } from "@ctsync/axis-node";
import { readAmount, type SignalScale } from "@ctsync/scenario";

/** How many of each unit a turn is, or a turn a second. */
const PER_TURN: Readonly<Record<string, number>> = { counts: COUNTS_PER_TURN, rpm: 60 };

/**
 * What a column means, in a recording from before they said so. `plotted` is how its report draws it, if the recording
 * says even that: a unit, which is the machine's where there are mechanics, and the factor that gives it.
 */
export function olderScale(signal: string, plotted: unknown): SignalScale {
  const { unit: plottedUnit = "", factor } = Object(plotted);
  const one = readAmount(`1 ${plottedUnit}`);
  const length = "unit" in one && ["mm", "mm/s"].includes(one.unit.name) ? one : undefined;
  const unit = describeSignal(signal)?.unit ?? length?.unit.name ?? String(plottedUnit);
  const turnMm = length ? length.value * factor * PER_TURN[unit] : Number.NaN;
  const converts = signal !== "followingError" && !signal.startsWith("apc.");
  return { unit, converts, turnMm: turnMm > 0 ? turnMm : null, exists: signal.startsWith("var.") ? null : true };
}
