import { ONE_TO_ONE } from "@ctsync/axis-node";
import { placeOf } from "../format/reader.ts";
import type { Binder } from "../formula/binder.ts";
import { FormulaFault, textAt } from "../formula/fault.ts";
import type { TermList } from "../formula/terms.ts";
import { describeUnit, isSameKind, SIGNAL_UNITS } from "../formula/units.ts";
import { inUnit, settled, unwrapped, type Value } from "../formula/value.ts";
import type { Scalar } from "../input/tree.ts";
import type { Tracking } from "../plan.ts";
import type { Context } from "../planning/context.ts";
import { formatTime } from "../values/quantity.ts";
import { quote } from "../wording.ts";
import { type Limit, readFor } from "./bounds.ts";
import type { CheckFields } from "./keys.ts";

export function planTracking(
  fields: NonNullable<CheckFields["tracks"]>,
  sinceCycle: number,
  { log, periodUs }: Context,
): Tracking {
  const { signal, ratio = ONE_TO_ONE, lag = 0 } = fields;
  if (lag % periodUs !== 0) {
    log.error(
      placeOf(fields, "lag"),
      "A lag is a whole number of cycles.",
      `Use a multiple of ${formatTime(periodUs)}.`,
    );
  }
  return { signal: signal?.text ?? "", ratio, sinceCycle, lagCycles: Math.floor(lag / periodUs) };
}

/**
 * What an axis's value tracks. It is read for the bound too, where that makes the two alike. Between two of the drive's
 * own units the ratio must convert, but a length beside something else is surely a slip.
 */
export function bindLeader(formula: Scalar, axis: number, own: Value, lead: Limit, binder: Binder): Value {
  const bare = binder.bind(formula, axis);
  const read = lead.form === "bare" ? bare : readFor(bare, own);
  const leader = read.unit.name === own.unit.name ? read : bare;
  const areOfDrive = [leader, own].every(({ unit }) => Object.hasOwn(SIGNAL_UNITS, unit.name));
  if (!areOfDrive && isSameKind(leader.unit, own.unit))
    return inUnit(settled(leader), own.unit, undefined, binder.terms);
  if (leader.isOpen || own.isOpen || isSameKind(leader.unit, own.unit)) return leader;
  if (leader.unit.length === 0 && own.unit.length === 0) return leader;
  const [text, ownText] = [leader, own].map(({ place }) => quote(textAt(place)));
  const cause = `${text} is ${describeUnit(leader.unit)}, and must be ${describeUnit(own.unit)} for ${ownText} to track it.`;
  throw new FormulaFault(leader.place, cause, "`position` goes with `linePosition`, and `shaft` with `sent1`.");
}

/** A value's change, less the geared and delayed change of its leader. `cycles` is the length of the run. */
export function trackingError(own: Value, leader: Value, tracks: Tracking, cycles: number, terms: TermList): Value {
  const { ratio, sinceCycle, lagCycles } = tracks;
  const change = (value: Value, cycle: number): number => terms.add({ op: "since", cycle }, unwrapped(value, terms));
  const lead = lagCycles < cycles ? change(leader, Math.max(0, sinceCycle - lagCycles)) : terms.constant(0);
  const delayed = lagCycles > 0 && lagCycles < cycles ? terms.add({ op: "delay", cycles: lagCycles }, lead) : lead;
  return { ...own, term: terms.add({ op: "lessGeared", ratio }, change(own, sinceCycle), delayed), span: undefined };
}
