import { describe, expect, it } from "vitest";
import { formatProblem } from "../problem.ts";
import { parseScenario } from "../scenario.ts";
import { load } from "../testing/files.ts";

const LINE = `duration: 6 s
define: { speed: 100 rpm, time: 1 ms }
period: \${time}
axes: { line: { role: master, broadcast: { speed: "\${speed}" } }, unit: { count: 3, role: slave, follow: {} }, off: {} }
`;

/** The key is on line 5, and its value starts in column 7. */
const text = (hunt: string) => `${LINE}hunt: ${hunt}\n`;
const hunting = (hunt: string, overrides = {}) => parseScenario(text(hunt), ".", overrides);
const checked = (hunt: string, overrides = {}) => hunting(hunt, overrides).checkHunt().map(formatProblem);

describe("reads", () => {
  it("the defaults", () => {
    expect(hunting("{}").hunt).toEqual({
      faults: ["drop", "truncate", "extra", "corrupt", "undetected", "late", "pulse", "cut", "cable"],
      ...{ axes: [0, 1, 2, 3, 4], firstCycle: 0, lastCycle: 4000, most: 3, longestCycles: 20, vary: [] },
    });
  });

  it.each([
    ["{ faults: [Power, drop, drop], axes: unit*, most: 1 }", { faults: ["power", "drop"], axes: [1, 2, 3], most: 1 }],
    ["{ faults: trip, axes: off, longest: 2.9 ms }", { faults: ["trip"], axes: [4], longestCycles: 2 }],
    ["{ from: 0.5 ms, to: 2.5 ms }", { firstCycle: 1, lastCycle: 2 }],
    ["{ from: 1 s, to: end }", { firstCycle: 1000, lastCycle: 5999 }],
    ["{ to: 1 h }", { lastCycle: 5999 }],
    ["{ from: 4.5 s }", { firstCycle: 4500, lastCycle: 5500 }],
    ["{ from: 5.999 s }", { firstCycle: 5999, lastCycle: 5999 }],
    [`{ longest: "$\{time}" }`, { longestCycles: 1 }],
  ])("%s", (hunt, space) => expect(hunting(hunt).hunt).toMatchObject(space));

  it("ranges and lists, as `--set` takes them", () => {
    const scenario = hunting(
      "{ faults: [], vary: { define.speed: 900 rpm .. 0, axes.unit.follow: [{ ratio: 2 }, null], name: [a, '[b', a] } }",
    );
    expect([scenario.hunt.vary, scenario.checkHunt()]).toEqual([
      [
        { path: "define.speed", from: "0", to: "900 rpm" },
        { path: "axes.unit.follow", values: ['{"ratio":2}', "null"] },
        { path: "name", values: ["a", '"[b"'] },
      ],
      [],
    ]);
  });

  it("what `--set` gives it", () => {
    const set = ["hunt.most=1", "hunt.vary.bus.jitter=0..1 us", "hunt.vary.bus.length=null"];
    expect(hunting("{ vary: { bus.length: 1..2 } }", { set }).hunt).toMatchObject({
      most: 1,
      vary: [{ path: "bus.jitter", from: "0", to: "1 us" }],
    });
  });
});

it.each([
  ["{ faults: [] }", "5:9: This hunt has nothing to try."],
  ["{ faults: [dorp] }", "5:18: `dorp` is not one of the choices here. Did you mean `drop`?"],
  ["{ most: 0 }", "5:15: This cannot be `0`."],
  ["{ from: 2 s, to: 1 s }", "5:24: The hunt's time holds no cycle."],
  ["{ from: 6 s }", "5:15: The hunt's time holds no cycle, as the run has ended by then."],
  ["{ longest: 999 us }", "5:18: No fault is shorter than a cycle."],
  ["{ axes: belt* }", "5:15: No axis matches `belt*`."],
  ["{ axes: [] }", "5:9: This hunt has no axis to strike."],
  ["{ axes: off }", "5:15: The hunt's faults would do nothing"],
  ["{ vary: { a: 1 rpm..2 s } }", "5:20: `1 rpm` and `2 s` are not two amounts of one kind."],
  ["{ vary: { a: 1..5% } }", "5:20: `1` and `5%` are not two amounts of one kind."],
  ["{ vary: { a: 1 s..1000 ms } }", "5:20: The ends of this range are the same."],
  ["{ vary: { a: 1...5 } }", "5:20: `1...5` is not a range."],
  ["{ vary: { a: [] } }", "5:20: There is no value to try here."],
  ["{ vary: { bus: { length: 1..2 } } }", "5:22: This must be a range or a list."],
  ["{ vary: { seed: 1..9 } }", "5:17: A hunt cannot vary `seed`."],
  ["{ vary: { hunt.most: 1..9 } }", "5:17: A hunt cannot vary `hunt`."],
])("refuses %s", (hunt, error) => expect(load(text(hunt)).split("\n")).toEqual([expect.stringContaining(error)]));

describe("leaves it to a hunt to refuse", () => {
  it.each([
    ["bus.lenght: 1..2", "5:17: Unknown key `lenght`. Did you mean `length`?"],
    ["define.sped: 0..2 rpm", "5:17: `sped` is not defined"],
    ["bus.frameLoss: 0..200%", "5:32: With `bus.frameLoss` at `200%`: `200%` is out of range."],
    ["bus.checksum: [xor8, md5]", "5:38: With `bus.checksum` at `md5`: `md5` is not one of the choices"],
    ["define.time: [1 ms, 2 ms]", "5:37: With `define.time` at `2 ms`: This changes the period"],
    ["axes.unit.count: 1..2", "5:17: This changes which axes there are"],
  ])("%s", (vary, error) => expect(checked(`{ vary: { ${vary} } }`)).toEqual([expect.stringContaining(error)]));

  it("a time or an axis that an override has taken away", () => {
    expect(checked("{ from: 1 s }", { duration: "1 s" })).toEqual([expect.stringContaining("5:15: The hunt's time")]);
    expect(checked("{ axes: unit3 }", { set: ["axes.unit.count=2"] })).toEqual([expect.stringContaining("No axis")]);
    expect(checked("{ to: 5 s }", { duration: "1 s" })).toEqual([]);
  });
});
