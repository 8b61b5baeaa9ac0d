import type { Picks } from "../select/picks.ts";
import { type Bounds, excess, type Sighting } from "./sighting.ts";
import type { Verdict, Watch } from "./watch.ts";

/** For a bound that must hold for at least one value. Only the best counts. */
export class EverWatch implements Watch {
  private samples = 0;
  private best: Sighting | undefined = undefined;

  constructor(private readonly bounds: Bounds) {}

  take(picks: Picks): void {
    const { values, count } = picks;
    let least = excess(this.best?.value ?? Number.NaN, this.bounds);
    let bestAt = -1;
    for (let at = 0; at < count; at++) {
      const past = excess(values[at], this.bounds);
      if (past < least) {
        least = past;
        bestAt = at;
      }
    }
    if (bestAt >= 0) this.best = picks.sighting(bestAt);
    this.samples += count;
  }

  verdict(): Verdict {
    return { samples: this.samples, worst: this.best };
  }
}
