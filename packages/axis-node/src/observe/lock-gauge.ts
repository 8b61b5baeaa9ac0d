import { type Apc, REFERENCE } from "@ctsync/kernel";
import type { Cabinet } from "../cabinet.ts";
import type { Encoder } from "../machine/encoder.ts";
import { STEP_US } from "../machine/motor.ts";
import type { SentLine, SentWord } from "./sent-line.ts";

/**
 * Measures `lockError`: how far the shaft is ahead of where an undisturbed Digital Lock would have it. It stands
 * outside the drive. From the APC it takes only what was commanded, which is the source, the ratio and the offset, and
 * it keeps those through a Stop, a trip or a power cut. Distances are in counts of 65,536 a turn.
 */
export class LockGauge {
  error = 0;
  peak = 0;
  /** When Digital Lock was first selected. */
  startCycle: number | null = null;

  /**
   * The shaft belongs at `datum` + `gear` x `travel`. A product, unlike a running sum, gathers no rounding error.
   * They start as NaN so that V8 takes them for doubles, and does not recompile the cycle when one passes 2^31.
   */
  private datum = Number.NaN;
  private gear = Number.NaN;
  private travel = Number.NaN;
  /** Turns of the shaft to a turn of the APC's feedback counter. */
  private feedbackGear = 1;
  /** The offset of the APC that last ran one, and how much of its total is in the datum. */
  private offset: Apc["selector"]["offset"] | undefined = undefined;
  private offsetTotal = 0;
  /** How far the APC's own demand was from an undisturbed lock when it last locked: what it had given up by then. */
  private settledError = 0;

  private source = -1;
  /** The line: an encoder on another shaft, or else one of the master's references, or off the bus the APC's input. */
  private encoder: Encoder | undefined = undefined;
  private encoderTravel = 0;
  private word: SentWord | undefined = undefined;
  /** A program does not say which reference it follows, so Reference1 is taken until it has shown that. */
  private wordIsKnown = false;

  constructor(
    private readonly cabinet: Cabinet,
    private readonly line: SentLine,
  ) {}

  /** After the APC has run, and the line has advanced. */
  observe(apc: Apc): void {
    const { selector } = apc;
    const selected = selector.selected === REFERENCE.digitalLock;
    if (this.startCycle === null && !selected) return;
    const { motor, port } = this.cabinet;
    const shaft = motor.sample.shaft - (motor.sample.speed * port.clock.offsetUs) / STEP_US;
    if (this.startCycle === null) {
      this.start(apc, shaft);
    } else {
      if (selected) this.takeSettings(apc);
      if (selector.offset.active === true) this.addOffset(apc);
      if (this.word !== undefined && this.wordIsKnown === true) this.travel += this.word.movement;
      else this.addOtherTravel(apc);
    }
    this.error = shaft - this.datum - this.gear * this.travel;
    if (Math.abs(this.error) > this.peak) this.peak = Math.abs(this.error);
  }

  noteLock(apc: Apc): void {
    this.settledError = this.demandError(apc);
  }

  /** The part of the error that the APC does not know of, and that it has gathered while locked. */
  unseenError(apc: Apc): number {
    return apc.selector.locked ? this.demandError(apc) - this.settledError : 0;
  }

  private demandError({ loop, countSize }: Apc): number {
    return this.error + loop.followingError * countSize * this.feedbackGear;
  }

  private start(apc: Apc, shaft: number): void {
    const { selector, feedback, countSize } = apc;
    const { sensors, time } = this.cabinet;
    const encoder = sensors.encoders[feedback.source.selected];
    this.startCycle = time.cycle;
    this.feedbackGear = (encoder?.shaftTurns ?? 1) * (feedback.inverted ? -1 : 1);
    this.takeSettings(apc);
    this.datum = shaft;
    this.offset = selector.offset;
    this.offsetTotal = selector.offset.total;
    if (selector.running !== REFERENCE.digitalLock) return;
    // The lock starts from the profile, and not from the shaft, and counts the movement of the cycle that selects it.
    const demand = selector.lock.origin + selector.offset.addedPosition;
    this.datum += ((demand - feedback.position) | 0) * countSize * this.feedbackGear;
    this.findWord(apc);
    this.travel = this.word && selector.knowsSpeed ? this.word.movement : lineCounts(apc, selector.movement);
  }

  private takeSettings({ selector, reference }: Apc): void {
    const { ratio } = selector.lock;
    const gear = ratio.factor * (reference.inverted === true ? -this.feedbackGear : this.feedbackGear);
    if (gear !== this.gear) {
      this.datum += this.gear * this.travel;
      this.travel = 0;
      this.gear = gear;
    }
    if (reference.source.selected !== this.source) this.takeSource(reference.source.selected);
  }

  private takeSource(source: number): void {
    const { sensors, setup } = this.cabinet;
    const { follow, place, slots } = setup.config;
    const shaft = slots.find(({ slot }) => slot === source)?.shaft;
    const seesLine = shaft !== undefined && !("axis" in shaft && shaft.axis === setup.index);
    this.source = source;
    this.encoder = seesLine ? sensors.encoders[source] : undefined;
    this.encoderTravel = this.encoder?.travel ?? 0;
    this.word = !seesLine && place ? this.line[follow?.source ?? "ref1"] : undefined;
    this.wordIsKnown = follow !== null;
  }

  private addOffset({ selector: { offset }, countSize }: Apc): void {
    const before = offset === this.offset ? this.offsetTotal : 0;
    this.datum += ((offset.total - before) | 0) * countSize * this.feedbackGear;
    this.offset = offset;
    this.offsetTotal = offset.total;
  }

  private addOtherTravel(apc: Apc): void {
    const { source } = apc.reference;
    this.findWord(apc);
    if (this.word) {
      this.travel += this.word.movement;
    } else if (this.encoder) {
      this.travel += this.encoder.travel - this.encoderTravel;
      this.encoderTravel = this.encoder.travel;
    } else if (source.selected === this.source) {
      this.travel += lineCounts(apc, apc.reference.movement);
    }
  }

  private findWord({ reference: { source } }: Apc): void {
    const { ref1, ref2 } = this.line;
    if (!this.word || this.wordIsKnown || ref1.due === ref2.due || source.movement === 0) return;
    this.wordIsKnown = source.coarse === ref1.due || source.coarse === ref2.due;
    if (source.coarse === ref2.due) this.word = ref2;
  }
}

/** A movement of the APC's reference counter, as one of the line. */
function lineCounts({ reference, countSize }: Apc, movement: number): number {
  return movement * countSize * (reference.inverted ? -1 : 1);
}
