import type { EncoderChannel } from "../encoders/encoder-channel.ts";
import type { ApcHost } from "../ports.ts";
import { Profile } from "../profile/profile.ts";
import { StopMode } from "../profile/stop-mode.ts";
import { CAM_ERROR, Cam } from "./cam.ts";
import { DigitalLock, LOCK_MODE } from "./digital-lock.ts";
import { OFFSET, Offset } from "./offset.ts";
import { PositionSetpoint } from "./position-setpoint.ts";

export const REFERENCE = { stop: 0, position: 1, speed: 2, cam: 3, digitalLock: 4 } as const;
export const FREEZE_ACTION = { none: 0, digitalLock: 1, cam: 2 } as const;

const LATE_RANGE =
  "The CAM's start index or size was set in the cycle that selected it, so the old ones hold until it wraps. " +
  "Set them a cycle sooner.";

/** The five references and the offset. Each reference takes over from the position and speed that the last one left. */
export class ReferenceSelector {
  readonly profile: Profile;
  readonly offset: Offset;
  readonly position = new PositionSetpoint();
  readonly cam = new Cam();
  readonly lock = new DigitalLock();
  speed = 0;
  stopMode: number = StopMode.profiled;
  /** Change it with `select`. */
  selected: number = REFERENCE.stop;
  /** The reference that ran last. */
  running: number = REFERENCE.stop;
  freezeAction: number = FREEZE_ACTION.none;
  /** The latest `CAM_ERROR`, and how many there have been. */
  errorCode = 0;
  errorCount = 0;
  /** The reference encoder was frozen since the last cycle. */
  frozen = false;
  /** The movement of the reference encoder that the last run used. */
  movement = 0;

  private readonly encoder: EncoderChannel;
  private readonly feedback: EncoderChannel;
  private readonly host: ApcHost;
  /** The encoder's position up to which its movement has been used. */
  private followed = 0;
  private readonly trialStop: Profile;

  constructor(periodUs: number, encoder: EncoderChannel, feedback: EncoderChannel, host: ApcHost) {
    this.encoder = encoder;
    this.feedback = feedback;
    this.host = host;
    this.profile = new Profile(periodUs);
    this.trialStop = new Profile(periodUs);
    this.offset = new Offset(periodUs);
  }

  get locked(): boolean {
    return this.lock.mode === LOCK_MODE.locked && this.running === REFERENCE.digitalLock;
  }

  /** False when `movement` is not that of one whole cycle: from a freeze, a reset counter or a source that is new. */
  get knowsSpeed(): boolean {
    return this.encoder.source.knowsSpeed && this.movement === this.encoder.movement;
  }

  get selectedOffset(): number {
    return this.selected === REFERENCE.stop ? OFFSET.none : this.offset.selected;
  }

  /** Where the axis would come to rest if Stop were selected now. */
  get stopPosition(): number {
    const { profile, offset, trialStop, stopMode } = this;
    if (offset.addedSpeed === 0) return (profile.stopPosition(stopMode) + offset.addedPosition) | 0;
    const { position, speed, accelRate, decelRate, jerkRate, maxSpeed } = profile.generator;
    Object.assign(trialStop.generator, { accelRate, decelRate, jerkRate, maxSpeed });
    trialStop.disabled = profile.disabled;
    trialStop.bypass(position, speed);
    offset.addTo(trialStop);
    return trialStop.stopPosition(stopMode);
  }

  setTurnsBits(turnsBits: number): void {
    for (const profile of [this.profile, this.offset.profile, this.trialStop]) profile.setTurnsBits(turnsBits);
  }

  select(reference: number): void {
    this.selected = reference;
    if (reference === REFERENCE.stop) this.offset.drop();
  }

  /** Leaves Stop with the offset as it was before, so that it is neither lost nor added twice. */
  resume(reference: number): void {
    this.offset.takeBack(this.profile);
    this.select(reference);
  }

  /**
   * Rests at a position, as the APC does while disabled. Whatever is selected will start afresh from there, unless
   * `keepsOffset` counts what the offset has added as a part of that position.
   */
  hold(total: number, keepsOffset: boolean): void {
    if (keepsOffset) this.offset.rest(this.profile);
    else this.offset.clear();
    const position = (total - this.offset.addedPosition) | 0;
    this.profile.reset(position);
    this.lock.start(position);
    this.cam.settleRange();
    this.cam.restart();
    this.cam.wrapped = this.frozen = false;
    this.followed = this.encoder.position;
  }

  /** Ends the running reference, for an APC that leaves run mode 2. */
  disengage(): void {
    this.leave();
    this.running = REFERENCE.stop;
  }

  run(): void {
    if (this.frozen) this.actOnFreeze();
    if (this.selected !== this.running) this.change();
    const { running, offset, lock } = this;
    const movement = (this.encoder.position - this.followed) | 0;
    this.followed = this.encoder.position;
    this.movement = movement;
    if (running === REFERENCE.digitalLock) lock.run(movement, this.profile);
    else this.runOther(movement);
    this.cam.settleRange();
    if ((offset.active || offset.selected !== OFFSET.none) && this.running !== REFERENCE.stop) offset.run();
    if (lock.mode === LOCK_MODE.unlocked && running === REFERENCE.digitalLock) this.tryToLock();
  }

  private tryToLock(): void {
    const { lock, feedback } = this;
    if (this.knowsSpeed && feedback.source.knowsSpeed)
      lock.tryToLock(this.profile, this.encoder, feedback, this.offset);
    else lock.window.forget();
  }

  private runOther(movement: number): void {
    const { running, profile } = this;
    if (running === REFERENCE.stop) profile.stop(this.stopMode);
    else if (running === REFERENCE.position) profile.moveTo(this.position.counts);
    else if (running === REFERENCE.speed) profile.runAt(this.speed);
    else this.runCam(movement);
  }

  private runCam(movement: number): void {
    const { cam } = this;
    const error = cam.run(movement, this.profile);
    if (error !== CAM_ERROR.none) {
      this.errorCode = error;
      this.errorCount++;
      this.select(REFERENCE.stop);
      this.change();
      this.profile.stop(this.stopMode);
    } else if (cam.complete && cam.rearmsFreeze) {
      this.select(REFERENCE.stop);
      this.encoder.freeze.flag = false;
    }
  }

  /** The new reference counts the movement since the pulse itself, so no position is lost. */
  private actOnFreeze(): void {
    this.frozen = false;
    if (this.freezeAction === FREEZE_ACTION.none) return;
    this.select(this.freezeAction === FREEZE_ACTION.cam ? REFERENCE.cam : REFERENCE.digitalLock);
    if (this.selected === this.running && !(this.running === REFERENCE.cam && this.cam.complete)) return;
    this.change();
    this.followed = this.encoder.freeze.mainPosition;
  }

  private change(): void {
    const { selected, profile, offset } = this;
    this.leave();
    this.running = selected;
    if (selected === REFERENCE.digitalLock) this.lock.start(profile.generator.position);
    if (selected === REFERENCE.cam && !this.cam.select()) this.host.warn(LATE_RANGE);
    if (selected !== REFERENCE.stop) offset.forgetStop();
    else if (offset.active) offset.handOver(profile);
  }

  private leave(): void {
    if (this.running === REFERENCE.digitalLock) this.lock.leave();
    this.cam.wrapped = false;
  }
}
