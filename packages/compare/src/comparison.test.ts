import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { compare, fakeSide } from "./testing/fake-side.ts";

const sample = fc.constantFrom(0, -0, 1, 2, -3, 0.5, 1e300, Number.NaN, Infinity, -Infinity, 2 ** 31 - 1, -(2 ** 31));
const layout = fc.record({
  blocks: fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1, maxLength: 4 }),
  everyCycles: fc.integer({ min: 1, max: 4 }),
});

/** In exact arithmetic, for a counter. */
function naiveDifference(a, b, wraps) {
  if (Object.is(a + 0, b + 0)) return 0;
  const isWord = (value) => Number.isInteger(value) && Math.abs(value) <= 2 ** 31;
  return wraps && isWord(a) && isWord(b) ? Number(BigInt.asIntN(32, BigInt(b) - BigInt(a))) : b - a;
}

describe("two streams of samples", () => {
  it("compare as two whole lists do, however each is sampled and split", async () => {
    const runs = fc.array(fc.tuple(sample, fc.option(sample, { freq: 2, nil: undefined })), {
      minLength: 1,
      maxLength: 60,
      size: "max",
    });
    const property = fc.asyncProperty(
      runs,
      layout,
      layout,
      fc.nat(5),
      fc.constantFrom("shaft", "ref1"),
      fc.constantFrom(0, 1, 2.5),
      async (pairs, ofA, ofB, cut, signal, tolerance) => {
        const a = [7, ...pairs.map(([value]) => value)];
        const b = [7, ...pairs.map(([value, other]) => other ?? value).slice(0, Math.max(0, pairs.length - cut))];
        const side = (values, own) =>
          fakeSide({ [signal]: values.filter((_, cycle) => cycle % own.everyCycles === 0) }, own);
        const result = await compare(side(a, ofA), side(b, ofB), String(tolerance));

        const seen = [...b.keys()]
          .filter((cycle) => cycle % ofA.everyCycles === 0 && cycle % ofB.everyCycles === 0)
          .map((cycle) => ({
            ...{ cycle, time: cycle / 1000, a: a[cycle] + 0, b: b[cycle] + 0 },
            difference: naiveDifference(a[cycle], b[cycle], signal === "ref1"),
          }));
        const sizeOf = ({ difference }) => (Number.isNaN(difference) ? Infinity : Math.abs(difference));
        const beyond = seen.filter((each) => sizeOf(each) > tolerance);
        const most = Math.max(...seen.map(sizeOf));
        expect(result.compared.samples).toBe(seen.length);
        expect(result.signals[0]).toMatchObject({
          breaches: beyond.length,
          first: beyond[0] ?? null,
          largest: most > 0 ? seen.find((each) => sizeOf(each) === most) : null,
        });
        expect(result.differences.includes("signals")).toBe(beyond.length > 0);
      },
    );
    await fc.assert(property, { numRuns: 500 });
  });

  it.each([0, 255, 256, 8190, 8191, 1_234_567, 1_999_999])("differ for cycle %i alone, in two million", async (odd) => {
    const rows = 2_000_000;
    const a = fakeSide({ shaft: (row) => row }, { rows, blocks: [256] });
    const b = fakeSide({ shaft: (row) => row + (row === odd ? 2 ** -20 : 0) }, { rows, blocks: [8191] });
    const { same, first, signals } = await compare(a, b);
    expect([same, first.cycle, first.difference, signals[0].breaches]).toEqual([false, odd, 2 ** -20, 1]);
  });

  it.each([
    ["shaft", 10, 12, "2", true],
    ["shaft", 10, 12.000001, "2", false],
    ["shaft", 10, 8, "2 counts", true],
    ["shaft", 0, 16384, "90 deg", true],
    ["shaft", 0, 16385, "0.25 rev", false],
    ["position", 0.3, 0.4, "0.1 mm", true],
    ["position", 0.3, 0.4000001, "100 um", false],
    ["position", 0, 25.4, "1 in", true],
    ["velocity", 0, 1000, "60 m/min", true],
    ["velocity", 0, 1000.01, "60 m/min", false],
    ["shaft", 1e15, 1e15 + 0.125, "0.01", false],
    ["ref1", 2 ** 31 - 1, -(2 ** 31), "1", true],
    ["shaft", 2 ** 31 - 1, -(2 ** 31), "1", false],
    ["shaft", 1, Number.NaN, "1e300", false],
    ["torque", 10, 15, "5%", true],
    ["phase", 0, 1000, "1 ms", true],
    // A turn is 128 mm, so 1 mm is 512 counts, and 128 mm/s is 60 rpm.
    ["shaft", 0, 512, "1 mm", true],
    ["shaft", 0, 513, "1 mm", false],
    ["position", 0, 1, "512 counts", true],
    ["position", 0, 1.01, "512 counts", false],
    ["speed", 0, 60, "128 mm/s", true],
    ["speed", 0, 60.01, "128 mm/s", false],
  ])("%s of %d and %d, within %s: %s", async (signal, a, b, within, same) => {
    const sides = [a, b].map((value) => fakeSide({ [signal]: [0, value] }, { turnMm: 128 }));
    expect((await compare(...sides, within)).same).toBe(same);
  });

  it("are never the same for want of anything to compare", async () => {
    const differences = async (a, b) => (await compare(a, b, "1")).differences;
    expect(await differences(fakeSide({ shaft: [0] }), fakeSide({ speed: [0] }))).toEqual([
      "unmatched",
      "nothing-compared",
    ]);
    const blank = () => fakeSide({ position: [Number.NaN, Number.NaN] });
    expect(await differences(blank(), blank())).toEqual(["nothing-compared"]);
    const sparse = fakeSide({ shaft: [0, 5] }, { everyCycles: 7, result: { digest: "1", cycles: 11 } });
    const sparser = fakeSide({ shaft: [0, 9] }, { everyCycles: 10 });
    expect(await differences(sparse, sparser)).toEqual(["nothing-compared"]);
  });

  it("are not within a length for having equal counts, when a count is another length", async () => {
    const sides = () => [600, 610].map((turnMm) => fakeSide({ shaft: [0, 65536] }, { turnMm }));
    expect(await compare(...sides(), "1 mm")).toMatchObject({ differences: ["regeared"], regeared: ["x"] });
    expect((await compare(...sides())).same).toBe(false);
    expect((await compare(...sides(), "1 count")).same).toBe(true);
  });
});

