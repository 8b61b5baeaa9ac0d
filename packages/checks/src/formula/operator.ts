/**
 * Works out a term for a block of consecutive cycles, from its operands `a` and `b`. It is given every block in turn, and
 * what it gives does not depend on where they are cut. `into` is never one of the operands.
 */
export type Operator = (into: Float64Array, a: Float64Array, b: Float64Array, firstCycle: number) => void;
