import type { Failure } from "../results.ts";
import type { Atlas } from "./atlas.ts";
import { type Departure, departuresOf } from "./departures.ts";
import { type Ground, readingsOf } from "./ground.ts";
import type { Trace } from "./trace.ts";
import type { Trial } from "./trial.ts";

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

/** Tells causes apart. A departure is to blame for a failure if no run has had the one without the other. */
export class Causes {
  /** By clue, what every run that had it has broken. */
  private readonly blame = new Map<string, readonly string[]>();

  constructor(
    private readonly ground: Ground,
    private readonly atlas: Atlas,
  ) {}

  learn(trace: Trace): void {
    const targets = trace.failures.map(targetOf);
    for (const { key } of this.cluesIn(trace)) {
      this.blame.set(key, this.blame.get(key)?.filter((target) => targets.includes(target)) ?? targets);
    }
  }

  of({ faults, variant }: Trial, trace: Trace, target: string): Cause {
    const readings = faults.flatMap((fault) =>
      this.ground.struckBy(fault).flatMap((axis) => readingsOf(fault).map((each) => `${this.programOf(axis)} ${each}`)),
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

  cluesIn({ axes }: Trace): Clue[] {
    const clues = axes.flatMap((trace) =>
      departuresOf(trace, this.atlas).map((each) => ({
        ...each,
        key: `${this.programOf(each.axis)} ${each.sort} ${each.what}`,
      })),
    );
    return clues.sort((a, b) => a.cycle - b.cycle);
  }

  private programOf(axis: number): string {
    const { program, follow } = this.ground.plan.axes[axis];
    if (program) return program.kind === "dpl" ? program.unit.file : program.file;
    return `stock ${follow?.mode} ${follow?.onBadFrame}`;
  }
}
