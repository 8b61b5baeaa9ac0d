import type { Action, AxisConfig, LineConfig } from "@ctsync/axis-node";
import type { FaultKind } from "@ctsync/ctsync-bus";
import type { Unit } from "@ctsync/dpl";
import { ACTIONS, type Effect } from "../steps/actions.ts";
import type { Context } from "./context.ts";

/** All that a scenario may do to one axis, as far as can be told without running it. */
export class AxisFacts {
  private readonly effects = new Set<Effect>();
  private readonly faults = new Set<FaultKind>();
  private readonly commands = new Set<string>();
  private readonly parameters = new Set<number>();
  private readonly variablesWritten = new Set<string>();

  /** `moduleText` is the source of its TypeScript or JavaScript program. */
  constructor(
    readonly config: AxisConfig,
    readonly mayLead: boolean,
    private readonly moduleText: string,
  ) {
    if (config.program?.kind === "dpl") this.noteUnit(config.program.unit);
    for (const unit of config.setup) this.noteUnit(unit);
    for (const { id } of config.set) this.parameters.add(id);
  }

  /** A module may do anything, through what it imports. */
  get runsModule(): boolean {
    return this.config.program?.kind === "module";
  }

  note(action: Action): void {
    for (const effect of ACTIONS[action.kind].may) this.effects.add(effect);
    if (action.kind === "fault") this.faults.add(action.fault.kind);
    if (action.kind === "do") for (const unit of action.statements) this.noteUnit(unit);
    if (action.kind === "set") for (const { id } of action.values) this.parameters.add(id);
  }

  stepMay(effect: Effect): boolean {
    return this.effects.has(effect);
  }

  suffers(fault: FaultKind): boolean {
    return this.faults.has(fault);
  }

  /** Its own text names the command. */
  calls(command: string): boolean {
    return this.commands.has(command) || this.moduleText.includes(command);
  }

  mayCall(commands: RegExp): boolean {
    return this.runsModule || [...this.commands].some((name) => commands.test(name));
  }

  /** An output channel can be pointed at any parameter. */
  mayWrite(isParameter: (id: number) => boolean): boolean {
    return this.mayCall(/SetupOutputChannel/) || [...this.parameters].some(isParameter);
  }

  mayAssign(variable: string): boolean {
    return this.runsModule || this.variablesWritten.has(variable);
  }

  private noteUnit({ commands, parameters, variables }: Unit): void {
    for (const { name } of commands) this.commands.add(name);
    for (const id of parameters) this.parameters.add(id);
    for (const { name, written } of variables) if (written) this.variablesWritten.add(name);
  }
}

/** By axis index. */
export function gatherFacts(
  { axes, timeline }: Pick<LineConfig, "axes" | "timeline">,
  { roster, attachments }: Context,
): AxisFacts[] {
  const facts = axes.map((config, axis) => {
    const moduleText = config.program?.kind === "module" ? attachments.moduleTexts.get(config.program.path) : "";
    return new AxisFacts(config, roster.members[axis].mayLead, moduleText ?? "");
  });
  for (const step of timeline)
    for (const axis of step.axes) for (const action of step.actions) facts[axis].note(action);
  return facts;
}
