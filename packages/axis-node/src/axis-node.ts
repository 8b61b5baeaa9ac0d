import type { Exposure } from "@ctsync/ctsync-bus";
import type { Counts, WayTaken } from "@ctsync/dpl";
import { Cabinet, type NodeOptions } from "./cabinet.ts";
import type { AxisSetup } from "./config/axis-setup.ts";
import type { Link } from "./machine/link.ts";
import { STEP_US } from "./machine/motor.ts";
import type { ScenarioTime } from "./machine/scenario-time.ts";
import { probeFor } from "./observe/find-signal.ts";
import { Observer } from "./observe/observer.ts";
import type { AxisReport } from "./observe/report.ts";
import type { Probe } from "./observe/signal.ts";
import { type AxisStatus, statusOf } from "./observe/status.ts";
import { type Action, perform } from "./steps/handlers.ts";
import type { AxisStep } from "./steps/step.ts";
import { Timeline } from "./steps/timeline.ts";
import { WireTerminals } from "./wires/wire-terminals.ts";

/** Runs a cycle for each row before `endRow`. The links of the axis's sources must hold what each one reads. */
export type CycleLoop = (firstRow: number, endRow: number) => void;

/** One axis, stepped a cycle at a time. */
export class AxisNode {
  private readonly cabinet: Cabinet;
  private readonly time: ScenarioTime;
  private readonly timeline: Timeline;
  private readonly observer: Observer;
  private readonly link: Link | undefined;
  private readonly wires: WireTerminals | undefined;

  constructor(setup: AxisSetup, steps: readonly AxisStep[], options: NodeOptions) {
    this.timeline = new Timeline(steps, setup.periodUs, (action, atUs, remind) =>
      perform(action, cabinet, atUs, remind),
    );
    const cabinet = new Cabinet(setup, options, this.timeline.remind);
    this.cabinet = cabinet;
    this.time = cabinet.time;
    this.observer = new Observer(cabinet);
    this.link = options.links[setup.index];
    const isWired = setup.inlets.length + setup.outlets.length > 0;
    this.wires = isWired ? new WireTerminals(cabinet, options.links, (signal) => this.probe(signal)) : undefined;
  }

  /**
   * Gives what runs this axis, and calls `takeRow` with each row's number. It is a closure because, in a worker
   * with one axis, V8 then compiles the cycle for these very objects, and follows no pointers to reach them.
   */
  loop(takeRow: (row: number) => void): CycleLoop {
    const { cabinet, time, timeline, observer, link, wires } = this;
    const { motor, sensors, port } = cabinet;
    const afterCycle = cabinet.inspector?.before(takeRow, time) ?? takeRow;
    const motorSteps = (time.periodUs / STEP_US) | 0;
    return (firstRow, endRow) => {
      for (let row = firstRow; row < endRow; row++) {
        const { cycle } = time;
        motor.latch(cycle);
        sensors.sample(cycle);
        cabinet.module.sample();
        if (sensors.wired) sensors.signal(cabinet.module.inputs);
        if (cycle >= timeline.dueCycle) timeline.takeDue(cycle);
        wires?.deliver(cycle);

        // A step may have switched the power or reset the module, which replaces these.
        const { drive, module } = cabinet;
        port.receive(cycle);
        module.run();
        observer.observe(drive, module.apc);
        port.transmit(cycle, module.tasksRun);

        drive.turnMotor(motorSteps);
        link?.setShaftAfter(cycle, motor.shaft - (motor.speed * port.clock.offsetUs) / STEP_US);
        time.cycle = cycle + 1;
        wires?.send(cycle);
        afterCycle(row);
      }
    };
  }

  /** The next cycle to run. */
  get cycle(): number {
    return this.time.cycle;
  }

  /** Takes an action in the next cycle, as the last step of the timeline would. */
  apply(action: Action): void {
    this.timeline.add(this.time.nowUs, action);
  }

  /** Gives what reads a signal of the last cycle that ran. */
  probe(signal: string): Probe {
    return probeFor(signal, this.cabinet, this.observer);
  }

  /** From now on its noise damages nothing, and each cycle in which it could have is told instead. */
  disarmNoise(onExposure: (exposure: Exposure) => void): void {
    this.cabinet.port.listener.onExposure = onExposure;
  }

  status(): AxisStatus {
    return statusOf(this.cabinet);
  }

  /** Where its DPL has been so far. Undefined unless it was set up for coverage. */
  counts(): Counts | undefined {
    return this.cabinet.counters?.read();
  }

  /** How the comparisons of its program have gone so far. Empty unless it was set up to note that. */
  waysTaken(): readonly WayTaken[] {
    return this.cabinet.tests?.taken ?? [];
  }

  report(): AxisReport {
    return this.observer.report();
  }
}
