import type { Port } from "@ctsync/ctsync-bus";
import { type Apc, rpmToSpeed } from "@ctsync/kernel";
import type { BroadcastSettings } from "../config/axis-config.ts";
import { VirtualMaster } from "./virtual-master.ts";

/** The stock master. It counts on while its node is a slave, so that it is ready to take over. */
export class Broadcast {
  private readonly apc: Apc;
  private readonly port: Port;
  private readonly line: VirtualMaster;
  private settings: BroadcastSettings;
  /** [48] as last seen, and the same in counts of 65,536 a turn, whole and fraction. */
  private feedback = 0;
  private coarse = 0;
  private fraction = 0;

  constructor(settings: BroadcastSettings, apc: Apc, port: Port, nowUs: number) {
    this.settings = settings;
    this.apc = apc;
    this.port = port;
    this.line = new VirtualMaster(settings, nowUs);
  }

  change(settings: BroadcastSettings, jumps: boolean, nowUs: number): void {
    this.settings = settings;
    this.line.change(settings, nowUs);
    if (jumps) this.line.position = settings.startCounts | 0;
  }

  pos0(cycle: number): void {
    const { apc, port, line, settings } = this;
    const aux = settings.run ? 1 : 0;
    if (settings.source === "feedback") {
      const speed = apc.speedOf(apc.feedback);
      port.setMasterReferences(this.feedbackInTurns(), apc.feedback.inverted ? -speed : speed, aux);
    } else {
      port.setMasterReferences(line.position, rpmToSpeed(line.speedRpm), aux);
    }
    line.advance(cycle * apc.periodUs, apc.periodUs);
  }

  /** Slaves read 16 bits of turns. With fewer, [48] wraps sooner than that, so its movements are added up. */
  private feedbackInTurns(): number {
    const { feedback, countSize } = this.apc;
    const owed = this.fraction + ((feedback.position - this.feedback) | 0) * countSize;
    const whole = Math.floor(owed);
    this.feedback = feedback.position;
    this.fraction = owed - whole;
    this.coarse = (this.coarse + whole) | 0;
    return this.coarse;
  }
}
