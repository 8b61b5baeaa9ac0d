import { type AxisConfig, describeSignal, SIGNALS, signalHas } from "@ctsync/axis-node";
import { FAULT_KINDS } from "@ctsync/ctsync-bus";
import { type Gauge, hasSignal, type Line, machineGauge, ownGauge, speedSignalsOf } from "@ctsync/runner";
import type { Check, Plan } from "@ctsync/scenario";
import type {
  ChannelDescription,
  CheckDescription,
  Clock,
  LineDescription,
  LineState,
  NodeState,
  OfferedSignal,
} from "../protocol.ts";
import { checkState } from "./check-state.ts";
import type { LiveLine } from "./live-line.ts";
import type { Pacer } from "./pacer.ts";

export function describeChannel({ axes }: Plan, { unit, channels: [{ axis, signal }] }: Gauge): ChannelDescription {
  return { axis: axes[axis].name, signal, unit, wraps: describeSignal(signal)?.wraps ?? false };
}

export function describeLine(plan: Plan): LineDescription {
  const { name, periodUs, cycles, seed, bus, record } = plan;
  return {
    version: 1,
    name,
    periodUs,
    cycles,
    seed,
    bus,
    axes: plan.axes.map((axis) => ({
      name: axis.name,
      role: axis.role,
      standby: axis.standby,
      place: axis.place,
      broadcastRpm: axis.broadcast?.source === "virtual" ? axis.broadcast.speedRpm : null,
      motorTurnMm: axis.mechanics?.motorTurnMm ?? null,
      referenceTurnMm: axis.referenceTurnMm,
      speedSignals: speedSignalsOf(axis),
      program: axis.program !== null,
      variables: variablesOf(axis),
    })),
    signals: offeredSignals(plan),
    units: plan.units,
    recorded: record.channels.map((channel) => describeChannel(plan, ownGauge(plan, channel))),
    checks: plan.checks.map((check) => describeCheck(check, plan)),
    faultKinds: [...FAULT_KINDS],
  };
}

function offeredSignals(plan: Plan): OfferedSignal[] {
  const all = [
    ...plan.signals.map(({ name: signal, unit, formula }) => ({ signal, unit, wraps: false, formula })),
    ...SIGNALS.map(({ name: signal, unit, wraps }) => ({ signal, unit, wraps })),
  ];
  const mayLead = ({ role, place }: AxisConfig): boolean =>
    role === "master" || (place !== null && plan.bus.wiring === "2-wire");
  return all.flatMap((offer) => {
    const { signal, unit } = offer;
    const isOfLine = unit.startsWith("mm") && signalHas(signal, "zeroUnlessMaster");
    const axes = plan.axes.filter(
      (config, axis) => hasSignal(plan, { axis, signal }) && (!isOfLine || mayLead(config)),
    );
    if (axes.length === plan.axes.length) return [offer];
    return axes.length > 0 ? [{ ...offer, axes: axes.map(({ name }) => name) }] : [];
  });
}

function describeCheck(check: Check, { axes }: Plan): CheckDescription {
  const { name, signal, unit, shown, firstCycle, lastCycle, ever, spread, rescaled } = check;
  const { while: condition, each, after, tolerateCycles, measure, change, optional } = check;
  const bound = (limit: number): number | null => (Number.isFinite(limit) ? limit : null);
  const phrase = [
    measure && `${measure} of`,
    change && "change in",
    signal,
    each && `at each ${each.marks ? "mark of" : "time that"} ${each.formula}`,
    after && `after ${after.formula}`,
    condition && `while ${condition.formula}`,
  ];
  return {
    ...{ name, signal: phrase.filter(Boolean).join(" "), formula: signal, unit, shown, firstCycle, lastCycle },
    ...{ ever, spread, rescaled, tracks: check.tracks !== null },
    ...{ while: condition, each, after, tolerateCycles, measure, change, optional },
    axes: check.axes.map((axis) => axes[axis].name),
    min: bound(check.min),
    max: bound(check.max),
  };
}

function variablesOf({ program, setup }: AxisConfig): string[] {
  const units = program?.kind === "dpl" ? [program.unit, ...setup] : setup;
  return [...new Set(units.flatMap(({ variables }) => variables.map(({ name }) => `var.${name}`)))];
}

export function clockOf({ cycle, time }: LiveLine, { running, speed }: Pacer): Clock {
  return { cycle, time, running, speed };
}

export function stateOf(live: LiveLine, pacer: Pacer): LineState {
  const { line, cycle } = live;
  const { plan } = line;
  const result = line.result();
  const checks = result.checks.map((check, index) => checkState(plan.checks[index], check, cycle));
  const tripped = Object.values(result.axes).some(({ trips }) => trips.some(({ expected }) => !expected));
  const statuses = line.axes.map((node) => node.status());
  const onBus = plan.axes.findIndex(({ place }) => place !== null);
  return {
    ...clockOf(live, pacer),
    actualSpeed: pacer.actualSpeed,
    ended: cycle >= plan.cycles,
    passing: !tripped && checks.every(({ status }) => status !== "failed"),
    changes: live.changes,
    nodes: statuses.map(({ cutsM: _, ...status }, axis) => ({
      ...status,
      speedRpm: line.read({ axis, signal: "speed" }),
      followingError: line.read({ axis, signal: "followingError" }),
      peakFollowingError: result.axes[plan.axes[axis].name].peakFollowingError,
      lockError: line.read({ axis, signal: "lockError" }),
      peakLockError: result.axes[plan.axes[axis].name].peakLockError,
      lineRpm: line.read({ axis, signal: "lineRpm" }),
      load: loadOf(line, axis),
    })),
    cutsM: statuses[onBus]?.cutsM ?? [],
    checks,
    warnings: [...result.warnings],
  };
}

function loadOf(line: Line, axis: number): NodeState["load"] {
  const { plan } = line;
  const inMm = (signal: string): number => {
    const { channels, factor } = machineGauge(plan, { axis, signal });
    return channels.reduce((product, channel) => product * line.read(channel), factor * plan.units.length.size);
  };
  if (!plan.axes[axis].mechanics) return null;
  const speed = line.read({ axis, signal: "velocity" });
  return { speed, followingError: inMm("followingError"), lockError: inMm("lockError") };
}
