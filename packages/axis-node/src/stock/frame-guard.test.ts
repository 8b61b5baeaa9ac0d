import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { FrameGuard, guardWindow } from "./frame-guard.ts";

const PERIODS_US = [250, 500, 1000, 2000, 4000, 8000];
/** 600 rpm at 1 ms, across the wrap at 2^31. */
const steady = (cycle) => (2 ** 31 - 70_000 + Math.floor(cycle * 655.36)) | 0;
const cycles = (count) => Array.from({ length: count }, (_, cycle) => cycle);

/** Gives a guard a frame in each cycle, or null for none. `error` is of what a slave that extrapolates would use. */
function listen(count, line, { frame = (_, sent) => sent, run = (_) => 1, periodUs = 1000 } = {}) {
  const guard = new FrameGuard(periodUs, true);
  return cycles(count).map((cycle) => {
    const position = line(cycle) | 0;
    const heard = frame(cycle, { position, run: run(cycle) });
    const { position: ref1, run: aux } = heard ?? { position: 0, run: 0 };
    guard.judge(heard ? 1 : 0, { ref1, ref2: 0, aux }, aux);
    const { believed, runBit, foundDamage, knowsLine } = guard;
    const used = believed ? heard.position : guard.track.expected;
    return { cycle, heard: heard !== null, believed, runBit, foundDamage, knowsLine, error: (used - position) | 0 };
  });
}
const doubted = (log) => log.filter(({ heard, believed }) => heard && !believed).map(({ cycle }) => cycle);
const worst = (log) => log.reduce((most, { error }) => Math.max(most, Math.abs(error)), 0);

/** Plays faults back to back from cycle 100: `{ gap }`, `{ wait }`, or one frame's `{ bits, flipsRun }`. */
function underFaults(faults) {
  const script = faults.flatMap(({ gap, wait, ...damage }) =>
    gap ? Array(gap).fill(null) : wait ? Array(wait).fill({}) : damage,
  );
  const frame = (cycle, { position, run }) => {
    const fault = script[cycle - 100];
    return fault === null ? null : { position: position ^ (fault?.bits ?? 0), run: fault?.flipsRun ? 1 - run : run };
  };
  return listen(110 + script.length, steady, { frame }).slice(100);
}

it("the window is 20 counts, and a cycle of 10,000 rpm/s", () => {
  expect(PERIODS_US.map(guardWindow)).toEqual([20, 22, 30, 63, 194, 719]);
});

