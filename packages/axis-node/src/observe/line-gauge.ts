import { speedToRpm } from "@ctsync/kernel";
import type { Cabinet } from "../cabinet.ts";
import { COUNTS_PER_STEP_PER_RPM, STEP_US } from "../machine/motor.ts";

/** Measures the Reference1 that a master sends: how far it has gone, and how fast. */
export class LineGauge {
  /** Unwrapped, in counts. It starts as -0 so that V8 takes it for a double. */
  travel = -0;
  /** The last cycle in which this node was the master, and whether it was in the one before that too. */
  private cycle = -1;
  private isContinuous = false;
  private movement = 0;
  /** Reference2 in that cycle, and in the one before. */
  private ref2 = 0;
  private earlierRef2 = 0;

  constructor(private readonly cabinet: Cabinet) {
    const { role, broadcast } = cabinet.setup.config;
    // A start past 2^31 counts is sent as a negative word.
    if (role === "master" && broadcast?.source === "virtual") this.travel += broadcast.startCounts;
  }

  /** In each cycle in which the node is the master, once its tasks have run. */
  advance(): void {
    const { port, time } = this.cabinet;
    this.isContinuous = this.cycle >= 0 && this.cycle === time.cycle - 1;
    this.cycle = time.cycle;
    this.movement = (port.sent.ref1 - this.travel) | 0;
    this.travel += this.movement;
    this.earlierRef2 = this.ref2;
    this.ref2 = port.sent.ref2;
  }

  /**
   * Of the last cycle that ran. Whole counts would make a steady speed ripple, so the stock virtual master's own speed
   * is taken wherever the counts bear it out.
   */
  speedRpm(): number {
    const { time, panel, module } = this.cabinet;
    if (this.cycle !== time.cycle - 1) return 0;
    const rpmPerCount = STEP_US / time.periodUs / COUNTS_PER_STEP_PER_RPM;
    const counted = this.isContinuous ? this.movement * rpmPerCount : 0;
    if (panel.broadcast?.source !== "virtual" || !module.tasksRun) return counted;
    const now = speedToRpm(this.ref2);
    const before = speedToRpm(this.earlierRef2);
    const agrees = counted > Math.min(now, before) - rpmPerCount && counted < Math.max(now, before) + rpmPerCount;
    return agrees || !this.isContinuous ? now : counted;
  }
}
