import type { Ratio } from "@ctsync/axis-node";

/** The operators whose value in a cycle depends on that cycle alone. A truth is 1 or 0, or NaN where it is not known. */
export type PointwiseOperator =
  | "add"
  | "subtract"
  | "multiply"
  | "divide"
  | "abs"
  | "min"
  | "max"
  | "mod"
  | "equal"
  | "less"
  | "not"
  | "and"
  | "or"
  /** A difference of counters, brought within half of their span, which is the second operand. */
  | "wrap";

type Operation =
  | { readonly op: "signal"; readonly axis: number; readonly signal: string }
  | { readonly op: "constant"; readonly value: number }
  | { readonly op: PointwiseOperator }
  /** The first operand less `ratio` times the second. */
  | { readonly op: "lessGeared"; readonly ratio: Ratio }
  /** The value some cycles ago, and until then the first. */
  | { readonly op: "delay"; readonly cycles: number }
  /** A counter with its wraps taken out. The second operand is its span. */
  | { readonly op: "unwrap" }
  /** The change since a cycle, and 0 until then. */
  | { readonly op: "since"; readonly cycle: number }
  /** 1 if a condition holds, and did in this many cycles before. */
  | { readonly op: "held"; readonly cycles: number }
  /** 1 in the cycle in which a condition becomes true, which may be the first. */
  | { readonly op: "rise" };

/** One step of working out a formula, as plain data. `of` are its operands, by their index among the terms before it. */
export type Term = Operation & { readonly of: readonly number[] };

const FOLDS: Partial<Record<Term["op"], (a: number, b: number) => number>> = {
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  multiply: (a, b) => a * b,
  divide: (a, b) => a / b,
};

/** Builds the terms of some formulas. What they have in common is there once, and so is worked out once. */
export class TermList {
  readonly terms: Term[] = [];
  private readonly indices = new Map<string, number>();

  add(operation: Operation | PointwiseOperator, ...of: number[]): number {
    const term: Term = { ...(typeof operation === "string" ? { op: operation } : operation), of };
    const [a = Number.NaN, b = Number.NaN] = of.map((operand) => this.valueOf(operand));
    const folded = FOLDS[term.op]?.(a, b) ?? Number.NaN;
    if (Number.isFinite(folded)) return this.constant(folded);
    const key = JSON.stringify(term);
    const index = this.indices.get(key) ?? this.terms.push(term) - 1;
    this.indices.set(key, index);
    return index;
  }

  constant(value: number): number {
    return this.add({ op: "constant", value });
  }

  times(term: number, factor: number): number {
    return factor === 1 ? term : this.add("multiply", term, this.constant(factor));
  }

  /** Undefined unless the term is a constant. */
  valueOf(index: number): number | undefined {
    const term = this.terms[index];
    return term.op === "constant" ? term.value : undefined;
  }
}

/** The indices of the terms that some others are worked out from, with those, in order. */
export function termsBehind(terms: readonly Term[], outputs: Iterable<number>): number[] {
  const needed = new Set(outputs);
  for (const index of needed) for (const operand of terms[index].of) needed.add(operand);
  return [...needed].sort((a, b) => a - b);
}

/** Whether any of them needs the cycles before the one that it is worked out for. */
export function looksBack(terms: readonly Term[]): boolean {
  return terms.some(({ op }) => ["delay", "unwrap", "since", "held", "rise"].includes(op));
}
