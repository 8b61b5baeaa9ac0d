import { dirname } from "node:path";
import { DOCUMENT, RECORD, STEP } from "./format/document.ts";
import type { HuntFields } from "./format/hunt.ts";
import { isGiven, placeOf, type Reader } from "./format/reader.ts";
import { planHunt } from "./hunt/plan-hunt.ts";
import type { HuntSpace } from "./hunt/space.ts";
import { tryVary } from "./hunt/try-vary.ts";
import { readSource } from "./input/files.ts";
import { ProblemLog } from "./input/problem-log.ts";
import { blameReference } from "./input/references.ts";
import { Source } from "./input/source.ts";
import { dataFromTree, type Json, type Node, treeFromData } from "./input/tree.ts";
import { treeFromYaml } from "./input/yaml.ts";
import { type Overrides, readOverrides } from "./overrides.ts";
import type { Channel, Plan } from "./plan.ts";
import { Attachments } from "./planning/attachments.ts";
import type { Context } from "./planning/context.ts";
import { DplFindings } from "./planning/dpl-findings.ts";
import { planScenario } from "./planning/plan-scenario.ts";
import { Roster } from "./planning/roster.ts";
import { hasVariable, planChannels } from "./planning/signals.ts";
import { variablesOf } from "./planning/variable-patterns.ts";
import { formatProblem, InputError, type Problem } from "./problem.ts";
import { resolveReuse, type Written } from "./reuse/resolve.ts";
import type { UntimedStep } from "./steps/action-site.ts";
import { planActions } from "./steps/plan-steps.ts";

/** A scenario as plain data, in the words of its format. */
export type ScenarioData = { [key: string]: Json };

/** A scenario that has no errors. Making one throws an `InputError` with all that it has. */
export class Scenario {
  readonly plan: Plan;
  /** Of use only if `checkHunt` finds no error. */
  readonly hunt: HuntSpace;
  /** Its warnings. */
  readonly problems: readonly Problem[];
  /** Every file that it was read from, its bases too. */
  readonly inputs: readonly string[];
  /** Empty for a scenario that has none. */
  readonly file: string;
  /** Where the paths in `data` lead from. */
  readonly folder: string;
  private readonly written: Written;
  private readonly tree: Node;
  private readonly context: Context;
  private readonly huntFields: HuntFields | undefined;

  constructor(written: Written, log: ProblemLog) {
    const { file, folder } = written;
    const { tree, bases, hasDefine } = resolveReuse(written, log);
    const explain = (problems: readonly Problem[]) => (hasDefine ? problems : problems.map(blameReference));
    try {
      const fields = readOrThrow(DOCUMENT, tree, log);
      const { plan, context } = planScenario(fields, file, folder, log);
      // A change from outside, such as a shorter duration, must not stop a run for the sake of a hunt.
      const isChanged = written.settings.some(({ words }) => words[0] !== "hunt" && words[0] !== "seed");
      this.hunt = planHunt(fields.hunt, plan, isChanged ? { ...context, log: new ProblemLog() } : context);
      this.huntFields = fields.hunt;
      this.problems = explain(log.close());
      this.plan = { ...plan, warnings: this.problems.map(formatProblem) };
      this.context = context;
    } catch (error) {
      throw error instanceof InputError ? new InputError(explain(error.problems)) : error;
    }
    this.inputs = [...(file ? [file] : []), ...bases.keys(), ...this.context.attachments.paths];
    this.file = file;
    this.folder = folder;
    this.written = { ...written, bases };
    this.tree = tree;
  }

  /** A new copy that stands alone, with its aliases, bases, names, members and overrides all resolved. */
  get data(): ScenarioData {
    return dataFromTree(this.tree) as ScenarioData;
  }

  with(overrides: Overrides): Scenario {
    const log = new ProblemLog();
    const settings = [...this.written.settings, ...readOverrides(overrides, log)];
    return new Scenario({ ...this.written, settings }, log);
  }

  /**
   * The problems that only a hunt has: a `hunt` that overrides have left no room for, and values of its `vary` that the
   * scenario refuses. It loads the scenario once for each of those, which is why a run does not ask.
   */
  checkHunt(): Problem[] {
    const log = new ProblemLog();
    planHunt(this.huntFields, this.plan, { ...this.context, log });
    for (const entry of this.huntFields?.vary ?? []) tryVary(entry, this, (each) => this.with({ set: [each] }), log);
    return log.problems;
  }

  /** Whether an axis has a variable. Null where its script does not spell it out, as that may yet make any. */
  hasVariable(axis: number, variable: string): boolean | null {
    const member = this.context.roster.members[axis];
    if (member.variables) return hasVariable(member, variable);
    return variablesOf(member, this.context).has(variable) || null;
  }

  /** For one run of the scenario that is changed as it goes. */
  amendments(): Amendments {
    return new Amendments(this.context, this.plan.signals);
  }
}

/** Plans steps and selections that are given while a scenario runs, by the scenario's own rules. They can name no file. */
export class Amendments {
  private roster: Roster;

  constructor(
    private readonly base: Context,
    private readonly signals: Plan["signals"],
  ) {
    this.roster = base.roster;
  }

  /** Takes a step with no time. Later ones can use what its statements declare. */
  step(data: unknown): { readonly untimed: readonly UntimedStep[]; readonly warnings: readonly string[] } {
    const roster = new Roster(
      this.roster.members.map((member) => ({ ...member, variables: member.variables && new Map(member.variables) })),
    );
    const context = this.contextFor(roster);
    const { log } = context;
    const fields = readOrThrow(STEP, treeFromData(data, "", log), log);
    for (const key of ["at", "every", "until"].filter((each) => isGiven(fields, each))) {
      log.error(placeOf(fields, key), "This step runs now, so it takes no time.", `Remove \`${key}\`.`);
    }
    const untimed = planActions(fields, context);
    const warnings = log.close().map(formatProblem);
    this.roster = roster;
    return { untimed, warnings };
  }

  /** Takes `axes` and `signals`, as `record` does. */
  channels(data: { readonly axes?: unknown; readonly signals: unknown }): Channel[] {
    const context = this.contextFor(this.roster);
    const fields = readOrThrow(RECORD, treeFromData(data, "", context.log), context.log);
    const channels = planChannels(fields, this.signals, context);
    context.log.close();
    return channels;
  }

  private contextFor(roster: Roster): Context {
    const log = new ProblemLog();
    const findings = new DplFindings(log, this.base.findings);
    return { ...this.base, roster, log, findings, attachments: new Attachments(undefined, log, findings) };
  }
}

export function loadScenario(file: string, overrides: Overrides = {}): Scenario {
  const log = new ProblemLog();
  const source = readSource(file, new Source("").span(), log);
  if (!source) throw failure(log);
  const tree = treeFromYaml(source.text ?? "", source, log);
  return new Scenario({ tree, file, folder: dirname(file), settings: readOverrides(overrides, log) }, log);
}

/** Takes YAML text, or an object with the same keys. */
export function parseScenario(input: string | object, folder = ".", overrides: Overrides = {}): Scenario {
  const log = new ProblemLog();
  const tree =
    typeof input === "string" ? treeFromYaml(input, new Source("scenario", input), log) : treeFromData(input, "", log);
  return new Scenario({ tree, file: "", folder, settings: readOverrides(overrides, log) }, log);
}

function readOrThrow<T>(reader: Reader<T>, node: Node, log: ProblemLog): T {
  const fields = reader.read(node, log);
  if (fields === undefined) throw failure(log);
  return fields;
}

function failure(log: ProblemLog): InputError {
  return new InputError(log.close());
}
