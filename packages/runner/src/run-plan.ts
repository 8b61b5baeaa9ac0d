import { NamedSignals } from "@ctsync/checks";
import { InputError, type Plan } from "@ctsync/scenario";
import type { AxisOutcome } from "./axes/sampled-axis.ts";
import { withSnapshots } from "./replay/snapshots.ts";
import type { ScenarioResult } from "./result/result.ts";
import { ResultBuilder } from "./result/result-builder.ts";
import type { RunOptions } from "./run-options.ts";
import { Collector } from "./samples/collector.ts";
import { blockFrom } from "./samples/sample-store.ts";
import { AxisThreads } from "./workers/axis-threads.ts";
import { layOutNetwork } from "./workers/network.ts";
import { TimeSlice } from "./workers/time-slice.ts";

/**
 * Has workers run a plan to its end, while this thread takes their samples and judges them. Rejects with an
 * `EmulatorFault`, an `InputError`, a sink's error or the signal's reason.
 */
export async function runPlan(plan: Plan, options: RunOptions = {}): Promise<ScenarioResult> {
  const { window = 1, sinks = [] } = options;
  if (!Number.isInteger(window) || window < 1) {
    throw new InputError(`The window cannot be ${window}. Give a whole number of cycles, 1 or more.`);
  }
  options.signal?.throwIfAborted();
  const builder = new ResultBuilder(plan);
  const readers = [builder.finals, ...sinks];
  const named = new NamedSignals(
    plan.signals,
    readers.flatMap(({ channels }) => channels),
  );
  const collector = new Collector(builder.judges, named, readers);
  const { workers, store, progress } = layOutNetwork(plan, collector.taps, options);
  const threads = new AxisThreads(workers, options);
  let outcomes: AxisOutcome[];
  try {
    threads.start();
    const slice = new TimeSlice(options);
    for (let index = 0; index * store.blockCycles < plan.cycles; index++) {
      const block = blockFrom(store, index * store.blockCycles, plan.cycles);
      await threads.finished(index + 1);
      collector.deliver(store, block);
      progress.publishCollected(index + 1);
      const backlog = options.backlog?.();
      if (backlog) await threads.standBy(backlog);
      if (slice.isOver) await slice.pause(block.endCycle);
    }
    outcomes = await threads.collectOutcomes();
    options.coverage?.add(
      plan,
      outcomes.map(({ counts }) => counts),
    );
  } finally {
    threads.stop();
  }
  const result = builder.result(plan.cycles, outcomes, options.inline ? 0 : workers.length);
  options.onProgress?.(plan.cycles);
  options.onJudged?.(result);
  return result.passed || options.snapshots === false ? result : withSnapshots(plan, result, outcomes, options);
}
