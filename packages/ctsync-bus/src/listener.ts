import { Cable } from "./cable.ts";
import type { Checksum } from "./checksum.ts";
import type { ClockLock } from "./clock-lock.ts";
import { DAMAGE, Damage } from "./damage.ts";
import type { Exposure } from "./exposure.ts";
import { BYTE_US, checksumHolds, FRAME_BYTES, FRAME_START_US, forgeFrame } from "./frame.ts";
import { NoiseSource } from "./noise-source.ts";
import type { Receiver } from "./receiver.ts";
import type { Fault, Noise, Place } from "./settings.ts";
import { TimedFaults } from "./timed-faults.ts";
import { SIGNAL, type Wire } from "./wire.ts";
import { delayUs } from "./wiring.ts";

/** How much of a frame a `truncate` or a `late` fault lets through in its own cycle. */
const PART_FRAME_BYTES = FRAME_BYTES / 2;
const FRAME_US = FRAME_BYTES * BYTE_US;
/** What a glitch on an idle line reads as. */
const STRAY_BYTE = Uint8Array.of(0xff);

/** Another node that is the master, or may become it. */
export interface Sender {
  readonly wire: Wire;
  readonly place: Place;
  readonly driftPpm: number;
}

export interface ListenerSettings {
  readonly name: string;
  readonly seed: number;
  readonly periodUs: number;
  readonly place: Place;
  readonly senders: readonly Sender[];
  /** Told of each piece of random damage, as the timed fault that would do the same in that cycle. */
  readonly onNoise?: (cycle: number, fault: Fault) => void;
}

/** The way from the master's transmitter to one node's receiver and clock: the cable, its noise and its faults. */
export class Listener {
  /** How many senders reached this node in the last cycle. */
  sendersHeard = 0;
  badPulses = 0;
  /** With this set, the noise damages nothing, and each cycle in which it could have is told instead. */
  onExposure: ((exposure: Exposure) => void) | undefined = undefined;

  private readonly settings: ListenerSettings;
  private readonly checksum: Checksum;
  private readonly receiver: Receiver;
  private readonly clock: ClockLock;
  private readonly noise: NoiseSource;
  private readonly cable = new Cable();
  private readonly faults: TimedFaults;
  /** From when a frame leaves to the end of the cycle. */
  private readonly frameWindowUs: number;
  private readonly damage = new Damage();
  private readonly sent = new Uint8Array(FRAME_BYTES);
  private readonly damaged = new Uint8Array(FRAME_BYTES);
  /** The sender heard last, and where its latest record is. */
  private master: Sender | undefined = undefined;
  private record = 0;
  private masterDelayUs = 0;
  /** Before this cycle there may be a fault, a cut or another sender. */
  private quietFromCycle = Number.POSITIVE_INFINITY;

  constructor(settings: ListenerSettings, checksum: Checksum, receiver: Receiver, clock: ClockLock) {
    this.settings = settings;
    this.checksum = checksum;
    this.receiver = receiver;
    this.clock = clock;
    this.noise = new NoiseSource(settings.seed, settings.name);
    this.faults = new TimedFaults(settings.seed, settings.name);
    this.frameWindowUs = settings.periodUs - FRAME_START_US;
  }

  changeNoise(change: Partial<Noise>, nowUs: number): void {
    this.noise.change(change, nowUs);
  }

  addFault(fault: Fault, endCycle: number): void {
    this.faults.add(fault, endCycle);
    this.quietFromCycle = Number.POSITIVE_INFINITY;
  }

  cutCable(atM: number, endCycle: number): void {
    this.cable.cut(atM, endCycle);
    this.quietFromCycle = Number.POSITIVE_INFINITY;
  }

  mendCable(): void {
    this.cable.mend();
  }

  cutsM(cycle: number): number[] {
    return this.cable.cutsM(cycle);
  }

  /** Counts the other senders of the last cycle, and gives the first. */
  scan(cycle: number): Sender | undefined {
    const { senders, place } = this.settings;
    let first: Sender | undefined;
    let heard = 0;
    for (let index = 0; index < senders.length; index++) {
      const sender = senders[index];
      const record = sender.wire.recordOf(cycle - 1);
      if (sender.wire.signal(record) === SIGNAL.silence || !this.cable.joins(sender.place, place, cycle)) continue;
      if (heard++ > 0) continue;
      first = sender;
      this.record = record;
    }
    this.sendersHeard = heard;
    return first;
  }

  /** Measures the next master heard afresh. */
  forgetMaster(): void {
    this.master = undefined;
    this.sendersHeard = 0;
  }

