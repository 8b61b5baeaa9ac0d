import type { Trace } from "./trace.ts";
import type { Dialogue, Trial } from "./trial.ts";

/** Each way of choosing trials, and its share of the runs for as long as it has any to offer. */
const SHARES = {
  /** Narrows down a failure of a scout that nothing yet explains. */
  urgent: 100,
  /** Narrows down what else a scout saw. */
  narrowing: 8,
  /** Adds to a trial that did something new. */
  novelty: 5,
  scouting: 4,
  moments: 3,
  /** Presses on where a check, or a program's test, came closer. */
  closeness: 3,
  variants: 4,
  groundwork: 2,
  chance: 1,
} as const;
export type Tactic = keyof typeof SHARES;

/** Past this many leads of one tactic, the least promising is given up. */
const MOST_LEADS = 1000;

/** A source of trials. Its nth has a priority of `weight` / n within its tactic, so none is starved and none hogs. */
export interface Lead {
  weight: number;
  given: number;
  readonly trials: Iterator<Trial, unknown, Trace>;
  /** It must have the trace of each trial before it gives the next. */
  readonly listens: boolean;
  isWaiting: boolean;
  heard: Trace | undefined;
}

/** Decides which lead gives the next trial. */
export class Agenda {
  private readonly tactics = Object.entries(SHARES).map(([name, share]) => ({
    ...{ name, share, due: 0 },
    leads: [] as Lead[],
  }));
  private now = 0;

  add(tactic: Tactic, weight: number, trials: Iterable<Trial>): Lead {
    return this.enter(tactic, leadOf(weight, trials[Symbol.iterator](), false));
  }

  addDialogue(tactic: Tactic, weight: number, dialogue: Dialogue<unknown>): Lead {
    return this.enter(tactic, leadOf(weight, dialogue, true));
  }

  get isUrgent(): boolean {
    return this.tactics.some(({ name, leads }) => name === "urgent" && leads.length > 0);
  }

  /** Undefined when every lead has ended or is waiting. */
  next(onlyIfUrgent = false): { readonly lead: Lead; readonly trial: Trial } | undefined {
    for (const tactic of this.tactics.toSorted((a, b) => a.due - b.due)) {
      if (onlyIfUrgent && tactic.name !== "urgent") continue;
      for (let lead = best(tactic.leads); lead; lead = best(tactic.leads)) {
        const trial = draw(lead);
        if (!trial) {
          this.drop(lead);
          continue;
        }
        // A tactic that has had nothing to offer has saved nothing up.
        this.now = Math.max(this.now, tactic.due);
        tactic.due = this.now + 1 / tactic.share;
        return { lead, trial };
      }
    }
    return undefined;
  }

  drop(lead: Lead): void {
    for (const tactic of this.tactics)
      if (tactic.leads.includes(lead)) tactic.leads.splice(tactic.leads.indexOf(lead), 1);
  }

  private enter(name: Tactic, lead: Lead): Lead {
    const leads = this.tactics.find((tactic) => tactic.name === name)?.leads ?? [];
    if (leads.push(lead) > MOST_LEADS) this.drop(leads.reduce((a, b) => (priorityOf(b) < priorityOf(a) ? b : a)));
    return lead;
  }
}

export function leadOf(weight: number, trials: Lead["trials"], listens: boolean): Lead {
  return { weight, given: 0, trials, listens, isWaiting: false, heard: undefined };
}

/** Undefined once the lead has ended. */
export function draw(lead: Lead): Trial | undefined {
  const next = lead.heard ? lead.trials.next(lead.heard) : lead.trials.next();
  lead.given++;
  lead.isWaiting = lead.listens;
  return next.done ? undefined : next.value;
}

export function tell(lead: Lead, trace: Trace): void {
  if (!lead.listens) return;
  lead.heard = trace;
  lead.isWaiting = false;
}

/** A dialogue is of use only once it has ended, so it does not give way as it goes on. */
function priorityOf({ weight, given, listens }: Lead): number {
  return listens ? weight : weight / (given + 1);
}

function best(leads: readonly Lead[]): Lead | undefined {
  let found: Lead | undefined;
  for (const lead of leads) if (!lead.isWaiting && (!found || priorityOf(lead) > priorityOf(found))) found = lead;
  return found;
}
