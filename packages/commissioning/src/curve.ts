import { INTERPOLATIONS } from "@ctsync/kernel";

/** `flat + ramp u + sin sin(pi u) + cos cos(pi u)`, for u from 0 to 1. None has both a ramp and a wave. */
export interface Curve {
  readonly flat: number;
  readonly ramp: number;
  readonly sin: number;
  readonly cos: number;
}

export function flat(value: number): Curve {
  return { flat: value, ramp: 0, sin: 0, cos: 0 };
}

/** The slope of each of the CAM's shapes. */
const SLOPES: Readonly<Record<(typeof INTERPOLATIONS)[number], Curve>> = {
  linear: flat(1),
  cosine: { ...flat(0), sin: Math.PI / 2 },
  square1: { ...flat(0), ramp: 2 },
  square2: { ...flat(2), ramp: -2 },
  cosine1: { ...flat(1), cos: -1 },
  cosine2: { ...flat(1), cos: 1 },
};

export function slopeOf(interpolation: number): Curve {
  return SLOPES[INTERPOLATIONS[interpolation]];
}

export function derivative({ ramp, sin, cos }: Curve): Curve {
  return { flat: ramp, ramp: 0, sin: -Math.PI * cos, cos: Math.PI * sin };
}

/** `a x + b y`. */
export function mix(a: number, x: Curve, b = 0, y = x): Curve {
  return {
    flat: a * x.flat + b * y.flat,
    ramp: a * x.ramp + b * y.ramp,
    sin: a * x.sin + b * y.sin,
    cos: a * x.cos + b * y.cos,
  };
}

export function ends(curve: Curve): [start: number, end: number] {
  return [curve.flat + curve.cos, curve.flat + curve.ramp - curve.cos];
}

/** Its largest size, with an offset added. That is at an end, or at the one crest or trough in half a wave. */
export function peakOf(curve: Curve, offset = 0): number {
  const [start, end] = ends(curve);
  const crest = curve.sin === 0 ? start : curve.flat + Math.sign(curve.sin) * Math.hypot(curve.sin, curve.cos);
  return Math.max(Math.abs(start + offset), Math.abs(end + offset), Math.abs(crest + offset));
}
