/** Stores a sample. It does not return it, as a double that crosses a call is put on the heap. */
export type Probe = (into: Float64Array, at: number) => void;

export type SignalUnit = "counts" | "rpm" | "%" | "us" | "apc-speed" | "apc-accel" | "mm" | "mm/s" | "";

/** What is always true of a signal. The warnings of checks that cannot fail are worked out from these. */
export type SignalTrait =
  /** It is 0 in the first cycle, whatever the program does. */
  | "zeroAtStart"
  /** It is 0 while the motor is at rest and nothing asks it to turn. */
  | "zeroAtRest"
  | "zeroUntilLockIsSelected"
  | "zeroOffTheBus"
  | "zeroUnlessMaster"
  /** It looks the same whether or not the axis keeps up with the line. */
  | "blindToMotion";

/** What a signal's values are. */
export interface ValueKind {
  readonly unit: SignalUnit;
  /** It is a 32-bit counter. */
  readonly wraps: boolean;
  /** The least and the greatest value that it can have on any axis. */
  readonly range: readonly [min: number, max: number];
}

export interface SignalInfo extends ValueKind {
  /** In its canonical spelling. */
  readonly name: string;
  /** Whose turns it is in, and so whose mechanics it goes by. The default is the motor's. */
  readonly of?: "encoder" | "reference";
}

export const INT32 = [-(2 ** 31), 2 ** 31 - 1] as const;

export const COUNTER: ValueKind = { unit: "counts", wraps: true, range: INT32 };
export const WORD: ValueKind = { ...COUNTER, unit: "" };

export function real(unit: SignalUnit): ValueKind {
  return { unit, wraps: false, range: [Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY] };
}

export function between(min: number, max: number): ValueKind {
  return { unit: "", wraps: false, range: [min, max] };
}
