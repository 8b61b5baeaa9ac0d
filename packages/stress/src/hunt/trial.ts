import type { Injection } from "./injection.ts";
import type { Trace } from "./trace.ts";
import type { Variant } from "./variants.ts";

/** One run of a hunt. With more faults than the hunt allows it is a scout, which shows where to aim and finds nothing. */
export interface Trial {
  readonly faults: readonly Injection[];
  readonly variant: Variant;
  /** Of a scout: the faults of the trial that it was built on. */
  readonly base?: readonly Injection[];
}

/** Asks for one trial after another, and is given the trace of each. */
export type Dialogue<Result = void> = Generator<Trial, Result, Trace>;

export function endOf({ cycle, cycles }: Injection): number {
  return cycle + cycles;
}

export function plus(trial: Trial, ...faults: readonly Injection[]): Trial {
  return { ...trial, faults: [...trial.faults, ...faults] };
}

/** A scout that is built on a trial. */
export function combed({ faults, variant }: Trial, teeth: readonly Injection[]): Trial {
  return { faults: [...faults, ...teeth], variant, base: faults };
}

export function changed(trial: Trial, nth: number, change: Partial<Injection>): Trial {
  return { ...trial, faults: trial.faults.with(nth, { ...trial.faults[nth], ...change }) };
}

export function shifted(trial: Trial, cycles: number): Trial {
  return { ...trial, faults: trial.faults.map((fault) => ({ ...fault, cycle: fault.cycle + cycles })) };
}

/** One from each in turn, until all have ended. */
export function* inTurn<T>(...sources: readonly Iterable<T>[]): Generator<T> {
  const queue = sources.map((source) => source[Symbol.iterator]());
  for (let source = queue.shift(); source; source = queue.shift()) {
    const next = source.next();
    if (next.done) continue;
    queue.push(source);
    yield next.value;
  }
}

export function* forever<T>(make: () => T): Generator<T> {
  for (;;) yield make();
}

/**
 * The least count for which something holds, given that it does for `enough` and not for `tooFew`. `fromTop` looks
 * just under `enough` first, and then ever farther down, which is quicker if the answer is near there.
 */
export function* least(
  tooFew: number,
  enough: number,
  holds: (count: number) => Dialogue<boolean>,
  fromTop = false,
): Dialogue<number> {
  let [low, high] = [tooFew, enough];
  for (let step = fromTop ? 1 : high - low; high - low > 1; step *= 4) {
    const count = Math.max(Math.floor((low + high) / 2), high - step);
    if (yield* holds(count)) high = count;
    else low = count;
  }
  return high;
}
