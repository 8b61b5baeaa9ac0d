import fc from "fast-check";
import { expect, test } from "vitest";
import { restoreColumn, storeColumn } from "./columns.ts";

test("any column comes back exactly, but for the sign of zero", () => {
  const columns = [fc.integer(), fc.double(), fc.constantFrom(0, 2 ** 31)].map((value) =>
    fc.array(value, { minLength: 1 }),
  );
  const unsigned = (values) => Array.from(values, (value) => value + 0);
  fc.assert(
    fc.property(fc.oneof(...columns), (values) => {
      expect(unsigned(restoreColumn(storeColumn(Float64Array.from(values)), values.length))).toEqual(unsigned(values));
    }),
  );
});

test("uses the smallest form", () => {
  expect(storeColumn(Float64Array.of(0.5, 0.5))).toBe(0.5);
  expect(storeColumn(Float64Array.of(1, -2)).toString("hex")).toBe("01000000feffffff");
  expect(storeColumn(Float64Array.of(1, 0.5)).toString("hex")).toBe("000000000000f03f000000000000e03f");
});

test("refuses bytes of the wrong length", () => {
  expect(restoreColumn(Buffer.alloc(12), 2)).toBeUndefined();
});
