/** To so many significant figures, and all of its whole part. */
export function figure(value: number, digits = 4): string {
  const wholeDigits = Math.abs(value) < 1e15 ? Math.abs(value).toFixed(0).length : 1;
  return String(Number(value.toPrecision(Math.max(digits, wholeDigits))));
}

/** For a number that is typed into a drive or a program. */
export function precise(value: number): string {
  return figure(value, 10);
}

const LENGTHS = [
  ["m", 1e3],
  ["mm", 1],
  ["um", 1e-3],
] as const;

/** The size of a length, in the unit that keeps it short. */
export function length(mm: number): string {
  const [unit, size] = LENGTHS.find(([, each]) => Math.abs(mm) >= each) ?? LENGTHS[2];
  return `${figure(Math.abs(mm) / size, 3)} ${unit}`;
}

export function percent(share: number, digits = 4): string {
  return `${figure(share * 100, digits)}%`;
}

/** With the linear speed, where there is one. */
export function speed(rpm: number, mmPerS: number | null): string {
  return `${figure(rpm, 6)} rpm${mmPerS === null ? "" : ` (${figure(mmPerS * 0.06, 6)} m/min)`}`;
}

/** A run of three or more numbered axes is told by its ends. */
export function nameAll(names: readonly string[]): string {
  const runs: string[][] = [];
  for (const name of names) {
    const run = runs.at(-1);
    const next = run?.at(-1)?.replace(/\d+$/, (number) => String(Number(number) + 1));
    if (run && name === next) run.push(name);
    else runs.push([name]);
  }
  return runs.flatMap((run) => (run.length > 2 ? `${run[0]} to ${run.at(-1)}` : run)).join(", ");
}
