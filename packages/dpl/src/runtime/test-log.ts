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
  /** The left side less the right when they were nearest, and the first cycle in which they were. */
  gap: number;
  gapCycle: number;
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
    if (Math.abs(left - right) < Math.abs(taken.gap)) {
      taken.gap = left - right;
      taken.gapCycle = this.time.cycle;
    }
    return holds;
  }

  /** The same, for code that goes on with the value itself. */
  watch(index: number, value: number, sign: string, limit: number): number {
    this.compare(index, value, sign, limit);
    return value;
  }

  private begin(way: number): WayTaken {
    const taken = { way, count: 0, turns: new CycleSample(), gap: Number.POSITIVE_INFINITY, gapCycle: this.time.cycle };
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
