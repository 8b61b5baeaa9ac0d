import fc from "fast-check";
import { expect, test } from "vitest";
import { written } from "./testing/fakes.ts";
import { TextBuffer, writeLines } from "./text-buffer.ts";

function numbers(values) {
  return written((sink) => {
    const buffer = new TextBuffer(sink);
    for (const value of values) {
      buffer.number(value);
      buffer.ascii(" ");
    }
    buffer.flush();
  });
}

test("writes any number as JavaScript does", () => {
  const borders = Array.from({ length: 11 }, (_, power) => [10 ** power - 1, 10 ** power, -(10 ** power)]).flat();
  const special = fc.constantFrom(...borders, -0, 2 ** 31 - 1, 2 ** 31, -(2 ** 31));
  fc.assert(
    fc.property(fc.array(fc.oneof(fc.integer(), fc.double(), special), { size: "large" }), (values) => {
      expect(numbers(values)).toBe(values.map((value) => `${value} `).join(""));
    }),
  );
});

test("loses nothing where the buffer fills", () => {
  const values = Array.from({ length: 50_000 }, (_, index) => (index % 2 ? -index * 40_001 : index / 7));
  expect(numbers(values)).toBe(`${values.join(" ")} `);
});

test("keeps the order of lines that are longer than the buffer", () => {
  const lines = ["µ", "é".repeat(40_000), "€".repeat(20_000), "€".repeat(20_000), "end"];
  expect(written((sink) => writeLines(sink, lines))).toBe(`${lines.join("\n")}\n`);
});
