import { describeParameter, formatParameter, secondsAt } from "@ctsync/axis-node";
import { Line, type RunEvent, type SampleSink } from "@ctsync/runner";
import {
  type Amendments,
  type Channel,
  formatTime,
  type Json,
  MAX_TIME_US,
  type Plan,
  LIMITS as SCENARIO_LIMITS,
  type Scenario,
} from "@ctsync/scenario";
import { LIMITS } from "../limits.ts";
import type { Change } from "../protocol.ts";
import { Refusal } from "../refusal.ts";
import type { DriveParameters } from "./drive-parameters.ts";
import type { Paced } from "./pacer.ts";

/** Takes a line's samples and events, across its restarts. */
export interface Watcher extends SampleSink {
  note(event: RunEvent): void;
  restarted(): void;
}

/** A step that was given while the line ran, with its time. */
export interface LoggedStep {
  readonly cycle: number;
  readonly step: { [key: string]: Json };
}

/** The log is held in memory, and must fit in a scenario file. */
const MAX_LOG_CHARACTERS = SCENARIO_LIMITS.fileBytes / 2;

/** One run, from cycle 0 to a restart. */
class Run {
  /** Undefined once there are more than a scenario can hold. */
  log: LoggedStep[] | undefined = [];
  logCharacters = 0;
  changes = 0;
  /** The changes that wait for the next cycle, and the values that they will write, by axis and parameter. */
  pending = 0;
  readonly written = new Map<string, number>();

  constructor(
    readonly line: Line,
    readonly amendments: Amendments,
  ) {}
}

/** A scenario that can be changed as it runs. Each change is a step of its timeline, so that the run can be replayed. */
export class LiveLine implements Paced {
  readonly plan: Plan;
  readonly lastCycle: number;

  private constructor(
    readonly scenario: Scenario,
    private readonly watchers: Set<Watcher>,
    private run: Run,
  ) {
    this.plan = scenario.plan;
    this.lastCycle = MAX_TIME_US / scenario.plan.periodUs;
  }

  static async open(scenario: Scenario): Promise<LiveLine> {
    const watchers = new Set<Watcher>();
    return new LiveLine(scenario, watchers, await startRun(scenario, watchers));
  }

  get line(): Line {
    return this.run.line;
  }

  get cycle(): number {
    return this.line.cycle;
  }

  get time(): number {
    return secondsAt(this.cycle, this.plan.periodUs);
  }

  get changes(): number {
    return this.run.changes;
  }

  get log(): readonly LoggedStep[] | undefined {
    return this.run.log;
  }

  advance(cycles: number): void {
    this.line.step(cycles);
    this.run.pending = 0;
    this.run.written.clear();
  }

  async restart(): Promise<void> {
    this.run = await startRun(this.scenario, this.watchers);
    for (const watcher of this.watchers) {
      watcher.restarted();
      this.line.addSink(watcher);
    }
  }

  watch(watcher: Watcher): void {
    this.watchers.add(watcher);
    this.line.addSink(watcher);
  }

  unwatch(watcher: Watcher): void {
    this.watchers.delete(watcher);
    this.line.removeSink(watcher);
  }

  channels(axes: unknown, signals: unknown): Channel[] {
    return this.run.amendments.channels({ axes, signals });
  }

  /** Throws an `InputError` for a step that a scenario could not have. */
  apply(step: object): Change {
    const { run, cycle, time } = this;
    if (run.pending >= LIMITS.pendingChanges) {
      throw new Refusal(
        "limit",
        `${LIMITS.pendingChanges} changes wait for this cycle, which is the limit. Step the line.`,
      );
    }
    const { untimed, warnings } = run.amendments.step(step);
    for (const part of untimed) {
      run.line.apply(part);
      const values = part.actions.flatMap((action) => (action.kind === "set" ? action.values : []));
      for (const axis of part.axes) for (const { id, value } of values) run.written.set(`${axis} ${id}`, value);
    }
    run.pending++;
    run.changes++;
    const timed = { at: formatTime(cycle * this.plan.periodUs) };
    // The time comes first, and outlasts an `at: null` in the step.
    const text = JSON.stringify({ ...timed, ...step, ...timed });
    run.logCharacters += text.length;
    const full =
      run.logCharacters > MAX_LOG_CHARACTERS || run.changes + this.plan.timeline.length > SCENARIO_LIMITS.steps;
    if (full) run.log = undefined;
    run.log?.push({ cycle, step: JSON.parse(text) });
    return { cycle, time, warnings: [...warnings] };
  }

  /** With its decimal point. A write that waits for the next cycle shows at once. */
  parameter(axis: number, id: number): number {
    return this.run.written.get(`${axis} ${id}`) ?? this.line.read({ axis, signal: `pr.${formatParameter(id)}` });
  }

  /** Undefined for a drive that does not exist or has no power, and so cannot answer. */
  drive(axis: number): DriveParameters | undefined {
    const node = axis >= 0 ? this.line.axes.at(axis) : undefined;
    if (!node?.status().powered) return undefined;
    const { name } = this.plan.axes[axis];
    return {
      read: (id) => Math.round(this.parameter(axis, id) * 10 ** (describeParameter(id)?.decimals ?? 0)),
      write: (values) => {
        const set = Object.fromEntries(
          values.map(({ info, raw }) => [formatParameter(info.id), raw / 10 ** info.decimals]),
        );
        this.apply({ axes: name, set });
      },
    };
  }
}

async function startRun(scenario: Scenario, watchers: ReadonlySet<Watcher>): Promise<Run> {
  const onEvent = (event: RunEvent): void => {
    for (const watcher of watchers) watcher.note(event);
  };
  return new Run(
    await Line.open(scenario.plan, { anyMaster: true, everySignal: true, onEvent }),
    scenario.amendments(),
  );
}
