import { excess } from "@ctsync/checks";
import type { CheckResult, ScenarioResult } from "@ctsync/runner";
import { InputError, type Plan, parseScenario } from "@ctsync/scenario";
import type { Pool } from "../pool/pool.ts";
import type { Strike } from "../pool/whole-run.ts";
import type { Failure } from "../results.ts";
import { failuresOf } from "../runs.ts";
import { judgedNothing } from "../summary.ts";
import { type Draft, dataOf } from "./draft.ts";
import { asOf, bareIn, inPeace, withAftermath } from "./probes.ts";
import type { Breach, Symptom } from "./symptom.ts";

/** After this many runs, the smallest so far is the answer. */
const MOST_ATTEMPTS = 3000;

export interface Trip {
  readonly axis: string;
  readonly code: number;
}

/** What running a draft showed. */
export interface Finding {
  readonly plan: Plan;
  /** Undefined when the check passes, or the trip does not come. */
  readonly symptom: Symptom | undefined;
  /** The check holds once the line has been left in peace. */
  readonly holdsLater: boolean;
  /** The check judged nothing, whether or not that fails it. */
  readonly isEmpty: boolean;
  /** The check's formula is within its bound in the last cycle, whether or not that cycle is judged. */
  readonly endsInBounds: boolean;
  readonly trips: readonly Trip[];
}

/** Runs drafts, and looks in each for one failure: of their only check, or a certain trip. */
export class Examiner {
  attempts = 0;

  /**
   * `witnesses` are the axes whose travel is noted. `peaceUs` is how long a line is given to recover, after the end of
   * its draft.
   */
  constructor(
    private readonly sought: Failure,
    private readonly witnesses: readonly string[],
    private readonly peaceUs: number,
    private readonly folder: string,
    private readonly pool: Pool,
    private readonly onAttempt?: (attempts: number) => void,
  ) {}

  /** Undefined for a draft that is not valid, and for any once the attempts are used up. */
  async examine(draft: Draft): Promise<Finding | undefined> {
    const isCheck = this.sought.kind === "check";
    // A check is the one way to read a signal in a given cycle.
    const gauges = this.witnesses.map((axis) => ({ axes: [axis], signal: "shaft", equals: 0, at: "end" }));
    const gauged = this.planOf({ ...draft, checks: [...draft.checks, ...gauges] });
    const hasAxis = draft.axes.some(([name]) => name === this.sought.axis);
    if (!gauged || !hasAxis || draft.checks.length !== Number(isCheck)) return undefined;
    const plan = { ...gauged, checks: gauged.checks.slice(0, draft.checks.length) };
    const result = await this.run(isCheck ? withProbes(gauged, this.peaceUs) : plan);
    const cycleOf = (time: number): number => Math.round((time * 1e6) / plan.periodUs);
    const trips = Object.entries(result.axes).flatMap(([name, { trips }]) =>
      trips.filter(({ time }) => cycleOf(time) < plan.cycles).map(({ code }) => ({ axis: name, code })),
    );
    const failure = failuresOf(result).find((each) => this.isSought(each));
    const [check, later, bare, ...shafts] = result.checks;
    const isEmpty = isCheck && judgedNothing(check);
    // A count belongs to its own time, and says nothing of another.
    const holdsLater = isCheck && plan.checks[0].measure !== "count" && !(isEmpty && failure) && holds(later);
    const symptom = failure && {
      failure,
      cyclesLeft: plan.cycles - 1 - cycleOf(failure.time),
      breach: isCheck ? breachOf(check, failure, holdsLater, shafts) : undefined,
    };
    return { plan, symptom, holdsLater, isEmpty, endsInBounds: isCheck && holds(bare), trips };
  }

  /** Whether the line is within the bound of the plan's check as of another cycle. */
  async holdsIn(plan: Plan, cycle: number): Promise<boolean> {
    const checks = plan.checks.map((check) => asOf(check, cycle));
    return (await this.run({ ...plan, cycles: cycle + 1, checks })).checks.every(holds);
  }

  async strikesIn(plan: Plan): Promise<readonly Strike[]> {
    return (await this.pool.runOne(plan, true)).strikes;
  }

  private isSought({ kind, check, axis, value }: Failure): boolean {
    const { sought } = this;
    return sought.kind === "check" ? check === 0 : kind === "trip" && axis === sought.axis && value === sought.value;
  }

  private planOf(draft: Draft): Plan | undefined {
    if (this.attempts >= MOST_ATTEMPTS) return undefined;
    try {
      return parseScenario(dataOf(draft), this.folder).plan;
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  private async run(plan: Plan): Promise<ScenarioResult> {
    this.attempts++;
    this.onAttempt?.(this.attempts);
    return (await this.pool.runOne(plan)).result;
  }
}

/** Runs on into a time of peace. The results are of the check, then in peace, then bare at its end, then the gauges. */
function withProbes(plan: Plan, peaceUs: number): Plan {
  const longer = withAftermath(plan, peaceUs);
  const [check, ...gauges] = plan.checks;
  const probes = [inPeace(check, plan.cycles, longer.cycles - 1), bareIn(check, plan.cycles - 1)];
  return { ...longer, checks: [check, ...probes, ...gauges] };
}

/** To pass is not enough, as a check may do that by judging nothing, or no more than it tolerates. */
function holds({ passed, worst, min, max }: CheckResult): boolean {
  return passed && excess(worst, { min: min ?? -Infinity, max: max ?? Infinity }) <= 0;
}

function breachOf(check: CheckResult, { value }: Failure, heals: boolean, gauges: readonly CheckResult[]): Breach {
  const { size } = check.shown;
  const [min, max] = [check.min ?? -Infinity, check.max ?? Infinity];
  return { value: value / size, min: min / size, max: max / size, heals, shafts: gauges.map(({ worst }) => worst) };
}
