import { expect, test } from "vitest";
import { traceText } from "../testing/fakes.ts";
import { VcdWriter } from "./vcd.ts";

test("declares a scope for each axis, and writes only changes", () => {
  const signals = [
    ["line", "speed", [0, 0, 1.5, 1.5]],
    ["unit", "locked", [0, 0, 1, 0]],
    ["line", "pr.18.11", [-3, -3, -3, -3]],
  ];
  expect(traceText(VcdWriter, signals, { periodUs: 250, everyCycles: 2 })).toBe(`$comment Line $end
$version ctsync $end
$timescale 1 us $end
$scope module line $end
$var real 64 a speed $end
$var real 64 c pr_18_11 $end
$upscope $end
$scope module unit $end
$var wire 1 b locked $end
$upscope $end
$enddefinitions $end
#0
$dumpvars
r0 a
0b
r-3 c
$end
#1000
r1.5 a
1b
#1500
0b
#1750
`);
});

test("no name can end a declaration, or merge with another", () => {
  const signals = ["a $end b", "a__end_b", "a\n$end\tb"].map((axis) => [axis, "speed", [0]]);
  const text = traceText(VcdWriter, signals, { name: "x $end\n$var" });
  expect(text.split("\n")[0]).toBe("$comment x \\x24end\\n\\x24var $end");
  expect(text.match(/(?<=module ).*(?= \$end)/g)).toEqual(["a__end_b", "a__end_b_2", "a__end_b_3"]);
});

test("gives each of many signals its own code", () => {
  const signals = Array.from({ length: 800 }, (_, index) => ["unit", `apc.${index}`, [0]]);
  expect(new Set(traceText(VcdWriter, signals).match(/(?<=real 64 )\S+/g)).size).toBe(800);
});
