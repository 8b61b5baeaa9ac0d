import fc from "fast-check";
import { expect, it } from "vitest";
import { BitErrors, chanceOfAny } from "./bit-errors.ts";
import { CHECKSUMS } from "./checksum.ts";
import { checksumHolds, encodeFrame, FRAME_BITS } from "./frame.ts";
import { Random } from "./random.ts";
import { CHECKSUM_KINDS, type ChecksumKind } from "./settings.ts";

const REFERENCES = { ref1: 0x1234_5678, ref2: -655, aux: 1 };
const whole = (rate: number) => ({ rate, from: 0, to: FRAME_BITS });

function passes(frame: Uint8Array, bits: readonly number[], kind: ChecksumKind): boolean {
  const read = frame.slice();
  for (const bit of bits) read[bit >> 3] ^= 1 << (bit & 7);
  return checksumHolds(read, 0, CHECKSUMS[kind]);
}

/** By the number of flips, up to `most`: how many errors within some bits pass, found by trying them all. */
function countPassing(frame: Uint8Array, kind: ChecksumKind, most: number, from = 0, to = FRAME_BITS): number[] {
  const counts = new Array(most + 1).fill(0);
  const flipFrom = (first: number, flips: number): void => {
    for (let bit = first; bit < to; bit++) {
      frame[bit >> 3] ^= 1 << (bit & 7);
      if (checksumHolds(frame, 0, CHECKSUMS[kind])) counts[flips]++;
      if (flips < most) flipFrom(bit + 1, flips + 1);
      frame[bit >> 3] ^= 1 << (bit & 7);
    }
  };
  flipFrom(from, 1);
  return counts;
}

const series = (counts: number[], p: number, bits = FRAME_BITS): number =>
  counts.reduce((total, count, flips) => total + count * p ** flips * (1 - p) ** (bits - flips), 0);

it("xor8 passes the errors that are even in each of its 8 columns of 10 bits", () => {
  const frame = encodeFrame(REFERENCES, "xor8");
  const errors = new BitErrors("xor8");
  // 8 C(10,2) of two bits, and 8 C(10,4) + C(8,2) C(10,2)^2 of four.
  const counts = [0, 0, 360, 0, 8 * 210 + 28 * 45 ** 2];
  expect(countPassing(frame, "xor8", 4)).toEqual(counts);
  for (const p of [1e-100, 1e-12, 1e-7]) {
    expect(errors.chanceUndetected(frame, whole(p)) / series(counts, p)).toBeCloseTo(1, 12);
  }
  for (const p of [0.001, 0.05, 0.5, 1]) {
    const closedForm = ((1 + (1 - 2 * p) ** 10) / 2) ** 8 - (1 - p) ** 80;
    expect(errors.chanceUndetected(frame, whole(p)) / closedForm).toBeCloseTo(1, 9);
  }
});

it.each(["sum8", "crc8"] as const)("%s agrees with a count of every error of up to four bits", (kind) => {
  for (const references of [REFERENCES, { ref1: 0, ref2: 0, aux: 0 }]) {
    const frame = encodeFrame(references, kind);
    const counts = countPassing(frame, kind, 4);
    if (kind === "crc8") expect(counts.slice(0, 4)).toEqual([0, 0, 0, 0]);
    for (const p of [1e-12, 1e-7, 1e-5, 1e-4]) {
      const chance = new BitErrors(kind).chanceUndetected(frame, whole(p));
      const ofFiveOrMore = 24_040_016 * p ** 5;
      expect(chance).toBeGreaterThan(series(counts, p) * (1 - 1e-13));
      expect(chance).toBeLessThan(series(counts, p) * (1 + 1e-13) + ofFiveOrMore);
    }
  }
});

it("agrees with every error of a part of any frame, and draws only what the receiver treats as asked", () => {
  const references = fc.record({ ref1: fc.integer(), ref2: fc.integer(), aux: fc.nat(255) });
  const part = fc.tuple(fc.nat(66), fc.nat(14), fc.constantFrom(1e-12, 0.01, 0.5, 0.9));
  fc.assert(
    fc.property(fc.constantFrom(...CHECKSUM_KINDS), references, part, (kind, sent, [from, length, rate]) => {
      const [frame, errors, noisy] = [encodeFrame(sent, kind), new BitErrors(kind), { rate, from, to: from + length }];
      const expected = series(countPassing(frame, kind, length, from, noisy.to), rate, length);
      expect(Math.abs(errors.chanceUndetected(frame, noisy) - expected)).toBeLessThanOrEqual(1e-12 * expected);
      const random = new Random(from, "test", "flips");
      const flips = errors.drawUndetected(frame, noisy, random);
      expect([flips.length > 0, passes(frame, flips, kind)]).toEqual([expected > 0, true]);
      expect(flips.filter((bit) => bit < from || bit >= noisy.to)).toEqual([]);
      if (length > 0) expect(passes(frame, errors.drawCaught(frame, noisy, random), kind)).toBe(false);
    }),
  );
});

it.each(CHECKSUM_KINDS)("%s draws each error in proportion to its chance", (kind) => {
  const [frame, errors, random] = [encodeFrame(REFERENCES, kind), new BitErrors(kind), new Random(1, "test", kind)];
  const [noisy, draws] = [{ rate: 0.3, from: 3, to: 15 }, 20_000];
  const all = Array.from({ length: 4095 }, (_, nth) => [...Array(12).keys()].filter((at) => (nth + 1) & (1 << at)));
  for (const undetected of [true, false]) {
    const possible = all
      .map((ats) => ats.map((at) => at + 3))
      .filter((bits) => passes(frame, bits, kind) === undetected);
    const weightOf = (some: number[][]) => some.reduce((total, { length }) => total + (0.3 / 0.7) ** length, 0);
    const drawn = Array.from({ length: draws }, () =>
      errors[undetected ? "drawUndetected" : "drawCaught"](frame, noisy, random),
    );
    const traits = [...Array(12).keys()].flatMap((at) => [
      (bits: number[]) => bits.includes(at + 3),
      (bits: number[]) => bits.length === at,
    ]);
    for (const trait of traits) {
      const share = weightOf(possible.filter(trait)) / weightOf(possible);
      const deviation = Math.sqrt((share * (1 - share)) / draws);
      expect(Math.abs(drawn.filter(trait).length / draws - share)).toBeLessThanOrEqual(4.5 * deviation);
    }
  }
});

it("keeps the digits of a tiny chance", () => {
  expect(chanceOfAny(1e-18, 80) / 8e-17).toBeCloseTo(1, 12);
  expect([chanceOfAny(1, 80), chanceOfAny(1, 0), chanceOfAny(0, 80)]).toEqual([1, 0, 0]);
});
