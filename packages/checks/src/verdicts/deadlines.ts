import { Queue } from "../queue.ts";
import type { Picks } from "../select/picks.ts";
import { type Bounds, excess, type Sighting, worstOf } from "./sighting.ts";
import type { Verdict, Watch } from "./watch.ts";

interface Trigger {
  readonly cycle: number;
  readonly nth: number;
}

/** Consecutive events, whose deadlines have all had the same best value so far. */
interface Cohort {
  events: number;
  readonly past: number;
  readonly best: Sighting;
}

/**
 * For a bound that must hold at least once within some cycles of each event. The worst is the worst deadline's best
 * value. An older event has seen all that a newer one has, so a better value joins the newest cohorts into one, and a
 * long deadline costs no more.
 */
export class DeadlineWatch implements Watch {
  /** The events whose deadlines are not yet due, oldest first. */
  private readonly events = new Queue<Trigger>();
  private readonly cohorts = new Queue<Cohort>();
  private lastNth = 0;
  /** Of the deadlines that have fallen due. */
  private due = 0;
  private missed = 0;
  private worst: Sighting | undefined = undefined;
  private firstFailure: Sighting | undefined = undefined;
  private allMetAtOnce = true;
  private wasBroken = false;

  constructor(
    private readonly bounds: Bounds,
    private readonly cycles: number,
  ) {}

  take(picks: Picks, endCycle: number): void {
    const { cohorts } = this;
    for (let at = 0; at < picks.count; at++) {
      const cycle = picks.cycleAt(at);
      const nth = picks.nthAt(at);
      const past = excess(picks.values[at], this.bounds);
      this.closeBefore(cycle);
      let events = 0;
      if (nth !== this.lastNth) {
        this.lastNth = nth;
        this.events.push({ cycle, nth });
        this.allMetAtOnce &&= past <= 0;
        events++;
      }
      for (let last = cohorts.last; last && last.past > past; last = cohorts.last) {
        events += last.events;
        cohorts.dropLast();
      }
      if (events > 0) cohorts.push({ events, past, best: picks.sighting(at) });
      this.wasBroken ||= past > 0;
    }
    this.closeBefore(endCycle);
  }

  verdict(): Verdict {
    const events = this.events.toArray();
    const bests: Sighting[] = [];
    let met = 0;
    for (const cohort of this.cohorts.toArray().filter(({ past }) => past <= 0)) {
      bests.push(forEvent(cohort.best, events[met]));
      met += cohort.events;
    }
    return {
      samples: this.due + met,
      breaches: this.missed,
      open: events.length - met,
      firstFailure: this.firstFailure,
      worst: worstOf([this.worst, ...bests], this.bounds),
      wasBlind: this.allMetAtOnce && this.wasBroken,
    };
  }

  private closeBefore(endCycle: number): void {
    const { events, cohorts } = this;
    for (let event = events.first; event && event.cycle + this.cycles < endCycle; event = events.first) {
      const cohort = cohorts.first;
      if (!cohort) return;
      const best = forEvent(cohort.best, event);
      this.due++;
      if (cohort.past > 0 && this.missed++ === 0) this.firstFailure = { ...best, cycle: event.cycle + this.cycles };
      if (!this.worst || cohort.past > excess(this.worst.value, this.bounds)) this.worst = best;
      events.dropFirst();
      if (--cohort.events === 0) cohorts.dropFirst();
    }
  }
}

function forEvent(best: Sighting, { cycle, nth }: Trigger): Sighting {
  return { ...best, nth, sinceCycle: cycle };
}
