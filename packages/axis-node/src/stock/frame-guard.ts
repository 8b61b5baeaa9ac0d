import { BUS_STATUS, type References } from "@ctsync/ctsync-bus";
import { COUNTS_PER_TURN } from "../machine/motor.ts";
import { JoinedFrames } from "./joined-frames.ts";
import { LineTrack, MEMORY_FRAMES, ROUGHEST } from "./line-track.ts";
import { RecentFrames } from "./recent-frames.ts";

/** A change is real once this many frames in a row show it, so no three damaged frames can pass for one. */
export const CONFIRMING_FRAMES = 4;
/** The stock slave locks on its third frame, so at the start three must do. */
const STARTING_FRAMES = 3;
/** In counts a cycle. Frames that are half the range out by turns agree, once wrapped, on a speed far above this. */
const FASTEST = 2 ** 28;
/** What any line may do unannounced: a step of an encoder of 1,024 lines, and a cycle of this acceleration. */
const GRAIN_COUNTS = 20;
const USUAL_RPM_PER_S = 10_000;
/** Frames that go on disagreeing are a rough line, so the agreement asked of them loosens by this in each. */
const LOOSENING = 4;
/** It stops at this many times the window: two turns at 1 ms. */
const LOOSEST = 4096;
/** After this many frames in a row, the next is believed whatever it says, so that no line is locked out. */
const MOST_DOUBTS = 40;
/** In cycles. Across a longer gap, a small error and a large one after it could look like a speed. */
const LONGEST_TRUSTED_INTERVAL = 2;
/** In counts. Rounding to whole counts is not straying. */
const ROUNDING = 2;
/** A frame that missed by no more than this many times the roughness may have been true. */
const NARROW_MISS = 8;

/** How far a position may be from where a smooth line was due, in counts. */
export function guardWindow(periodUs: number): number {
  return GRAIN_COUNTS + Math.trunc(((USUAL_RPM_PER_S * COUNTS_PER_TURN) / 60) * (periodUs / 1e6) * (periodUs / 1e6));
}

/**
 * Tells damage that passed the checksum from what the line really did. A position is believed if it is near the
 * track, or if the last four frames agree with each other. See "The guard" in docs/bus.md.
 */
export class FrameGuard {
  /** This cycle had a frame, and its position can be used. */
  believed = false;
  /** The first frames have agreed. Until then, those that are believed are on trial. */
  knowsLine = false;
  /** The run bit that was last confirmed. */
  runBit = 0;
  /** This cycle's frame showed that what was in doubt had been false. */
  foundDamage = false;
  /** This cycle's frame passed the checksum, but was the halves of two. It counts as a bad one. */
  isJoined = false;
  /** How many frames in a row have had a position that was not believed, and how many the other run bit. */
  doubts = 0;
  runBitDoubts = 0;
  readonly track: LineTrack;

  private readonly recent = new RecentFrames();
  private readonly joined: JoinedFrames;
  private readonly readsRef1: boolean;
  /** Frames heard, up to one more than a start needs. */
  private heard = 0;
  /** Frames in a row that were farther from the track than the line's roughness explains. */
  private strays = 0;
  private loosening = 1;
  /** For so many more frames, a refused one is among the last four. */
  private tainted = 0;
  /** By how much the first frame of this doubt missed; the same for the last real change, and the frames since. */
  private surprise = 0;
  private lastSurprise = 0;
  private sinceSurprise = 0;

  constructor(periodUs: number, readsRef1: boolean) {
    this.track = new LineTrack(guardWindow(periodUs));
    this.joined = new JoinedFrames(readsRef1);
    this.readsRef1 = readsRef1;
  }

  /** Call it in every cycle. The frame and the run bit count only if the status is good. */
  judge(status: number, frame: References, runBit: number): void {
    const isGood = status === BUS_STATUS.good;
    this.believed = this.foundDamage = false;
    this.track.tick();
    this.recent.tick();
    this.isJoined = isGood && this.heard > 0 && this.joined.includes(frame, this.track);
    if (isGood && !this.isJoined) this.hear(this.readsRef1 ? frame.ref1 : frame.ref2, runBit);
    this.joined.note(status, frame, this.believed);
  }

