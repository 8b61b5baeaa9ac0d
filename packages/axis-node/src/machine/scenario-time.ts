/** How far one axis has got. */
export class ScenarioTime {
  /** The cycle in progress, or else the next. */
  cycle = 0;

  constructor(readonly periodUs: number) {}

  /** When that cycle starts. */
  get nowUs(): number {
    return this.cycle * this.periodUs;
  }
}

/** The first cycle that starts at or after a time. */
export function firstCycleFrom(timeUs: number, periodUs: number): number {
  return Math.ceil(timeUs / periodUs);
}

/** The time at which a cycle starts. Dividing last gives 3.004, and not 3.0040000000000004. */
export function secondsAt(cycle: number, periodUs: number): number {
  return (cycle * periodUs) / 1e6;
}
