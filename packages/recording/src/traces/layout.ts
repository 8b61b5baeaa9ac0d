import type { Plan } from "@ctsync/scenario";

/** All that a trace needs to know of its scenario. Recordings store it. */
export interface TraceLayout {
  readonly name: string;
  readonly periodUs: number;
  /** Row n is the sample of cycle n times this. */
  readonly everyCycles: number;
  readonly columns: readonly { readonly axis: string; readonly signal: string }[];
}

/** Consecutive rows of a trace. The arrays are reused, and may be longer than `count`. */
export interface Rows {
  readonly first: number;
  readonly count: number;
  readonly columns: readonly Float64Array[];
}

/** What it writes depends on the rows alone, and not on how they were split between calls. */
export interface TraceWriter {
  write(rows: Rows): void;
  end(): void;
}

export function layoutOf({ name, periodUs, record, axes }: Plan): TraceLayout {
  const columns = record.channels.map(({ axis, signal }) => ({ axis: axes[axis].name, signal }));
  return { name, periodUs, everyCycles: record.everyCycles, columns };
}