  private hear(position: number, runBit: number): void {
    this.recent.add(position, this.heard);
    if (this.heard <= STARTING_FRAMES) this.heard++;
    if (this.sinceSurprise < MEMORY_FRAMES) this.sinceSurprise++;
    this.believed = this.knowsLine ? this.judgePosition(position) : this.judgeStart(position);
    if (this.believed) this.track.coastWithin(this.recent.leastSpeed, this.recent.mostSpeed);
    this.doubts = this.believed ? 0 : this.doubts + 1;
    this.loosening = this.doubts < CONFIRMING_FRAMES ? 1 : Math.min(this.loosening * LOOSENING, LOOSEST);
    this.judgeRunBit(runBit);
  }

  private judgeStart(position: number): boolean {
    if (!this.framesAgree()) return false;
    this.knowsLine = this.heard >= STARTING_FRAMES;
    this.restartTrack(position);
    return true;
  }

  private judgePosition(position: number): boolean {
    const { track, doubts } = this;
    const miss = track.missOf(position);
    const distance = track.distanceOf(miss);
    const isNear = track.isNear(position);
    const agree = this.framesAgree();
    if (this.tainted > 0) this.tainted--;
    this.strays = Math.abs(miss) > ROUNDING + 2 * track.slack ? this.strays + 1 : 0;
    if (!isNear && !agree) {
      if (doubts === 0) this.surprise = distance;
      return false;
    }
    if (doubts > 0) {
      const isBackOnTrack = isNear && distance < this.surprise / 2;
      if (isBackOnTrack) this.noteFalseChange();
      else this.noteRealChange();
    }
    if (agree && this.strays >= CONFIRMING_FRAMES) this.restartTrack(position);
    else track.steer(position, miss);
    return true;
  }

  /** In a doubt, all four must have come since it began: a true frame is in line with any one false one. */
  private framesAgree(): boolean {
    const { track, recent, doubts, loosening } = this;
    if (doubts > 0 && doubts < CONFIRMING_FRAMES - 1) return false;
    if (doubts >= MOST_DOUBTS) return true;
    if (this.tainted > 0) return false;
    if (doubts === 0 && this.knowsLine && recent.interval > LONGEST_TRUSTED_INTERVAL) return false;
    if (Math.abs(recent.speed) > FASTEST) return false;
    return recent.worstKink <= Math.max(track.window, 2 * track.roughness * track.spread) * loosening;
  }

  private restartTrack(position: number): void {
    const { track, recent } = this;
    track.roughen(recent.worstKink / track.spread);
    track.restart(position, recent.agreedSpeed, recent.agreedAccel, recent.interval);
    this.strays = 0;
  }

  private noteFalseChange(): void {
    const { window, roughness } = this.track;
    this.foundDamage = this.surprise > window + NARROW_MISS * roughness;
    this.tainted = CONFIRMING_FRAMES - 2;
  }

  private noteRealChange(): void {
    const { surprise, lastSurprise } = this;
    // The run bit waits as much longer as the position did, or a jump made before a start would be taken in lock.
    const overdue = Math.max(this.doubts - (CONFIRMING_FRAMES - 1), 0);
    this.runBitDoubts = Math.max(this.runBitDoubts - overdue, 0);
    // One jump says nothing of the next. Two alike, and close together, are the steps of a coarse master.
    const isAlike = surprise <= 2 * lastSurprise && lastSurprise <= 2 * surprise;
    if (isAlike && surprise <= ROUGHEST && this.sinceSurprise < MEMORY_FRAMES) this.track.roughen(surprise);
    this.lastSurprise = surprise;
    this.sinceSurprise = 0;
  }

  private judgeRunBit(runBit: number): void {
    // Frames whose positions were false have no say.
    if (this.foundDamage) this.runBitDoubts = 0;
    if (runBit === this.runBit) {
      if (this.runBitDoubts > 0 && this.believed) this.foundDamage = true;
      this.runBitDoubts = 0;
      return;
    }
    this.runBitDoubts++;
    const needed = this.heard === STARTING_FRAMES ? STARTING_FRAMES : CONFIRMING_FRAMES;
    if (this.runBitDoubts < needed || !this.believed) return;
    this.runBit = runBit;
    this.runBitDoubts = 0;
  }
}
