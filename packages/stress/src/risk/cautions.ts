import { formatTime, type Plan } from "@ctsync/scenario";
import type { Evidence } from "./interval.ts";
import type { Span } from "./survey.ts";

/** A burst that is more than this share of a run often meets its end. */
const LONG_BURST = 0.1;

/** What weakens a figure, other than the rate of events. */
export function cautionsOf(spans: readonly Span[], samples: readonly Evidence[], { cycles, periodUs }: Plan): string[] {
  const cautions: string[] = [];
  const longestUs = spans.reduce((longest, { noise }) => Math.max(longest, noise.bursts?.forUs ?? 0), 0);
  if (longestUs > LONG_BURST * cycles * periodUs) {
    const lengths = `Bursts of ${formatTime(longestUs)} are long for a run of ${formatTime(cycles * periodUs)}`;
    cautions.push(`${lengths}, whose end cuts many short. Give it a longer duration.`);
  }
  if (samples.some(({ draws, exact }) => draws === 0 && exact === undefined)) {
    cautions.push("There were too few runs to try each class at each moment. Only the upper limit counts the rest.");
  }
  return cautions;
}
