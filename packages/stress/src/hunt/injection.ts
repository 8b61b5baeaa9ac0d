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

/** A fault that comes again at even intervals. */
export interface Train extends Injection {
  readonly repeat?: { readonly everyCycles: number; lastCycle: number };
}

/** Makes each row of like faults at even intervals one train, so that a scout of thousands is a few to send and to run. */
export function asTrains(faults: readonly Injection[]): Train[] {
  const trains: Train[] = [];
  for (const fault of faults) {
    const last = trains.at(-1);
    const isLike = last?.kind === fault.kind && last.axis === fault.axis && last.cycles === fault.cycles;
    const pause = fault.cycle - (last?.repeat?.lastCycle ?? last?.cycle ?? 0);
    const joins =
      isLike && last.bits === fault.bits && pause > fault.cycles && pause === (last.repeat?.everyCycles ?? pause);
    if (!joins) trains.push(fault);
    else if (last.repeat) last.repeat.lastCycle = fault.cycle;
    else trains[trains.length - 1] = { ...last, repeat: { everyCycles: pause, lastCycle: fault.cycle } };
  }
  return trains;
}

/** What a timeline would be planned as, with no file to read. */
export function plannedSteps(trains: readonly Train[], plan: Plan): Step[] {
  const { periodUs } = plan;
  const onBus = [...plan.axes.keys()].filter((each) => plan.axes[each].place);
  const steps: Step[] = [];
  for (const { kind, axis, cycle, cycles, bits, repeat } of trains) {
    const add = (later: number, action: Step["actions"][number], axes = [axis]): void => {
      const [atUs, untilUs] = [(cycle + later) * periodUs, ((repeat?.lastCycle ?? cycle) + later) * periodUs];
      steps.push({ atUs, everyUs: (repeat?.everyCycles ?? 0) * periodUs, untilUs, axes, actions: [action] });
    };
    const forUs = cycles * periodUs;
    if (kind === "power") {
      add(0, { kind, on: false });
      add(cycles, { kind, on: true });
    } else if (kind === "trip") {
      add(0, { kind, code: INJECTED_TRIP });
      add(cycles, { kind: "reset" });
    } else if (kind === "cable") add(0, { kind, cut: { atM: plan.axes[axis].place?.positionM ?? 0, forUs } }, onBus);
    else add(0, { kind: "fault", fault: { kind, bits }, forUs });
  }
  return steps;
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
