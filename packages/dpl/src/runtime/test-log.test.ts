import fc from "fast-check";
import { expect, it } from "vitest";
import { CycleSample, comparisonsOf, TestLog } from "../index.ts";
import { start } from "../testing/toy-drive.ts";

/** Runs Pos0 with N% from 0, and gives each way by its line, its place on that line and its outcome. */
function logOf(body, cycles) {
  const time = { cycle: 0 };
  const logs = [];
  const drive = start(`Pos0{\n${body}\nN% = N% + 1\n}`, {}, (unit) => {
    logs.push(new TestLog(unit, time));
    return logs[0];
  });
  for (; time.cycle < cycles; time.cycle++) drive.Pos0();
  const lines = comparisonsOf(drive.unit).map(({ line }) => line);
  const nameOf = (way) => `${lines[way >> 1]}.${(way >> 1) - lines.indexOf(lines[way >> 1])} ${way % 2 === 1}`;
  return Object.fromEntries(
    logs[0].taken.map(({ way, count, turns, nearest }) => {
      const gaps = nearest.filter(({ gap }) => Number.isFinite(gap)).flatMap(({ gap, cycle }) => [gap, cycle]);
      return [nameOf(way), [count, turns.cycles, ...gaps]];
    }),
  );
}

it("shows the one cycle of a branch that is never taken", () => {
  expect(logOf("IF N% = 7 AND Bad% THEN X% = 1", 10)).toEqual({
    "2.0 false": [9, [0, 8], -1, 6, 1, 8],
    "2.0 true": [1, [7], 0, 7],
    "2.1 false": [1, [7], 0, 7],
  });
});

it("counts a CASE, a divisor and an index as comparisons", () => {
  const body = "DIM T%[8]\nSELECT N%\nCASE 2\nT%[N% + 3] = 60 / (N% - 9)\nENDSELECT";
  expect(logOf(body, 4)).toEqual({
    "4.0 false": [3, [0, 3], -1, 1, 1, 3],
    "4.0 true": [1, [2], 0, 2],
    "5.0 false": [1, [2], 5 - 8, 2],
    "5.1 false": [1, [2], 2 - 9, 2],
  });
});

it("changes nothing that a program works out, nor where it trips", () => {
  const operators = fc.constantFrom(..."= <> < <= > >= AND OR + - * / % &".split(" "));
  const { expression } = fc.letrec((tie) => ({
    expression: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom("N%", "N%", "F", "0", "3", "(-2)", "N%.1"),
      fc.tuple(tie("expression"), operators, tie("expression")).map((parts) => `(${parts.join(" ")})`),
      tie("expression").chain((inner) => fc.constantFrom(`(NOT ${inner})`, `T%[${inner}]`, `MULDIV(9, 5, ${inner})`)),
    ),
  }));
  const printed = (source, instrumentsFor) => {
    const drive = start(source, {}, instrumentsFor);
    for (let cycle = 0; cycle < 6; cycle++) {
      try {
        drive.Pos0();
      } catch (error) {
        drive.log.push(error.message);
      }
    }
    return drive.log;
  };
  fc.assert(
    fc.property(expression, expression, (test, value) => {
      const source = `CONST T% {4, 0, 2}\nPos0{\nN% = N% + 1\nF = N% / 2.0 - 1\nIF ${test} THEN PRINT "then"\nPRINT ${value}\n}`;
      expect(printed(source, (unit) => new TestLog(unit, { cycle: 0 }))).toEqual(printed(source));
    }),
    { numRuns: 300 },
  );
});

it("a sample of cycles keeps the first, and at most 16 that are evenly spread", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 5000 }), (count) => {
      const sample = new CycleSample();
      for (let cycle = 0; cycle < count; cycle++) sample.add(cycle);
      const stride = 2 ** Math.max(0, Math.ceil(Math.log2(count / 16)));
      expect(sample.count).toBe(count);
      expect(sample.cycles).toEqual(Array.from({ length: Math.ceil(count / stride) }, (_, nth) => nth * stride));
    }),
  );
});
