import { hasSignal, machineGauge, ownGauge, speedSignalsOf } from "@ctsync/runner";
import type { Channel, Plan } from "@ctsync/scenario";
import type { Plot, RecordedColumn, Trace } from "./data.ts";
import type { SeriesList } from "./series.ts";

const USUAL_TITLES = new Map([
  ["speed", "Speed"],
  ["followingError", "Following error"],
  ["phase", "Clock skew"],
]);

export function titleOf(signal: string): string {
  return USUAL_TITLES.get(signal) ?? signal;
}

/** A plot for each title and unit, so that no two units share a scale. */
export function groupTraces(traces: readonly (Trace & Pick<Plot, "title" | "unit">)[]): Plot[] {
  const plots = new Map<string, Plot & { traces: Trace[] }>();
  for (const { title, unit, ...trace } of traces) {
    const key = JSON.stringify([title, unit]);
    const plot = plots.get(key) ?? { title, unit, traces: [] };
    plots.set(key, plot);
    plot.traces.push(trace);
  }
  return [...plots.values()];
}

/** What every report plots, in the machine's units. */
export function usualPlots(plan: Plan, list: SeriesList): Plot[] {
  const { axes } = plan;
  const on = (signal: string, among: readonly number[]): Channel[] => among.map((axis) => ({ axis, signal }));
  const all = [...axes.keys()];
  const speeds = axes.flatMap((config, axis) => speedSignalsOf(config).map((signal) => ({ axis, signal })));
  // A virtual master's idle motor is not worth a plot to itself.
  const errors = plotsOf("followingError", on("followingError", all), plan, list);
  const moving = errors.filter(({ traces }) => traces.some(({ axis }) => !isVirtual(plan, axis ?? 0)));
  const onBus = all.filter((axis) => axes[axis].place);
  return [
    ...plotsOf("speed", speeds, plan, list),
    ...(moving.length > 0 ? moving : errors),
    ...plotsOf("phase", on("phase", onBus), plan, list),
  ];
}

/** The rest of what the scenario records. */
export function recordedPlots(plan: Plan, list: SeriesList): Plot[] {
  const channels = plan.record.channels.filter((channel) => hasSignal(plan, channel));
  // A shaft's position is a ramp that shows nothing, and it is recorded by default.
  const others = channels.map(({ signal }) => signal).filter((each) => each !== "shaft" && !USUAL_TITLES.has(each));
  return [...new Set(others)].flatMap((signal) => {
    const own = channels.filter((each) => each.signal === signal);
    return list.isFull ? [] : plotsOf(signal, own, plan, list);
  });
}

/** How to plot each recorded column with nothing but its own samples. Null for one that has nothing to show. */
export function recordedColumns(plan: Plan): (RecordedColumn | null)[] {
  return plan.record.channels.map((channel) => {
    if (!hasSignal(plan, channel) || (channel.signal === "speed" && isVirtual(plan, channel.axis))) return null;
    const gauge = machineGauge(plan, channel);
    const { unit, factor } = gauge.channels.length === 1 ? gauge : ownGauge(plan, channel);
    return { unit, factor };
  });
}

function isVirtual({ axes }: Plan, axis: number): boolean {
  return !speedSignalsOf(axes[axis]).includes("speed");
}

function plotsOf(signal: string, channels: readonly Channel[], plan: Plan, list: SeriesList): Plot[] {
  return groupTraces(
    channels.map((channel) => {
      const gauge = machineGauge(plan, channel);
      const trace = { axis: channel.axis, series: list.addGauge(gauge) };
      return { title: titleOf(signal), unit: gauge.unit, ...trace, ...(channel.signal !== signal && { sent: true }) };
    }),
  );
}
