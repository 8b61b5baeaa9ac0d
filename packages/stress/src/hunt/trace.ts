import { FIELD_LAYOUT, FIELDS } from "@ctsync/ctsync-bus";
import { type CheckResult, CycleSample, type RerunAxis, TRIP_BY_STEP, type WayTaken } from "@ctsync/runner";
import type { Plan } from "@ctsync/scenario";
import type { Site } from "../pool/site.ts";
import type { Failure } from "../results.ts";
import { cycleAt, failuresOfRerun } from "../runs.ts";
import { INJECTED_TRIP, plannedSteps, type Train } from "./injection.ts";
import { type Cycles, JoltFinder } from "./jolts.ts";

const MOST_VARIABLES = 200;
/** These only echo a step. */
const ECHOES = ["fault", "noise", "cable", "undetected"];
/** What a slave hears; its inputs and state; its counters, latches and selectors; its CAM; and its profile's flags. */
const TELLING_SIGNALS = [
  ...["aux", "ref1", "ref2", "pr.91.16", "pr.10.40"],
  ...[28, 48, 22, 42, 24, 44, 100, 102, 82, 87, 89, 186].map((number) => `apc.${number}`),
];

export interface TrialOrder {
  readonly faults: readonly Train[];
  /** Runs every axis, and not just those downstream of the faults. */
  readonly everyAxis: boolean;
  /** The axes whose signals and variables are searched for jolts. */
  readonly watched?: readonly number[];
}

/** What a run of a hunt leaves for the search to go by. */
export interface Trace {
  /** In time order. A trip that was one of the faults is none. */
  readonly failures: readonly Failure[];
  /** Each is judged only on the axes that were run. */
  readonly checks: readonly (CheckResult | null)[];
  readonly axes: readonly AxisTrace[];
}

export interface AxisTrace {
  readonly axis: number;
  readonly ways: readonly WayTaken[];
  /** Its program's variables at the end. */
  readonly finals: ReadonlyMap<string, number>;
  /** By kind. */
  readonly events: ReadonlyMap<string, Cycles>;
  /** The names of the fields that it read wrongly in a frame that passed the checksum, by the cycle. */
  readonly misread: ReadonlyMap<number, readonly string[]>;
  /** Only if it was watched: the stretches in which it was tripped or had no power. */
  readonly outages: readonly { readonly from: number; readonly to: number }[];
  /** By each signal that was watched. */
  readonly jolts: ReadonlyMap<string, readonly Cycles[]>;
}

export async function runTrial({ plan, cleanRun }: Site, order: TrialOrder): Promise<Trace> {
  const { faults, everyAxis, watched = [] } = order;
  const steps = plannedSteps(faults, plan);
  // A script's variables have no names until it has run.
  const hasScript = watched.some((axis) => plan.axes[axis].program?.kind === "script");
  const rehearsal = hasScript ? await cleanRun.rerun(steps, { everyAxis }) : undefined;
  const finders = new Map(
    watched.map((axis) => {
      const variables = variablesOf(plan, axis, rehearsal?.axes[axis]).map((name) => `var.${name}`);
      return [axis, new JoltFinder([...TELLING_SIGNALS, ...variables].map((signal) => ({ axis, signal })))];
    }),
  );
  const rerun = await cleanRun.rerun(steps, { everyAxis, logsTests: true, sinks: [...finders.values()] });
  const isInjected = ({ kind, name, axis, value }: Failure): boolean =>
    kind === "trip" &&
    name === TRIP_BY_STEP &&
    value === INJECTED_TRIP &&
    faults.some((fault) => fault.kind === "trip" && plan.axes[fault.axis].name === axis);
  return {
    failures: failuresOfRerun(rerun, plan).filter((failure) => !isInjected(failure)),
    checks: rerun.checks,
    axes: rerun.axes.map((ran) => ({
      axis: ran.axis,
      ways: ran.node.waysTaken(),
      finals: new Map(variablesOf(plan, ran.axis, ran).map((name) => [name, finalOf(ran, name)])),
      events: eventsOf(ran, plan),
      misread: misreadBy(ran, plan),
      outages: finders.has(ran.axis) ? outagesOf(ran, plan) : [],
      jolts: finders.get(ran.axis)?.jolts ?? new Map(),
    })),
  };
}

function variablesOf({ axes }: Plan, axis: number, ran: RerunAxis | undefined): readonly string[] {
  const { program } = axes[axis];
  if (program === null) return [];
  const names =
    program.kind === "dpl" ? program.unit.variables.map(({ name }) => name) : ran?.node.report().scriptVariables;
  return names?.slice(0, MOST_VARIABLES) ?? [];
}

function finalOf({ node }: RerunAxis, variable: string): number {
  const value = new Float64Array(1);
  node.probe(`var.${variable}`)(value, 0);
  return value[0];
}

function outagesOf({ events }: RerunAxis, plan: Plan): AxisTrace["outages"] {
  const outages: { from: number; to: number }[] = [];
  for (const { kind, text, time } of events) {
    const open = outages.findLast(({ to }) => to === Number.POSITIVE_INFINITY);
    const begins = kind === "trip" || (kind === "power" && text.endsWith("off"));
    if (begins && !open) outages.push({ from: cycleAt(time, plan), to: Number.POSITIVE_INFINITY });
    else if (!begins && open && (kind === "power" || kind === "reset")) open.to = cycleAt(time, plan);
  }
  return outages;
}

function misreadBy({ events }: RerunAxis, plan: Plan): Map<number, string[]> {
  const names = FIELDS.map((field) => FIELD_LAYOUT[field].name);
  const damaged = events.filter(({ kind }) => kind === "undetected");
  return new Map(damaged.map(({ time, text }) => [cycleAt(time, plan), names.filter((name) => text.includes(name))]));
}

function eventsOf({ events }: RerunAxis, plan: Plan): Map<string, Cycles> {
  const byKind = new Map<string, CycleSample>();
  for (const { kind, time } of events) {
    if (ECHOES.includes(kind)) continue;
    const sample = byKind.get(kind) ?? new CycleSample();
    sample.add(cycleAt(time, plan));
    byKind.set(kind, sample);
  }
  return byKind;
}
