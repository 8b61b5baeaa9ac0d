import { Port, type PortSettings } from "@ctsync/ctsync-bus";
import { Counters, TestLog } from "@ctsync/dpl";
import type { Apc } from "@ctsync/kernel";
import type { AxisSetup } from "./config/axis-setup.ts";
import { Drive } from "./drive/drive.ts";
import type { Link } from "./machine/link.ts";
import { Motor } from "./machine/motor.ts";
import { OperatorPanel } from "./machine/operator-panel.ts";
import { ScenarioTime } from "./machine/scenario-time.ts";
import { Sensors } from "./machine/sensors.ts";
import type { ScriptLoader } from "./module/program/script.ts";
import { SmApplications } from "./module/sm-applications.ts";
import type { Inspector } from "./observe/inspect/inspector.ts";
import { Journal } from "./observe/journal.ts";
import type { AxisEvent } from "./observe/report.ts";
import type { ParameterStore } from "./parameters/store.ts";
import { NoiseSchedule, type Remind } from "./steps/noise-schedule.ts";

export interface NodeOptions {
  /** By axis index: the link of this axis if any other reads it, and those of its sources. */
  readonly links: readonly Link[];
  readonly loadScript?: ScriptLoader;
  readonly onEvent?: (event: AxisEvent) => void;
  readonly onNoise?: PortSettings["onNoise"];
  readonly inspector?: Inspector;
}

/** One drive with its option module, and all that they are wired to. It starts with the power on. */
export class Cabinet {
  readonly setup: AxisSetup;
  readonly time: ScenarioTime;
  readonly journal: Journal;
  readonly panel: OperatorPanel;
  readonly motor: Motor;
  readonly port: Port;
  readonly noise: NoiseSchedule;
  readonly sensors: Sensors;
  readonly loadScript: ScriptLoader | undefined;
  /** Only in a run with coverage. */
  readonly counters: Counters | undefined;
  /** Only in a hunt. */
  readonly tests: TestLog | undefined;
  readonly inspector: Inspector | undefined;
  /** Only these two forget when the power is switched, so they are then made anew. A restart renews the module. */
  drive: Drive;
  module: SmApplications;
  /** The module's. */
  apc: Apc;
  private moduleStartCycle = 0;

  constructor(
    setup: AxisSetup,
    options: NodeOptions,
    private readonly remind: Remind,
  ) {
    const { config } = setup;
    this.setup = setup;
    this.time = new ScenarioTime(setup.periodUs);
    this.inspector = options.inspector;
    this.journal = new Journal(this.time, options.onEvent, (code) => this.inspector?.noteTrip(code));
    this.panel = new OperatorPanel(config);
    this.motor = new Motor(config.drive, config.startCounts);
    this.port = connectPort(setup, options);
    this.noise = new NoiseSchedule(config.noise, this.port.listener, this.time, this.journal);
    this.sensors = new Sensors(setup, this.motor, this.port, (axis) => options.links[axis]);
    this.loadScript = options.loadScript;
    this.counters = setup.counted && new Counters(setup.counted, this.time);
    this.tests =
      setup.logsTests && config.program?.kind === "dpl" ? new TestLog(config.program.unit, this.time) : undefined;
    this.drive = new Drive(this, true);
    this.module = this.plugInModule();
    this.apc = this.module.apc;
  }

  /** With no power, a drive and its module do nothing, and give their signals something to read. */
  switchPower(on: boolean): void {
    if (on === this.drive.powered) return;
    this.journal.event("power", on ? "power on" : "power off");
    this.port.setMode("off");
    const before = this.drive.parameters;
    this.drive = new Drive(this, on);
    this.use(this.plugInModule(before));
  }

  /** It comes with a cycle's steps, so that no task is cut short, and never in the cycle that the module started. */
  restartModule(module: SmApplications, first: () => void): void {
    this.remind(Math.max(this.time.cycle, this.moduleStartCycle + 1), () => {
      if (module !== this.module) return;
      this.moduleStartCycle = this.time.cycle;
      first();
      const restarted = new SmApplications(this, this.drive, false);
      restarted.restart(module);
      this.use(restarted);
    });
  }

  /** `before` are the parameters as they stood before the power was switched. */
  private plugInModule(before?: ParameterStore): SmApplications {
    const { drive } = this;
    if (drive.powered) this.sensors.powerUp();
    this.moduleStartCycle = this.time.cycle;
    const module = new SmApplications(this, drive, true);
    if (drive.powered) module.takeSettings();
    if (before) drive.parameters.restoreFrom(before);
    if (drive.powered) module.start();
    return module;
  }

  private use(module: SmApplications): void {
    this.module = module;
    this.apc = module.apc;
    module.sample();
  }
}

function connectPort(setup: AxisSetup, { links, onNoise }: NodeOptions): Port {
  const { config, seed, periodUs, checksum, masters, index } = setup;
  const port = new Port({
    name: config.name,
    seed,
    periodUs,
    checksum,
    driftPpm: config.driftPpm,
    place: config.place ?? { positionM: 0, segment: 0 },
    senders: masters.map(({ axis, place, driftPpm }) => ({ wire: links[axis].wire, place, driftPpm })),
    wire: links[index]?.wire,
    onNoise,
  });
  port.listener.changeNoise(config.noise, 0);
  return port;
}
