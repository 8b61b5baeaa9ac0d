import { setImmediate } from "node:timers/promises";
import type { RunOptions } from "../run-options.ts";

const SLICE_MS = 25;

/** Keeps a long loop from starving its thread's timers and signals. */
export class TimeSlice {
  private endMs = performance.now() + SLICE_MS;

  constructor(private readonly options: Pick<RunOptions, "signal" | "onProgress">) {}

  get isOver(): boolean {
    return performance.now() >= this.endMs;
  }

  /** Reports progress, lets the event loop turn, and throws if the run was aborted. */
  async pause(cyclesDone: number): Promise<void> {
    this.options.onProgress?.(cyclesDone);
    await setImmediate();
    this.options.signal?.throwIfAborted();
    this.endMs = performance.now() + SLICE_MS;
  }
}