describe("tolerances", () => {
  const signals = {
    shaft: [0],
    lockError: [0],
    position: [0],
    speed: [0],
    locked: [0],
    "var.Log%[1]": [0],
    "apc.130": [0],
  };
  const side = () => fakeSide(signals, { turnMm: 128 });
  const allotted = async (...within) =>
    (await compare(side(), side(), ...within)).signals.map(({ tolerance }) => tolerance);

  it.each([
    [["3"], [3, 3, 3, 3, null, 3, 3]],
    [["2 rpm"], [null, null, null, 2, null, null, null]],
    [
      ["1 mm", "9"],
      [512, 512, 1, 9, null, 9, 512],
    ],
    [
      ["1 mm", "4 counts"],
      // 4 counts in 1 ms, which is less than 1 mm in it.
      [4, 4, 1, (4000 / 65536) * 60, null, null, 4],
    ],
    [
      ["x.shaft=1", "lock*=5", "LOCKED=0", "7"],
      [1, 5, 7, 7, 0, 7, 7],
    ],
    [
      ["var.Log%[1]=2", "apc.APC_POS_ERROR = 6 counts", "*.speed=1"],
      [null, null, null, 1, null, 2, 6],
    ],
  ])("%j go to the signals with the best claim", async (within, expected) => {
    expect(await allotted(...within)).toEqual(expected);
  });

  it.each(["locked", "powered", "trip", "busStatus", "aux", "pr.10.01"])("loosen %s only by name", async (signal) => {
    const isSame = async (within) =>
      (await compare(fakeSide({ [signal]: [0, 1] }), fakeSide({ [signal]: [0, 0] }), within)).same;
    expect([await isSame("500"), await isSame(`${signal}=1`), await isSame("*=1")]).toEqual([false, true, true]);
  });

  // A turn is 128 mm, so 0.128 mm in a cycle of 1 ms is 60 rpm.
  it.each([
    ["shaft", "speed", 60, ["0.128 mm"], true],
    ["shaft", "speed", 60.01, ["0.128 mm"], false],
    ["shaft", "velocity", 128, ["0.36 deg"], true],
    ["position", "speed", 60.01, ["position=0.128"], false],
    ["position", "velocity", 128, ["0.128 mm"], true],
    ["position", "velocity", 128.01, ["0.128 mm"], false],
    ["shaft", "speed", 2, ["0.128 mm", "1 rpm"], false],
    ["lockError", "speed", 0.001, ["0.128 mm"], false],
    ["shaft", "torque", 0.001, ["0.128 mm"], false],
  ])("on %s allow a %s of %d more, given %j: %s", async (held, rate, more, within, same) => {
    const sides = [0, more].map((value) => fakeSide({ [held]: [0, 0], [rate]: [0, value] }, { turnMm: 128 }));
    expect((await compare(...sides, ...within)).same).toBe(same);
  });

  it.each([
    [["1 s"], "--within 1 s: It applies to nothing, as s is no unit for shaft (counts)"],
    [["1%"], "an amount, and not a share of the value"],
    [["locked=1 mm"], "mm is no unit for locked."],
    [["sped=1"], "no signal `sped` is compared. Did you mean `speed`?"],
    [["y.speed=1"], "no signal `y.speed` is compared."],
    [["1", "2"], "--within 2: It applies to nothing, as another --within has each signal"],
    [["speed=-1"], "cannot be negative"],
    [["speed="], "is not an amount"],
    [["NaN"], "is not an amount"],
    [["=1"], "no signal before"],
    [["1 furlong"], "`furlong` is not a unit"],
    [["1,500"], "could mean"],
  ])("%j are refused", async (within, message) => {
    await expect(allotted(...within)).rejects.toThrow(message);
  });
});

