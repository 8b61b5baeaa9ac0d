const HOURS_IN_YEAR = 8766;
/** Each serves from two of itself. */
const UNITS: readonly (readonly [name: string, hours: number])[] = [
  ["billion years", 1e9 * HOURS_IN_YEAR],
  ["million years", 1e6 * HOURS_IN_YEAR],
  ["years", HOURS_IN_YEAR],
  ["months", HOURS_IN_YEAR / 12],
  ["days", 24],
  ["hours", 1],
  ["minutes", 1 / 60],
  ["seconds", 1 / 3600],
];

/** `432`, `0.0123`, `1,200` or `1.9e-7`. */
export function formatRate(rate: number, digits = 3): string {
  const value = Number(rate.toPrecision(digits));
  if (value !== 0 && (value < 1e-3 || value >= 1e7)) return value.toExponential().replace("e+", "e");
  return value.toLocaleString("en-GB", { maximumSignificantDigits: digits });
}

/** The mean time between events, to two figures: `3.2 years`. A limit is rounded so that it still holds. */
export function formatTimeBetween(perHour: number, round: (value: number) => number = Math.round): string {
  const [name, hours] = UNITS.find(([, each]) => 1 / perHour >= 2 * each) ?? UNITS[UNITS.length - 1];
  const count = 1 / perHour / hours;
  const unit = 10 ** (Math.floor(Math.log10(count)) - 1);
  const text = formatRate(round(Number((count / unit).toPrecision(12))) * unit, 2);
  return text === "1" ? "1 second" : `${text} ${name}`;
}
