import fc from "fast-check";
import { expect, test } from "vitest";
import { ROWS_PER_BATCH, RowSink } from "./row-sink.ts";

test("keeps every nth cycle in full batches, however the run splits its blocks", () => {
  const blockSizes = fc.array(fc.integer({ min: 1, max: 700 }), { minLength: 1 });
  fc.assert(
    fc.property(blockSizes, fc.integer({ min: 1, max: 12 }), (sizes, everyCycles) => {
      const kept = [];
      const sink = new RowSink(
        { channels: [{ axis: 0, signal: "shaft" }], everyCycles },
        ({ first, count, columns }) => {
          expect(first).toBe(kept.length);
          expect(first % ROWS_PER_BATCH).toBe(0);
          kept.push(...columns[0].subarray(0, count));
        },
      );
      let cycles = 0;
      for (const count of sizes) {
        sink.take({ firstCycle: cycles, count, columns: [new Float64Array(count).map((_, row) => cycles + row)] });
        cycles += count;
      }
      sink.flush();
      expect(kept).toEqual([...Array(cycles).keys()].filter((cycle) => cycle % everyCycles === 0));
    }),
  );
});
