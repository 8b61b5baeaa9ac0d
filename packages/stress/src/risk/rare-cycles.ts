import type { Plan } from "@ctsync/scenario";
import type { Pool } from "../pool/pool.ts";
import type { Span } from "./survey.ts";

/** What comes more often than this is the program's routine, which draws from anywhere will meet. */
const RARE_TIMES = 16;
/** More would thin out the runs that each one gets. */
const MOST_CYCLES = 64;

/** The cycles in which a program that is at risk takes a turn that it seldom takes, as a hunt finds them. */
export async function rareCyclesOf(pool: Pool, undamaged: Plan, spans: readonly Span[]): Promise<number[]> {
  const watched = [...new Set(spans.map(({ axis }) => axis))].filter((axis) => undamaged.axes[axis].program !== null);
  if (watched.length === 0) return [];
  const { axes } = await pool.ask("trial", undamaged, { faults: [], everyAxis: true, watched });
  const rare = axes
    .filter(({ axis }) => watched.includes(axis))
    .flatMap(({ ways, jolts }) => [...ways.map(({ turns }) => turns), ...[...jolts.values()].flat()])
    .filter(({ count }) => count <= RARE_TIMES)
    .sort((a, b) => a.count - b.count);
  return [...new Set(rare.flatMap(({ cycles }) => cycles))].slice(0, MOST_CYCLES);
}
