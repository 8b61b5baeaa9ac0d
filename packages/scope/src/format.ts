/** Two decimals, or three figures for what is less than 1. */
export function formatNumber(value: number): string {
  if (!Number.isFinite(value)) return "–";
  const rounded = Math.abs(value) < 1 ? Number(value.toPrecision(3)) : Number(value.toFixed(2));
  return (rounded + 0).toLocaleString("en-GB", { maximumFractionDigits: 12 }).replace("-", "−");
}

/** With as many decimals as it takes to show a step of that size, less any zeros at the end. */
export function formatTo(value: number, step: number): string {
  const decimals = Math.max(0, Math.min(20, Math.ceil(-Math.log10(step))));
  const rounded = Number(value.toFixed(decimals)) + 0;
  return rounded.toLocaleString("en-GB", { maximumFractionDigits: decimals }).replace("-", "−");
}

/** Evenly spaced values, each told from the next however close they are. */
export function formatTicks(ticks: readonly number[]): string[] {
  return ticks.map((tick) => (ticks.length > 1 ? formatTo(tick, (ticks[1] - ticks[0]) / 10) : formatNumber(tick)));
}

export function formatSeconds(seconds: number, periodUs: number): string {
  return `${seconds.toFixed(periodUs < 1000 ? 5 : 3)} s`;
}

const UNIT_LABELS = new Map([
  ["us", "µs"],
  ["apc-speed", "APC speed units"],
  ["apc-accel", "APC acceleration units"],
]);

export function unitLabel(unit: string): string {
  return UNIT_LABELS.get(unit) ?? unit;
}
