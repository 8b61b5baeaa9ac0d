import { withComparisonsCalled } from "../compiler/comparisons.ts";
import type { SourceLine, Unit } from "../unit.ts";
import { CycleSample } from "./cycle-sample.ts";
import type { Instruments } from "./machine.ts";

/** One of the two ways in which a comparison can go, and how a run went that way. */
export interface WayTaken {
  /** Twice the comparison's index in `comparisonsOf`, plus 1 for true. */
  readonly way: number;
  count: number;
  /** When it went this way after the other, or as the first time. */
  readonly turns: CycleSample;
  /** When the left side came nearest to the right from below, and from above or level. */
  readonly nearest: readonly [Approach, Approach];
}

/** The left side less the right, which is infinite until there has been one, and the first cycle in which it was that. */
export interface Approach {
  gap: number;
  cycle: number;
}

const made = new WeakMap<Unit, { readonly code: string; readonly lines: readonly SourceLine[] }>();

function logging(unit: Unit): NonNullable<ReturnType<typeof made.get>> {
  const known = made.get(unit);
  if (known) return known;
  const { code, places } = withComparisonsCalled(unit.code);
  const result = { code, lines: places.map(({ file, line }) => ({ file: unit.markNames[file], line })) };
  made.set(unit, result);
  return result;
}

/** Where each comparison of a unit is. A value that is tested for being true, a divisor and an index count too. */
export function comparisonsOf(unit: Unit): readonly SourceLine[] {
  return logging(unit).lines;
}

/**
 * Notes how each comparison of one drive's program goes, and when. That is finer than its branches: in
 * `IF Cycle% = 1237 AND Status% = 0`, a run with no fault takes no branch, and still shows the cycle that matters.
 */
export class TestLog implements Instruments {
  /** In the order in which they were first gone. */
  readonly taken: WayTaken[] = [];
  private readonly byWay: (WayTaken | undefined)[];
  /** By comparison. */
  private readonly lastWays: Int32Array;

  constructor(
    private readonly unit: Unit,
    private readonly time: { readonly cycle: number },
  ) {
    this.lastWays = new Int32Array(comparisonsOf(unit).length).fill(-1);
    this.byWay = new Array(2 * this.lastWays.length).fill(undefined);
  }

  of(unit: Unit): { code: string; hits: TestLog } | undefined {
    return unit === this.unit ? { code: logging(unit).code, hits: this } : undefined;
  }

  /** Generated code calls it. */
  compare(index: number, left: number, sign: string, right: number): boolean {
    const holds = compare(left, sign, right);
    const way = 2 * index + (holds ? 1 : 0);
    const taken = this.byWay[way] ?? this.begin(way);
    taken.count++;
    if (this.lastWays[index] !== way) {
      this.lastWays[index] = way;
      taken.turns.add(this.time.cycle);
    }
    const nearest = taken.nearest[left < right ? 0 : 1];
    if (Math.abs(left - right) < Math.abs(nearest.gap)) {
      nearest.gap = left - right;
      nearest.cycle = this.time.cycle;
    }
    return holds;
  }

  /** The same, for code that goes on with the value itself. */
  watch(index: number, value: number, sign: string, limit: number): number {
    this.compare(index, value, sign, limit);
    return value;
  }

  private begin(way: number): WayTaken {
    const none = (): Approach => ({ gap: Number.POSITIVE_INFINITY, cycle: 0 });
    const taken: WayTaken = { way, count: 0, turns: new CycleSample(), nearest: [none(), none()] };
    this.byWay[way] = taken;
    this.taken.push(taken);
    return taken;
  }
}

function compare(left: number, sign: string, right: number): boolean {
  if (sign === "===") return left === right;
  if (sign === "!==") return left !== right;
  if (sign === "<") return left < right;
  if (sign === ">") return left > right;
  return sign === "<=" ? left <= right : left >= right;
}
