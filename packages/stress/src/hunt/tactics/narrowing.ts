import type { Failure } from "../../results.ts";
import { cycleAt } from "../../runs.ts";
import type { Casebook } from "../casebook.ts";
import { firstOfEach, targetOf } from "../cause.ts";
import { type Departure, departuresOf } from "../departures.ts";
import { readingsOf } from "../ground.ts";
import type { Kit } from "../kit.ts";
import type { Trace } from "../trace.ts";
import type { Dialogue, Trial } from "../trial.ts";
import { type Glimpse, narrow } from "./narrow.ts";
import type { Novelty } from "./novelty.ts";

const MOST_HINTS = 2;
/** What happens no more often than this in a scout is a hint. */
const RARE_COUNT = 2;
const WEIGHTS = { failure: 2, way: 1 } as const;
/** The first few failures of each thing are followed up before all else. */
const URGENT_TRIES = 3;

/** Chooses what of all that scouts saw is narrowed down: failures, and ways that no trial within the limits has gone. */
export class Narrowing {
  /** By what was followed up, by the build of a scout, and by that with what it broke. */
  private readonly counts = new Map<string, number>();
  /** By what they break, the scouts that wait. One is narrowed at a time, as it may well answer for the rest. */
  private readonly waiting = new Map<string, { readonly scout: Trial; readonly seen: Glimpse }[]>();

  constructor(
    private readonly kit: Kit,
    private readonly novelty: Novelty,
    private readonly casebook: Casebook,
  ) {}

  learn(scout: Trial, trace: Trace): void {
    const departures = trace.axes.flatMap((each) => departuresOf(each, this.kit.atlas));
    const build = buildOf(scout);
    const scouts = this.count(build);
    for (const [target, failure] of firstOfEach(trace.failures)) {
      const passed = 1 - this.count(`${build} ${target}`) / scouts;
      const turn = this.casebook.turnIn(trace, target);
      // Until something is found, each make of scout is a fresh chance.
      const make = this.casebook.has(target) ? "" : makeOf(scout);
      if (this.isWorthIt(`${target} ${turn?.key} ${make}`, passed)) {
        const rare = departures.filter(({ count }) => count <= RARE_COUNT).sort((a, b) => a.cycle - b.cycle);
        this.followFailure(scout, failure, turn ? [turn, ...rare] : rare);
      }
    }
    for (const departure of departures) this.followWay(scout, departure);
  }

  /**
   * A line may simply not take so many faults. So a failure that has been followed up before is followed up again only
   * as far as it is a surprise, which it is if scouts of the same build have passed.
   */
  private isWorthIt(look: string, sharePassed: number): boolean {
    const before = this.counts.get(look) ?? 0;
    if (before > 0 && !this.kit.dice.chance((sharePassed ** 2 + 0.25 / before) / (1 + before / 4))) return false;
    this.count(look);
    return true;
  }

  private followFailure(scout: Trial, failure: Failure, clues: readonly Departure[]): void {
    const target = targetOf(failure);
    const byCycle = cycleAt(failure.time, this.kit.ground.plan);
    const hints = [...clues.slice(0, MOST_HINTS).map(({ cycle }) => cycle), byCycle];
    const showsIn = ({ failures }: Trace): boolean => failures.some((each) => targetOf(each) === target);
    const queue = this.waiting.get(target) ?? [];
    this.waiting.set(target, queue);
    if (queue.push({ scout, seen: { byCycle, hints, showsIn } }) === 1) this.takeUp(target);
  }

  private takeUp(target: string): void {
    const tries = this.count(target);
    const isUrgent = tries <= URGENT_TRIES && !this.casebook.has(target);
    this.kit.agenda.addDialogue(isUrgent ? "urgent" : "narrowing", WEIGHTS.failure / tries, this.narrowNext(target));
  }

  private *narrowNext(target: string): Dialogue {
    const queue = this.waiting.get(target) ?? [];
    // With one kind of tooth there are the fewest ways to go astray.
    const next = queue.find(({ scout }) => makeOf(scout) !== MIXED) ?? queue[0];
    const needed = yield* narrow(this.kit, next.scout, next.seen);
    if (needed?.length === 1) this.kit.holes.add(needed[0]);
    queue.splice(queue.indexOf(next), 1);
    if (queue.length > 0) this.takeUp(target);
  }

  private followWay(scout: Trial, { sort, what: way, axis, cycle }: Departure): void {
    if (sort !== "new" || typeof way !== "number" || this.novelty.hasGone(axis, way)) return;
    const tries = this.count(`${this.kit.ground.eldest[axis]} ${way}`);
    // At ever longer intervals, since a scout of another build may have got there with fewer faults.
    if (!Number.isInteger(Math.log2(tries) / 2)) return;
    const seen: Glimpse = {
      ...{ byCycle: cycle, hints: [cycle], isStale: () => this.novelty.hasGone(axis, way) },
      showsIn: ({ axes }) => axes.some((each) => each.axis === axis && each.ways.some((taken) => taken.way === way)),
    };
    this.kit.agenda.addDialogue("narrowing", WEIGHTS.way / tries, narrow(this.kit, scout, seen));
  }

  private count(key: string): number {
    const count = (this.counts.get(key) ?? 0) + 1;
    this.counts.set(key, count);
    return count;
  }
}

const MIXED = "mixed";

/** What it was built on, and the one kind of its teeth. */
function makeOf({ faults, base = [] }: Trial): string {
  const kinds = new Set(faults.slice(base.length).map(({ kind }) => kind));
  return kinds.size > 1 ? MIXED : `${base.map(({ kind }) => kind)} ${[...kinds]}`;
}

/** What sorts of fault it has, and about how many. */
function buildOf({ faults }: Trial): string {
  const readings = new Set(faults.slice(0, 50).flatMap(readingsOf));
  return `${[...readings].sort()} ${Math.round(Math.log2(faults.length))}`;
}
