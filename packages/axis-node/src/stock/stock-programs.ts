import type { Port } from "@ctsync/ctsync-bus";
import type { Unit } from "@ctsync/dpl";
import { type Apc, RUN_MODE } from "@ctsync/kernel";
import type { BroadcastSettings } from "../config/axis-config.ts";
import type { AxisSetup } from "../config/axis-setup.ts";
import type { Drive } from "../drive/drive.ts";
import type { Sequencer } from "../drive/sequencer.ts";
import type { OperatorPanel } from "../machine/operator-panel.ts";
import type { ScenarioTime } from "../machine/scenario-time.ts";
import type { Journal } from "../observe/journal.ts";
import type { Parameter } from "../parameters/parameter.ts";
import { PendingWarning } from "../parameters/pending-warning.ts";
import type { ParameterStore } from "../parameters/store.ts";
import { PARAMETERS } from "../parameters/table.ts";
import { Broadcast } from "./broadcast.ts";
import { StockCam } from "./cam.ts";
import { commissionApc, commissionDrive, isCommissioned } from "./commission.ts";
import { Follow } from "./follow.ts";
import { GuardedFollow } from "./guarded-follow.ts";

interface StockWiring {
  readonly setup: AxisSetup;
  readonly time: ScenarioTime;
  readonly journal: Journal;
  readonly panel: OperatorPanel;
  readonly port: Port;
}

const OPPOSES = "the APC holds the shaft still against it. Give the axis `setup: APCDisableOutputChannel()`.";
/** The commands that give the APC a job, or take charge of its output. */
const PUTS_APC_TO_WORK =
  /^APC(Select(Reference|ActionOnFreeze|Offset)|SetRunMode|EnableExternalRef\w+|\w+OutputChannel)$/;

/** What a scenario's `broadcast`, `follow` and `cam` put in the module. Each task runs before the user's own. */
export class StockPrograms {
  /** The APC is only holding the shaft still: there is no program, nothing to follow, and no job has been given it. */
  isIdle: boolean;
  private readonly time: ScenarioTime;
  private readonly store: ParameterStore;
  private readonly sequencer: Sequencer;
  private readonly port: Port;
  private broadcast: Broadcast | undefined;
  private readonly follow: Follow | undefined;
  private readonly cam: StockCam | undefined;
  /** It sets the APC up, and ties its run mode to #1.11. Otherwise the user's program must. */
  private readonly inCharge: boolean;
  /** The idle APC has left #1.21 to whoever else wrote it. */
  private standsAside = false;
  private readonly opposesHardSpeed: PendingWarning;
  private wasRunning = false;

  constructor(
    { setup: { config }, time, journal, panel, port }: StockWiring,
    private readonly apc: Apc,
    { parameters, sequencer, cautions }: Drive,
  ) {
    this.time = time;
    this.store = parameters;
    this.sequencer = sequencer;
    this.port = port;
    this.inCharge = isCommissioned(config);
    this.isIdle = config.program === null && config.follow === null;
    this.opposesHardSpeed = new PendingWarning(parameters, "idle APC", OPPOSES);
    if (config.follow) cautions.noteChannel();
    this.cam = config.cam ? new StockCam(config.cam, apc, journal) : undefined;
    this.broadcast = panel.broadcast ? new Broadcast(panel.broadcast, apc, port, time.nowUs) : undefined;
    if (config.follow?.guard) this.follow = new GuardedFollow(config.follow, apc, port, journal);
    else this.follow = config.follow ? new Follow(config.follow, apc, port) : undefined;
  }

  /** The guard held back something of the last frame that the stock slave read. */
  get doubted(): boolean {
    return this.follow instanceof GuardedFollow && this.follow.doubted;
  }

  commissionDrive(): void {
    if (this.inCharge) commissionDrive(this.store);
  }

  initial(): void {
    if (this.inCharge) commissionApc(this.apc);
    this.cam?.load();
  }

  pos0(): void {
    const running = this.sequencer.running === true && this.standsAside === false;
    if (running !== this.wasRunning) this.interlock(running);
    this.broadcast?.pos0(this.time.cycle);
    this.follow?.pos0();
  }

  /** A speed in #1.21 would be lost under an idle APC's output, so the axis becomes a plain drive. */
  noteWrite({ info, value }: Parameter): void {
    if (!this.isIdle || value === 0) return;
    if (info === PARAMETERS.preset1) this.standAside();
    else if (info === PARAMETERS.hardSpeed) this.opposesHardSpeed.raise(info);
  }

  /** After a restart, a plain drive is still one. */
  takeOverFrom(before: StockPrograms): void {
    if (before.standsAside) this.standAside();
  }

  /** Before they run, so that any that put the APC to work find it as it was set up. */
  noteStatements({ commands }: Unit): void {
    if (!this.isIdle || !commands.some(({ name }) => PUTS_APC_TO_WORK.test(name))) return;
    this.opposesHardSpeed.dismiss();
    if (this.standsAside) this.apc.output.enabled = true;
    this.isIdle = this.standsAside = false;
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

  private standAside(): void {
    this.standsAside = true;
    this.apc.output.enabled = false;
    this.opposesHardSpeed.dismiss();
  }

  private interlock(running: boolean): void {
    this.wasRunning = running;
    if (this.inCharge) this.apc.setRunMode(running ? RUN_MODE.enabled : RUN_MODE.disabled);
  }
}
