import { type CamSegment, COUNTS_PER_TURN, camCounts } from "@ctsync/axis-node";
import { derivative, ends, flat, mix, peakOf, slopeOf } from "./curve.ts";
import type { Stretch } from "./demand.ts";
import type { SpeedStep } from "./sheet.ts";

/** A step of less than this share of the CAM's peak speed is what rounded figures leave. */
const SMALLEST_STEP = 1e-3;
/** Over less time, the bend between points is mostly their rounding to counts. */
const SHORTEST_CHORD_S = 0.004;

/** A segment. Its length is in turns of the reference. */
export interface Piece extends Stretch {
  readonly turns: number;
}

/** From the lengths as they were written, so that rounding them to counts makes no steps. */
export function piecesOf(segments: readonly CamSegment[], countSize: number): Piece[] {
  return segments.map((segment) => {
    const [length, out, offset] = [segment.in, segment.out, segment.offset].map((each) => camCounts(each, countSize));
    const turns = (length * countSize) / COUNTS_PER_TURN;
    const slope = mix(out / length, slopeOf(segment.interpolation), offset / length, flat(1));
    return { turns, slope, bend: mix(1 / turns, derivative(slope)) };
  });
}

export function stepsBetween(pieces: readonly Piece[], singleShot: boolean): Omit<SpeedStep, "rpm">[] {
  const smallest = SMALLEST_STEP * pieces.reduce((most, { slope }) => Math.max(most, peakOf(slope)), 0);
  return pieces.flatMap(({ slope }, index) => {
    const next = (index + 1) % pieces.length;
    const stops = singleShot && next === 0;
    const slopes = [ends(slope)[1], stops ? 0 : ends(pieces[next].slope)[0]] as const;
    return Math.abs(slopes[1] - slopes[0]) > smallest
      ? { after: index + 1, into: stops ? null : next + 1, slopes }
      : [];
  });
}

interface Chord {
  turns: number;
  rise: number;
}

/** Straight segments may be points on a curve, and any curve through three of them bends at least this much. */
export function cornersOf(pieces: readonly Piece[], lineRpm: number, singleShot: boolean): Stretch[] {
  const shortest = (lineRpm / 60) * SHORTEST_CHORD_S;
  // Null stands for a curved segment.
  const chords: (Chord | null)[] = [];
  for (const { turns, slope, bend } of pieces) {
    const last = chords.at(-1);
    const rise = turns * slope.flat;
    if (peakOf(bend) > 0) chords.push(null);
    else if (last && last.turns < shortest) Object.assign(last, { turns: last.turns + turns, rise: last.rise + rise });
    else chords.push({ turns, rise });
  }
  return chords.flatMap((chord, at) => {
    const next = at + 1 < chords.length || singleShot ? chords[at + 1] : chords[0];
    if (!chord || !next) return [];
    const [before, after] = [chord, next].map(({ turns, rise }) => rise / turns);
    return { slope: flat((before + after) / 2), bend: flat((2 * (after - before)) / (chord.turns + next.turns)) };
  });
}
