import type { Role } from "@ctsync/axis-node";
import type { AxisResult, CheckResult, RunEvent } from "@ctsync/runner";
import type { Plan, ShownUnit } from "@ctsync/scenario";
import type { Combination, HuntResult, SweepResult } from "@ctsync/stress";
import type { CallText, FindingText } from "../hunt/wording.ts";
import type { Breakdown } from "../text/breakdown.ts";
import type { SnapshotText } from "../text/snapshots.ts";
import type { CoverageData } from "./coverage-data.ts";
import type { Packed } from "./packed.ts";

// What the page is given. It is all plain JSON, and a recording stores it, so only an optional key may be added
// without a new version.

/** All that the report shows of one run. Nothing in it depends on the computer or on how the run was executed. */
export interface ReportData {
  readonly version: 1;
  readonly name: string;
  readonly file: string;
  /** Null for a recording that was cut short. */
  readonly passed: boolean | null;
  readonly seed: number;
  readonly digest: string;
  readonly periodUs: number;
  readonly cycles: number;
  readonly bus: Plan["bus"];
  readonly cable: readonly CableStep[];
  readonly axes: readonly ReportAxis[];
  readonly plots: readonly Plot[];
  /** The unit of the axes' `peaksMm` as they are shown, and its size in mm. */
  readonly length?: ShownUnit;
  /** Only in a recording's outline: one for each of its columns, and null for one that is not plotted. */
  readonly recorded?: readonly (RecordedColumn | null)[];
  readonly checks: readonly ReportCheck[];
  readonly snapshots?: readonly ReportSnapshot[];
  readonly events: readonly RunEvent[];
  readonly warnings: readonly string[];
  /** Of the whole run, whatever was left out of the lists. */
  readonly totals: Totals;
  /** The whole run, and then close-ups of its first failures. Empty when there was no room for plots. */
  readonly captures: readonly Capture[];
}

export interface ReportSnapshot extends Omit<SnapshotText, "rest"> {
  readonly time: number;
  /** Each sentence is in pieces, to be joined. */
  readonly rest: readonly (readonly string[])[];
}

export interface Totals {
  readonly axes: number;
  readonly checks: number;
  readonly failedChecks: number;
  readonly unexpectedTrips: number;
  readonly events: number;
  readonly warnings: number;
}

/** A step of the timeline that cuts or mends the cable. */
export interface CableStep {
  readonly atUs: number;
  /** 0 for a step that runs once. */
  readonly everyUs: number;
  readonly untilUs: number | null;
  /** Null mends it. A null `forUs` lasts until it is mended. */
  readonly cut: { readonly atM: number; readonly forUs: number | null } | null;
}

export interface ReportAxis {
  readonly name: string;
  readonly role: Role;
  readonly place: Plan["axes"][number]["place"];
  /** A recording may lack `peakLockError`. */
  readonly result:
    | (Pick<AxisResult, "trips" | "frames" | "lockTime" | "peakFollowingError"> &
        Partial<Pick<AxisResult, "peakLockError" | "peaksMm">>)
    | null;
}

/** A sample times the factor is in the unit. */
export interface RecordedColumn {
  readonly unit: string;
  readonly factor: number;
}

/** Its series are in its unit. */
export interface Plot {
  readonly title: string;
  readonly unit: string;
  readonly traces: readonly Trace[];
}

export interface ReportCheck extends CheckResult {
  /** What is bounded, in words: the signal, or what is worked out from it. */
  readonly quantity: string;
  readonly bound: string;
  readonly findings: readonly string[];
  /** Inclusive. */
  readonly firstCycle: number;
  readonly lastCycle: number;
  readonly ever: boolean;
  /** Empty for a check that is not plotted. Their series are in the base unit, as its bounds are. */
  readonly traces: readonly Trace[];
  /** A recording may lack it, and `shown` too. */
  readonly drawing?: Drawing;
  /** With `each`, of the values that it judged on all its axes. */
  readonly histogram?: Histogram;
  /** With `measure`, that of each axis that has one. */
  readonly measures?: readonly { readonly axis: Trace["axis"]; readonly value: number }[];
}

/** How a check's traces are drawn, and the unit that they are shown in. */
export interface Drawing extends ShownUnit {
  /** What they are, in words: the check's quantity before any `measure`. */
  readonly quantity: string;
  /** The judged values are those of single events. */
  readonly dots: boolean;
  /** Which of the judged values must keep to the bounds. With `measure`, none need. */
  readonly holds: "all" | "some" | "none";
  /** Completes "judged ...". Empty if it is every cycle of the check's time. */
  readonly judged: string;
}

