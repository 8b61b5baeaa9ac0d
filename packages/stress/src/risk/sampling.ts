import { allocate, type Claim } from "./allocation.ts";
import { sum } from "./events.ts";

export interface Case<Event> {
  readonly event: Event;
  /** Cases of one population with the same key end alike. Undefined for one that is unlikely to come again. */
  readonly key: string | undefined;
  readonly weight: number;
}

export interface Population<Event> extends Pick<Claim, "group" | "isBulk" | "weight"> {
  /** How many keys it has, or Infinity if some cases have none. */
  readonly size: number;
  /** With a chance in proportion to its weight. */
  draw(): Case<Event>;
  /** Only if its size is finite. */
  list(): Case<Event>[];
}

/** Runs an event, and names the ways in which that run fails, each once. */
export type Try<Event> = (event: Event) => Promise<readonly string[]>;

/** Each round is planned from the results of those before it, and never from what a thread happened to end first. */
const ROUNDS = 8;
/** A draw that repeats an earlier one costs no run, so the runs may take more rounds to spend. */
const MOST_ROUNDS = 64;
/** Events that cannot be counted keep at least this share of the runs. */
const COUNTLESS_SHARE = 0.2;
/** Bounds the events that wait for a thread. */
const BATCH = 256;

/** What has been learnt of one population. */
export class Sample<Event> implements Claim {
  readonly group: string;
  readonly isBulk: boolean;
  readonly weight: number;
  draws = 0;
  failedDraws = 0;
  exact: number | undefined = undefined;
  runs = 0;
  failedRuns = 0;
  /** By way of failing: the draws, or once it is exact, the weight. */
  private readonly ways = new Map<string, number>();
  private readonly known = new Map<string, Promise<readonly string[]>>();

  constructor(
    private readonly population: Population<Event>,
    private readonly attempt: Try<Event>,
  ) {
    ({ group: this.group, isBulk: this.isBulk, weight: this.weight } = population);
  }

  /** The runs that it would take to know it exactly. */
  get untried(): number {
    return this.population.size - this.known.size;
  }

  /** How many of its events fail in each way. */
  get weightsByWay(): [way: string, weight: number][] {
    const scale = this.exact === undefined ? this.weight / this.draws : 1;
    return [...this.ways].map(([way, amount]) => [way, amount * scale]);
  }

  async drawMore(draws: number): Promise<void> {
    for (let left = draws; left > 0; left -= BATCH) {
      const cases = Array.from({ length: Math.min(left, BATCH) }, () => this.population.draw());
      this.draws += cases.length;
      this.failedDraws += await this.tally(cases, () => 1);
    }
  }

  async exhaust(): Promise<void> {
    const cases = this.population.list();
    this.ways.clear();
    let failing = 0;
    for (let at = 0; at < cases.length; at += BATCH) {
      failing += await this.tally(cases.slice(at, at + BATCH), ({ weight }) => weight);
    }
    this.exact = failing;
  }

  /** Gives the amount of those that fail. */
  private async tally(cases: readonly Case<Event>[], amountOf: (each: Case<Event>) => number): Promise<number> {
    const outcomes = await Promise.all(cases.map((each) => this.outcomeOf(each)));
    outcomes.forEach((ways, at) => {
      for (const way of ways) this.ways.set(way, (this.ways.get(way) ?? 0) + amountOf(cases[at]));
    });
    return sum(cases.filter((_, at) => outcomes[at].length > 0).map(amountOf));
  }

  private outcomeOf({ key, event }: Case<Event>): Promise<readonly string[]> {
    const outcome = (key === undefined ? undefined : this.known.get(key)) ?? this.run(event);
    if (key !== undefined) this.known.set(key, outcome);
    return outcome;
  }

  private async run(event: Event): Promise<readonly string[]> {
    this.runs++;
    const ways = await this.attempt(event);
    if (ways.length > 0) this.failedRuns++;
    return ways;
  }
}

/** With this many runs, every event that can be counted is tried. */
export function runsToExhaust(populations: readonly Pick<Population<unknown>, "size">[]): number {
  const sizes = populations.map(({ size }) => size).filter(Number.isFinite);
  return sizes.length === populations.length ? sum(sizes) : Math.ceil(sum(sizes) / (1 - COUNTLESS_SHARE));
}

/** Makes at most `runs` attempts. It gives a sample for each population, in their order. */
export async function sampleAll<Event>(
  populations: readonly Population<Event>[],
  runs: number,
  attempt: Try<Event>,
): Promise<Sample<Event>[]> {
  const samples = populations.map((population) => new Sample(population, attempt));
  if (runsToExhaust(populations) <= runs) {
    await Promise.all(samples.filter(({ untried }) => untried < Infinity).map((sample) => sample.exhaust()));
  }
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const open = samples.filter(({ exact }) => exact === undefined);
    const left = runs - sum(samples.map((sample) => sample.runs));
    if (open.length === 0 || left === 0) break;

    const given = allocate(samples, Math.min(left, Math.max(samples.length, Math.ceil(runs / ROUNDS))));
    // A window is tried whole once that costs no more than it has had, or than a round if it is known to do harm, with
    // runs that later rounds can spare.
    let spare = (left - sum(given)) / 2;
    const work = samples.map((sample, at) => {
      if (sample.exact !== undefined) return undefined;
      const extra = sample.untried - given[at];
      const worth = Math.max(sample.draws + given[at], sample.failedDraws > 0 ? runs / ROUNDS : 0);
      if (extra > Math.min(spare, worth)) return sample.drawMore(given[at]);
      spare -= extra;
      return sample.exhaust();
    });
    await Promise.all(work);
  }
  return samples;
}
