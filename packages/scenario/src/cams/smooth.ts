import { INTERPOLATIONS } from "@ctsync/kernel";

// Speeds here are slopes: the slave's counts for each of the master's.

export const SMOOTH = "smooth";
/** The manual's code, or `smooth`. */
export type Interpolation = number | typeof SMOOTH;

/** A stretch of a CAM, in counts. */
export interface Way<Shape = Interpolation> {
  readonly in: number;
  readonly out: number;
  readonly offset: number;
  readonly interpolation: Shape;
}

const [LINEAR, COSINE1, COSINE2] = (["linear", "cosine1", "cosine2"] as const).map((name) =>
  INTERPOLATIONS.indexOf(name),
);

/** The speed of each shape at its start and at its end, as a multiple of its mean speed. */
const END_SPEEDS: Record<(typeof INTERPOLATIONS)[number], readonly [number, number]> = {
  linear: [1, 1],
  cosine: [0, 0],
  square1: [0, 2],
  square2: [2, 0],
  cosine1: [0, 2],
  cosine2: [2, 0],
};

/** Speeds that differ by less than this share differ only by the rounding of doubles. */
const SAME_SPEED = 1e-10;
/** As a share of the way. A shorter ramp would take over twice the acceleration of going past the end speeds. */
const SHORTEST_RAMP = 1 / 4;
/** A stop is taken for a step in speed if it is shorter than both this share of the way and these counts. */
const SHORTEST_STOP = { share: 1 / 100, counts: 1000 };

/** The APC's segments for each way of a CAM that repeats. A smooth way takes up to three. */
export function fitWays(ways: readonly Way[]): Way<number>[][] {
  const speeds = ways.map((way, index) => speedBetween(ways.at(index - 1) ?? way, way));
  return ways.map(({ interpolation, ...way }, index) =>
    interpolation === SMOOTH
      ? fit(way.in, way.out, speeds[index], speeds[(index + 1) % ways.length], way.offset)
      : [{ ...way, interpolation }],
  );
}

/** The speed at which a smooth way on either side must pass their common point. */
function speedBetween(before: Way, after: Way): number {
  if (before.interpolation !== SMOOTH) return endSpeed(before, before.interpolation, 1);
  if (after.interpolation !== SMOOTH) return endSpeed(after, after.interpolation, 0);
  // Steffen's rule (1990): that of the parabola through three points, held to what lets neither way overshoot.
  const [left, right] = [before, after].map((way) => (way.out + way.offset) / way.in);
  if (left * right <= 0) return 0;
  const parabola = (left * after.in + right * before.in) / (before.in + after.in);
  return Math.sign(left) * Math.min(Math.abs(parabola), 2 * Math.abs(left), 2 * Math.abs(right));
}

function endSpeed(way: Way, code: number, end: 0 | 1): number {
  return (way.out * END_SPEEDS[INTERPOLATIONS[code]][end] + way.offset) / way.in;
}

function fit(length: number, out: number, from: number, to: number, offset: number): Way<number>[] {
  const travel = out + offset;
  const mean = travel / length;
  const middle = 2 * mean - (from + to) / 2;
  const slack = SAME_SPEED * Math.max(Math.abs(from), Math.abs(to));
  const plans = [
    Math.abs(middle - mean) <= slack && [ramp(length, from, to)],
    (middle - from) * (middle - to) > 0 && rampAndHold(length, mean, from, to),
    middle * mean < 0 && stopAndGo(length, mean, from, to),
    [ramp(length / 2, from, middle), ramp(length / 2, middle, to)],
  ].filter((plan) => plan !== false);
  // The APC has nothing shorter than a count, and a way of one count has no speed to speak of.
  const pieces = plans.find((plan) => plan.every((piece) => piece.in >= 1));
  return pieces ?? [{ in: length, out: travel, offset: 0, interpolation: LINEAR }];
}

/** Keeps the speed between those of the ends, by holding the one that is nearer to the mean. */
function rampAndHold(length: number, mean: number, from: number, to: number): Way<number>[] | false {
  const holdsFirst = Math.abs(mean - from) < Math.abs(mean - to);
  const [held, other] = holdsFirst ? [from, to] : [to, from];
  const share = (2 * (mean - held)) / (other - held);
  if (!(share >= SHORTEST_RAMP && share < 1)) return false;
  const pieces = [ramp(share * length, from, to), ramp((1 - share) * length, held, held)];
  return holdsFirst ? pieces.reverse() : pieces;
}

/** With time to spare, the slave waits at rest and does not go back. */
function stopAndGo(length: number, mean: number, from: number, to: number): Way<number>[] | false {
  const stop = (2 * mean * length) / (from + to);
  const shortest = Math.min(SHORTEST_STOP.share * length, SHORTEST_STOP.counts);
  if (from * mean < 0 || to * mean < 0 || stop < shortest) return false;
  const [down, up] = [from === 0 ? [] : [ramp(stop, from, 0)], to === 0 ? [] : [ramp(stop, 0, to)]];
  return [...down, ramp(length - stop * (down.length + up.length), 0, 0), ...up];
}

/** From one speed to another, with no acceleration at either end. The offset carries the slower of the two. */
function ramp(length: number, from: number, to: number): Way<number> {
  if (Math.abs(to - from) <= SAME_SPEED * Math.abs(from))
    return { in: length, out: (length * (from + to)) / 2, offset: 0, interpolation: LINEAR };
  const [slow, fast, interpolation] = Math.abs(from) <= Math.abs(to) ? [from, to, COSINE1] : [to, from, COSINE2];
  return { in: length, out: (length * (fast - slow)) / 2, offset: length * slow, interpolation };
}
