import { CHECKSUM_KINDS, JITTER_KINDS, type Jitter, type Noise, WIRINGS } from "@ctsync/ctsync-bus";
import { defined, either, type Fields, mapped, type Read, record } from "./reader.ts";
import { choice, probability, quantity, span, words } from "./scalars.ts";

const jitterAmount = quantity("time", 0, 100_000, "from 0 to 100 ms", "1 us");
const errorRate = quantity("probability", 0, 1, "from 0 to 100%", "1e-6");

const jitter = either(
  mapped(jitterAmount, (amountUs): Jitter => ({ kind: "gaussian", amountUs })),
  mapped(
    record(
      {
        kind: [choice(JITTER_KINDS), "The distribution. The default is gaussian"],
        amount: [jitterAmount, "Sigma, or for uniform the bound either way"],
      },
      ["amount"],
    ),
    ({ kind = "gaussian", amount = 0 }): Jitter => ({ kind, amountUs: amount }),
  ),
);

const bursts = mapped(
  record(
    {
      every: [span, "The mean quiet time between bursts"],
      for: [span, "How long each lasts"],
      bitErrorRate: [probability, "The chance that a bit in a burst is flipped. The default is 50%"],
    },
    ["every", "for"],
  ),
  ({ every = 1, for: forUs = 1, bitErrorRate = 0.5 }) => ({ everyUs: every, forUs, bitErrorRate }),
);

const NOISE_KEYS = {
  jitter: [jitter, "Shifts each frame and its sync pulse. A time alone is a Gaussian sigma"],
  frameLoss: [probability, "The chance that a receiver misses a frame"],
  bitErrorRate: [errorRate, "The chance that a receiver reads a bit wrongly"],
  lateFrames: [probability, "The chance that the end of a frame misses its cycle and joins the next"],
  pulseDamage: [probability, "The chance that a sync pulse has the wrong width"],
  bursts: [bursts, "Spells of interference that start at random"],
} as const;

export function noiseOf({
  jitter,
  frameLoss,
  bitErrorRate,
  lateFrames,
  pulseDamage,
  bursts,
}: Fields<typeof NOISE_KEYS>): Partial<Noise> {
  return defined({ jitter, frameLoss, bitErrorRate, lateFrames, pulseDamage, bursts });
}

export const NOISE = mapped(record(NOISE_KEYS), noiseOf);

export const NOISE_CHANGE = record({
  ...NOISE_KEYS,
  for: [span, "How long it lasts, after which the keys that it gave go back. The default is for good"],
});

export const BUS = record({
  wiring: [choice(WIRINGS), "The default is 4-wire. Only 2-wire lets the master change"],
  length: [
    quantity("length", 0, Number.MAX_VALUE, "0 or more"),
    "Nodes sit evenly along it, in file order. The default is 20 m",
  ],
  repeaters: [words, "The nodes that each have a repeater after them"],
  checksum: [choice(CHECKSUM_KINDS), "The default is sum8"],
  ...NOISE_KEYS,
});

export type BusFields = Read<typeof BUS>;