describe("verdicts", () => {
  /** At most 10, by default. */
  const check = (name, worst, more = {}) => {
    const { max = 10 } = more;
    return {
      name,
      signal: "speed",
      unit: "rpm",
      min: null,
      max,
      worst,
      axis: "x",
      time: 0,
      passed: worst <= max,
      ...more,
    };
  };
  const trip = (code, time, expected = false) => ({ code, time, message: "", expected });
  const both = async (a, b) => {
    const run = (...within) => compare(...[a, b].map((result) => fakeSide({ shaft: [0, 0] }, { result })), ...within);
    const [exact, tolerant] = [await run(), await run("1")];
    const changes = [...exact.checks, ...exact.trips].map((each) => each.changes.join("+"));
    return [changes, exact.same, tolerant.same];
  };

  it.each([
    ["a new order", [check("p", 1), check("q", 2)], [check("q", 2), check("p", 1)], ["", ""], true, true],
    ["twins in a new order", [check("p", 1), check("p", 12)], [check("p", 12), check("p", 1)], ["", ""], true, true],
    [
      "one twin gone",
      [check("p", 1), check("p", 2, { max: 5 })],
      [check("p", 2, { max: 5 })],
      ["", "removed"],
      false,
      false,
    ],
    ["a margin", [check("p", 1)], [check("p", 2)], ["margin"], false, true],
    ["a failure", [check("p", 1)], [check("p", 11)], ["verdict+margin"], false, false],
    ["a cure", [check("p", 11)], [check("p", 1)], ["verdict+margin"], false, false],
    ["a bound", [check("p", 1)], [check("p", 1, { max: 5 })], ["bound+margin"], false, true],
    ["a name", [check("p", 1)], [check("q", 1)], ["name"], false, true],
    [
      "a bound in a name",
      [check("speed max 10", 1)],
      [check("speed max 5", 1, { max: 5 })],
      ["name+bound+margin"],
      false,
      true,
    ],
    ["a new pass", [], [check("p", 1)], ["added"], false, true],
    ["a new failure", [], [check("p", 11)], ["added"], false, false],
    ["another check", [check("p", 1)], [check("q", 1, { signal: "torque" })], ["added", "removed"], false, false],
    ["a stored margin and one worked out", [check("p", 4)], [check("p", 4, { margin: 6 })], [""], true, true],
  ])("tell %s", async (_, a, b, ...expected) => {
    expect(await both({ checks: a }, { checks: b })).toEqual(expected);
  });

  it.each([
    ["a new trip", [], [trip(41, 1)], ["added"], false, false],
    ["one more of a code", [trip(41, 2)], [trip(41, 1), trip(41, 2)], ["added", ""], false, false],
    ["another code", [trip(41, 1)], [trip(42, 2)], ["removed", "added"], false, false],
    ["a later trip", [trip(41, 1)], [trip(41, 2)], ["time"], false, true],
    ["a trip that is no longer expected", [trip(41, 1, true)], [trip(41, 1)], ["expected"], false, false],
  ])("tell %s", async (_, a, b, ...expected) => {
    expect(await both(...[a, b].map((trips) => ({ axes: { x: { trips, peakLockError: 0 } } })))).toEqual(expected);
  });

  it("tell a trip that is no longer cleared", async () => {
    const ending = (standing) => ({
      axes: { x: { trip: standing, trips: [trip(41, 1), trip(41, 2)], peakLockError: 0 } },
    });
    expect(await both(ending(0), ending(41))).toEqual([["", "stands"], false, false]);
  });

  it("say when the log may not hold all that was printed", async () => {
    const events = [{ time: 0, axis: "x", kind: "print", text: "1" }];
    const side = (eventsOmitted) => fakeSide({ shaft: [0, 0] }, { result: { events, eventsOmitted } });
    expect((await compare(side(0), side(0))).notes).toEqual([]);
    expect((await compare(side(0), side(3))).notes).toEqual([expect.stringContaining("log of events was full")]);
  });

  it("ask of the first release only the first trip of each code", async () => {
    const now = { axes: { x: { trips: [trip(41, 1), trip(41, 2)], peakLockError: 0 } } };
    expect(await both({ axes: { x: { trips: [trip(41, 1)] } } }, now)).toEqual([[""], true, true]);
  });
});
