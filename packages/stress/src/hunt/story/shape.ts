import type { Field } from "@ctsync/ctsync-bus";
import type { RunEvent } from "@ctsync/runner";
import type { HuntFaultKind } from "@ctsync/scenario";

// These shapes are part of the public JSON result. Times are in seconds of scenario time.

/** How some faults led to a failure. Whatever is `clean` is of the same run with no fault. */
export interface Story {
  /** Of the whole line's run with the faults. */
  readonly digest: string;
  /** The failure came about in that run. It may not if a script reads the clock. */
  readonly confirmed: boolean;
  /** Each of these three is in time order. */
  readonly faults: readonly StoryFault[];
  readonly lines: readonly StoryLine[];
  readonly events: readonly RunEvent[];
  /** What wires carried from one axis to another on the way to the failure. */
  readonly wires: readonly StoryWire[];
  /** A few that came to differ, and still did at the failure. */
  readonly variables: readonly StoryVariable[];
  /** Null unless the failure is of a check of motion, and the shaft was then elsewhere than with no fault. */
  readonly motion: StoryMotion | null;
}

export interface StoryFault {
  readonly kind: HuntFaultKind;
  /** For `cable`, the node just before the cut. */
  readonly axis: string;
  readonly time: number;
  readonly cycles: number;
  readonly bits?: readonly number[];
  /** Of the slaves that read anything else for it. Those that fared alike share one. */
  readonly readings: readonly Reading[];
}

/** What the stock slave did about a frame. */
export type StockResponse = "held" | "extrapolated" | "stopped" | "took" | "obeyed" | "refused" | "ignored";

export interface Reading {
  readonly axes: readonly string[];
  /** Those of bad frames, in the order in which each first came. */
  readonly statuses: readonly { readonly status: number; readonly cycles: number }[];
  /** What those frames held that was news. It is `lost` if the next good frame no longer held it. */
  readonly missed: readonly MissedValue[];
  /** Of the first damaged frame that passed the checksum. `by` is `read - sent`, and wraps as the field does. */
  readonly damaged: readonly Misreading[];
  /** What the next good frame held, where the fault had changed what the master sent. */
  readonly resumed: readonly { readonly field: Field; readonly value: number; readonly clean: number }[];
  /** Empty for an axis with no `follow`. */
  readonly stock: readonly StockResponse[];
}

export interface MissedValue {
  readonly field: Field;
  readonly value: number;
  /** What the slave last read. */
  readonly before: number;
  /** When it would first have been read, and how many of the bad frames held it. */
  readonly time: number;
  readonly frames: number;
  readonly lost: boolean;
}

export interface Misreading {
  readonly field: Field;
  readonly sent: number;
  readonly read: number;
  readonly by: number;
}

/** Of a variable, an element of an array, or a parameter as `#18.11`. */
export interface Difference {
  readonly name: string;
  readonly value: number;
  readonly clean: number;
}

/**
 * A test `went` some way. A statement `ran` or was `skipped`, where with no fault it was the other way about. Either
 * was `repeated` another number of times. A statement that ran in both runs `read` the frame or `passed` a value on.
 */
export type LineEffect = "went" | "ran" | "skipped" | "repeated" | "read" | "passed" | "tripped";

export interface StoryLine {
  readonly axis: string;
  readonly file: string;
  readonly line: number;
  readonly text: string;
  readonly time: number;
  readonly effect: LineEffect;
  /** With `went`: `true`, `false`, `ELSE` or `CASE at line 12`. `cleanWay` is absent if it went no other way. */
  readonly way?: string;
  readonly cleanWay?: string;
  /** With `repeated`: how often in that cycle. */
  readonly times?: number;
  readonly cleanTimes?: number;
  /** A comparison on it went as in no run that passed. */
  readonly turn: boolean;
  /** What differed of what it read, and of what it wrote as that stood at the end of the cycle. */
  readonly given: readonly Difference[];
  readonly left: readonly Difference[];
}

/** `name` is the parameter that it wrote. */
export interface StoryWire extends Difference {
  readonly axis: string;
  readonly time: number;
  /** As `line.pr.10.01`. */
  readonly from: string;
}

export interface StoryVariable extends Difference {
  readonly axis: string;
  readonly since: number;
}

export interface StoryMotion {
  readonly axis: string;
  readonly time: number;
  /** The shaft's position less its clean one, in counts of 65,536 a turn. */
  readonly offset: number;
  /** In rpm. */
  readonly speed: number;
  readonly cleanSpeed: number;
  readonly locked: boolean;
}
