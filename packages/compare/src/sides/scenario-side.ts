import { Scratch } from "@ctsync/checks";
import type { Rows, StoredResult } from "@ctsync/recording";
import { runPlan, type SampleBlock } from "@ctsync/runner";
import { type Channel, type Plan, type Scenario, type SignalScale, scaleOf } from "@ctsync/scenario";
import type { Column, ReadOptions, Side } from "./side.ts";

/** A scenario, which runs in workers and is held back until each block of its samples has been compared. */
export class ScenarioSide implements Side {
  readonly name: string;
  readonly periodUs: number;
  readonly cycles: number;
  readonly everyCycles = 1;
  readonly axes: readonly string[];
  readonly recorded: readonly Column[];
  private readonly plan: Plan;

  constructor(
    readonly scenario: Scenario,
    readonly file: string,
    readonly settings: readonly string[],
  ) {
    const { plan } = scenario;
    this.plan = plan;
    this.name = plan.name;
    this.periodUs = plan.periodUs;
    this.cycles = plan.cycles;
    this.axes = plan.axes.map(({ name }) => name);
    this.recorded = plan.record.channels.map(({ axis, signal }) => ({ axis: this.axes[axis], signal }));
  }

  scaleOf(column: Column): SignalScale | undefined {
    return this.axes.includes(column.axis) ? scaleOf(this.scenario, this.channelOf(column)) : undefined;
  }

  async *read(columns: readonly Column[], { signal, inline }: ReadOptions): AsyncGenerator<Rows, StoredResult> {
    const copies = columns.map(() => new Scratch());
    let waiting: Rows | undefined;
    let hasEnded = false;
    let wake = (): void => {};
    let release = (): void => {};
    // The workers go on to refill the block's own page while the run is held.
    const take = ({ firstCycle, count, columns: sampled }: SampleBlock): void => {
      const copied = copies.map((copy) => copy.take(count));
      for (const [at, column] of sampled.entries()) copied[at].set(column);
      waiting = { first: firstCycle, count, columns: copied };
      wake();
    };
    const backlog = (): Promise<void> =>
      new Promise((resolve) => {
        release = resolve;
      });
    const sinks = [{ channels: columns.map((column) => this.channelOf(column)), take }];
    const run = runPlan(this.plan, { sinks, backlog, signal, inline, snapshots: false });
    const end = (): void => {
      hasEnded = true;
      wake();
    };
    run.then(end, end);
    while (!hasEnded) {
      await new Promise<void>((resolve) => {
        wake = resolve;
      });
      if (waiting) yield waiting;
      waiting = undefined;
      release();
    }
    return await run;
  }

  close(): void {}

  private channelOf({ axis, signal }: Column): Channel {
    return { axis: this.axes.indexOf(axis), signal };
  }
}
