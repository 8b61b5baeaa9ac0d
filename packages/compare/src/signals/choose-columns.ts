import { describeSignal } from "@ctsync/axis-node";
import { hasSignal } from "@ctsync/runner";
import type { Scenario, SignalScale } from "@ctsync/scenario";
import type { Unmatched } from "../result.ts";
import { type Column, keyOf, type Side } from "../sides/side.ts";
import type { Tolerance } from "./tolerances.ts";

/** What is compared of two scenarios that name no signals, from cause to effect: a tie goes to the earlier. */
const TELLTALES = [
  ...["powered", "trip", "sent1", "sent2", "sentAux", "busStatus", "ref1", "ref2", "aux", "phase"],
  ...["locked", "followingError", "torque", "speed", "shaft", "position", "lockError"],
];

/** An older recording's mechanics are worked out from how it plots its signals. */
const ROUNDING = 1e-12;

const BOTH = ["a", "b"] as const;

export interface ScaledColumn extends Column {
  readonly scale: SignalScale;
}

export interface SharedColumn extends ScaledColumn {
  /** It is of the shaft, and a turn is another length on each side. */
  readonly isRegeared: boolean;
  /** It is a variable that this side lacks. The other, which cannot say, had it if it is ever other than 0. */
  readonly lackedBy: "a" | "b" | undefined;
  /** It is a variable of which b cannot say whether it has it. */
  readonly mayBeGone: boolean;
}

export interface Choice {
  readonly shared: readonly SharedColumn[];
  /** Those that only one side can give. */
  readonly lone: readonly ScaledColumn[];
  readonly unmatched: readonly Unmatched[];
}

/** A recording can give only what it holds, so that is what is compared. A scenario can give whatever is asked of it. */
export function chooseColumns(a: Side, b: Side, tolerances: readonly Tolerance[]): Choice {
  const recordings = [a, b].filter(({ scenario }) => !scenario);
  const wanted = recordings.length > 0 ? recordings.flatMap(({ recorded }) => recorded) : ofScenarios(a, b, tolerances);
  const unmatched: Unmatched[] = [...loneAxes(a, b, "a"), ...loneAxes(b, a, "b")];
  const shared: SharedColumn[] = [];
  const lone: ScaledColumn[] = [];
  for (const { axis, signal } of new Map(wanted.map((column) => [keyOf(column), column])).values()) {
    const scales = { a: a.scaleOf({ axis, signal }), b: b.scaleOf({ axis, signal }) };
    const lacking = BOTH.filter((side) => scales[side]?.exists === false);
    const isInDoubt = lacking.length === 1 && BOTH.some((side) => scales[side]?.exists === null);
    if (scales.a && scales.b && scales.a.unit === scales.b.unit && (lacking.length === 0 || isInDoubt)) {
      shared.push({
        axis,
        signal,
        scale: scaleOfBoth(scales.a, scales.b),
        isRegeared: isRegeared(scales.a, scales.b),
        lackedBy: lacking.at(0),
        mayBeGone: scales.b.exists === null,
      });
      continue;
    }
    for (const onlyIn of BOTH) {
      const scale = scales[onlyIn];
      if (!scale || scale.exists === false) continue;
      lone.push({ axis, signal, scale });
      if (a.axes.includes(axis) && b.axes.includes(axis)) unmatched.push({ axis, signal, onlyIn });
    }
  }
  return { shared, lone, unmatched };
}

function loneAxes(side: Side, other: Side, onlyIn: Unmatched["onlyIn"]): Unmatched[] {
  return side.axes.filter((axis) => !other.axes.includes(axis)).map((axis) => ({ axis, signal: null, onlyIn }));
}

/** An older recording may not know what the other side does. */
function scaleOfBoth(a: SignalScale, b: SignalScale): SignalScale {
  return { ...b, converts: a.converts || b.converts, turnMm: b.turnMm ?? a.turnMm };
}

function isRegeared(a: SignalScale, b: SignalScale): boolean {
  if (a.turnMm === null || b.turnMm === null || !["counts", "rpm"].includes(a.unit)) return false;
  return Math.abs(a.turnMm / b.turnMm - 1) > ROUNDING;
}

function ofScenarios(a: Side, b: Side, tolerances: readonly Tolerance[]): Column[] {
  const scenarios = [a, b].flatMap(({ scenario }) => scenario ?? []);
  const isOnBoth = ({ axis, signal }: Column): boolean =>
    [a, b].every((side) => side.axes.includes(axis)) &&
    scenarios.every(({ plan }) => {
      const isKnown = describeSignal(signal)?.name === signal || plan.signals.some(({ name }) => name === signal);
      return isKnown && hasSignal(plan, { axis: plan.axes.findIndex(({ name }) => name === axis), signal });
    });
  const recorded = [...a.recorded, ...b.recorded];
  // Whatever is compared without a tolerance must be equal, so with any, only what the user has named is.
  if (tolerances.length > 0) {
    const named = tolerances.flatMap((tolerance) => a.axes.flatMap((axis) => tolerance.namesOn(axis)));
    return [...recorded, ...named.filter(isOnBoth)];
  }
  if (scenarios.some(namesItsRecord)) return recorded;
  return [...TELLTALES.flatMap((signal) => a.axes.map((axis) => ({ axis, signal }))).filter(isOnBoth), ...recorded];
}

function namesItsRecord({ data: { record } }: Scenario): boolean {
  return Array.isArray(record) || ["axes", "signals"].some((key) => key in Object(record));
}