describe("damage", () => {
  const flips = cycles(32).map((bit) => ({ bits: 1 << bit, flipsRun: true }));
  const gaps = [1, 2, 7, 20].map((gap) => ({ gap }));
  const isHarmless = (log, bound) =>
    worst(log) <= bound && log.every(({ runBit }) => runBit === 1) && log.at(-1).error === 0;

  it("to one bit of one frame is refused or within the window, and costs no other frame", () => {
    for (const flip of flips) {
      const log = underFaults([flip]);
      expect([isHarmless(log, 32), doubted(log)]).toEqual([true, Math.abs(flip.bits) > 32 ? [100] : []]);
    }
  });

  it("is harmless in every row of three single bits or gaps", () => {
    const faults = [...flips.filter((_, bit) => bit < 10 || bit > 29), ...gaps, { wait: 1 }];
    const rows = faults.flatMap((a) => faults.flatMap((b) => faults.map((c) => [a, b, c])));
    expect(rows.filter((row) => !isHarmless(underFaults(row), 128))).toEqual([]);
  });

  it("to any bits, the same or not, in up to three frames among gaps, is harmless", () => {
    const bits = fc.oneof(
      fc.integer(),
      fc.nat(255),
      fc.nat(31).map((bit) => 1 << bit),
    );
    const damage = fc.record({ bits: fc.option(bits, { freq: 2 }), flipsRun: fc.boolean() });
    const fault = fc.oneof(damage, damage, fc.record({ gap: fc.integer({ min: 1, max: 20 }) }));
    const row = fc.array(fc.tuple(fault, fc.constantFrom(0, 0, 1, 2, 3)), { minLength: 3, maxLength: 3 });
    const property = fc.property(bits, row, (same, faults) => {
      const played = faults.flatMap(([one, wait]) => [{ ...one, bits: one.bits ?? same }, ...(wait ? [{ wait }] : [])]);
      expect(isHarmless(underFaults(played), 200)).toBe(true);
    });
    fc.assert(property, { numRuns: 2000 });
  });

  it("to the top bit of every other frame is no speed to carry on at", () => {
    const [top, wait] = [{ bits: 1 << 31 }, { wait: 1 }];
    for (const last of [top, { gap: 5 }]) expect(isHarmless(underFaults([top, wait, top, wait, last]), 2)).toBe(true);
  });

  it("to three frames that lie in a straight line through a true one is refused", () => {
    for (const step of [256, -4096, 2 ** 27]) {
      const errors = { 100: -2 * step, 101: -step, 103: step };
      const frame = (cycle, sent) => ({ ...sent, position: (sent.position + (errors[cycle] ?? 0)) | 0 });
      expect(doubted(listen(120, steady, { frame }))).toEqual([100, 101, 103]);
    }
  });

  it("too small to tell does not become a speed in the gap that follows", () => {
    // Taken as a speed, 16 counts would be 640 by the end of the gap.
    expect(worst(underFaults([{ bits: 16 }, { gap: 40 }]))).toBeLessThan(32);
    for (const bits of [1, 2, 4, 8, 16])
      expect(worst(underFaults([{ bits }, { bits: 1 << 31 }, { wait: 1 }, { gap: 40 }]))).toBeLessThan(64);
  });

  it("before and after a gap does not pass for a speed", () => {
    for (let gap = 1; gap <= 40; gap++) {
      for (const bits of [64, 128, 256, 512]) {
        for (const wait of [1, 2, 3, 4])
          expect(worst(underFaults([{ wait }, { bits: 16 }, { gap }, { bits }]))).toBeLessThanOrEqual(128);
      }
    }
  });

  it("in three frames about a real jump is not taken for it", () => {
    const line = (cycle) => steady(cycle) + (cycle >= 100 ? 1_000_000 : 0);
    const property = fc.property(fc.uniqueArray(fc.integer({ min: 97, max: 112 }), { maxLength: 3 }), (damaged) => {
      const frame = (cycle, sent) =>
        damaged.includes(cycle) ? { ...sent, position: sent.position ^ (1 << 31) } : sent;
      const log = listen(130, line, { frame });
      expect([damaged.filter((cycle) => log[cycle].believed), worst(log.slice(116))]).toEqual([[], 0]);
    });
    fc.assert(property, { numRuns: 500 });
  });

  it("is found to be damage by the next true frame", () => {
    const found = (faults) => underFaults(faults).flatMap(({ cycle, foundDamage }) => (foundDamage ? cycle : []));
    expect([found([{ bits: 4096 }]), found([{ flipsRun: true }, { gap: 3 }]), found([{ gap: 9 }])]).toEqual([
      [101],
      [104],
      [],
    ]);
  });

  it.each([0, 1, 2])("to frame %i puts the start off until four frames agree", (damaged) => {
    for (let bit = 6; bit < 32; bit++) {
      const frame = (cycle, sent) => (cycle === damaged ? { ...sent, position: sent.position ^ (1 << bit) } : sent);
      const log = listen(12, steady, { frame });
      const start = log.findIndex(({ knowsLine }) => knowsLine);
      expect(start).toBeGreaterThanOrEqual(damaged + 4);
      expect(start).toBeLessThanOrEqual(6);
      expect([worst(log.slice(start)), log[start - 1].runBit, log[start].runBit]).toEqual([0, 0, 1]);
    }
  });
});

