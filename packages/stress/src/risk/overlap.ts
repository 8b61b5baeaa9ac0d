import { type EventSource, eventsIn, sum } from "./events.ts";

/** About how long a drive takes to get over a disturbance. */
const RECOVERY_US = 100_000;
/** Plain runs overrule the figure when it gives what they did less than this chance. */
const UNBELIEVABLE = 0.001;

/** A smaller one would round to 0, and read as a proof. */
const LEAST_CHANCE = 1e-300;

/** The share of events that have another on the same node before it has recovered. */
export function overlapOf(sources: readonly EventSource[], cycles: number, periodUs: number): number {
  const width = Math.ceil(RECOVERY_US / periodUs);
  const byAxis = new Map<number, Float64Array>();
  for (const source of sources) {
    const bins = byAxis.get(source.axis) ?? new Float64Array(Math.ceil(cycles / width));
    byAxis.set(source.axis, bins);
    for (let bin = Math.floor(source.firstCycle / width); bin * width < source.endCycle; bin++) {
      const [from, to] = [Math.max(source.firstCycle, bin * width), Math.min(source.endCycle, (bin + 1) * width)];
      bins[bin] += eventsIn(source, from, to);
    }
  }
  const counts = [...byAxis.values()].flatMap((bins) => [...bins]);
  // Another may come before it or after it, which makes two bins' worth.
  return sum(counts.map((events) => events * -Math.expm1(-2 * events))) / (sum(counts) || 1);
}

/** That a run has two events or more, when it has `events` on average. */
export function chanceOfSeveral(events: number): number {
  if (events >= 1e-4) return -Math.expm1(-events) - events * Math.exp(-events);
  return events && Math.max(LEAST_CHANCE, (events * events) / 2);
}

/** Whether so many plain runs could have failed, if each had at most `mostPerRun` failures on average. */
export function isBelievable(failures: number, runs: number, mostPerRun: number): boolean {
  const chance = -Math.expm1(-mostPerRun);
  let atLeast = 0;
  for (let count = runs, ways = 1; count >= failures; ways *= count / (runs - count + 1), count--) {
    atLeast += ways * chance ** count * (1 - chance) ** (runs - count);
  }
  return atLeast >= UNBELIEVABLE;
}
