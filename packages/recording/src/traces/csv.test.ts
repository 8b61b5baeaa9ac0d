import fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { traceText } from "../testing/fakes.ts";
import { CsvWriter } from "./csv.ts";

test("has a time column in seconds, then one for each signal", () => {
  const signals = [
    ["line", "shaft", [0, 0.1, -2.5, 1e21]],
    ["unit", "pr.18.11", [1, 2, 3, -2147483648]],
  ];
  expect(traceText(CsvWriter, signals, { periodUs: 250, everyCycles: 3 })).toBe(
    "time,line.shaft,unit.pr.18.11\n0,0,1\n0.00075,0.1,2\n0.0015,-2.5,3\n0.00225,1e+21,-2147483648\n",
  );
});

test.each([
  ["=1+1", "'=1+1.speed"],
  ["@SUM(A1)", "'@SUM(A1).speed"],
  [" -1", "' -1.speed"],
  ['a,"b"', '"a,""b"".speed"'],
  ["a;=1", '"a;=1.speed"'],
])("keeps the name %s as text", (axis, cell) => {
  expect(traceText(CsvWriter, [[axis, "speed", [1]]])).toBe(`time,${cell}\n0,1\n`);
});

test("any name is one cell and no formula, and any value reads back exactly", () => {
  const name = fc.string({ unit: fc.constantFrom(...'=+-@",;\t\r\n a\u00e9\u2028') });
  fc.assert(
    fc.property(name, fc.double({ noNaN: true }), (axis, value) => {
      const { data } = Papa.parse(traceText(CsvWriter, [[axis, "speed", [value]]]).trimEnd(), { delimiter: "," });
      expect(data.map((row) => row.length)).toEqual([2, 2]);
      expect(data[0][1]).not.toMatch(/^(\s*[=+\-@]|[\t\r])/);
      expect(Number(data[1][1]) === value).toBe(true);
    }),
  );
});
