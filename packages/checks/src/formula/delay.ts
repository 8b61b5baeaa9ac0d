import type { Operator } from "./operator.ts";

/** The value some cycles ago, and until then the first. Its ring grows as it fills, to that many samples. */
export function delay(cycles: number): Operator {
  let ring = new Float64Array(0);
  let filled = 0;
  let oldest = 0;
  return (into, values) => {
    const filling = Math.min(cycles - filled, values.length);
    if (filled + filling > ring.length) {
      const larger = new Float64Array(Math.min(cycles, 2 * (filled + filling)));
      larger.set(ring);
      ring = larger;
    }
    ring.set(values.subarray(0, filling), filled);
    into.fill(ring[0], 0, filling);
    filled += filling;
    let at = oldest;
    for (let i = filling; i < values.length; i++) {
      into[i] = ring[at];
      ring[at] = values[i];
      if (++at === cycles) at = 0;
    }
    oldest = at;
  };
}
