import { Queue } from "../queue.ts";
import type { Picks } from "../select/picks.ts";
import { type Bounds, excess, type Sighting } from "./sighting.ts";
import type { Verdict, Watch } from "./watch.ts";

/**
 * A longer tolerance keeps no more than this, evenly spaced. Its margin is then that of one up to a thousandth shorter,
 * and its verdict is still exact.
 */
const MOST_CANDIDATES = 1000;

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
  private longestBreach = 0;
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
        this.slide(picks, at, past);
      } else {
        this.worse = 0;
        this.candidates.clear();
      }
    }
  }

  verdict(): Verdict {
    const { samples, breaches, longestBreach, firstFailure } = this;
    const worst = (this.worst ?? this.candidates.first)?.sighting;
    return {
      samples,
      breaches,
      longestBreach,
      firstFailure,
      worst,
      wasBlind: samples > 0 && samples <= this.tolerated,
    };
  }

  private noteBreach(picks: Picks, at: number): void {
    this.breaches++;
    if (this.broken++ === 0) this.brokenSince = picks.cycleAt(at);
    this.longestBreach = Math.max(this.longestBreach, this.broken);
    if (this.broken > this.tolerated) this.firstFailure ??= { ...picks.sighting(at), sinceCycle: this.brokenSince };
  }

  private slide(picks: Picks, at: number, past: number): void {
    const { candidates, tolerated, samples: sample } = this;
    while ((candidates.last?.past ?? Number.NEGATIVE_INFINITY) > past) candidates.dropLast();
    if ((candidates.first?.sample ?? sample) < sample - tolerated) candidates.dropFirst();
    if (sample - (candidates.last?.sample ?? Number.NEGATIVE_INFINITY) >= tolerated / MOST_CANDIDATES) {
      candidates.push({ sample, past, sighting: picks.sighting(at) });
    }
    const best = candidates.first;
    if (++this.worse > tolerated && best && (!this.worst || best.past > this.worst.past)) this.worst = best;
  }
}