  /** Gives the clock the pulse, and the receiver the bytes, that were sent in the cycle before this one. */
  listen(cycle: number): void {
    const wire = this.isQuiet(cycle) ? this.master?.wire : this.tune(cycle);
    if (wire === undefined) {
      this.hearNothing();
      return;
    }
    const { damage, clock, receiver, record } = this;
    const pulseUs = this.masterDelayUs + this.noise.drawJitterUs();
    if (damage.has(DAMAGE.pulse)) this.rejectPulse();
    else clock.steer(pulseUs);

    const slip = clock.slip();
    const timeLeftUs = this.frameWindowUs + clock.phaseUs - pulseUs;
    const intact = damage.kinds === 0 && slip === 0 && timeLeftUs >= FRAME_US && !receiver.holdsLateBytes;
    if (intact && wire.signal(record) === SIGNAL.pulseAndFrame) receiver.takeIntact(wire, record);
    else this.deliverDamaged(wire, slip, Math.max(0, Math.floor(timeLeftUs / BYTE_US)));
  }

  /** The usual cycle: the only possible master is still sending, and nothing but jitter can touch what it sent. */
  private isQuiet(cycle: number): boolean {
    const { master } = this;
    if (master === undefined || cycle < this.quietFromCycle || this.noise.damages) return false;
    const { wire } = master;
    const record = wire.recordOf(cycle - 1);
    this.record = record;
    return wire.signal(record) !== SIGNAL.silence && wire.offsetUs(record) === this.clock.masterOffsetUs;
  }

  /** Finds the wire that is heard in any other cycle, and what happens to its frame. */
  private tune(cycle: number): Wire | undefined {
    const sender = this.scan(cycle);
    const { damage } = this;
    if (sender !== undefined) this.assessDamage(cycle, sender.wire);
    const clean = sender !== undefined && damage.kinds === 0 && this.settings.senders.length === 1;
    this.quietFromCycle = clean ? Math.max(this.faults.endCycle, this.cable.endCycle) : Number.POSITIVE_INFINITY;
    if (sender === undefined || damage.has(DAMAGE.cut)) return undefined;
    if (sender !== this.master || sender.wire.offsetUs(this.record) !== this.clock.masterOffsetUs) this.adopt(sender);
    return sender.wire;
  }

  private hearNothing(): void {
    this.clock.coast();
    this.clock.slip();
    this.receiver.takeAppended(this.sent);
  }

  private rejectPulse(): void {
    this.badPulses++;
    this.clock.coast();
  }

  private assessDamage(cycle: number, wire: Wire): void {
    const { damage, noise, faults, onExposure } = this;
    damage.clear();
    if (noise.damages && !onExposure) {
      const { periodUs, onNoise } = this.settings;
      noise.strike(damage, (cycle - 1) * periodUs);
      if (onNoise && damage.kinds !== 0) for (const fault of damage.asFaults()) onNoise(cycle, fault);
    }
    if (cycle < faults.endCycle) faults.strike(damage, cycle);
    if (this.sendersHeard > 1) damage.kinds |= DAMAGE.pulse;
    if (onExposure && noise.damages && !damage.has(DAMAGE.cut)) onExposure(this.exposureIn(cycle, wire));
  }

  private exposureIn(cycle: number, wire: Wire): Exposure {
    const { noise, burstsSinceUs } = this.noise;
    const hasFrame = wire.signal(this.record) === SIGNAL.pulseAndFrame && this.sendersHeard === 1;
    const intact = hasFrame && !this.damage.has(~DAMAGE.pulse) && !this.receiver.holdsLateBytes;
    return { cycle, noise, burstsSinceUs, wire, intact };
  }

  private adopt(master: Sender): void {
    this.master = master;
    this.masterDelayUs = delayUs(master.place, this.settings.place);
    this.clock.follow(master.wire.offsetUs(this.record), master.driftPpm);
  }

  private deliverDamaged(wire: Wire, slip: number, bytesInTime: number): void {
    const { damage, receiver, sent, damaged } = this;
    if (wire.signal(this.record) === SIGNAL.pulseOnly) {
      receiver.takeAppended(sent);
      return;
    }
    for (let at = 0; at < FRAME_BYTES; at++) damaged[at] = sent[at] = wire.bytes[this.record + at];
    if (damage.has(DAMAGE.undetected)) forgeFrame(damaged, damage.forgedFlips, this.checksum);
    for (let at = 0; at < FRAME_BYTES; at++) damaged[at] ^= damage.flips[at];
    if (this.sendersHeard > 1) this.collide();

    const lost = slip < 0 || damage.has(DAMAGE.drop);
    const length = lost ? 0 : damage.has(DAMAGE.truncate) ? PART_FRAME_BYTES : FRAME_BYTES;
    const inTime = Math.min(length, bytesInTime, damage.has(DAMAGE.late) ? PART_FRAME_BYTES : FRAME_BYTES);
    if (slip > 0) receiver.append(damaged, 0, length);
    receiver.append(damaged, 0, inTime);
    if (damage.has(DAMAGE.extra) && inTime === FRAME_BYTES) receiver.append(STRAY_BYTE, 0, 1);
    receiver.takeAppended(sent);
    receiver.append(damaged, inTime, length);
  }

  /** Two transmitters are never in step bit for bit, so even equal frames arrive damaged. */
  private collide(): void {
    const { damaged } = this;
    for (let at = 0; at < FRAME_BYTES; at++) damaged[at] &= (damaged[at] << 1) | 1;
    if (checksumHolds(damaged, 0, this.checksum)) damaged[0] ^= 1;
  }
}
