import { saturate } from "./arithmetic.ts";
import { EmbeddedConverter } from "./conversion/embedded-converter.ts";
import { UserConverter } from "./conversion/user-converter.ts";
import { UserUnits } from "./conversion/user-units.ts";
import { CtSyncOutputs } from "./ctsync-outputs.ts";
import { EncoderChannel } from "./encoders/encoder-channel.ts";
import { OutputChannel } from "./output-channel.ts";
import type { ApcHost, DriveLink, EncoderInput } from "./ports.ts";
import { PositionLoop } from "./position-loop.ts";
import { ReferenceSelector } from "./references/reference-selector.ts";

export const RUN_MODE = { off: 0, disabled: 1, enabled: 2 } as const;

export interface ApcWiring {
  readonly periodUs: number;
  /** The drive's encoder, then those of slots 1 to 3. */
  readonly encoders: readonly (EncoderInput | undefined)[];
  readonly drive: DriveLink;
  readonly host: ApcHost;
}

/**
 * The Advanced Position Controller. A cycle is `deliverOutputs`, `sampleEncoders` or `skipEncoders`, the program's
 * POS0, and `run`.
 */
export class Apc {
  readonly periodUs: number;
  readonly reference: EncoderChannel;
  readonly feedback: EncoderChannel;
  readonly selector: ReferenceSelector;
  readonly loop = new PositionLoop();
  readonly output: OutputChannel;
  readonly syncOutputs: CtSyncOutputs;
  readonly units = new UserUnits();
  readonly embeddedConverter = new EmbeddedConverter();
  readonly userConverter = new UserConverter();

  runMode: number = RUN_MODE.off;
  turnsBits = 16;
  /** A reset presets the main counters to their sources' positions, and not to zero. */
  absolute = false;
  resetsCounters = true;
  /** An offset outlasts run mode 1, and is not added again. No command asks for this: it is the stock slave's way. */
  keepsOffset = false;
  /** Whether the last `run` was a full one. */
  enabled = false;
  /** From `reset` until the APC is running again. */
  resetting = false;

  /** False from when the APC leaves run mode 2 until its first run back in it. */
  private primed = false;
  private resetAsked = false;
  /** How many cycles old the encoders' last sample is, and how many lay between it and the one before. */
  private sampleAge = 0;
  private sampleCycles = 1;
  private readonly host: ApcHost;

  constructor({ periodUs, encoders, drive, host }: ApcWiring) {
    this.host = host;
    this.periodUs = periodUs;
    this.reference = new EncoderChannel(encoders);
    this.feedback = new EncoderChannel(encoders);
    this.selector = new ReferenceSelector(periodUs, this.reference, this.feedback, host);
    this.output = new OutputChannel(drive);
    this.syncOutputs = new CtSyncOutputs(drive);
  }

  /** The sum of the two profiles, which the position loop follows. */
  get totalPosition(): number {
    const { profile, offset } = this.selector;
    return (profile.generator.position + offset.addedPosition) | 0;
  }

  get totalSpeed(): number {
    const { profile, offset } = this.selector;
    return saturate(profile.generator.speed + offset.addedSpeed);
  }

  /** How many counts of 65,536 a turn one of the APC's counts is. */
  get countSize(): number {
    return (1 << this.turnsBits) / 65_536;
  }

  /** The speed of an encoder between its last two samples, before any inversion. */
  speedOf(channel: EncoderChannel): number {
    return saturate((channel.source.movement * this.selector.profile.speedPerCount) / this.sampleCycles);
  }

  setRunMode(mode: number): void {
    if (mode === this.runMode) return;
    this.runMode = mode;
    this.reference.counting = this.feedback.counting = mode !== RUN_MODE.off;
    this.primed = this.resetAsked = false;
    this.selector.disengage();
    this.track();
  }

  /** False, with no change, if the user units in force would not suit it. */
  setTurnsBits(turnsBits: number): boolean {
    if (turnsBits === this.turnsBits) return true;
    if (!this.units.setTurnsBits(turnsBits)) return false;
    this.turnsBits = turnsBits;
    for (const part of [this.reference, this.feedback, this.selector, this.loop, this.embeddedConverter]) {
      part.setTurnsBits(turnsBits);
    }
    this.host.turnsBitsChanged();
    return true;
  }

  /** Asks for one cycle in the disabled state. Only run mode 2 can. */
  reset(): boolean {
    if (this.runMode !== RUN_MODE.enabled) return false;
    this.resetAsked = this.resetting = true;
    return true;
  }

  deliverOutputs(): void {
    if (this.runMode !== RUN_MODE.off) this.output.deliver(this.loop.outputSpeed);
    this.syncOutputs.deliver();
  }

  sampleEncoders(): void {
    this.reference.sample();
    this.feedback.sample();
    this.sampleCycles = this.sampleAge + 1;
    this.sampleAge = 0;
    if (this.primed === false) this.track();
  }

  /** For a cycle in which #81.16 has the encoders stand. */
  skipEncoders(): void {
    this.sampleAge++;
  }

  /** A pulse on the freeze input, a fraction of the way from the start of the last cycle to the start of this one. */
  freeze(fraction: number): void {
    const { feedback, reference } = this;
    if (feedback.freeze.armed || reference.freeze.armed) this.refreshEncoders();
    const ofSample = (this.sampleCycles - 1 + fraction) / this.sampleCycles;
    feedback.captureFreeze(ofSample);
    if (reference.captureFreeze(ofSample)) this.selector.frozen = true;
  }

  run(): void {
    if ((this.primed === false || this.resetting) && !this.prepare()) return;
    const { selector, loop, feedback } = this;
    selector.run();
    const { generator } = selector.profile;
    if (selector.offset.active) loop.run(this.totalPosition, this.totalSpeed, feedback.position);
    else loop.run(generator.position, generator.speed, feedback.position);
  }

  /** Does what a change of run mode or a reset calls for, and says whether the rest of the cycle runs. */
  private prepare(): boolean {
    const resets = this.resetAsked;
    if (this.runMode === RUN_MODE.enabled) this.refreshEncoders();
    if (!this.primed) this.track();
    if (resets) this.runReset();
    this.primed = this.runMode === RUN_MODE.enabled;
    this.enabled = this.primed && !resets;
    this.resetting = resets;
    this.resetAsked = false;
    if (!this.enabled) this.loop.idle();
    return this.enabled;
  }

  /** Takes the sample that this cycle skipped, if it did. */
  private refreshEncoders(): void {
    if (this.sampleAge === 0) return;
    this.sampleAge--;
    this.sampleEncoders();
  }

  /** The disabled state: the profile stays with the feedback, so that no following error builds up. */
  private track(): void {
    if (this.runMode === RUN_MODE.off) return;
    if (this.resetsCounters) {
      this.reference.reset(this.absolute);
      this.feedback.reset(this.absolute);
    }
    this.selector.hold(this.feedback.position, this.keepsOffset && !this.resetAsked);
  }

  private runReset(): void {
    const { selector, reference } = this;
    if (!this.resetsCounters) {
      // No counter may notice the reset, so the profiles run on, and only the position loop misses a cycle.
      selector.run();
      if (selector.cam.singleShot) selector.cam.restart();
      return;
    }
    this.track();
    // As the manual warns, a rigid lock takes the reference's reset offset for a movement.
    if (selector.lock.rigid) selector.lock.start((this.feedback.position + reference.resetOffset) | 0);
  }
}
