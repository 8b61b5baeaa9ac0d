import { EmulatorFault } from "@ctsync/runner";
import type { Pool } from "../pool/pool.ts";
import { settingsOf } from "../runs.ts";
import { type Lead, tell } from "./agenda.ts";
import { type Case, Casebook } from "./casebook.ts";
import { asTrains, writtenSteps } from "./injection.ts";
import type { Kit } from "./kit.ts";
import { Ledger } from "./ledger.ts";
import type { HuntOptions } from "./options.ts";
import { Storyteller } from "./storyteller.ts";
import { Closeness } from "./tactics/closeness.ts";
import { Narrowing } from "./tactics/narrowing.ts";
import { Novelty } from "./tactics/novelty.ts";
import type { Trace } from "./trace.ts";
import type { Trial } from "./trial.ts";
import { isAsWritten } from "./variants.ts";

/** How many trials may be under way, at the least and at most. More use more cores, and are chosen on staler news. */
const UNDER_WAY = { least: 2, most: 64, runsForEachMore: 32 } as const;
/** After this many in a row that have been run already, a lead has nothing left. */
const MOST_REPEATS = 200;
const MOST_STEPS_TOLD = 5;
const NOTHING: Trace = { failures: [], checks: [], axes: [] };

interface Flight {
  readonly lead: Lead;
  readonly trial: Trial;
  /** It is one of the hunt's runs, and no part of shrinking. */
  readonly isCounted: boolean;
  readonly trace: Promise<Trace>;
}

/**
 * The loop of a hunt. Traces are taken in the order in which their trials were chosen, and how many are under way
 * never depends on the threads. So each choice rests on the same knowledge, whatever the threads do.
 */
export class Search {
  runs = 0;
  shrinkRuns = 0;
  readonly casebook: Casebook;
  readonly ledger: Ledger;
  readonly storyteller: Storyteller;
  private readonly novelty: Novelty;
  private readonly closeness: Closeness;
  private readonly narrowing: Narrowing;
  private readonly flights: Flight[] = [];
  private launched = 0;
  private readonly known = new Set<string>();
  private readonly repeats = new WeakMap<Lead, number>();

  constructor(
    readonly kit: Kit,
    private readonly pool: Pool,
    private readonly learns: boolean,
  ) {
    this.storyteller = new Storyteller(kit, pool);
    // A story is told at once, so that it is there if the hunt is cut short.
    this.casebook = new Casebook(kit, (solved) => {
      if (this.casebook.byCause.some(([first]) => first === solved)) void this.tell(solved);
    });
    this.ledger = new Ledger(kit);
    this.novelty = new Novelty(kit);
    this.closeness = new Closeness(kit, this.novelty);
    this.narrowing = new Narrowing(kit, this.novelty, this.casebook);
  }

  /** It makes fewer runs only if there is nothing left to try. */
  async run(runs: number, onProgress: HuntOptions["onProgress"]): Promise<void> {
    for (;;) {
      while (this.flights.length < this.room && this.launchNext(runs));
      const flight = this.flights.shift();
      if (!flight) break;
      this.land(flight, await flight.trace.catch((error: unknown) => this.blame(flight.trial, error)));
      onProgress?.({ runs: this.runs, runsInAll: runs, ...this.casebook.tally });
    }
    await Promise.all(this.casebook.byCause.map(([first]) => this.tell(first)));
  }

  /** A narrowing goes a step at a time, and each step lets as many other trials by. */
  private get room(): number {
    const { least, most, runsForEachMore } = UNDER_WAY;
    return this.kit.agenda.isUrgent ? least : Math.min(most, least + this.launched / runsForEachMore);
  }

  /** A program that hangs ends the hunt, and what made it hang is then the finding. */
  private blame({ faults, variant }: Trial, error: unknown): never {
    if (!(error instanceof EmulatorFault)) throw error;
    const { ground, variants } = this.kit;
    const steps = writtenSteps(faults.slice(0, MOST_STEPS_TOLD), ground.plan).map((step) => JSON.stringify(step));
    const more = faults.length > MOST_STEPS_TOLD ? [`${faults.length - MOST_STEPS_TOLD} more faults`] : [];
    const parts = [...settingsOf(variants.valuesOf(variant)), ...steps, ...more];
    throw new EmulatorFault(`${error.message}\nThat was in a run of the hunt with ${parts.join(", ")}.`, {
      cause: error,
    });
  }

  private tell(solved: Case): Promise<unknown> {
    return this.storyteller.tell(solved, this.casebook.turnOf(solved));
  }

  private launchNext(runs: number): boolean {
    const { agenda, ground, atlas } = this.kit;
    // When the runs are spent, a failure that a scout has seen is still followed to its end, as a part of shrinking.
    const shrinking = this.casebook.next();
    const next = shrinking ?? agenda.next(this.launched === runs);
    if (!next) return false;
    const { lead } = next;
    const trial = { ...next.trial, faults: ground.fit(next.trial.faults).filter((fault) => !atlas.clashesWith(fault)) };
    const { faults, variant } = trial;
    const plan = this.kit.variants.planOf(variant);
    const isWorthIt = plan !== undefined && (this.isNew(trial) || lead.listens);
    this.repeats.set(lead, isWorthIt ? 0 : (this.repeats.get(lead) ?? 0) + 1);
    if (!isWorthIt) {
      tell(lead, NOTHING);
      if (this.repeats.get(lead) === MOST_REPEATS) agenda.drop(lead);
      return true;
    }
    const trace = this.pool.ask("trial", plan, { faults: asTrains(faults), everyAxis: !isAsWritten(variant) });
    // Whatever ends the pool rejects them all, and the first to be awaited tells of it.
    trace.catch(() => {});
    const isCounted = !shrinking && this.launched < runs;
    if (isCounted) this.launched++;
    this.flights.push({ lead, trial, isCounted, trace });
    return true;
  }

  /** A scout is too long to remember, and is seldom made twice. */
  private isNew({ faults, variant }: Trial): boolean {
    if (this.kit.ground.areTooMany(faults)) return true;
    if (faults.length === 0 && isAsWritten(variant)) return false;
    const key = `${variant} ${faults.map(({ kind, axis, cycle, cycles, bits }) => [kind, axis, cycle, cycles, bits]).join(";")}`;
    return this.known.size < this.known.add(key).size;
  }

  private count(trial: Trial, trace: Trace): void {
    this.runs++;
    this.ledger.enter(trial, trace);
  }

  private land({ lead, trial, isCounted }: Flight, trace: Trace): void {
    tell(lead, trace);
    this.casebook.weigh(trace);
    if (isCounted) this.count(trial, trace);
    else this.shrinkRuns++;
    if (this.kit.ground.areTooMany(trial.faults)) {
      if (lead.listens) return;
      this.narrowing.learn(trial, trace);
      this.closeness.learn(trial, trace);
      return;
    }
    this.ledger.noteMargins(trial, trace, this.runs);
    this.casebook.file(trial, trace, this.runs);
    if (!this.learns || !isCounted) return;
    this.novelty.learn(trial, trace, this.runs);
    this.closeness.learn(trial, trace);
  }
}
