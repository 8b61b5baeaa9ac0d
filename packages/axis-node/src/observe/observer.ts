import { FIELD_LAYOUT, FIELDS, type FrameCounts } from "@ctsync/ctsync-bus";
import { type Apc, LOCK_MODE, REFERENCE } from "@ctsync/kernel";
import type { Cabinet } from "../cabinet.ts";
import type { Drive } from "../drive/drive.ts";
import { Digest } from "./digest.ts";
import { LineGauge } from "./line-gauge.ts";
import { LockGauge } from "./lock-gauge.ts";
import type { AxisReport, Spell } from "./report.ts";
import { SentLine } from "./sent-line.ts";

const LOCKED = 1;
const SYNCED = 2;
const COLLIDED = 4;
const MASTER = 8;
/** The bits above, which the digest takes in. */
const DIGESTED = 15;
const SPELLS = { enabled: 16, moving: 32, geared: 64 } as const;
const NEVER: Spell = { from: null, until: null, gaps: [] };
const MOST_GAPS = 100;

/** Looks at an axis after each POS1, for its digest, its peaks and the events that nobody else tells of. */
export class Observer {
  readonly lock: LockGauge;
  readonly sending: LineGauge;
  /** The cycle that ran last accepted a damaged frame. */
  undetected = false;
  private readonly cabinet: Cabinet;
  private readonly line: SentLine;
  private readonly frames: Readonly<FrameCounts>;
  private readonly digest = new Digest();
  private state: number;
  private spells: AxisReport["spells"] = { enabled: NEVER, moving: NEVER, geared: NEVER };
  private lockCycle: number | null = null;
  private peakFollowingError = 0;
  private undetectedFrames = 0;
  /** As it was when the APC was last seen to run. A power cut forgets the turns bits. */
  private countSize = 1;

  constructor(cabinet: Cabinet) {
    this.cabinet = cabinet;
    const { port, panel } = cabinet;
    this.frames = port.receiver.counts;
    this.line = new SentLine(port);
    this.lock = new LockGauge(cabinet, this.line);
    this.sending = new LineGauge(cabinet);
    this.state = panel.role === "master" ? MASTER : 0;
  }

  observe({ parameters, trips, powered }: Drive, apc: Apc): void {
    const { port, motor, time } = this.cabinet;
    const { digest } = this;
    const state =
      stateOf(apc) |
      (port.clock.locked ? SYNCED : 0) |
      (port.collided ? COLLIDED : 0) |
      (port.mode === "master" ? MASTER : 0);
    this.line.advance(time.cycle);
    this.lock.observe(apc);
    if (state & MASTER) this.sending.advance();
    this.undetected = this.frames.undetected !== this.undetectedFrames;
    if (this.undetected === true) this.tellOfDamage();
    if (state !== this.state) this.tell(state, powered, apc);
    const error = Math.abs(apc.loop.followingError);
    if (error > this.peakFollowingError) this.peakFollowingError = error;

    const { generator } = apc.selector.profile;
    digest.addDouble(motor.shaft);
    digest.addDouble(port.clock.phaseUs);
    digest.add(generator.position, apc.loop.outputSpeed ^ parameters.writesHash);
    digest.add(
      port.ref1,
      port.ref2 ^ (port.aux | ((state & DIGESTED) << 8) | (trips.code << 12) | (port.status << 28)),
    );
  }

  report(): AxisReport {
    const { drive, apc, journal, port } = this.cabinet;
    return {
      trip: drive.trips.code,
      trips: journal.trips,
      frames: { ...this.frames },
      lockCycle: this.lockCycle,
      peakFollowingError: this.peakFollowingError,
      countSize: apc.enabled ? apc.countSize : this.countSize,
      peakLockError: this.lock.peak,
      lockSelectedCycle: this.lock.startCycle,
      unseenError: this.lock.startCycle === null ? (port.ref1 - this.line.frame.ref1) | 0 : this.lock.unseenError(apc),
      spells: this.spells,
      digest: this.digest.toString(),
      scriptDigest: journal.scriptWrites.toString(),
      scriptVariables: [...journal.scriptVariables.keys()],
      warnings: [...journal.warnings, ...this.cabinet.module.program.closingWarnings],
      events: journal.events,
      eventsOmitted: journal.eventsOmitted,
    };
  }

  private tell(state: number, powered: boolean, apc: Apc): void {
    const { journal, time } = this.cabinet;
    const { cycle } = time;
    const gained = state & ~this.state;
    const lost = this.state & ~state;
    this.state = state;
    if (state & SPELLS.enabled) this.countSize = apc.countSize;
    if (gained & LOCKED) {
      this.lockCycle ??= cycle;
      this.lock.noteLock(apc);
    }
    if (gained & MASTER) journal.event("handover", "became the master");
    if (lost & MASTER && powered) journal.event("handover", "gave up being the master");
    if (gained & COLLIDED) journal.event("collision", "two masters are sending");
    if (gained & SYNCED) journal.event("sync-gained", "clock locked to the master");
    if (lost & SYNCED && !(state & MASTER)) journal.event("sync-lost", "clock lock lost");
    if (gained & LOCKED) journal.event("lock-gained", "digital lock gained");
    if (lost & LOCKED) journal.event("lock-lost", "digital lock lost");

    const spell = (name: keyof typeof SPELLS): Spell => {
      const { from, until, gaps } = this.spells[name];
      if (!(gained & SPELLS[name])) return { from, until: lost & SPELLS[name] ? cycle : until, gaps };
      const closesGap = until !== null && gaps.length < MOST_GAPS;
      return { from: from ?? cycle, until: null, gaps: closesGap ? [...gaps, [until, cycle]] : gaps };
    };
    this.spells = { enabled: spell("enabled"), moving: spell("moving"), geared: spell("geared") };
  }

  private tellOfDamage(): void {
    const { journal, port } = this.cabinet;
    const { frame } = this.line;
    this.undetectedFrames = this.frames.undetected;
    const misread = FIELDS.filter((field) => port[field] !== frame[field]).map(
      (field) => `${FIELD_LAYOUT[field].name} was sent as ${frame[field]} and read as ${port[field]}`,
    );
    journal.event("undetected", `accepted a damaged frame: ${misread.join("; ")}`);
  }
}

function stateOf({ enabled, selector, loop }: Apc): number {
  const { running, lock, cam } = selector;
  const locked = selector.locked ? LOCKED : 0;
  if (enabled === false) return locked;
  // A single shot that has ended has stopped as it was meant to.
  const driven = running !== REFERENCE.stop || cam.complete || loop.usesExternalPosition || loop.usesExternalSpeed;
  const moving = driven ? SPELLS.moving : 0;
  const geared = running === REFERENCE.digitalLock && lock.mode !== LOCK_MODE.unlocked ? SPELLS.geared : 0;
  return locked | SPELLS.enabled | moving | geared;
}
