import { type AxisConfig, COUNTS_PER_TURN, describeSignal, type SignalInfo } from "@ctsync/axis-node";
import type { Channel, Plan, ShownUnit } from "../plan.ts";
import { AxisFacts } from "../planning/axis-facts.ts";
import type { Scenario } from "../scenario.ts";
import { Misread, readDecimal } from "../values/decimal.ts";
import { quote } from "../wording.ts";
import { SETS_TURNS_BITS, SETS_USER_UNITS } from "./signal-value.ts";
import { areLoadAndShaft, isSameKind, type Literal, type Measure, readLiteral, SIGNAL_UNITS } from "./units.ts";

// Amounts that are held against a signal's samples after the run, when there is no scenario left to bind a formula to.

/** What one signal's samples mean, as plain data. Recordings store it. */
export interface SignalScale {
  readonly unit: string;
  /** False where a program may have resized the unit, by the APC's turns bits or its user units. */
  readonly converts: boolean;
  /** How far the load or the line goes in a turn of what the signal is measured on. Null with no mechanics. */
  readonly turnMm: number | null;
  /** False for a variable that the axis does not have, whose samples are all 0. Null where that is not known. */
  readonly exists: boolean | null;
}

const ONE = { digits: "1", exponent: 0 };

/** Undefined when the name is of no signal that the scenario has. */
export function scaleOf(scenario: Scenario, { axis, signal }: Channel): SignalScale | undefined {
  const { plan } = scenario;
  const named = plan.signals.find(({ name }) => name === signal);
  if (named) return { unit: named.unit, converts: true, turnMm: null, exists: true };
  const info = describeSignal(signal);
  if (info?.name !== signal) return undefined;
  return {
    unit: info.unit,
    converts: !mayBeResized(plan, axis, signal),
    turnMm: turnMmOf(plan.axes[axis], info),
    exists: !signal.startsWith("var.") || scenario.hasVariable(axis, signal.slice("var.".length)),
  };
}

function mayBeResized({ axes, timeline }: Plan, axis: number, signal: string): boolean {
  const isOfApc = signal.startsWith("apc.");
  if (!isOfApc && signal !== "followingError") return false;
  const facts = new AxisFacts(axes[axis], false, "");
  for (const step of timeline) if (step.axes.includes(axis)) for (const action of step.actions) facts.note(action);
  return facts.runsScript || facts.calls(SETS_TURNS_BITS) || (isOfApc && facts.calls(SETS_USER_UNITS));
}

function turnMmOf({ mechanics, encoder: { gear }, referenceTurnMm }: AxisConfig, { of }: SignalInfo): number | null {
  if (of === "reference") return referenceTurnMm;
  if (!mechanics) return null;
  return of === "encoder" ? (mechanics.motorTurnMm * gear.numerator) / gear.denominator : mechanics.motorTurnMm;
}

/** A number, with any unit that a formula takes or with none. */
export function readAmount(text: string): Literal | { readonly message: string; readonly hint: string } {
  const number = readDecimal(text.trim(), ".");
  if (number instanceof Misread) return number;
  const hint = "Write a number, alone or with a unit such as counts, deg, rpm, mm or m/min.";
  if (!number) return new Misread(`${quote(text)} is not an amount.`, hint);
  return readLiteral(text, number.value, number.rest) ?? new Misread(`${quote(number.rest)} is not a unit.`, hint);
}

/** An amount in a signal's own unit. */
export interface Converted {
  readonly value: number;
  readonly shown: ShownUnit;
  /** One is a length or its rate, and the other is the shaft's. */
  readonly byMechanics: boolean;
}

/** Undefined when the signal cannot be put in the amount's unit. A bare number is in the signal's own. */
export function amountIn({ value, unit, written }: Literal, scale: SignalScale): Converted | undefined {
  if (written.name === "") return { value, shown: { unit: scale.unit, size: 1 }, byMechanics: false };
  const own = measureNamed(scale.unit);
  if (!own || (!scale.converts && written.name !== scale.unit)) return undefined;
  const byMechanics = areLoadAndShaft(unit, own);
  let factor = unit.size / own.size;
  if (byMechanics && scale.turnMm !== null) factor *= (scale.turnMm / COUNTS_PER_TURN) ** (own.length - unit.length);
  else if (!isSameKind(unit, own)) return undefined;
  return { value: value * factor, shown: { unit: written.name, size: written.size * factor }, byMechanics };
}

function measureNamed(name: string): Measure | undefined {
  if (name === "") return undefined;
  const ofSignals = Object.values<Measure>(SIGNAL_UNITS).find((each) => each.name === name);
  if (ofSignals) return ofSignals;
  const one = readLiteral(name, ONE, name === "1/s" ? "Hz" : name);
  return !one || one instanceof Misread ? undefined : { ...one.unit, size: one.unit.size * one.value };
}
