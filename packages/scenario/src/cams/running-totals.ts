import type { ProblemLog } from "../input/problem-log.ts";
import type { Span } from "../input/source.ts";
import type { CamRow } from "./rows.ts";

// Points under the names `in` and `out` are good segments too, and make a CAM that is nothing like the one meant.

/** What to write, to say that the rows are the one thing or the other. */
export interface Remedies {
  readonly points: string;
  readonly segments: string;
}

/** Two lengths rise as often as not. */
const FEWEST_ROWS = 3;
/** One list of segments in 120 rises this far by chance. */
const BEYOND_CHANCE = 5;

/** For a first `in` that no segment can have. To remove that row would only hide the mistake. */
export function refuseAsPoints(at: Span, { points }: Pick<Remedies, "points">, log: ProblemLog): undefined {
  const message = "These look like points, and `in` and `out` are each segment's own movement, of 1 count or more.";
  return log.error(at, message, `To give positions, ${points}.`);
}

export function warnOfRunningTotals(rows: readonly CamRow[], { points, segments }: Remedies, log: ProblemLog): void {
  const rises = rows.every((row, index) => index === 0 || row.master.counts > rows[index - 1].master.counts);
  if (rows.length < FEWEST_ROWS || !rises || (rows.length < BEYOND_CHANCE && suitsSegments(rows))) return;
  log.warn(
    rows[0].place("master"),
    "These look like points, as `in` rises in every row, but each row is read as one segment's own movement.",
    `If they are positions, ${points}, and start with the point 0, 0. If they are segments, ${segments}.`,
  );
}

/** Points have no offset, and would not add up to a stroke that comes back to its start. */
function suitsSegments(rows: readonly CamRow[]): boolean {
  const travel = rows.reduce((sum, { slave }) => sum + slave.counts, 0);
  return rows.some(({ offset }) => offset.counts !== 0) || (Math.abs(travel) < 0.5 && rows.at(-1)?.slave.counts !== 0);
}
