import { BUS_STATUS, type References } from "@ctsync/ctsync-bus";
import type { LineTrack } from "./line-track.ts";

/** In counts. A joined frame has lost the low byte of Reference2. */
const LOST_BYTE = 256;
/** What is left of a second half when Reference2, the speed, is 0. */
const AUX_BYTE = 0xff << 24;

/** The four bytes that follow a frame's first five, read as one reference. */
const secondHalf = ({ ref2, aux }: References): number => (ref2 >>> 8) | (aux << 24);

/**
 * While frames come late, a receiver reads the last five bytes of one and the first five of the next as a frame. On a
 * steady line those that pass the checksum are all alike, so they would pass for a jump. They give themselves away by
 * having what was due five bytes out of place.
 */
export class JoinedFrames {
  private readonly readsRef1: boolean;
  /** A cycle had too few bytes, and the rest have not been accounted for. */
  private mayBeOutOfStep = false;
  /** Of the last frame that was believed. */
  private lastSecondHalf = 0;

  constructor(readsRef1: boolean) {
    this.readsRef1 = readsRef1;
  }

  /** Call it at the end of every cycle. */
  note(status: number, frame: References, believed: boolean): void {
    if (believed) this.lastSecondHalf = secondHalf(frame);
    if (status === BUS_STATUS.tooFewBytes) this.mayBeOutOfStep = true;
    else if (believed || status === BUS_STATUS.tooManyBytes) this.mayBeOutOfStep = false;
  }

  /** A reference of 0 is no evidence: true frames have it at rest, after a restart, and when it is not in use. */
  includes(frame: References, track: LineTrack): boolean {
    const { ref1, ref2 } = frame;
    if (!this.mayBeOutOfStep || track.isNear(this.readsRef1 ? ref1 : ref2)) return false;
    // These hold however long the spell. The track holds on a ramp, and after a damaged frame.
    const isSteady = ref1 === this.lastSecondHalf;
    const hasStopped = ref1 === (this.lastSecondHalf & AUX_BYTE);
    if ((isSteady || hasStopped) && ref1 !== 0 && ref2 !== 0) return true;
    if (this.readsRef1) return ref2 !== 0 && track.isNear(secondHalf(frame));
    // What there is of Reference2 comes from the earlier frame.
    return ref1 !== 0 && track.isNear(ref1 << 8, LOST_BYTE + Math.abs(track.speed));
  }
}
