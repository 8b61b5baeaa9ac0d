import type { Casebook } from "../casebook.ts";
import { firstOfEach, targetOf } from "../cause.ts";
import { departuresOf } from "../departures.ts";
import { readingsOf } from "../ground.ts";
import type { Injection } from "../injection.ts";
import type { Kit } from "../kit.ts";
import { cycleAt, type Trace } from "../trace.ts";
import { type Dialogue, least, type Trial } from "../trial.ts";
import type { Novelty } from "./novelty.ts";

const TRIES_FOR_A_WAY = 2;
const MOST_HINTS = 2;
const WEIGHTS = { failure: 2, way: 1 } as const;

/** What a scout saw, and a smaller trial must show too. */
interface Quarry {
  /** No later fault can have led to it. */
  readonly byCycle: number;
  /** The cycles in which something may have gone wrong, the likeliest first. */
  readonly hints: readonly number[];
  showsIn(trace: Trace): boolean;
  /** Another trial has got there meanwhile. */
  isCaught?(): boolean;
}

/** Narrows what scouts saw down to the few faults that it needs: a failure, or a way that no trial has gone. */
export class Narrowing {
  /** By what was pursued, by the build of a scout, and by that with what it broke. */
  private readonly counts = new Map<string, number>();

  constructor(
    private readonly kit: Kit,
    private readonly novelty: Novelty,
    private readonly casebook: Casebook,
  ) {}

  learn(scout: Trial, trace: Trace): void {
    this.pursueFailures(scout, trace);
    this.pursueWays(scout, trace);
  }

  /**
   * A line may simply not take so many faults. So a failure that has been pursued before is pursued again only as far as
   * it is a surprise, which it is if scouts of the same build have passed.
   */
  private pursueFailures(scout: Trial, trace: Trace): void {
    const { ground, atlas, dice, agenda } = this.kit;
    const build = buildOf(scout);
    const scouts = this.count(build);
    for (const [target, failure] of firstOfEach(trace.failures)) {
      const passed = 1 - this.count(`${build} ${target}`) / scouts;
      const turn = this.casebook.turnIn(trace, target);
      const pursued = `${target} ${turn?.key}`;
      const before = this.counts.get(pursued) ?? 0;
      if (before > 0 && !dice.chance((passed ** 2 + 0.25 / before) / (1 + before / 4))) continue;
      this.count(pursued);
      const showsIn = ({ failures }: Trace): boolean => failures.some((each) => targetOf(each) === target);
      const byCycle = cycleAt(failure.time, ground.plan);
      const rare = trace.axes.flatMap((each) => departuresOf(each, atlas)).filter(({ count }) => count <= 2);
      const hints = [...(turn ? [turn] : []), ...rare.sort((a, b) => a.cycle - b.cycle)].map(({ cycle }) => cycle);
      const quarry = { byCycle, hints: [...new Set([...hints.slice(0, MOST_HINTS), byCycle])], showsIn };
      agenda.addDialogue("narrowing", WEIGHTS.failure / (1 + before), this.closeIn(scout, quarry));
    }
  }

  private pursueWays(scout: Trial, trace: Trace): void {
    const { ground, atlas, agenda } = this.kit;
    for (const { sort, what: way, axis, cycle } of trace.axes.flatMap((each) => departuresOf(each, atlas))) {
      if (sort !== "new" || typeof way !== "number" || this.novelty.hasGone(axis, way)) continue;
      const tries = this.count(`${ground.eldest[axis]} ${way}`);
      // At ever longer intervals, since a scout of another build may have got there with fewer faults.
      if (!Number.isInteger(Math.log2(tries) / TRIES_FOR_A_WAY)) continue;
      const quarry: Quarry = {
        byCycle: cycle,
        hints: [cycle],
        showsIn: ({ axes }) => axes.some((each) => each.axis === axis && each.ways.some((taken) => taken.way === way)),
        isCaught: () => this.novelty.hasGone(axis, way),
      };
      agenda.addDialogue("narrowing", WEIGHTS.way / tries, this.closeIn(scout, quarry));
    }
  }

  private *closeIn(scout: Trial, quarry: Quarry): Dialogue {
    const needed = yield* narrow(scout, quarry, this.kit.ground.space.most);
    if (needed?.length === 1 && !quarry.isCaught) this.kit.holes.add(needed[0]);
  }

  private count(key: string): number {
    const count = (this.counts.get(key) ?? 0) + 1;
    this.counts.set(key, count);
    return count;
  }
}

/** What sorts of fault it has, and about how many. */
function buildOf({ faults }: Trial): string {
  const readings = new Set(faults.slice(0, 50).flatMap(readingsOf));
  return `${[...readings].sort()} ${Math.round(Math.log2(faults.length))}`;
}

/** Finds the last fault that is needed, then the last before it, and so on. Undefined if it takes more than `most`. */
function* narrow(scout: Trial, quarry: Quarry, most: number): Dialogue<readonly Injection[] | undefined> {
  const { faults, variant, base = [] } = scout;
  function* shows(some: readonly Injection[]): Dialogue<boolean> {
    // Once it is caught, every answer is yes, which ends the search with no more runs.
    return quarry.isCaught?.() || quarry.showsIn(yield { faults: some, variant });
  }
  const inBase = new Set(base.map(({ kind, axis, cycle }) => `${kind} ${axis} ${cycle}`));
  const teeth = faults.filter(({ kind, axis, cycle }) => !inBase.has(`${kind} ${axis} ${cycle}`));
  const upTo = (last: number): Injection[] => teeth.filter(({ cycle }) => cycle <= last);
  for (const hint of quarry.hints.filter((each) => each <= quarry.byCycle && each <= teeth[teeth.length - 1].cycle)) {
    const guess = [...base, ...upTo(hint).slice(-1)];
    if (yield* shows(guess)) return guess;
  }

  let suspects = upTo(quarry.byCycle);
  // If it came amid the faults, the last few before it are the likeliest cause.
  let isPrompt = suspects.length < teeth.length;
  let needed = [...base];
  while (needed.length < most && suspects.length > 0) {
    const [before, known] = [suspects, needed];
    const count = yield* least(0, before.length, (each) => shows([...before.slice(0, each), ...known]), isPrompt);
    needed = [before[count - 1], ...known];
    suspects = before.slice(0, count - 1);
    if (yield* shows(needed)) return needed;
    const nearest = [...suspects.slice(Math.max(0, suspects.length - most + needed.length)), ...needed];
    if (nearest.length > needed.length && (yield* shows(nearest))) return nearest;
    isPrompt = false;
  }
  return undefined;
}
