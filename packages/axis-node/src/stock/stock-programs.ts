import type { Port } from "@ctsync/ctsync-bus";
import { type Apc, RUN_MODE } from "@ctsync/kernel";
import type { BroadcastSettings } from "../config/axis-config.ts";
import type { AxisSetup } from "../config/axis-setup.ts";
import type { OperatorPanel } from "../machine/operator-panel.ts";
import type { ScenarioTime } from "../machine/scenario-time.ts";
import type { Journal } from "../observe/journal.ts";
import type { ParameterStore } from "../parameters/store.ts";
import { Broadcast } from "./broadcast.ts";
import { StockCam } from "./cam.ts";
import { commission } from "./commission.ts";
import { Follow } from "./follow.ts";

interface StockWiring {
  readonly setup: AxisSetup;
  readonly time: ScenarioTime;
  readonly journal: Journal;
  readonly panel: OperatorPanel;
  readonly port: Port;
}

/** What a scenario's `broadcast`, `follow` and `cam` put in the module. Each task runs before the user's own. */
export class StockPrograms {
  private readonly time: ScenarioTime;
  private readonly panel: OperatorPanel;
  private readonly port: Port;
  private broadcast: Broadcast | undefined;
  private readonly follow: Follow | undefined;
  private readonly cam: StockCam | undefined;
  /** It sets the APC up, and ties its run mode to the drive's run command. Otherwise the user's program must. */
  private readonly inCharge: boolean;
  private wasRunning = false;

  constructor(
    { setup: { config }, time, journal, panel, port }: StockWiring,
    private readonly apc: Apc,
    private readonly store: ParameterStore,
  ) {
    this.time = time;
    this.panel = panel;
    this.port = port;
    this.inCharge = config.program === null || config.follow !== null;
    this.cam = config.cam ? new StockCam(config.cam, apc, journal) : undefined;
    this.broadcast = panel.broadcast ? new Broadcast(panel.broadcast, apc, port, time.nowUs) : undefined;
    this.follow = config.follow ? new Follow(config.follow, apc, port) : undefined;
  }

  initial(): void {
    if (this.inCharge) commission(this.apc, this.store);
    this.cam?.load();
  }

  pos0(): void {
    if (this.panel.run !== this.wasRunning) this.followRunCommand();
    this.broadcast?.pos0(this.time.cycle);
    this.follow?.pos0();
  }

  /** `jumps` moves the count to the start position. */
  changeBroadcast(settings: BroadcastSettings, jumps: boolean): void {
    const { nowUs } = this.time;
    this.broadcast ??= new Broadcast(settings, this.apc, this.port, nowUs);
    this.broadcast.change(settings, jumps, nowUs);
  }

  /** After the number of turns bits has changed. */
  rescaleCam(): void {
    this.cam?.scale();
  }

  private followRunCommand(): void {
    this.wasRunning = this.panel.run;
    if (this.inCharge) this.apc.setRunMode(this.wasRunning ? RUN_MODE.enabled : RUN_MODE.disabled);
  }
}
