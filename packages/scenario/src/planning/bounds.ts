import type { SignalInfo, SignalUnit } from "@ctsync/axis-node";
import { rpmPerSecondToAccel, rpmToSpeed } from "@ctsync/kernel";
import type { CheckFields } from "../format/document.ts";
import { hasUnknownKey, isGiven, placeOf } from "../format/reader.ts";
import { readTruth } from "../format/scalars.ts";
import type { ProblemLog } from "../input/problem-log.ts";
import type { Scalar } from "../input/tree.ts";
import { Misread } from "../values/decimal.ts";
import { isUnitOf, type KindName, QUANTITIES, readQuantity } from "../values/quantity.ts";

export const BOUND_KEYS = ["equals", "within", "min", "max"] as const;

/**
 * What a bound is measured against: the signal as the program sees it, for a bare number; the APC's own counts,
 * whatever its user units; or the shaft, for an angle, a speed and the like. Each outranks those before it.
 */
const BASES = ["signal", "counts", "shaft"] as const;
export type Basis = (typeof BASES)[number];

export interface Bounds {
  readonly min: number;
  readonly max: number;
  readonly unit: SignalUnit;
  readonly basis: Basis;
  /** Another of the bounds, which is not 0, was written on a lower basis. */
  readonly mixed: boolean;
}

interface Bound {
  readonly value: number;
  readonly unit: SignalUnit;
  readonly basis: Basis;
}

/** What a bound with a unit is, for a signal with each unit, and how it becomes the signal's. */
const BOUND_KINDS: Readonly<Record<SignalUnit, readonly [KindName, convert?: (value: number) => number]>> = {
  "": ["number"],
  counts: ["position"],
  rpm: ["speed"],
  "%": ["percentage"],
  us: ["time"],
  mm: ["travel"],
  "mm/s": ["linearSpeed"],
  "apc-speed": ["speed", rpmToSpeed],
  "apc-accel": ["acceleration", rpmPerSecondToAccel],
};

export function planBounds(fields: CheckFields, signal: SignalInfo | undefined, log: ProblemLog): Bounds | undefined {
  if (!BOUND_KEYS.some((key) => isGiven(fields, key))) {
    return hasUnknownKey(fields)
      ? undefined
      : log.error(placeOf(fields, "max"), "This check has no bound.", "Give it `equals`, `within`, `min` or `max`.");
  }
  const written = BOUND_KEYS.map((key) => signal && fields[key] && readBound(fields[key], signal, log));
  const given = written.filter((bound) => bound !== undefined);
  if (given.length === 0) return undefined;
  const [equals, within, least, most] = written.map((bound) => bound?.value);
  const min = Math.max(equals ?? -Infinity, least ?? -Infinity, 0 - (within ?? Infinity));
  const max = Math.min(equals ?? Infinity, most ?? Infinity, within ?? Infinity);
  const [{ unit, basis }] = given.toSorted((a, b) => BASES.indexOf(b.basis) - BASES.indexOf(a.basis));
  if (min <= max)
    return { min, max, unit, basis, mixed: given.some((each) => each.basis !== basis && each.value !== 0) };
  const last = BOUND_KEYS.findLast((key) => fields[key]) ?? "max";
  return log.error(
    placeOf(fields, last),
    "No value can meet these bounds.",
    "Make `min` no more than `max`, and `within` 0 or more.",
  );
}

function readBound(written: Scalar, signal: SignalInfo, log: ProblemLog): Bound | undefined {
  const truth = readTruth(written.text);
  if (truth !== undefined) return { value: Number(truth), unit: signal.unit, basis: "signal" };
  const unit = unitTakenBy(signal, written.text);
  const [kind, convert] = BOUND_KINDS[unit];
  const read = readQuantity(written.text, { ...QUANTITIES[kind], bareUpTo: Number.POSITIVE_INFINITY });
  if (read instanceof Misread) return log.error(written, read.message, read.hint);
  if (!read.unit) return { value: read.value, unit: signal.unit, basis: "signal" };
  return { value: convert?.(read.value) ?? read.value, unit, basis: read.unit === "counts" ? "counts" : "shaft" };
}

/** Any 32-bit word may hold a position. Reference2 is whatever the master makes it, and the stock one makes it a speed. */
function unitTakenBy({ name, unit, wraps }: SignalInfo, bound: string): SignalUnit {
  const isSpeed = isUnitOf(QUANTITIES.speed, /\p{L}[\p{L}/]*$/u.exec(bound.slice(-20))?.[0] ?? "");
  if (isSpeed && /^(ref2|sent2)$/.test(name)) return "apc-speed";
  if (isSpeed && /^pr\.[13]\.\d\d$/.test(name)) return "rpm";
  return wraps ? "counts" : unit;
}
