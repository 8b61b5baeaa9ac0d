import type { Port } from "@ctsync/ctsync-bus";
import { formatLine, type Instruments, type ParameterUse } from "@ctsync/dpl";
import { type Apc, type CommandTarget, MAX_RESULTS } from "@ctsync/kernel";
import type { Drive } from "../../drive/drive.ts";
import type { ScenarioTime } from "../../machine/scenario-time.ts";
import type { Journal } from "../../observe/journal.ts";
import type { Parameter } from "../../parameters/parameter.ts";
import type { Menu81 } from "../menu-81.ts";

interface HostWiring {
  readonly time: ScenarioTime;
  readonly journal: Journal;
  readonly port: Port;
  readonly counters?: Instruments;
  readonly tests?: Instruments;
}

/** All that a user's program can reach: its own module and drive. */
export class ProgramHost {
  readonly commands: CommandTarget;
  /** Only in a run with coverage. */
  readonly instruments: Instruments | undefined;
  private readonly time: ScenarioTime;
  private readonly journal: Journal;
  private readonly poweredAtUs: number;

  constructor(
    { time, journal, port, counters, tests }: HostWiring,
    apc: Apc,
    private readonly drive: Drive,
    private readonly settings: Menu81,
  ) {
    this.commands = { apc, bus: port, results: new Int32Array(MAX_RESULTS) };
    this.instruments = counters ?? tests;
    this.time = time;
    this.journal = journal;
    this.poweredAtUs = time.nowUs;
  }

  /** The time from power-up to the start of this cycle. */
  get uptimeUs(): number {
    return this.time.nowUs - this.poweredAtUs;
  }

  /** The Clock task's period, as #81.11 stood when menu 81 was last applied. 0 turns the task off. */
  get clockPeriodUs(): number {
    return this.settings.clockPeriodUs;
  }

  /** Undefined when the parameter does not exist. Look one up once, and keep it. */
  parameter({ id, read, written, advised, writtenRaw, mayBeSet }: ParameterUse): Parameter | undefined {
    const line = written ?? read;
    const use = !read === !written ? "both" : read ? "read" : "write";
    const parameter = this.drive.parameters.use(id, use, line && formatLine(line));
    if (parameter && advised) parameter.tellsOfGaps = false;
    if (parameter && writtenRaw) parameter.hashedScale = 1;
    if (mayBeSet) this.drive.cautions.noteSwitch(id);
    return parameter;
  }

  reinit(): void {
    this.settings.reinit();
  }

  print(text: string): void {
    this.journal.event("print", text);
  }

  noteScriptWrite(variable: string, value: number): void {
    this.journal.scriptWrite(variable, value);
  }

  /** Adds a warning to the result, unless one with this key is there already. */
  warn(key: string, text: string): void {
    this.journal.warn(key, text);
  }
}
