import { EVENT_TASKS, formatLine, type Host, Machine, type Tasks, type Unit } from "@ctsync/dpl";
import { COMMANDS, type CommandName, mulDiv } from "@ctsync/kernel";
import type { ProgramSource } from "../../config/axis-config.ts";
import { MODULE_ERRORS, ModuleError } from "../errors.ts";
import type { ProgramHost } from "./host.ts";
import { type ScriptLoader, scriptTasks } from "./script.ts";

/** In #90.12 to #90.15, the bits below the reason are the slot, which is 0 for this module. */
const REASON_SHIFT = 2;

/**
 * A user's program with its variables, from one power-up to the next, and the order of its tasks. An axis with no
 * program has one with no tasks, to run its `setup` and `do`. Any method may throw a `ModuleError`.
 */
export class Program {
  /** What #90.12 to #90.15 show: why each event task last ran. */
  readonly eventCauses = new Int32Array(EVENT_TASKS.length);
  private readonly host: ProgramHost;
  private readonly machine: Machine;
  private tasks: Tasks;
  private readonly scriptFile: string | undefined;
  /** Whether a task or a statement is under way, or has just failed. */
  private inUserCode = false;
  private backgroundEnded: boolean;
  /** Bit n is set while event task n waits to run. */
  private events = 0;
  /** The reason given to each event task that waits. */
  private readonly eventReasons = new Int32Array(EVENT_TASKS.length);
  private initialWaits = false;
  private lastClockUs = 0;
  private clockHasRun = false;

  constructor(source: ProgramSource | null, host: ProgramHost, loadScript: ScriptLoader | undefined) {
    const services = this.services(host);
    this.host = host;
    this.machine = new Machine(services, host.instruments);
    this.scriptFile = source?.kind === "script" ? source.file : undefined;
    if (source?.kind === "dpl") this.tasks = this.machine.load(source.unit);
    else this.tasks = source && loadScript ? scriptTasks(loadScript(), host, services, this.machine) : {};
    this.backgroundEnded = this.tasks.Background === undefined;
  }

  /** Runs Initial, or goes on with it after a wait, and says whether it has ended. */
  initial(): boolean {
    this.inUserCode = true;
    const ended = this.tasks.Initial?.() ?? true;
    this.inUserCode = false;
    this.initialWaits = !ended;
    this.lastClockUs = this.host.uptimeUs;
    return ended;
  }

  /** What to say if the run ends now. */
  get closingWarnings(): string[] {
    const { restsAt } = this.machine;
    if (this.initialWaits && restsAt) {
      return [`${formatLine(restsAt)}: Initial is still waiting here at the end, so no other task has run.`];
    }
    const isClockOff = this.tasks.Clock !== undefined && !this.clockHasRun && this.host.clockPeriodUs === 0;
    return isClockOff ? ["The Clock task never ran, as #81.11 is 0."] : [];
  }

  pos0(): void {
    this.inUserCode = true;
    this.tasks.Pos0?.();
    this.inUserCode = false;
  }

  /** POS1, then whichever of Event, Clock and Background are due. */
  pos1(): void {
    const { tasks } = this;
    this.inUserCode = true;
    tasks.Pos1?.();
    if (this.events !== 0) this.runEvents();
    if (tasks.Clock !== undefined) this.runClock(tasks.Clock);
    if (!this.backgroundEnded) this.backgroundEnded = tasks.Background?.() ?? true;
    this.inUserCode = false;
  }

  error(): void {
    this.initialWaits = false;
    this.inUserCode = true;
    this.tasks.Error?.();
    this.inUserCode = false;
  }

  execute(statements: Unit): void {
    this.inUserCode = true;
    this.machine.execute(statements);
    this.inUserCode = false;
  }

  /** The file and line of the user's own code that is under way, or has just failed. */
  get place(): string | undefined {
    return this.inUserCode ? this.machine.place || this.scriptFile : undefined;
  }

  /** Adds the file and line to an error that the user's own code caused. */
  locate(error: ModuleError): ModuleError {
    const { place } = this;
    return place ? new ModuleError(error.code, `${error.message}, at ${place}`) : error;
  }

  /** Shows the machine to an observer, which gives tasks to run in place of the program's. Call it before Initial. */
  intercept(observe: (machine: Machine, tasks: Tasks) => Tasks): void {
    this.tasks = observe(this.machine, this.tasks);
  }

  variable(name: string): () => number {
    return this.machine.memory.reader(name);
  }

  /** The highest number goes first. One that an event schedules waits for the next cycle. */
  private runEvents(): void {
    const due = this.events;
    this.events = 0;
    for (let task = 0; task < EVENT_TASKS.length; task++) {
      if (due & (1 << task)) this.eventCauses[task] = this.eventReasons[task] << REASON_SHIFT;
    }
    for (let task = EVENT_TASKS.length - 1; task >= 0; task--) if (due & (1 << task)) this.tasks[EVENT_TASKS[task]]?.();
  }

  private runClock(task: () => boolean): void {
    const { clockPeriodUs, uptimeUs } = this.host;
    if (clockPeriodUs === 0) this.lastClockUs = uptimeUs;
    while (clockPeriodUs > 0 && this.lastClockUs + clockPeriodUs <= uptimeUs) {
      this.lastClockUs += clockPeriodUs;
      this.clockHasRun = true;
      task();
    }
  }

  private services(host: ProgramHost): Host {
    return {
      target: host.commands,
      results: host.commands.results,
      command: (name) => COMMANDS[name as CommandName].run,
      parameter: (use) => host.parameter(use),
      mulDiv,
      uptimeUs: () => host.uptimeUs,
      hasEvent: (task) => this.tasks[EVENT_TASKS[task]] !== undefined,
      scheduleEvent: (task, scheduled, reason) => {
        if (this.tasks[EVENT_TASKS[task]] === undefined) return false;
        this.eventReasons[task] = reason;
        this.events = scheduled ? this.events | (1 << task) : this.events & ~(1 << task);
        return true;
      },
      reinit: () => host.reinit(),
      print: (text) => host.print(text),
      warn: (key, text) => host.warn(key, text),
      fault: (kind, message) => new ModuleError(MODULE_ERRORS[kind], message),
    };
  }
}
