/** A value that a check saw, by cycle and axis index. */
export interface Sighting {
  readonly value: number;
  readonly cycle: number;
  readonly axis: number;
  /** Which event of `each` or `after` it belongs to, counting from 1. Otherwise 0. */
  readonly nth: number;
  /** The cycle of the event that its deadline runs from, or in which the breach that it prolongs began. */
  readonly sinceCycle?: number;
}

export interface Bounds {
  readonly min: number;
  readonly max: number;
}

/** How far a value lies past its bounds: zero or less within them, and infinite for what is not a number. */
export function excess(value: number, { min, max }: Bounds): number {
  const past = Math.max(min - value, value - max);
  return Number.isNaN(past) ? Number.POSITIVE_INFINITY : past;
}

/** The one that lies farthest past the bounds, or nearest to them. Of two that tie, the earlier. */
export function worstOf(sightings: readonly (Sighting | undefined)[], bounds: Bounds): Sighting | undefined {
  return inTimeOrder(sightings).reduce<Sighting | undefined>(
    (held, next) => (held && excess(next.value, bounds) <= excess(held.value, bounds) ? held : next),
    undefined,
  );
}

export function inTimeOrder(sightings: readonly (Sighting | undefined)[]): Sighting[] {
  return sightings.filter((sighting) => sighting !== undefined).sort((a, b) => a.cycle - b.cycle);
}
