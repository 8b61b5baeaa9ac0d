import { url as debuggerUrl } from "node:inspector";
import { VITALS } from "../axes/vitals.ts";

export const STALL_SECONDS = 10;
const TICKS_TO_STALL = 20;
/** Threads start, and compile their programs, all at once. Each adds this much to the time allowed before cycle 0. */
const START_TICKS_EACH = 2;
/** They optimise their cycles all at once too, so each busy thread past this many adds a tick. */
const CROWD = 16;

/**
 * Calls `onStall` with the thread at fault when no thread has run a cycle for `stallSeconds`. One stuck axis soon stops
 * all the rest, and a thread that only waits for a core does not. Ticks are counted, and not the time between them, so a
 * suspended machine or process is no stall. Returns the function that ends the watch.
 */
export function watchForStall(
  vitals: readonly Int32Array[],
  stallSeconds: number,
  onStall: (thread: number) => void,
): () => void {
  let lastPulses = "";
  let stillTicks = 0;
  const tick = (): void => {
    const pulses = vitals.map((signs) => Atomics.load(signs, VITALS.pulse));
    // A program that stands at a breakpoint is not stuck.
    stillTicks = pulses.join() === lastPulses && debuggerUrl() === undefined ? stillTicks + 1 : 0;
    lastPulses = pulses.join();
    const busy = [...vitals.keys()].filter((thread) => Atomics.load(vitals[thread], VITALS.busy) === 1);
    const grace = pulses.includes(0) ? START_TICKS_EACH * vitals.length : Math.max(0, busy.length - CROWD);
    if (stillTicks >= TICKS_TO_STALL + grace) onStall(busy.at(0) ?? pulses.indexOf(Math.min(...pulses)));
  };
  const timer = setInterval(tick, (stallSeconds * 1000) / TICKS_TO_STALL);
  return () => clearInterval(timer);
}
