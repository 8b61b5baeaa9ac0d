import { firstCycleFrom, secondsAt } from "@ctsync/axis-node";
import { Line, type ScenarioResult } from "@ctsync/runner";
import { InputError, parseQuantity } from "@ctsync/scenario";
import { type LoadOptions, resolveSource, type ScenarioSource } from "./scenario.ts";

/** A scenario on the caller's own thread, stepped by hand. It holds nothing that needs closing. */
export interface Simulation {
  /** The next cycle to run, and when it starts, in seconds. */
  readonly cycle: number;
  readonly time: number;
  /** Runs a number of cycles (1 by default), or a time such as `"20 ms"`. It may go past the scenario's end. */
  step(amount?: number | string): void;
  /** Any signal of one axis, named ones too, in the last cycle that ran. */
  read(axis: string, signal: string): number;
  /** Takes a step of a timeline, with no time, in the next cycle. */
  apply(step: Readonly<Record<string, unknown>>): void;
  /** Of the cycles run so far. A check whose time has not come has not passed. */
  result(): ScenarioResult;
}

export async function openScenario(source: ScenarioSource, options: LoadOptions = {}): Promise<Simulation> {
  const scenario = resolveSource(source, options);
  const { periodUs } = scenario.plan;
  const line = await Line.open(scenario.plan, { anyMaster: true, everySignal: true });
  const amendments = scenario.amendments();
  return {
    get cycle(): number {
      return line.cycle;
    },
    get time(): number {
      return secondsAt(line.cycle, periodUs);
    },
    step: (amount = 1) =>
      line.step(typeof amount === "string" ? firstCycleFrom(parseQuantity(amount, "time"), periodUs) : amount),
    read(axis, signal) {
      const [channel, other] = amendments.channels({ axes: axis, signals: signal });
      if (other) throw new InputError(`"${axis}" matches several axes.`, "Name one.");
      return line.read(channel);
    },
    apply(step) {
      for (const part of amendments.step(step).untimed) line.apply(part);
    },
    result: () => line.result(),
  };
}
