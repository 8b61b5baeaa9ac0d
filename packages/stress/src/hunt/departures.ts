import type { Atlas } from "./atlas.ts";
import type { Cycles } from "./jolts.ts";
import type { AxisTrace } from "./trace.ts";

/** What a program does more often than this is its routine, and one time more or less is no news. */
const RARE_TIMES = 64;

/** Something that an axis did in a run, and not in the clean one. */
export interface Departure {
  /** A comparison went a `new` way, or a rare way `more` or `less` often. Or there was an event of a new kind. */
  readonly sort: "new" | "more" | "less" | "event";
  /** The way, or the kind of event. */
  readonly what: number | string;
  readonly axis: number;
  /** When it first did, as far as can be told. */
  readonly cycle: number;
  /** How many times. */
  readonly count: number;
}

export function departuresOf({ axis, ways, events }: AxisTrace, atlas: Atlas): Departure[] {
  const clean = atlas.clean.axes[axis];
  const taken = new Map(ways.map((each) => [each.way, each]));
  const fresh = ways
    .filter(({ way }) => !atlas.wayOf(axis, way))
    .map(({ way, turns, count }): Departure => ({ sort: "new", what: way, axis, cycle: turns.cycles[0], count }));
  const shifts = clean.ways.flatMap((usual): Departure[] => {
    const now = taken.get(usual.way) ?? { count: 0, turns: { count: 0, cycles: [] } };
    const change = now.turns.count - usual.turns.count || (usual.count <= RARE_TIMES ? now.count - usual.count : 0);
    if (change === 0 || usual.turns.count > RARE_TIMES) return [];
    const [longer, shorter]: Cycles[] = change > 0 ? [now.turns, usual.turns] : [usual.turns, now.turns];
    const cycle = longer.cycles.find((each) => !shorter.cycles.includes(each)) ?? longer.cycles[0];
    return [{ sort: change > 0 ? "more" : "less", what: usual.way, axis, cycle, count: Math.abs(change) }];
  });
  const news = [...events]
    .filter(([kind]) => !clean.events.has(kind))
    .map(([kind, { cycles, count }]): Departure => ({ sort: "event", what: kind, axis, cycle: cycles[0], count }));
  return [...fresh, ...shifts, ...news];
}
