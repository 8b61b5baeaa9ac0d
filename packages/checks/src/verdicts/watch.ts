import type { Picks } from "../select/picks.ts";
import type { Sighting } from "./sighting.ts";

/** What a watch has found so far. */
export interface Verdict {
  /** How many values, or with `after` deadlines, it has judged. */
  readonly samples: number;
  /** The value that decides it, whose distance from the bounds is the margin. Undefined until there is one. */
  readonly worst: Sighting | undefined;
  /** Where it became certain to fail, for a check that can fail before its time is over. */
  readonly firstFailure?: Sighting;
  /** How many of the samples were out of bounds, where each is judged by itself. */
  readonly breaches?: number;
  /** The most of those in a row, where some are tolerated. */
  readonly longestBreach?: number;
  /** Deadlines that are neither met nor due. */
  readonly open?: number;
  /** The way in which it is judged could not have failed it, on so few values or on these. */
  readonly wasBlind?: boolean;
}

/** Judges the values of one axis. What it finds does not depend on how they are cut into blocks. */
export interface Watch {
  /** True while it knows that all its values were finite, which spares the judge a look at each. */
  readonly allFinite?: boolean;
  /** The check's time has now run up to, but not including, `endCycle`. */
  take(picks: Picks, endCycle: number): void;
  verdict(): Verdict;
}
