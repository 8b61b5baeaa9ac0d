/** Null where there is no limit. */
export interface Bound {
  readonly min: number | null;
  readonly max: number | null;
  readonly unit: string;
  /** The unit to show it in, and how much of `unit` one of those is. */
  readonly shown?: { readonly unit: string; readonly size: number };
  /** The `$DEFINE`s that the limits were written as. */
  readonly constants?: { readonly min?: string; readonly max?: string };
}

const DOUBLE_DIGITS = 17;
const NO_BOUND: Bound = { min: null, max: null, unit: "" };

export function plural(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

export function capitalised(phrase: string): string {
  return phrase.replace(/^rms\b|^./, (start) => start.toUpperCase());
}

/** Scenario time, to the microsecond. */
export function formatSeconds(seconds: number): string {
  return `${Number(seconds.toFixed(6))} s`;
}

/** Time on the clock, as precise as anyone cares to know it. */
export function formatElapsed(seconds: number): string {
  if (seconds < 59.5) return `${seconds.toFixed(seconds < 10 ? 2 : 0)} s`;
  const whole = Math.round(seconds);
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  return `${Math.floor(whole / 3600)} h ${Math.floor((whole % 3600) / 60)} min`;
}

/** Two decimals or three figures, and more where rounding would carry the value across its bound, or blur a near miss. */
export function formatValue(inOwnUnit: number, ownBound: Bound = NO_BOUND): string {
  const value = inOwnUnit / (ownBound.shown?.size ?? 1);
  const bound = asShown(ownBound);
  const holds = obeys(inOwnUnit, ownBound);
  const miss = Math.max((bound.min ?? -Infinity) - value, value - (bound.max ?? Infinity));
  let digits = Math.max(3, Math.ceil(Math.log10(Math.abs(value))) + 2);
  let shown = value;
  for (; digits < DOUBLE_DIGITS; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (obeys(rounded, bound) !== holds || (!holds && Math.abs(rounded - value) > miss / 2)) continue;
    shown = rounded;
    break;
  }
  return withUnit(shown, bound.unit);
}

/** Completes "it must be ...". */
export function formatBound(bound: Bound): string {
  const { min, max, unit } = asShown(bound);
  const { min: minName, max: maxName } = bound.constants ?? {};
  if (max === null) return min === null ? "anything" : `at least ${withName(withUnit(tidy(min), unit), minName)}`;
  const upper = withName(withUnit(tidy(max), unit), min === max ? (maxName ?? minName) : maxName);
  if (min === null) return `at most ${upper}`;
  if (min === max) return upper;
  const isEven = min === -max && minName === (maxName && `-${maxName}`);
  return isEven ? `within ${upper}` : `from ${withName(String(tidy(min)), minName)} to ${upper}`;
}

/** `3 (READY)` */
export function withName(value: string, constant: string | undefined): string {
  return constant ? `${value} (${constant})` : value;
}

/** A distance from a bound, to three figures. */
export function formatDistance(distance: number, { unit, shown = { unit, size: 1 } }: Bound): string {
  const amount = Math.abs(distance) / shown.size;
  return withUnit(Number(amount < 1000 ? amount.toPrecision(3) : amount.toFixed(0)), shown.unit);
}

export function formatAmount(amount: number, unit: string): string {
  return withUnit(tidy(amount), unit);
}

/** 1st, 2nd, 3rd, 4th. */
export function ordinal(nth: number): string {
  const isTeen = Math.floor(nth / 10) % 10 === 1;
  return `${nth}${(!isTeen && ["", "st", "nd", "rd"][nth % 10]) || "th"}`;
}

/** To 12 figures, which gives back the number that was written. */
function asShown({ min, max, unit, shown = { unit, size: 1 } }: Bound): Bound {
  const convert = (limit: number | null): number | null =>
    limit === null || shown.size === 1 ? limit : Number((limit / shown.size).toPrecision(12));
  return { min: convert(min), max: convert(max), unit: shown.unit };
}

function obeys(value: number, { min, max }: Bound): boolean {
  return value >= (min ?? -Infinity) && value <= (max ?? Infinity);
}

/** A change of unit, such as degrees to counts, leaves more digits than anyone meant. */
function tidy(value: number): number {
  if (Number(value.toPrecision(9)) === value) return value;
  return Number(Math.abs(value) < 1000 ? value.toPrecision(6) : value.toFixed(3));
}

export function withUnit(value: number, unit: string): string {
  if (unit === "counts") return plural(value, "count").replace(/^-1 counts/, "-1 count");
  return unit === "" || unit === "%" ? `${value}${unit}` : `${value} ${unit}`;
}
