import { BUS_STATUS, type Port } from "@ctsync/ctsync-bus";
import { type Apc, REFERENCE } from "@ctsync/kernel";
import type { FollowSettings } from "../config/axis-config.ts";
import type { Journal } from "../observe/journal.ts";
import { Follow, UNHEARD } from "./follow.ts";
import { FrameGuard } from "./frame-guard.ts";

/** The stock slave with `guard`. It is a class of its own, so that a slave with none pays nothing for it. */
export class GuardedFollow extends Follow {
  /** This cycle's frame was good, and its position or its run bit was held back. */
  doubted = false;
  private readonly guard: FrameGuard;
  private readonly journal: Journal;
  /** The position from which the APC's counter began. */
  private origin = 0;

  constructor(settings: FollowSettings, apc: Apc, port: Port, journal: Journal) {
    super(settings, apc, port);
    this.guard = new FrameGuard(apc.periodUs, this.readsRef1);
    this.journal = journal;
  }

  override pos0(): void {
    const { port, guard, settings } = this;
    const value = this.readsRef1 ? port.ref1 : port.ref2;
    const { doubts, runBit, isJoined: wasJoined } = guard;
    // In `feed` mode the bit is the program's own, and may be a pulse of one frame.
    guard.judge(port.status, port, settings.mode === "feed" ? 0 : port.aux & 1);
    const isGood = port.status === BUS_STATUS.good && !guard.isJoined;
    this.doubted = guard.isJoined || (isGood && (!guard.believed || (guard.knowsLine && guard.runBitDoubts > 0)));
    if (isGood) this.tell(value, doubts, runBit);
    else if (guard.isJoined && !wasJoined) this.journal.event("guard", "refused the halves of two late frames");

    if (guard.believed) {
      if (this.untilPrimed === UNHEARD) this.origin = value;
      this.take(value);
    } else if (this.untilPrimed === UNHEARD) {
      return;
    } else if (isGood && !guard.knowsLine) {
      this.startAfresh();
      return;
    } else {
      this.bridge(isGood);
    }
    // A real change must not stop the axis, so `stop` waits to learn that the frame was false.
    if (guard.foundDamage && settings.onBadFrame === "stop") this.apc.selector.select(REFERENCE.stop);
    if (this.untilPrimed > 0) this.prime();
    if (guard.runBit !== this.runBit && this.untilPrimed === 0) this.obeyRunBit();
  }

  /** A cycle with no position to use. */
  private bridge(isInDoubt: boolean): void {
    const { onBadFrame } = this.settings;
    if (onBadFrame === "hold" || (onBadFrame === "stop" && !isInDoubt)) {
      this.rideThrough();
      return;
    }
    this.missed++;
    if (!this.hasSpeed) this.source.awaitSamples(1);
    this.source.setUserPosition(this.guard.track.expected, 0);
  }

  /** The first frames disagree, and any may be the false one. This takes back what the counter made of them. */
  private startAfresh(): void {
    this.source.setUserPosition(this.origin, 0);
    this.untilPrimed = UNHEARD;
    this.missed = 0;
  }

  private tell(value: number, doubtsBefore: number, runBitBefore: number): void {
    const { guard, journal } = this;
    if (guard.doubts === 1) {
      const why = guard.knowsLine ? `as ${guard.track.expected} was due` : "as the first frames disagree";
      journal.event("guard", `doubted a position of ${value}, ${why}`);
    } else if (guard.foundDamage) {
      journal.event("guard", `refused a false ${doubtsBefore > 0 ? "position" : "run bit"}`);
    } else if (guard.believed && doubtsBefore > 0) {
      journal.event("guard", `believed the line again at ${value}`);
    }
    if (runBitBefore !== guard.runBit && this.untilPrimed === 0) {
      journal.event("guard", `confirmed that the run bit is ${guard.runBit}`);
    }
  }
}
