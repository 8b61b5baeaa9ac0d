import type { CheckResult } from "@ctsync/runner";
import type { HuntFaultKind, HuntVariation, ScenarioData } from "@ctsync/scenario";
import type { Failure, Shard, Varied } from "../results.ts";
import type { Story } from "./story/shape.ts";

// These shapes are the public JSON result. Times are in seconds of scenario time.

export interface HuntResult {
  readonly version: 1;
  readonly name: string;
  readonly file: string;
  readonly seed: number;
  /** It made all its runs, and found nothing. That is no proof. */
  readonly passed: boolean;
  /** It was cut short, and this is what it had. */
  readonly interrupted: boolean;
  /** Then nothing was searched, and each finding is a failure of the scenario as it stands, with no steps. */
  readonly failsWithoutFaults: boolean;
  readonly shard: Shard | null;
  readonly threads: number;
  readonly wallSeconds: number;
  readonly warnings: readonly string[];
  /** Those of the search. The clean run is run 0, and is not counted. */
  readonly runs: number;
  /** Those that went into shrinking the findings, on top of `runs`. */
  readonly shrinkRuns: number;
  readonly limits: HuntLimits;
  readonly tried: Tried;
  /** One for each cause. Trips come first, and then the farthest past its bound. */
  readonly findings: readonly Finding[];
  /** In the scenario's order. */
  readonly checks: readonly ClosestCall[];
}

/** The scenario's `hunt`, with its defaults, and only the kinds and axes that can be tried. */
export interface HuntLimits {
  readonly faults: readonly HuntFaultKind[];
  readonly axes: readonly string[];
  readonly from: number;
  readonly to: number;
  readonly most: number;
  readonly longest: number;
  readonly vary: readonly HuntVariation[];
}

export interface Tried {
  /** By kind, and by the name of the axis that it struck: the runs that had such a fault. */
  readonly faults: Readonly<Partial<Record<HuntFaultKind, number>>>;
  readonly axes: Readonly<Record<string, number>>;
  /** The runs with no fault (and only varied values), with one, with two, and so on up to `most`. */
  readonly byCount: readonly number[];
  /** The other runs. Each had many more faults than `most`, to learn where to aim, and none is a finding. */
  readonly scouts: number;
  /** What those broke, as `check` of a finding names it. */
  readonly brokenByScouts: readonly string[];
  /** The cycles of the clean run in which something happens, and how many of them a fault was aimed at. */
  readonly moments: { readonly all: number; readonly aimedAt: number };
  /** Each test in the DPL can go two ways. How many there are, were gone with no fault, and were gone in any run. */
  readonly ways: { readonly all: number; readonly clean: number; readonly reached: number };
  /** How many different sets of the varied values were run. */
  readonly variants: number;
}

/** What is added to the scenario for one run. */
export interface Disturbance {
  /** For the end of its `timeline`. */
  readonly steps: readonly ScenarioData[];
  readonly vary: Varied;
}

export interface Breakage extends Disturbance {
  /** The name of the check that broke. For a trip it is `trip` and the code, as in `trip 50`. */
  readonly check: string;
  /** The run that found it, before it was shrunk. */
  readonly run: number;
  /** Of that check or trip. */
  readonly failure: Failure;
}

export interface Finding extends Breakage {
  /** The other failures that the same steps bring about, in time order. */
  readonly alsoFails: readonly Failure[];
  /** What else the same cause breaks, each with steps that do it. */
  readonly sameCause: readonly Breakage[];
  /** False if the hunt was cut short before it had done so. */
  readonly shrunk: boolean;
  /** Null if the hunt was cut short before it was told, and for a scenario that fails without faults. */
  readonly story: Story | null;
}

/** A check's result in the run in which it had the least margin. No scout counts. */
export interface ClosestCall extends CheckResult, Disturbance {
  readonly run: number;
  /** In the clean run. */
  readonly cleanMargin: number | null;
}