export interface Histogram {
  readonly count: number;
  readonly mean: number;
  /** Of the values themselves, as `measure: stddev` is. */
  readonly stddev: number;
  readonly lowest: number;
  readonly highest: number;
  /** Bin i holds the values from `from + i x width` up to, but not including, the next bin's. */
  readonly from: number;
  readonly width: number;
  readonly counts: readonly number[];
  /** How many of each bin's values were out of bounds. */
  readonly breaches: readonly number[];
}

export interface Trace {
  /** An index into `axes`, or null for a trace that stands for all the check's axes. */
  readonly axis: number | null;
  /** An index into a capture's `series`. */
  readonly series: number;
  /** Of a check that picks its values: the series that has those alone, and is NaN elsewhere. */
  readonly judged?: number;
  /** It is the speed that a master sends, and not its motor's. */
  readonly sent?: boolean;
}

/** A span of the run, as points that each cover one cycle or more. */
export interface Capture {
  /** Point i covers the cycles from `edges[i]` up to, but not including, `edges[i + 1]`. */
  readonly edges: Packed;
  readonly series: readonly PackedSeries[];
  /** For each axis, every `CONDITION` that held at some time in each point. */
  readonly conditions: readonly Packed[];
}

/** The extremes in each point, or NaN where it has no value. */
export interface PackedSeries {
  readonly min: Packed;
  /** Null when it is the same as `min`. */
  readonly max: Packed | null;
}

export interface SweepData extends Pick<SweepResult, "name" | "file" | "passed" | "shard" | "warnings"> {
  readonly combinations: readonly Omit<Combination, "checks">[];
  readonly runs: number;
  readonly failed: number;
  readonly checks: readonly {
    name: string;
    failedRuns: number;
    bound: string;
    worst: string;
    breakdown: Breakdown & { readonly leftOut: number };
  }[];
  readonly failures: readonly { name: string; findings: readonly string[]; replay: string }[];
  readonly coverage?: CoverageData;
}

/** What the page is given of a comparison. Each pair is a's and then b's. */
export interface DiffData {
  readonly name: string;
  readonly same: boolean;
  readonly runs: readonly { readonly label: string; readonly details: string; readonly passed: boolean }[];
  /** Sentences: the outcome, the first difference, and what one side lacks. */
  readonly findings: readonly string[];
  readonly notes: readonly string[];
  readonly checks: readonly {
    readonly name: string;
    readonly verdicts: readonly (boolean | null)[];
    readonly margins: readonly string[];
    readonly changes: string;
  }[];
  readonly trips: readonly (readonly string[])[];
  readonly signalHeadings: readonly string[];
  readonly signals: readonly OverlaidSignal[];
  /** Which of those are plotted before any is chosen, in order. */
  readonly opening: readonly number[];
  /** How many checks, trips and signals there was no room for. */
  readonly leftOut: number;
  readonly events: readonly RunEvent[];
  /** The captures count in samples that are this far apart. */
  readonly everyUs: number;
  readonly samples: number;
  readonly captures: readonly Capture[];
}

/** One signal of one axis. */
export interface OverlaidSignal {
  readonly title: string;
  readonly cells: readonly string[];
  readonly shown: ShownUnit;
  /** In the signal's own unit, as its series are. */
  readonly tolerance: number | null;
  /** Indices into a capture's `series`. */
  readonly series: { readonly a: number; readonly b: number; readonly difference: number };
  /** When it first differed by more than is allowed. */
  readonly from: number | null;
}

export interface HuntData extends Pick<HuntResult, "name" | "passed" | "interrupted" | "warnings"> {
  readonly details: readonly string[];
  readonly outcome: readonly string[];
  readonly findings: readonly ReportFinding[];
  readonly calls: { readonly columns: readonly string[]; readonly rows: readonly CallText[] };
  readonly tried: readonly (readonly [label: string, items: readonly string[]])[];
}

export interface ReportFinding extends FindingText {
  /** In seconds, as is the time of its failure. */
  readonly stepTimes: readonly number[];
  readonly failureTime: number;
  /** The run that it makes. Only the first few have one. */
  readonly run?: ReportData;
}

export type PageData =
  | { readonly view: "hunt"; readonly hunt: HuntData }
  | { readonly view: "diff"; readonly diff: DiffData }
  | { readonly view: "sweep"; readonly sweep: SweepData }
  | {
      readonly view: "report";
      readonly scenarios: readonly ReportData[];
      readonly count: number;
      readonly failed: number;
      readonly coverage?: CoverageData;
    }
  | { readonly view: "live" };
