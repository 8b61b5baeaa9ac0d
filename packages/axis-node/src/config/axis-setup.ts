import type { ChecksumKind, Place } from "@ctsync/ctsync-bus";
import type { Unit } from "@ctsync/dpl";
import type { AxisConfig } from "./axis-config.ts";
import type { WireEnds } from "./wire-config.ts";

/** One axis in its line: all that its cabinet is built from, as plain data. */
export interface AxisSetup extends WireEnds {
  readonly index: number;
  readonly config: AxisConfig;
  readonly periodUs: number;
  readonly seed: number;
  readonly checksum: ChecksumKind;
  /** The other nodes of its bus that may be the master at some time. */
  readonly masters: readonly { readonly axis: number; readonly place: Place; readonly driftPpm: number }[];
  /** The other axes whose shafts its slots read. */
  readonly shafts: readonly { readonly axis: number; readonly startCounts: number }[];
  /** Every other axis whose link it reads, and the age of the newest record that it needs. */
  readonly sources: readonly { readonly axis: number; readonly delayCycles: number }[];
  /** Only in a run with coverage: the DPL to count. */
  readonly counted?: readonly Unit[];
  /** Only in a hunt, and never with coverage: it notes how the comparisons of its DPL program go. */
  readonly logsTests?: boolean;
}
