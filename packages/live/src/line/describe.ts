import { type AxisConfig, describeSignal, SIGNALS } from "@ctsync/axis-node";
import { FAULT_KINDS } from "@ctsync/ctsync-bus";
import type { CheckResult } from "@ctsync/runner";
import type { Channel, Check, Plan } from "@ctsync/scenario";
import type { ChannelDescription, CheckState, Clock, LineDescription, LineState } from "../protocol.ts";
import type { LiveLine } from "./live-line.ts";
import type { Pacer } from "./pacer.ts";

export function describeChannel({ axes }: Plan, { axis, signal }: Channel): ChannelDescription {
  const { unit = "", wraps = false } = describeSignal(signal) ?? {};
  return { axis: axes[axis].name, signal, unit, wraps };
}

export function describeLine(plan: Plan): LineDescription {
  const { name, periodUs, cycles, seed, bus, record } = plan;
  const bound = (limit: number): number | null => (Number.isFinite(limit) ? limit : null);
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
      program: axis.program !== null,
      variables: variablesOf(axis),
    })),
    signals: SIGNALS.map(({ name: signal, unit, wraps }) => ({ signal, unit, wraps })),
    recorded: record.channels.map((channel) => describeChannel(plan, channel)),
    checks: plan.checks.map((check) => ({
      ...{
        name: check.name,
        signal: check.signal,
        unit: check.unit,
        firstCycle: check.firstCycle,
        lastCycle: check.lastCycle,
      },
      ...{ ever: check.ever, spread: check.spread, rescaled: check.rescaled },
      axes: check.axes.map((axis) => plan.axes[axis].name),
      min: bound(check.min),
      max: bound(check.max),
      tracks: check.tracks !== null,
    })),
    faultKinds: [...FAULT_KINDS],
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
    })),
    cutsM: statuses[onBus]?.cutsM ?? [],
    checks,
    warnings: [...result.warnings],
  };
}

function checkState({ firstCycle, lastCycle, ever }: Check, result: CheckResult, cycle: number): CheckState {
  if (cycle <= firstCycle) return { status: "waiting", result: null };
  const settled = cycle > lastCycle || result.passed === ever;
  return { status: settled ? (result.passed ? "passed" : "failed") : "open", result };
}
