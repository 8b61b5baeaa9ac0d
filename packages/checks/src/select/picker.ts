import type { Picks } from "./picks.ts";

/** One axis's columns of a block. Those of the check's selection are undefined where it has none. */
export interface Rows {
  readonly firstCycle: number;
  /** The rows from `start` up to but not including `end` lie in the check's time. */
  readonly start: number;
  readonly end: number;
  readonly values: Float64Array;
  readonly holds: Float64Array | undefined;
  readonly events: Float64Array | undefined;
  readonly marks: Float64Array | undefined;
}

/** Why it could not be told whether to judge a cycle: the key whose formula was not a number, or marks out of hand. */
export interface Snag {
  readonly cause: "while" | "event" | "tooManyMarks";
  readonly cycle: number;
}

/** Chooses the values of one axis that a check judges. It is given every block in turn. */
export abstract class Picker {
  /** The first that came in the check's time. */
  snag: Snag | undefined = undefined;

  /** Adds to `picks`. */
  abstract pick(rows: Rows, picks: Picks): void;

  /** Whether `while` lets a row in the check's time be judged. */
  protected admits({ holds, firstCycle }: Rows, row: number): boolean {
    if (holds === undefined) return true;
    if (Number.isNaN(holds[row])) this.snag ??= { cause: "while", cycle: firstCycle + row };
    return holds[row] > 0 || holds[row] < 0;
  }

  /** Whether an event comes in a row in the check's time, and `while` lets it count. */
  protected hasEvent(rows: Rows, events: Float64Array, row: number): boolean {
    if (!this.admits(rows, row)) return false;
    if (Number.isNaN(events[row])) this.snag ??= { cause: "event", cycle: rows.firstCycle + row };
    return events[row] === 1;
  }
}
