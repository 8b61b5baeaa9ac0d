import type { Step } from "@ctsync/runner";
import { formatTime, type HuntFaultKind, type Plan, type ScenarioData } from "@ctsync/scenario";

/** The code of the trips that a hunt brings about itself, which are faults and not failures. */
export const INJECTED_TRIP = 120;

/** One fault of a hunt. */
export interface Injection {
  readonly kind: HuntFaultKind;
  /** For `cable`, the node just before the cut. */
  readonly axis: number;
  readonly cycle: number;
  /** How long it lasts. After that the power comes back, and a trip is reset. */
  readonly cycles: number;
  /** Of `undetected`, which always names them. */
  readonly bits?: readonly number[];
}

/** What a timeline would be planned as, with no file to read. */
export function plannedSteps(faults: readonly Injection[], plan: Plan): Step[] {
  return faults.flatMap(({ kind, axis, cycle, cycles, bits }) => {
    const forUs = cycles * plan.periodUs;
    const step = (at: number, action: Step["actions"][number], axes = [axis]): Step => ({
      ...{ atUs: at * plan.periodUs, everyUs: 0, untilUs: Number.POSITIVE_INFINITY },
      ...{ axes, actions: [action] },
    });
    if (kind === "power") return [step(cycle, { kind, on: false }), step(cycle + cycles, { kind, on: true })];
    if (kind === "trip") return [step(cycle, { kind, code: INJECTED_TRIP }), step(cycle + cycles, { kind: "reset" })];
    if (kind !== "cable") return [step(cycle, { kind: "fault", fault: { kind, ...(bits && { bits }) }, forUs })];
    const onBus = [...plan.axes.keys()].filter((each) => plan.axes[each].place);
    return [step(cycle, { kind, cut: { atM: plan.axes[axis].place?.positionM ?? 0, forUs } }, onBus)];
  });
}

/** The same steps, in a scenario's words. */
export function writtenSteps(faults: readonly Injection[], plan: Plan): ScenarioData[] {
  const time = (cycles: number): string => formatTime(cycles * plan.periodUs);
  return faults.flatMap(({ kind, axis, cycle, cycles, bits }): ScenarioData[] => {
    const { name } = plan.axes[axis];
    const [start, end] = [cycle, cycle + cycles].map((at) => ({ at: time(at), axes: name }));
    const length: ScenarioData = cycles > 1 ? { for: time(cycles) } : {};
    if (kind === "power")
      return [
        { ...start, power: "off" },
        { ...end, power: "on" },
      ];
    if (kind === "trip")
      return [
        { ...start, trip: INJECTED_TRIP },
        { ...end, reset: true },
      ];
    if (kind === "cable") return [{ at: start.at, cable: { cut: name, for: time(cycles) } }];
    return [{ ...start, fault: { kind, ...length, ...(bits && { bits: [...bits] }) } }];
  });
}
