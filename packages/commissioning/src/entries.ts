import {
  type AxisConfig,
  CONFIRMING_FRAMES,
  COUNTS_PER_TURN,
  describeParameter,
  formatParameter,
  guardWindow,
  PARAMETERS,
  type ParameterValue,
} from "@ctsync/axis-node";
import { rpmPerSecondToAccel, rpmToSpeed } from "@ctsync/kernel";
import type { Plan } from "@ctsync/scenario";
import { pointsOf, spellsOf } from "./line-motion.ts";
import type { DriveState } from "./power-up.ts";
import type { AxisScale, AxisSheet, BroadcastEntry, GuardSheet, ParameterEntry, WireEntry } from "./sheet.ts";
import { factorOf, type Subject } from "./subject.ts";

export function scaleOf({ mechanics, encoder, referenceTurnMm }: AxisConfig, { turnsBits }: DriveState): AxisScale {
  const countsPerTurn = 2 ** (32 - turnsBits);
  const motorTurnMm = mechanics?.motorTurnMm ?? null;
  return {
    turnsBits,
    countsPerTurn,
    motorTurnMm,
    motorCountsPerMm: motorTurnMm && COUNTS_PER_TURN / motorTurnMm,
    countsPerMm: motorTurnMm && countsPerTurn / (motorTurnMm * Math.abs(factorOf(encoder.gear))),
    referenceCountsPerMm: referenceTurnMm && countsPerTurn / referenceTurnMm,
  };
}

/** Those of the bus and of `set`, and each speed that a step sets. */
export function parametersOf(axis: Subject, state: DriveState): ParameterEntry[] {
  const { role, set } = axis.config;
  const ofBus = role === "standalone" ? [PARAMETERS.posPeriod] : [PARAMETERS.portMode, PARAMETERS.posPeriod];
  const implied = [...ofBus, PARAMETERS.maxSpeed].map(({ id }) => ({
    id,
    value: state.parameter(formatParameter(id)),
  }));
  const first = [...implied, ...set.filter(({ id }) => !implied.some((each) => each.id === id))];
  const isSpeed = ({ id }: ParameterValue): boolean => describeParameter(id)?.unit === "speed";
  const speeds = axis
    .steps("set")
    .flatMap(({ atUs, values }) => values.filter(isSpeed).map((each) => entryOf(each, atUs)));
  return [...first.map((value) => entryOf(value, null)), ...withoutRepeats(speeds)];
}

function entryOf({ id, value }: ParameterValue, atUs: number | null): ParameterEntry {
  const { name = "", decimals = 0 } = describeParameter(id) ?? {};
  return { parameter: formatParameter(id), name, value: Number(value.toFixed(decimals)), decimals, atUs };
}

export function broadcastOf(axis: Subject, periodUs: number): BroadcastEntry[] {
  const { referenceTurnMm } = axis.config;
  const perCycle = (COUNTS_PER_TURN * periodUs) / 60e6;
  const spells = spellsOf(axis).filter(({ source }) => source === "virtual");
  const entries = spells.map((spell) => {
    const { profile, accelRpmPerS: rpmPerS } = spell;
    const { atUs, rpm } = profile
      ? pointsOf(profile, spell).reduce((top, point) => (Math.abs(point.rpm) > Math.abs(top.rpm) ? point : top))
      : { atUs: spell.fromUs, rpm: spell.speedRpm };
    const ramp = {
      rpmPerS,
      countsPerCycle2: (rpmPerS * perCycle * periodUs) / 1e6,
      apcRate: rpmPerSecondToAccel(rpmPerS),
    };
    return {
      atUs,
      ofProfile: profile !== null,
      rpm,
      mmPerS: referenceTurnMm && (rpm * referenceTurnMm) / 60,
      countsPerCycle: rpm * perCycle,
      apcSpeed: rpmToSpeed(rpm),
      ramp: profile || !Number.isFinite(rpmPerS) ? null : ramp,
    };
  });
  return withoutRepeats(entries);
}

export function sensingOf({ sensor, switches }: AxisConfig, scale: AxisScale): Pick<AxisSheet, "marks" | "switches"> {
  const counts = (at: number): number => (at * scale.countsPerTurn) / COUNTS_PER_TURN;
  const end = (at: number): number | null => (Number.isFinite(at) ? counts(at) : null);
  return {
    marks: sensor && {
      along: sensor.along,
      firstCounts: counts(sensor.firstCounts),
      everyCounts: counts(sensor.everyCounts),
    },
    switches: switches.map((each) => ({ ...each, fromCounts: end(each.fromCounts), toCounts: end(each.toCounts) })),
  };
}

export function guardOf({ follow }: AxisConfig, periodUs: number): GuardSheet | null {
  if (!follow?.guard) return null;
  return { source: follow.source, windowCounts: guardWindow(periodUs), delayUs: (CONFIRMING_FRAMES - 1) * periodUs };
}

/** Those that end at the axis, and then those that start there. */
export function wiresOf({ wires, axes, periodUs }: Plan, axis: number): WireEntry[] {
  return (["in", "out"] as const).flatMap((direction) =>
    wires.flatMap(({ sources, signal, targets, parameter, delayCycles }) => {
      const [near, far] = direction === "in" ? [targets, sources] : [sources, targets];
      if (!near.includes(axis)) return [];
      const names = far.map((each) => axes[each].name);
      return { direction, axes: names, signal, parameter: formatParameter(parameter), delayUs: delayCycles * periodUs };
    }),
  );
}

/** Leaves out an entry that differs from an earlier one only in its time. */
function withoutRepeats<Entry extends { readonly atUs: number | null }>(entries: readonly Entry[]): Entry[] {
  const firsts = new Map<string, Entry>();
  for (const entry of entries) {
    const key = JSON.stringify({ ...entry, atUs: 0 });
    if (!firsts.has(key)) firsts.set(key, entry);
  }
  return [...firsts.values()];
}
