import type { FrameCounts } from "@ctsync/ctsync-bus";

export const EVENT_KINDS = [
  "lock-gained",
  "lock-lost",
  "sync-gained",
  "sync-lost",
  "trip",
  "reset",
  "fault",
  "noise",
  "undetected",
  "guard",
  "cable",
  "power",
  "handover",
  "collision",
  "print",
] as const;
export type EventKind = (typeof EVENT_KINDS)[number];

export interface AxisEvent {
  readonly cycle: number;
  readonly kind: EventKind;
  readonly text: string;
}

/** The message of a trip that the scenario itself brought about. */
export const TRIP_BY_STEP = "a step asked for it";

export interface TripRecord {
  readonly code: number;
  readonly cycle: number;
  /** The cause, with the program's file and line where it has one. */
  readonly message: string;
  /** It is an error of the module on a drive that had tripped already, so `trip` never showed it. */
  readonly hidden: boolean;
  /** When it was reset, if it was. */
  readonly resetCycle: number | null;
}

/** The cycles in which something was true. */
export interface Spell {
  /** The first such cycle, or null if there was none. */
  readonly from: number | null;
  /** The cycle since which it has been false, or null if it is true now or never was. */
  readonly until: number | null;
  /** The first few stretches between those in which it was false, each up to but not including its end. */
  readonly gaps: readonly (readonly [start: number, end: number])[];
}

/** What an axis has to say of its run so far. */
export interface AxisReport {
  /** The trip that stands now, or 0. A reset or a power cycle clears it. */
  readonly trip: number;
  /** In time order. Past the first hundred, only the latest of each code is kept. */
  readonly trips: readonly TripRecord[];
  /** Totals for the whole run. Unlike #91.17 to #91.19, no write or power cut changes them. */
  readonly frames: FrameCounts;
  /** The first cycle in Digital Lock. */
  readonly lockCycle: number | null;
  /** The largest magnitude, in counts. */
  readonly peakFollowingError: number;
  /** How many counts of 65,536 a turn each of those is, by the turns bits that the APC last ran with. */
  readonly countSize: number;
  /** The largest magnitude, in counts of 65,536 a turn. */
  readonly peakLockError: number;
  /** The first cycle with Digital Lock selected, from which `lockError` counts. */
  readonly lockSelectedCycle: number | null;
  /** How far the APC's demand now is from the line without its knowing, in counts of 65,536 a turn. */
  readonly unseenError: number;
  /** When the APC ran in full; when it did so on a reference other than Stop; and when it was locked, or never to be. */
  readonly spells: Readonly<Record<"enabled" | "moving" | "geared", Spell>>;
  /** 16 hexadecimal digits that hash the state of every cycle. */
  readonly digest: string;
  /** The same, of what a TypeScript or JavaScript program wrote to its variables, and their names. */
  readonly scriptDigest: string;
  readonly scriptVariables: readonly string[];
  readonly warnings: readonly string[];
  readonly events: readonly AxisEvent[];
  readonly eventsOmitted: number;
}
