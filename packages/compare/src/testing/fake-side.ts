import { describeSignal } from "@ctsync/axis-node";
import { RunComparison } from "../comparison.ts";
import type { Side } from "../sides/side.ts";

export const RESULT = { seed: 1, digest: "0", warnings: [], checks: [], axes: {}, events: [] };

/**
 * A recording of one axis, `x`. Each of `signals` is a list of samples, or a function of the row. It gives its rows in
 * blocks of each of `blocks` in turn, and spoils the last block as it gives the next.
 */
export function fakeSide(
  signals,
  { rows = undefined, blocks = [256], everyCycles = 1, turnMm = null, result = {} } = {},
): Side {
  const length = rows ?? Object.values(signals)[0].length;
  const cycles = (length - 1) * everyCycles + 1;
  return {
    ...{ name: "fake", file: "", scenario: undefined, settings: [], periodUs: 1000, cycles, everyCycles, axes: ["x"] },
    recorded: Object.keys(signals).map((signal) => ({ axis: "x", signal })),
    scaleOf: ({ signal }) =>
      signal in signals ? { unit: describeSignal(signal).unit, converts: true, exists: true, turnMm } : undefined,
    async *read(wanted) {
      const columns = wanted.map(() => new Float64Array(Math.max(...blocks)));
      for (let first = 0, nth = 0; first < length; nth++) {
        const count = Math.min(blocks[nth % blocks.length], length - first);
        for (const [at, { signal }] of wanted.entries()) {
          const source = signals[signal];
          columns[at].fill(-77);
          for (let row = 0; row < count; row++) columns[at][row] = source[first + row] ?? source(first + row);
        }
        yield { first, count, columns };
        first += count;
      }
      return { ...RESULT, cycles, ...result };
    },
    close() {},
  };
}

export function compare(a: Side, b: Side, ...within: string[]) {
  return new RunComparison([a, b], within).run();
}
