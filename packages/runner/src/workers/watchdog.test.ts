import { expect, it, onTestFinished, vi } from "vitest";
import { VITALS } from "../axes/vitals.ts";
import { watchForStall } from "./watchdog.ts";

/** Threads that have all run some cycles. Those from `firstBusy` on are at work, and the rest wait. */
function watch(threads, firstBusy) {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const vitals = Array.from({ length: threads }, (_, thread) => {
    const signs = new Int32Array(VITALS.length).fill(1);
    signs[VITALS.busy] = Number(thread >= firstBusy);
    return signs;
  });
  const blamed = new Set();
  watchForStall(vitals, 10, (thread) => blamed.add(thread));
  const after = (seconds) => vi.advanceTimersByTime(seconds * 1000) && [...blamed];
  return { vitals, after };
}

it("blames the one busy thread of many once nothing has moved for the time allowed", () => {
  const { vitals, after } = watch(256, 255);
  expect(after(9)).toEqual([]);
  vitals[3][VITALS.pulse]++;
  expect([after(9), after(2)]).toEqual([[], [255]]);
});

it("waits longer for a crowd of busy threads, but not for ever", () => {
  const { after } = watch(256, 0);
  expect([after(60), after(120)]).toEqual([[], [0]]);
});
