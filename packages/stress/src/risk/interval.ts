import { Random } from "@ctsync/ctsync-bus";
import { sum } from "./events.ts";
import type { Interval } from "./results.ts";

/** What is known of one population of events. */
export interface Evidence {
  /** How many of its events there are. */
  readonly weight: number;
  readonly draws: number;
  readonly failedDraws: number;
  /** Once every event has been tried: the weight of those that fail. */
  readonly exact?: number;
}

const TAIL = 0.025;
/** The limits are then good to about 1%. */
const USUAL_DRAWS = 20_000;

/** How many of its events fail. */
export function estimateOf({ weight, draws, failedDraws, exact }: Evidence): number {
  return exact ?? (draws > 0 ? (weight * failedDraws) / draws : 0);
}

/**
 * Of the failures of all the populations together. The Clopper-Pearson limits of k failures in n are quantiles of
 * Beta(k, n - k + 1) and Beta(k + 1, n - k), and these are the same quantiles of their weighted sums. So each population
 * adds to the upper limit as if its next draw had failed, and one with no draws adds all its weight.
 */
export function intervalOf(evidence: readonly Evidence[], draws = USUAL_DRAWS): Interval {
  const random = new Random(0, "risk", "interval");
  const [lows, highs] = [new Float64Array(draws), new Float64Array(draws)];
  // Those that failed come first, so that the lower limit does not wander with the others that are counted in.
  const open = evidence.filter(({ exact }) => exact === undefined);
  for (const each of open.sort((a, b) => Math.sign(b.failedDraws) - Math.sign(a.failedDraws))) {
    for (let at = 0; at < draws; at++) {
      const failed = gamma(each.failedDraws, random);
      const next = random.exponential();
      const scale = each.weight / (failed + next + gamma(each.draws - each.failedDraws, random));
      lows[at] += failed * scale;
      highs[at] += (failed + next) * scale;
    }
  }
  const known = sum(evidence.map(({ exact }) => exact ?? 0));
  const estimate = sum(evidence.map(estimateOf));
  const beyond = Math.floor(TAIL * draws);
  return {
    low: Math.min(estimate, known + lows.sort()[beyond]),
    high: Math.max(estimate, known + highs.sort()[draws - 1 - beyond]),
  };
}

/** By Marsaglia and Tsang's method, for a whole shape. */
function gamma(shape: number, random: Random): number {
  if (shape === 0) return 0;
  const d = shape - 1 / 3;
  for (;;) {
    const x = random.gaussian();
    const v = (1 + x / Math.sqrt(9 * d)) ** 3;
    if (v > 0 && -random.exponential() < (x * x) / 2 + d * (1 - v + Math.log(v))) return d * v;
  }
}