describe("a real line", () => {
  it("is never doubted while it changes speed at up to 10,000 rpm/s, at any period", () => {
    const ramps = fc.array(fc.tuple(fc.integer({ min: -10_000, max: 10_000 }), fc.integer({ min: 1, max: 80 })));
    const property = fc.property(fc.constantFrom(...PERIODS_US), fc.integer(), ramps, (periodUs, start, spells) => {
      const perCycle2 = (65_536 / 60) * (periodUs / 1e6) ** 2;
      let [position, speed] = [start, 100];
      const line = spells
        .flatMap(([rpmPerS, length]) => Array(length).fill(rpmPerS * perCycle2))
        .map((accel) => {
          speed += accel;
          position += speed;
          return Math.floor(position);
        });
      expect(doubted(listen(line.length, (cycle) => line[cycle], { periodUs }))).toEqual([]);
    });
    fc.assert(property, { numRuns: 300 });
  });

  it("is followed three frames after any jump or step in speed, whatever is lost meanwhile", () => {
    const size = (least, most) => fc.integer({ min: least, max: most }).chain((by) => fc.constantFrom(by, -by));
    const change = fc.oneof(fc.tuple(size(200, 2 ** 31), fc.constant(0)), fc.tuple(fc.constant(0), size(200, 40_000)));
    const property = fc.property(
      change,
      fc.uniqueArray(fc.integer({ min: 98, max: 110 }), { maxLength: 8 }),
      ([jump, step], lost) => {
        const line = (cycle) => steady(cycle) + (cycle >= 100 ? jump + step * (cycle - 99) : 0);
        const log = listen(140, line, { frame: (cycle, sent) => (lost.includes(cycle) ? null : sent) });
        const heard = log.filter(({ cycle, heard }) => heard && cycle >= 100).map(({ cycle }) => cycle);
        expect(doubted(log)).toEqual(heard.slice(0, 3));
        expect(log.some(({ foundDamage }) => foundDamage)).toBe(false);
      },
    );
    fc.assert(property, { numRuns: 500 });
  });

  it("has its run bit obeyed three frames late, either way, and a shorter pulse ignored", () => {
    const run = (cycle) => ((cycle >= 20 && cycle < 24) || (cycle >= 40 && cycle < 43) ? 0 : 1);
    const stopped = listen(60, steady, { run }).flatMap(({ cycle, runBit }) => (runBit ? [] : cycle));
    expect(stopped).toEqual([0, 1, 23, 24, 25, 26]);
  });

  it("that has just ramped to rest is not carried on through a gap", () => {
    // 5,000 rpm/s, to rest in cycle 200.
    const line = (cycle) => -Math.floor((5.46 * Math.max(200 - cycle, 0) ** 2) / 2);
    for (let from = 204; from < 240; from++) {
      const frame = (cycle, sent) => (cycle >= from && cycle < from + 20 ? null : sent);
      expect(worst(listen(300, line, { frame }).slice(from))).toBeLessThanOrEqual(2);
    }
  });

  it("has its jump and its run bit obeyed in the order sent, however long the jump takes to confirm", () => {
    const line = (cycle) => (cycle >= 100 ? 1_000_000 : 0);
    for (const lag of [0, 1, 2, 3]) {
      for (const damaged of [101, 102, 103]) {
        const frame = (cycle, sent) => (cycle === damaged ? { ...sent, position: sent.position ^ (1 << 15) } : sent);
        const log = listen(130, line, { frame, run: (cycle) => +(cycle >= 100 + lag) }).slice(100);
        expect(log.findIndex(({ runBit }) => runBit) - log.findIndex(({ believed }) => believed)).toBe(lag);
      }
    }
  });

  it.each([
    ["every other frame", (cycle) => cycle % 2 === 1],
    ["20 frames in each 50", (cycle) => cycle % 50 >= 30],
    ["a third of its frames, unevenly", (cycle) => (cycle * cycle) % 101 < 33],
  ])("is not doubted on a ramp that loses %s", (_, isLost) => {
    for (const accel of [0.3, 1.09, 5.5]) {
      const frame = (cycle, sent) => (cycle > 60 && isLost(cycle) ? null : sent);
      expect(doubted(listen(1000, (cycle) => Math.floor((accel * cycle ** 2) / 2), { frame }))).toEqual([]);
    }
  });

  it.each([
    ["an encoder of 100 lines", (cycle) => Math.floor((cycle * 700) / 163.84) * 163.84],
    ["an encoder of 4 lines", (cycle) => Math.floor((cycle * 655.36) / 4096) * 4096],
    ["a position that is set every 10 ms", (cycle) => Math.floor(cycle / 10) * 6554],
    ["noise of 500 counts", (cycle) => steady(cycle) + ((cycle * cycle * 7919) % 1009) - 500],
    ["500,000 rpm/s", (cycle) => 273 * cycle ** 2],
  ])("is soon learnt with %s, and is still guarded", (_, line) => {
    const frame = (cycle, sent) => (cycle === 900 ? { ...sent, position: sent.position ^ (1 << 17) } : sent);
    expect(doubted(listen(1000, line, { frame })).filter((cycle) => cycle > 50)).toEqual([900]);
  });

  it("is never doubted for more than 40 frames in a row, whatever it sends", () => {
    const frames = fc.array(fc.option(fc.integer()), { minLength: 100, maxLength: 200 });
    const property = fc.property(frames, (sent) => {
      const frame = (cycle) => (sent[cycle] === null ? null : { position: sent[cycle], run: 1 });
      const verdicts = listen(sent.length, () => 0, { frame }).flatMap(({ heard, believed }) =>
        heard ? +believed : [],
      );
      expect(verdicts.join("")).not.toContain("0".repeat(41));
    });
    fc.assert(property);
  });
});
