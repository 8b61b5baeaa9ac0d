import { type CamSegment, COUNTS_PER_TURN, camCounts, roundCamColumn } from "@ctsync/axis-node";
import { saturate } from "@ctsync/kernel";
import { cornersOf, piecesOf, stepsBetween } from "./cam-shape.ts";
import { demandOf, peaksOf } from "./demand.ts";
import { type Follower, signed } from "./follower.ts";
import { driveExcesses } from "./limits.ts";
import type { CamSheet, Repeat, Shortfall } from "./sheet.ts";
import { factorOf } from "./subject.ts";

/** In counts. A sum of doubles is out by less. */
const SMALLEST_DRIFT = 1e-5;

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

export function explainCam(
  segments: readonly CamSegment[],
  { axis, state, scale, motion, periodUs }: Follower,
): { sheet: CamSheet; shortfalls: Shortfall[] } {
  const countSize = COUNTS_PER_TURN / scale.countsPerTurn;
  const ratio = signed(state.camRatio, state);
  const factor = factorOf(ratio);
  const [input, out, offset] = (["in", "out", "offset"] as const).map((column) => ({
    rounded: roundCamColumn(segments, column, countSize),
    written: sum(segments.map((segment) => camCounts(segment[column], countSize))),
  }));
  const master = repeatOf([input], 1, scale.referenceCountsPerMm);
  const countsPerMinute = motion.topRpm * scale.countsPerTurn;
  const motorRpm = motion.topRpm * Math.abs(factor * factorOf(axis.config.encoder.gear));
  const pieces = piecesOf(segments, countSize);
  const steps = stepsBetween(pieces, state.singleShot);
  const stretches = [...pieces, ...cornersOf(pieces, motion.topRpm, state.singleShot)];
  const steady = demandOf(stretches, factor, motion.steady, axis);
  const ramping = demandOf(stretches, factor, motion.ramps, axis);
  const moves = motion.topRpm > 0;

  const shortfalls: Shortfall[] = driveExcesses("cam", { steady, ramping }, axis, state);
  if (steps.length > 0) shortfalls.push({ kind: "speed-step" });
  const isTooLong = (_: CamSegment, at: number): boolean =>
    [input, out, offset].some(({ rounded }) => saturate(rounded[at]) !== rounded[at]);
  const segment = segments.findIndex(isTooLong) + 1;
  if (segment > 0) shortfalls.push({ kind: "long-segment", segment });
  if ((countsPerMinute * periodUs) / 60e6 > shortestRun(input.rounded, state.segmentLimit - 1))
    shortfalls.push({ kind: "segment-limit", limit: state.segmentLimit });

  const sheet = {
    ratio,
    arrays: {
      in: input.rounded.map(saturate),
      out: out.rounded.map(saturate),
      offset: offset.rounded.map(saturate),
      interpolation: segments.map(({ interpolation }) => interpolation),
    },
    master,
    slave: repeatOf([out, offset], Math.abs(factor), scale.countsPerMm),
    repeatsPerHour: moves && !state.singleShot ? (countsPerMinute * 60) / master.counts : null,
    peaks: moves ? peaksOf(steady) : null,
    steps: steps.map((step) => ({ ...step, rpm: moves ? Math.abs(step.slopes[1] - step.slopes[0]) * motorRpm : null })),
  };
  return { sheet, shortfalls };
}

function repeatOf(columns: { rounded: number[]; written: number }[], ratio: number, perMm: number | null): Repeat {
  const counts = sum(columns.map(({ rounded }) => sum(rounded)));
  const excess = counts - sum(columns.map(({ written }) => written));
  const driftCounts = Math.abs(excess) < SMALLEST_DRIFT ? 0 : excess * ratio;
  return { counts: counts * ratio, driftCounts, driftMm: perMm && driftCounts / perMm };
}

/** The least that so many segments in a row add up to, as the CAM repeats. */
function shortestRun(lengths: readonly number[], count: number): number {
  const at = (index: number): number => lengths[index % lengths.length];
  let run = sum(Array.from({ length: count }, (_, index) => at(index)));
  let shortest = run;
  for (let first = 0; first < lengths.length && count > 0; first++) {
    run += at(first + count) - at(first);
    shortest = Math.min(shortest, run);
  }
  return shortest;
}
