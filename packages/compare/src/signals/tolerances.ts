import { COUNTS_PER_TURN, describeSignal } from "@ctsync/axis-node";
import {
  amountIn,
  InputError,
  matches,
  quote,
  readAmount,
  type ShownUnit,
  type SignalScale,
  suggest,
} from "@ctsync/scenario";
import type { Column } from "../sides/side.ts";

/** From the weakest claim on a signal to the strongest. */
const CLAIMS = ["bare", "byMechanics", "unit", "signalPattern", "signal", "axisPattern", "axis"] as const;
type Claim = (typeof CLAIMS)[number];

const MOST_LISTED = 8;
/** The highest value of a flag, a mode or a code. */
const MOST_OF_A_STATE = 255;

type Target = Column & { readonly scale: SignalScale };

/** How far one signal of one axis may differ. */
export interface Allowed {
  /** In the signal's own unit. Null for a state, which only a tolerance that names it can loosen. */
  readonly value: number | null;
  readonly shown: ShownUnit;
  /** It was given as a length or its rate and the signal is the shaft's, or the other way about. */
  readonly byMechanics: boolean;
}

interface Offer extends Allowed {
  readonly claim: number;
  readonly from: Tolerance;
}

/** One `--within`: an amount, alone or after `signal=` or `axis.signal=`. */
export class Tolerance {
  private readonly target: string | undefined;
  private readonly amount: Parameters<typeof amountIn>[0];

  constructor(private readonly text: string) {
    const split = text.lastIndexOf("=");
    this.target = split < 0 ? undefined : text.slice(0, split).trim();
    if (this.target === "") throw this.error("There is no signal before the `=`.", "Write it like `speed=0.5rpm`.");
    const amount = readAmount(text.slice(split + 1));
    if ("message" in amount) throw this.error(amount.message, amount.hint);
    if (amount.value < 0) throw this.error("A tolerance cannot be negative.", "It holds in both directions.");
    this.amount = amount;
  }

  /** What its target may mean on an axis, in the canonical spelling: itself, or what follows a part that fits the axis. */
  namesOn(axis: string): (Column & { readonly hasAxis: boolean; readonly isPattern: boolean })[] {
    const { target } = this;
    if (target === undefined) return [];
    const dots = [...target.matchAll(/\./g)].map(({ index }) => index);
    return [-1, ...dots.filter((dot) => matches(target.slice(0, dot), axis))].map((dot) => {
      const rest = target.slice(dot + 1);
      return { axis, signal: describeSignal(rest)?.name ?? rest, hasAxis: dot >= 0, isPattern: /[*?]/.test(target) };
    });
  }

  offerFor(column: Target): Offer | undefined {
    const converted = amountIn(this.amount, column.scale);
    const byUnit = this.amount.written.name === "" ? "bare" : converted?.byMechanics ? "byMechanics" : "unit";
    const claim = this.target === undefined ? byUnit : this.claimByName(column);
    if (!converted || !claim) return undefined;
    const value = claim === "bare" && isState(column.signal) ? null : converted.value;
    return { ...converted, value, claim: CLAIMS.indexOf(claim), from: this };
  }

  /** The error for a tolerance that is that of none of the columns. */
  whyIdle(columns: readonly Target[]): InputError {
    if (columns.some((column) => this.offerFor(column))) {
      return this.error("It applies to nothing, as another --within has each signal that it fits.", "Remove one.");
    }
    const named = columns.filter((column) => this.target === undefined || this.claimByName(column));
    const { name: unit } = this.amount.written;
    if (named.length > 0) {
      const why =
        unit === "%" ? "A tolerance is an amount, and not a share of the value." : "A length needs `mechanics`.";
      const hint = `Use one of their units, or a bare number. ${why}`;
      return this.error(`It applies to nothing, as ${unit} is no unit for ${listed(named)}.`, hint);
    }
    const names = columns.flatMap(({ axis, signal }) => [signal, `${axis}.${signal}`]);
    const nearest = suggest(this.target ?? "", [...new Set(names)]);
    const others = columns.length > 0 ? `Name one of ${listed(columns)}, or record it.` : "Record a signal.";
    const cause = `It applies to nothing, as no signal${this.target ? ` ${quote(this.target)}` : ""} is compared.`;
    return this.error(cause, nearest ? `Did you mean ${quote(nearest)}?` : others);
  }

  private claimByName({ axis, signal }: Column): Claim | undefined {
    // The brackets of an array's element are not a set of characters.
    const fits = (name: string): boolean =>
      name === signal || (/[*?]/.test(name) && matches(name.replace("[", "?"), signal));
    const name = this.namesOn(axis).findLast((each) => fits(each.signal));
    return name && `${name.hasAxis ? "axis" : "signal"}${name.isPattern ? "Pattern" : ""}`;
  }

  private error(message: string, hint: string): InputError {
    const file = `--within ${this.text}`;
    return new InputError(new InputError(message, hint).problems.map((problem) => ({ ...problem, file })));
  }
}

/**
 * For each column, the tolerance with the strongest claim on it, and of two alike the tighter. It is an error if one is
 * left with no column.
 */
export function allot(tolerances: readonly Tolerance[], columns: readonly Target[]): (Allowed | undefined)[] {
  const offers = columns.map((column) =>
    tolerances
      .flatMap((tolerance) => tolerance.offerFor(column) ?? [])
      .sort((one, other) => other.claim - one.claim || Number(one.value) - Number(other.value))
      .at(0),
  );
  const idle = tolerances.find((tolerance) => !offers.some((offer) => offer?.from === tolerance));
  if (idle) throw idle.whyIdle(columns);
  return offers;
}

/**
 * A position cannot differ unless its speed does, so a tolerance on the position alone would allow nothing. A speed with
 * no tolerance of its own may therefore differ by that distance in a cycle.
 */
export function extendToSpeeds(
  allowed: readonly (Allowed | undefined)[],
  columns: readonly Target[],
  periodUs: number,
): (Allowed | undefined)[] {
  return columns.map(({ axis, signal, scale: { unit, turnMm } }, at) => {
    if (allowed[at] || (signal !== "speed" && signal !== "velocity")) return allowed[at];
    const turn = { shaft: COUNTS_PER_TURN, position: turnMm, speed: 60, velocity: turnMm };
    const rates = (["shaft", "position"] as const).flatMap((held) => {
      const distance = allowed[columns.findIndex((each) => each.axis === axis && each.signal === held)]?.value;
      return distance && turn[held] && turn[signal] ? ((distance / turn[held]) * turn[signal] * 1e6) / periodUs : [];
    });
    return rates.length > 0 ? { value: Math.min(...rates), shown: { unit, size: 1 }, byMechanics: false } : undefined;
  });
}

/** Its values stand for things, so that one is no nearer to the next than to any other. */
function isState(signal: string): boolean {
  const info = describeSignal(signal);
  // A parameter of a small range may well be a gain or a time.
  return info?.unit === "" && info.range[1] <= (signal.startsWith("pr.") ? 1 : MOST_OF_A_STATE);
}

function listed(columns: readonly Target[]): string {
  const names = [...new Set(columns.map(({ signal, scale: { unit } }) => (unit ? `${signal} (${unit})` : signal)))];
  return names.slice(0, MOST_LISTED).join(", ") + (names.length > MOST_LISTED ? " and so on" : "");
}
