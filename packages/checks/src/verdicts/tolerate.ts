import { Queue } from "../queue.ts";
import type { Picks } from "../select/picks.ts";
import { type Bounds, excess, type Sighting } from "./sighting.ts";
import type { Verdict, Watch } from "./watch.ts";

interface Candidate {
  /** Which of the judged values it is. */
  readonly sample: number;
  readonly past: number;
  readonly sighting: Sighting;
}

/**
 * For a bound that some values in a row may break. Of any one more than that, the best must hold, so the worst is the
 * worst of those bests. Each value enters and leaves a queue at most once, so a long tolerance costs no more.
 */
export class TolerateWatch implements Watch {
  private samples = 0;
  private breaches = 0;
  private worst: Candidate | undefined = undefined;
  private firstFailure: Sighting | undefined = undefined;
  /** How many of the latest values break the bound, and the cycle of the first of them. */
  private broken = 0;
  private brokenSince = 0;
  /** How many of the latest are worse than `worst`, and those of them that no later one betters. */
  private worse = 0;
  private readonly candidates = new Queue<Candidate>();

  constructor(
    private readonly bounds: Bounds,
    private readonly tolerated: number,
  ) {}

  take(picks: Picks): void {
    for (let at = 0; at < picks.count; at++, this.samples++) {
      const past = excess(picks.values[at], this.bounds);
      if (past > 0) this.noteBreach(picks, at);
      else this.broken = 0;
      if (this.worst === undefined || past > this.worst.past) {
        this.slide({ sample: this.samples, past, sighting: picks.sighting(at) });
      } else {
        this.worse = 0;
        this.candidates.clear();
      }
    }
  }

  verdict(): Verdict {
    const { samples, breaches, firstFailure } = this;
    const worst = (this.worst ?? this.candidates.first)?.sighting;
    return { samples, breaches, firstFailure, worst, wasBlind: samples > 0 && samples <= this.tolerated };
  }

  private noteBreach(picks: Picks, at: number): void {
    this.breaches++;
    if (this.broken++ === 0) this.brokenSince = picks.cycles[at];
    if (this.broken > this.tolerated) this.firstFailure ??= { ...picks.sighting(at), sinceCycle: this.brokenSince };
  }

  private slide(latest: Candidate): void {
    const { candidates, tolerated } = this;
    while ((candidates.last?.past ?? Number.NEGATIVE_INFINITY) > latest.past) candidates.dropLast();
    candidates.push(latest);
    if ((candidates.first ?? latest).sample < latest.sample - tolerated) candidates.dropFirst();
    const best = candidates.first ?? latest;
    if (++this.worse > tolerated && (this.worst === undefined || best.past > this.worst.past)) this.worst = best;
  }
}
