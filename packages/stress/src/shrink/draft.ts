import { formatTime, type Json, type Scenario, type ScenarioData } from "@ctsync/scenario";
import type { Strike } from "../pool/whole-run.ts";
import { type DraftWire, wireAmong, wireData, wiresOf } from "./wires.ts";

// Edits of a scenario as data. Each gives a new draft, which may well be invalid: the caller finds out by trying it.

export type Fields = ScenarioData;

/** A scenario in which each axis stands alone, and is named outright wherever it is chosen. */
export interface Draft {
  /** All but the parts below. */
  readonly head: Fields;
  readonly bus: Fields;
  readonly axes: readonly (readonly [name: string, fields: Fields])[];
  readonly wires: readonly DraftWire[];
  readonly steps: readonly Fields[];
  readonly checks: readonly Fields[];
}

const RANDOM_DAMAGE = ["frameLoss", "bitErrorRate", "lateFrames", "pulseDamage", "bursts"];
const TIMING = ["at", "every", "until", "axes"];

export const fieldsOf = (value: Json | undefined): Fields =>
  (typeof value === "object" && !Array.isArray(value) && value) || {};
export const listOf = (value: Json | undefined): Json[] => (Array.isArray(value) ? value : []);

export function without(fields: Fields, ...keys: readonly string[]): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([key]) => !keys.includes(key)));
}

export function draftOf(scenario: Scenario): Draft {
  const { bus, axes, timeline, checks, record: _, wires: __, hunt: ___, ...head } = scenario.data;
  const { plan } = scenario;
  const amendments = scenario.amendments();
  const spelledOut = (fields: Fields, key: string): Fields => {
    if (fields[key] === undefined || fields[key] === null) return without(fields, key);
    return {
      ...fields,
      [key]: amendments.channels({ axes: fields[key], signals: "trip" }).map(({ axis }) => plan.axes[axis].name),
    };
  };
  const entries = Object.entries(fieldsOf(axes)).flatMap(([name, value]) => {
    const { count = null, ...fields } = fieldsOf(value);
    const names = count === null ? [name] : Array.from({ length: Number(count) }, (_, index) => name + (index + 1));
    return names.map((each) => [each, fields] as const);
  });
  const byName = new Map(entries);
  return {
    head: { ...head, name: plan.name, seed: plan.seed },
    bus: spelledOut(fieldsOf(bus), "repeaters"),
    axes: plan.axes.map(({ name }) => [name, byName.get(name) ?? {}]),
    wires: wiresOf(plan),
    steps: listOf(timeline).map((step) => spelledOut(fieldsOf(step), "axes")),
    checks: listOf(checks).map((check, index) => ({
      name: plan.checks[index].name,
      ...spelledOut(fieldsOf(check), "axes"),
    })),
  };
}

export function dataOf({ head, bus, axes, wires, steps, checks }: Draft): ScenarioData {
  const tidy = (fields: Fields): Fields =>
    listOf(fields.axes).length === 1 ? { ...fields, axes: listOf(fields.axes)[0] } : fields;
  return {
    ...head,
    ...(Object.keys(bus).length > 0 && { bus }),
    axes: Object.fromEntries(axes),
    ...(wires.length > 0 && { wires: wires.map(wireData) }),
    ...(steps.length > 0 && { timeline: steps.map(tidy) }),
    ...(checks.length > 0 && { checks: checks.map(tidy) }),
  };
}

export function keepingAxes(draft: Draft, axes: Draft["axes"]): Draft {
  const names = new Set<Json>(axes.map(([name]) => name));
  const narrowed = (fields: Fields, key: string): Fields[] => {
    const kept = listOf(fields[key]).filter((name) => names.has(name));
    if (fields[key] === undefined) return [fields];
    return kept.length > 0 ? [{ ...fields, [key]: kept }] : [];
  };
  return {
    ...draft,
    axes,
    bus: narrowed(draft.bus, "repeaters")[0] ?? without(draft.bus, "repeaters"),
    wires: draft.wires.flatMap((wire) => wireAmong(wire, names)),
    steps: draft.steps.flatMap((step) => narrowed(step, "axes")),
    checks: draft.checks.flatMap((check) => narrowed(check, "axes")),
  };
}

export function keepingSignals(draft: Draft, signals: readonly (readonly [name: string, formula: Json])[]): Draft {
  const head =
    signals.length > 0 ? { ...draft.head, signals: Object.fromEntries(signals) } : without(draft.head, "signals");
  return { ...draft, head };
}

/** Takes some noise keys out of the bus, the axes and the timeline. */
export function withoutNoise(draft: Draft, keys: readonly string[] = RANDOM_DAMAGE): Draft {
  const quieter = (fields: Fields): Fields => {
    const noise = without(fieldsOf(fields.noise), ...keys);
    return Object.keys(without(noise, "for")).length > 0 ? { ...fields, noise } : without(fields, "noise");
  };
  return {
    ...draft,
    bus: without(draft.bus, ...keys),
    axes: draft.axes.map(([name, fields]) => [name, quieter(fields)]),
    steps: draft.steps.map(quieter).filter(doesSomething),
  };
}

/** With nothing at all to disturb the bus. */
export function undisturbed(draft: Draft): Draft {
  const steps = draft.steps.map((step) => without(step, "fault", "cable")).filter(doesSomething);
  return withoutNoise({ ...draft, steps }, [...RANDOM_DAMAGE, "jitter"]);
}

function doesSomething(step: Fields): boolean {
  return Object.keys(step).some((key) => !TIMING.includes(key));
}

/** A step for each run of like damage to one axis. */
export function stepsFor(strikes: readonly Strike[], names: readonly string[], periodUs: number): Fields[] {
  const spells: (Strike & { cycles: number })[] = [];
  const latest = new Map<string, (typeof spells)[number]>();
  for (const strike of strikes.toSorted((a, b) => a.cycle - b.cycle)) {
    const key = JSON.stringify([strike.axis, strike.fault]);
    const spell = latest.get(key);
    if (spell && spell.cycle + spell.cycles === strike.cycle) spell.cycles++;
    else latest.set(key, spells[spells.push({ ...strike, cycles: 1 }) - 1]);
  }
  return spells.map(({ axis, cycle, cycles, fault: { kind, bits } }) => ({
    at: formatTime(cycle * periodUs),
    axes: [names[axis]],
    fault: { kind, for: formatTime(cycles * periodUs), ...(bits && { bits: [...bits] }) },
  }));
}
