import { draw, type Lead, leadOf } from "./agenda.ts";
import { type Cause, Causes, type Clue, targetOf } from "./cause.ts";
import type { Kit } from "./kit.ts";
import type { HuntProgress } from "./options.ts";
import { type Exhibit, TrialShrinker } from "./shrink-trial.ts";
import type { Trace } from "./trace.ts";
import type { Dialogue, Trial } from "./trial.ts";

/** A failure that looks like a new one may shrink to an old one. After this many such, its likes are taken for that. */
const TRIES_FOR_A_LOOK = 2;
const MOST_CASES_FOR_A_CHECK = 60;

/** One failure that no earlier one explained. */
export interface Case {
  /** The one that found it. */
  readonly run: number;
  readonly shrinker: TrialShrinker;
  cause: Cause;
  isShrunk: boolean;
}

type CaseCount = Pick<HuntProgress, "findings" | "shrinking">;

/** Keeps one failure for each cause, and shrinks it. */
export class Casebook {
  /** Some check had more cases than are looked into. */
  overflowed = false;
  private readonly causes: Causes;
  private readonly cases: Case[] = [];
  private readonly looks = new Map<string, number>();
  /** By their looks, the failures that only a case which is not yet shrunk explains. It may not once it is. */
  private readonly deferred = new Map<string, { trial: Trial; trace: Trace; run: number }>();
  private shrinking: Lead[] = [];
  private lastTally: CaseCount | undefined;

  constructor(
    private readonly kit: Kit,
    private readonly onShrunk: (solved: Case) => void,
  ) {
    this.causes = new Causes(kit.ground, kit.atlas);
  }

  /** One for each cause, the worst first. Its first case stands for it, and any others break other things. */
  get byCause(): Case[][] {
    const groups: Case[][] = [];
    for (const each of this.distinct) {
      const group = groups.find(([first]) => this.causes.areOne(first.cause, each.cause));
      if (group) group.push(each);
      else groups.push([each]);
    }
    return groups.sort(([a], [b]) => harmOf(b.shrinker.best) - harmOf(a.shrinker.best));
  }

  /** A later case takes the place of an earlier only if it needs less for the same failure. */
  private get distinct(): Case[] {
    const { causes } = this;
    let kept: Case[] = [];
    for (const each of this.cases) {
      if (kept.some(({ cause }) => causes.explains(cause, each.cause))) continue;
      kept = kept.filter(({ cause }) => cause.target !== each.cause.target || !causes.explains(each.cause, cause));
      kept.push(each);
    }
    return kept;
  }

  /** It is worked out afresh only when a case has been opened or shrunk. */
  get tally(): CaseCount {
    this.lastTally ??= {
      findings: this.byCause.length,
      shrinking: this.byCause.filter(([first]) => !first.isShrunk).length,
    };
    return this.lastTally;
  }

  /** Every run is evidence of what is harmless. */
  weigh(trace: Trace): void {
    this.causes.learn(trace);
  }

  has(target: string): boolean {
    return this.cases.some(({ cause }) => cause.targets.has(target));
  }

  turnOf({ cause }: Case): Clue | undefined {
    return this.causes.turnOf(cause);
  }

  turnIn(trace: Trace, target: string): Clue | undefined {
    return this.causes.turnOf({ clues: this.causes.cluesIn(trace), target });
  }

  /** Takes a trial within the limits. */
  file(trial: Trial, trace: Trace, run: number): void {
    const { causes, cases, looks } = this;
    for (const failure of trace.failures) {
      const cause = causes.of(trial, trace, targetOf(failure));
      const look = `${cause.target} ${[...cause.readings].sort()} ${causes.turnOf(cause)?.key}`;
      const tries = looks.get(look) ?? 0;
      const explaining = cases.filter((known) => causes.explains(known.cause, cause));
      if (explaining.length > 0 && !explaining.some(({ isShrunk }) => isShrunk) && !this.deferred.has(look)) {
        this.deferred.set(look, { trial, trace, run });
      }
      if (tries >= TRIES_FOR_A_LOOK || explaining.length > 0) continue;
      if (cases.filter((known) => known.cause.target === cause.target).length >= MOST_CASES_FOR_A_CHECK) {
        this.overflowed = true;
        continue;
      }
      looks.set(look, tries + 1);
      const opened = {
        run,
        cause,
        shrinker: new TrialShrinker({ trial, trace, failure }, this.kit.ground),
        isShrunk: false,
      };
      cases.push(opened);
      this.lastTally = undefined;
      this.shrinking.push(leadOf(1, this.solve(opened), true));
    }
  }

  /** The next trial of any shrinking that is not waiting for one. */
  next(): { readonly lead: Lead; readonly trial: Trial } | undefined {
    for (let lead = this.ready(); lead; lead = this.ready()) {
      const trial = draw(lead);
      if (trial) return { lead, trial };
      this.shrinking = this.shrinking.filter((each) => each !== lead);
    }
    return undefined;
  }

  private ready(): Lead | undefined {
    return this.shrinking.find(({ isWaiting }) => !isWaiting);
  }

  private *solve(opened: Case): Dialogue {
    yield* opened.shrinker.shrink();
    const { trial, trace } = opened.shrinker.best;
    opened.cause = this.causes.of(trial, trace, opened.cause.target);
    opened.isShrunk = true;
    this.lastTally = undefined;
    if (trial.faults.length === 1) this.kit.holes.add(trial.faults[0]);
    this.onShrunk(opened);
    const deferred = [...this.deferred.values()];
    this.deferred.clear();
    for (const each of deferred) this.file(each.trial, each.trace, each.run);
  }
}

/** How far past its bound a check went, in sizes of that bound. A trip, or a check with no value, is the worst there is. */
function harmOf({ failure, trace }: Exhibit): number {
  const check = failure.check === null ? null : trace.checks[failure.check];
  if (!check) return Number.MAX_VALUE;
  const size = Math.max(Math.abs(check.min ?? 0), Math.abs(check.max ?? 0)) || 1;
  return Math.min(Number.MAX_VALUE, -(check.margin ?? 0) / size);
}
