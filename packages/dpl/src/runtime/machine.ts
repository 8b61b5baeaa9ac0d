import { LIMITS } from "../limits.ts";
import { formatLine, type PollingLoop, type SourceLine, type TaskName, type Unit, withoutPrefix } from "../unit.ts";
import type { Host } from "./host.ts";
import { Memory } from "./memory.ts";
import { Support } from "./support.ts";
import { InitialTurn, LoopWatch } from "./waiting.ts";

const COUNT_RAN_OUT =
  "This loop times a wait by counting its passes. In an emulated Initial they take no time, so the count ran out at " +
  "once. Compare with TIME, or put a DELAY in the loop.";

/** A program's tasks. Each call gives a task its turn in a cycle, and says whether it has ended. */
export type Tasks = Readonly<Partial<Record<TaskName, () => boolean>>>;

/** What a unit's code gives. */
type Entries = Tasks & {
  readonly statements: () => boolean;
  readonly routines: readonly (() => boolean)[];
  readonly blocks: readonly unknown[];
};

/** What measures a drive's DPL. It outlasts each `Machine` that the drive has. */
export interface Instruments {
  /** A unit's code with the measuring put in, and what that knows as `hits`. Undefined for a unit that it leaves be. */
  of(unit: Unit): { readonly code: string; readonly hits: unknown } | undefined;
  readonly meter?: unknown;
  /** Gives any tasks that are to be called in place of the program's own. */
  metered?(tasks: Tasks): Tasks;
}

/** Runs the DPL of one drive, from one power-up to the next. When its tasks run is the host's affair. */
export class Machine {
  readonly memory = new Memory();
  private readonly support: Support;
  private readonly turn: InitialTurn;
  /** The loops of Initial that only wait, and count their passes as a timeout. */
  private readonly countedWaits = new Map<LoopWatch, SourceLine>();
  private readonly linked = new WeakMap<Unit, Entries>();

  constructor(
    private readonly host: Host,
    private readonly instruments?: Instruments,
  ) {
    this.support = new Support(host);
    this.turn = new InitialTurn(this.support);
  }

  /** The file and line that ran last, of those that can trip the drive. */
  get place(): string {
    return formatLine(this.support.line);
  }

  /** The same, as data. */
  get line(): SourceLine {
    return this.support.line;
  }

  /** Where Initial or Background last gave up its turn. */
  get restsAt(): SourceLine | undefined {
    return this.support.restsAt;
  }

  load(program: Unit): Tasks {
    const { support } = this;
    const { routines, blocks, statements: _, Initial, Background, ...others } = this.link(program);
    support.line = { file: program.file, line: 0 };
    support.routines = routines;
    support.blocks = blocks;
    const whole = (task: () => boolean) => (): boolean => {
      support.budget = LIMITS.statements;
      return task();
    };
    return {
      ...Object.fromEntries(Object.entries(others).map(([name, task]) => [name, whole(task)])),
      Initial: Initial && (() => this.runUntilWaiting(Initial)),
      Background: Background && (() => this.takeTurn(Background)),
    };
  }

  execute(statements: Unit): void {
    const { support } = this;
    support.budget = LIMITS.statements;
    this.link(statements).statements();
  }

  private get waiting(): boolean {
    return this.support.wakeUs > 0 && this.host.uptimeUs() < this.support.wakeUs;
  }

  private takeTurn(task: () => boolean): boolean {
    this.support.budget = LIMITS.backgroundStatements;
    return !this.waiting && task();
  }

  private runUntilWaiting(task: () => boolean): boolean {
    const { support, turn } = this;
    let ended = false;
    try {
      for (turn.begin(); !ended && !turn.isOver && !this.waiting; ) {
        ended = task();
        if (!ended && !turn.isOver && support.budget < 0 && !turn.extend()) throw support.overrun();
      }
    } finally {
      turn.end();
      this.warnOfTimeouts();
    }
    return ended;
  }

  /** Nothing that such a loop polls changes within a cycle, so if it has spun and ended, its count ran out. */
  private warnOfTimeouts(): void {
    for (const [loop, line] of this.countedWaits) {
      if (!loop.hasSpun) continue;
      const place = formatLine(line);
      this.host.warn(`${place} timeout`, `${place}: ${COUNT_RAN_OUT}`);
      this.countedWaits.delete(loop);
    }
  }

  private watch({ watched, countsTries }: PollingLoop, unit: Unit): LoopWatch {
    const loop = new LoopWatch(this.turn, watched && this.readersOf(watched, unit));
    if (countsTries) this.countedWaits.set(loop, countsTries);
    return loop;
  }

  private readersOf(watched: NonNullable<PollingLoop["watched"]>, unit: Unit): (() => number)[] {
    const names = new Set(watched.variables);
    const variables = unit.variables.filter(({ name }) => names.has(withoutPrefix(name)));
    const uses = unit.parameters.filter(({ id }) => watched.parameters.includes(id));
    return [
      ...variables.map(({ name }) => this.memory.reader(name)),
      ...uses.map((use) => this.support.parameter(use)).map((parameter) => () => parameter.read()),
    ];
  }

  private link(unit: Unit): Entries {
    const { host, memory, support } = this;
    let entries = this.linked.get(unit);
    if (entries) return entries;
    const stateOf = ({ variables, arrays, calls }: Pick<Unit, "variables" | "arrays" | "calls">, prefix: string) => ({
      variables: variables.map(({ name }) => memory.variable(prefix + name)),
      arrays: arrays.map((array) => memory.array({ ...array, name: prefix + array.name })),
      prefixes: calls.map((call) => prefix + call.prefix),
    });
    const lists = {
      ...stateOf(unit, ""),
      copyOf: (block: number, prefix: string) => stateOf(unit.blocks[block], prefix),
      parameters: unit.parameters.map((use) => support.parameter(use)),
      loops: unit.loops.map((loop) => this.watch(loop, unit)),
      lines: unit.lines,
      commands: unit.commands.map(({ name }) => host.command(name)),
      strings: unit.strings,
      checkStatus: (command: number, first: number): number => {
        const { name, statusIndex } = unit.commands[command];
        const status = statusIndex === 0 ? first : host.results[statusIndex];
        if (status !== 1) host.warn(`${this.place} ${name}`, `${this.place}: ${name} failed, with status ${status}.`);
        return first;
      },
    };
    const { instruments } = this;
    const counted = instruments?.of(unit);
    const make = new Function("m", "unit", "target", "results", "hits", "meter", (counted ?? unit).code);
    entries = make(support, lists, host.target, host.results, counted?.hits, instruments?.meter) as Entries;
    if (counted) entries = { ...entries, ...instruments?.metered?.(entries) };
    this.linked.set(unit, entries);
    return entries;
  }
}
