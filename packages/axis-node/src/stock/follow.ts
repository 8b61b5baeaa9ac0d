import { BUS_STATUS, type Port } from "@ctsync/ctsync-bus";
import { type Apc, REFERENCE, rpmPerSecondToAccel, rpmToSpeed, type SourceCounter } from "@ctsync/kernel";
import type { FollowSettings } from "../config/axis-config.ts";

/** The first value reaches the counter a cycle after it came, and a speed needs a second. */
const PRIMING_CYCLES = 2;
/** Where the count of those stands until the first good frame. */
export const UNHEARD = PRIMING_CYCLES + 1;
/** After a position was held, the counter shows a standstill in this cycle, and a jump in the next. */
const SAMPLES_AFTER_A_HOLD = 2;

/** The stock slave. */
export class Follow {
  protected readonly apc: Apc;
  protected readonly port: Port;
  /** The APC's reference source, which it supplies. */
  protected readonly source: SourceCounter;
  protected readonly settings: FollowSettings;
  protected readonly readsRef1: boolean;
  /** Counts down from the first good frame. */
  protected untilPrimed = UNHEARD;
  /** The last good value, the one before it, and the cycles between them. */
  private latest = 0;
  private earlier = 0;
  private interval = 1;
  protected missed = 0;
  /** It has had two good frames, and so has a speed to carry on at. */
  protected hasSpeed = false;
  /** Bit 0 of AuxRef, as last acted on. */
  protected runBit = 0;

  constructor(settings: FollowSettings, apc: Apc, port: Port) {
    this.settings = settings;
    this.apc = apc;
    this.port = port;
    this.source = apc.reference.source;
    this.readsRef1 = settings.source === "ref1";
    apc.keepsOffset = true;
    configure(apc, settings);
  }

  pos0(): void {
    const { port } = this;
    if (port.status === BUS_STATUS.good) this.take(this.readsRef1 ? port.ref1 : port.ref2);
    else if (this.untilPrimed <= PRIMING_CYCLES) this.rideThrough();
    if (this.untilPrimed > 0) this.prime();
    if ((port.aux & 1) !== this.runBit && this.untilPrimed === 0) this.obeyRunBit();
  }

  protected take(value: number): void {
    if (this.missed > 0) this.endGap(value);
    this.hasSpeed = this.untilPrimed <= PRIMING_CYCLES;
    this.earlier = this.latest;
    this.latest = value;
    this.interval = this.missed + 1;
    this.missed = 0;
    this.source.setUserPosition(value, 0);
  }

  /** A position that was held while the line moved must not pass for a speed that the axis can lock to. */
  private endGap(value: number): void {
    const { selector, countSize } = this.apc;
    const { window, ratio } = selector.lock;
    if (this.settings.onBadFrame === "extrapolate" && this.hasSpeed) return;
    const counts = ((value - this.latest) | 0) / countSize / (this.missed + 1);
    if (window.holdsSpeed(counts * ratio.factor * selector.profile.speedPerCount)) return;
    this.source.awaitSamples(SAMPLES_AFTER_A_HOLD);
  }

  protected prime(): void {
    if (this.untilPrimed > PRIMING_CYCLES) {
      if (this.port.status !== BUS_STATUS.good) return;
      this.earlier = this.latest;
      // An absolute counter should show the master's own position, so there the step is left in.
      if (!this.apc.absolute) this.apc.reference.prime();
    }
    this.untilPrimed--;
  }

  protected rideThrough(): void {
    const { onBadFrame } = this.settings;
    this.missed++;
    if (onBadFrame === "stop") this.apc.selector.select(REFERENCE.stop);
    if (!this.hasSpeed) this.source.awaitSamples(1);
    if (onBadFrame !== "extrapolate") return;
    const travel = Math.round((((this.latest - this.earlier) | 0) * this.missed) / this.interval);
    this.source.setUserPosition((this.latest + travel) | 0, 0);
  }

  protected obeyRunBit(): void {
    const { mode, onBadFrame } = this.settings;
    if (onBadFrame === "stop" && this.missed > 0) return;
    this.runBit ^= 1;
    if (mode === "feed") return;
    const { selector } = this.apc;
    if (this.runBit) selector.resume(mode === "cam" ? REFERENCE.cam : REFERENCE.digitalLock);
    else selector.select(REFERENCE.stop);
  }
}

function configure({ selector, reference }: Apc, { mode, ratio, accelRpmPerS, maxSpeedRpm }: FollowSettings): void {
  const { generator } = selector.profile;
  selector.lock.rigid = mode === "rigid";
  if (accelRpmPerS !== null) generator.accelRate = generator.decelRate = rpmPerSecondToAccel(accelRpmPerS) | 0;
  if (maxSpeedRpm !== null) generator.maxSpeed = rpmToSpeed(maxSpeedRpm) | 0;
  if (ratio === null) return;
  const gear = mode === "cam" ? selector.cam.ratio : selector.lock.ratio;
  gear.setNumerator(Math.abs(ratio.numerator) | 0);
  gear.setDenominator(ratio.denominator | 0);
  reference.inverted = ratio.numerator < 0;
}
