import type { ChannelDescription, LineDescription } from "@ctsync/live";
import { boundIn, type PlotSpec } from "../plots/model.ts";

/** A subscribed channel, and its place in the history. */
export interface LiveTrace extends ChannelDescription {
  readonly series: number;
  /** It is the speed that a master sends, and goes on the plot of `speed`. */
  readonly sent: boolean;
}

export function titleOf({ signal, sent }: LiveTrace): string {
  return sent ? "speed" : signal;
}

/** Leaves out a signal where it has no meaning, and with `machineUnits` a virtual master's idle motor. */
export function tracesToPlot(traces: readonly LiveTrace[], line: LineDescription, machineUnits: boolean): LiveTrace[] {
  const isIdle = ({ axis, signal }: LiveTrace): boolean =>
    machineUnits &&
    ["speed", "velocity", "position", "followingError", "lockError"].includes(signal) &&
    line.axes.some(({ name, speedSignals }) => name === axis && !speedSignals.includes("speed"));
  const hasMeaning = ({ axis, signal }: LiveTrace): boolean =>
    line.signals.find((each) => each.signal === signal)?.axes?.includes(axis) ?? true;
  const wanted = traces.filter((trace) => hasMeaning(trace) && !isIdle(trace));
  // What was asked for is shown somewhere, even if it is flat.
  return traces.filter((trace) => wanted.includes(trace) || !wanted.some((each) => titleOf(each) === titleOf(trace)));
}

/** A plot for each signal and unit, so that no two units share a scale. */
export function plotsOf(traces: readonly LiveTrace[], line: LineDescription): PlotSpec[] {
  const names = line.axes.map(({ name }) => name);
  return [...new Set(traces.map(titleOf))].flatMap((title) => {
    const ofSignal = traces.filter((trace) => titleOf(trace) === title);
    return [...new Set(ofSignal.map(({ unit }) => unit))].map((unit) => {
      const own = ofSignal.filter((trace) => trace.unit === unit);
      return {
        ...{ title, unit, bounds: boundsOf(own, line) },
        traces: own.map(({ axis, series, sent }) => ({ axis: names.indexOf(axis), series, sent })),
      };
    });
  });
}

/** Those that hold every sample of the signal, on all the followers in a plot, and are known in its unit. */
function boundsOf(traces: readonly LiveTrace[], { checks, axes, periodUs }: LineDescription): PlotSpec["bounds"] {
  const own = traces.filter(({ sent }) => !sent);
  const followers = own.filter(({ axis }) => axes.some(({ name, role }) => name === axis && role !== "master"));
  return checks
    .filter(({ ever, spread, tracks, rescaled }) => !ever && !spread && !tracks && !rescaled)
    .filter((check) => own.some(({ axis, signal }) => signal === check.signal && check.axes.includes(axis)))
    .filter((check) => followers.every(({ axis }) => check.axes.includes(axis)))
    .flatMap((check) => {
      const shown = [{ unit: check.unit, size: 1 }, check.shown].find(({ unit }) => unit === own[0].unit);
      return shown ? [boundIn(check, shown.size, periodUs)] : [];
    });
}
