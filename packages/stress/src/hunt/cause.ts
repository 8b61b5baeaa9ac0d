import { programsOf } from "@ctsync/scenario";
import type { Failure } from "../results.ts";
import type { Atlas } from "./atlas.ts";
import { type Departure, departuresOf } from "./departures.ts";
import { type Ground, NO_GOOD_FRAME, readingsOf } from "./ground.ts";
import type { Injection } from "./injection.ts";
import type { Trace } from "./trace.ts";
import { endOf, type Trial } from "./trial.ts";

const MISSED_COMMAND = "a missed command";
const STOCK = "(stock)";

/** A departure, under a key that is the same on every axis with that program. */
export interface Clue extends Departure {
  readonly key: string;
}

/** What is known of why a trial broke one check, or brought one trip about. */
export interface Cause {
  readonly target: string;
  /** All that it broke. */
  readonly targets: ReadonlySet<string>;
  /** What each fault was to the program that it struck, and which values were varied. */
  readonly readings: ReadonlySet<string>;
  /** In time order. */
  readonly clues: readonly Clue[];
}

/** The same for one check on any axis, and for one trip from one line of a program whatever values it names. */
export function targetOf({ check, name, value }: Failure): string {
  return check === null ? `trip ${value} ${/\S+:\d+/.exec(name)?.[0] ?? ""}` : `check ${check}`;
}

/** As a result calls it. */
export function nameOfFailure({ kind, name, value }: Failure): string {
  return kind === "trip" ? `trip ${value}` : name;
}

/** The first failure of each target, in time order. */
export function firstOfEach(failures: readonly Failure[]): Map<string, Failure> {
  const firsts = new Map<string, Failure>();
  for (const failure of failures) if (!firsts.has(targetOf(failure))) firsts.set(targetOf(failure), failure);
  return firsts;
}

/** Tells causes apart. A departure is to blame for a failure if no run has had the one without the other. */
export class Causes {
  /** By clue, what every run that had it has broken. */
  private readonly blame = new Map<string, readonly string[]>();
  private readonly programs: readonly string[];

  constructor(
    private readonly ground: Ground,
    private readonly atlas: Atlas,
  ) {
    this.programs = programsOf(ground.plan);
  }

  learn(trace: Trace): void {
    const targets = trace.failures.map(targetOf);
    for (const { key } of this.cluesIn(trace)) {
      this.blame.set(key, this.blame.get(key)?.filter((target) => targets.includes(target)) ?? targets);
    }
  }

  of({ faults, variant }: Trial, trace: Trace, target: string): Cause {
    const readings = faults.flatMap((fault) =>
      this.ground.struckBy(fault).flatMap((axis) => {
        return this.readingsOn(axis, fault, trace).map((each) => `${this.programOf(axis)} ${each}`);
      }),
    );
    const varied = [...variant.keys()].filter((dial) => variant[dial] !== null).map(String);
    const targets = new Set(trace.failures.map(targetOf));
    return { target, targets, readings: new Set([...readings, ...varied]), clues: this.cluesIn(trace) };
  }

  /** The first thing that went wrong, if anything is to blame. */
  turnOf({ clues, target }: Pick<Cause, "clues" | "target">): Clue | undefined {
    return clues.find(({ key }) => this.blame.get(key)?.includes(target));
  }

  /** Whether all that a known failure needs is there in another too. */
  explains(known: Cause, other: Cause): boolean {
    if (!known.targets.has(other.target) || ![...known.readings].every((each) => other.readings.has(each)))
      return false;
    const turn = this.turnOf(known);
    return turn ? other.clues.some(({ key }) => key === turn.key) : this.turnOf(other) === undefined;
  }

  /** Whether two failures of different things have one cause. That a program of the user's has just one is not assumed. */
  areOne(one: Cause, other: Cause): boolean {
    const readings = [...one.readings];
    if (one.readings.size !== other.readings.size || !readings.every((each) => other.readings.has(each))) return false;
    const isStock = [one, other].every(({ clues }) => clues.every(({ sort }) => sort === "event"));
    if (isStock && readings.every((each) => each.startsWith(STOCK))) return one.target !== other.target;
    const turn = this.turnOf(one);
    return turn !== undefined && turn.key === this.turnOf(other)?.key;
  }

  cluesIn({ axes }: Trace): Clue[] {
    const clues = axes.flatMap((trace) =>
      departuresOf(trace, this.atlas).map((each) => ({
        ...each,
        key: `${this.programOf(each.axis)} ${gistOf(each)}`,
      })),
    );
    return clues.sort((a, b) => a.cycle - b.cycle);
  }

  /** Late bytes can pass the checksum by chance. And to miss a command is more than to miss a frame. */
  private readingsOn(axis: number, fault: Injection, { axes }: Trace): readonly string[] {
    const readings = readingsOf(fault);
    if (!readings.includes(NO_GOOD_FRAME)) return readings;
    const isDuring = (cycle: number): boolean => cycle >= fault.cycle && cycle < endOf(fault);
    const misread = [...(axes.find((each) => each.axis === axis)?.misread ?? [])].filter(([cycle]) => isDuring(cycle));
    if (misread.length > 0) return misread.flatMap(([, fields]) => fields);
    return this.atlas.commandsTo(axis).some(isDuring) ? [...readings, MISSED_COMMAND] : readings;
  }

  private programOf(axis: number): string {
    const { follow } = this.ground.plan.axes[axis];
    return this.programs[axis] || `${STOCK} ${follow?.mode} ${follow?.onBadFrame}`;
  }
}

/** If one way of a comparison is gone more often then the other is as a rule too, or less, so these are all one. */
function gistOf({ sort, what }: Departure): string {
  return sort === "more" || sort === "less" ? `shift ${Number(what) >> 1}` : `${sort} ${what}`;
}
