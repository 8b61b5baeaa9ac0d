import {
  type BitErrors,
  chanceOfAny,
  type Fault,
  FRAME_BITS,
  FRAME_BYTES,
  type Noise,
  PULSE_BITS,
  type Random,
} from "@ctsync/ctsync-bus";
import { corruption, type EventSource, type Events, eventsIn, sum } from "./events.ts";
import type { DamageClass } from "./results.ts";
import { frameAt, type Span } from "./survey.ts";

/** The damage that strikes each frame by itself: all but bursts. */
export function steadyEvents(spans: readonly Span[], errors: BitErrors): Events {
  const odds = new UndetectedOdds(errors);
  const sources = spans.flatMap((span) => sourcesOf(span, errors, odds.of(span)));
  const undetected = sources.filter((source) => source.class === "undetected");
  return { sources, undetectedFrames: sum(undetected.map((source) => eventsIn(source))) };
}

/** That a frame is neither lost nor late. Only then does its checksum count. */
export function chanceOfArriving({ frameLoss, lateFrames }: Noise): number {
  return (1 - frameLoss) * (1 - lateFrames);
}

function sourcesOf(span: Span, errors: BitErrors, undetectedIn: (cycle: number) => number): EventSource[] {
  const { axis, firstCycle, endCycle, noise, intact } = span;
  const { frameLoss, lateFrames, pulseDamage, bitErrorRate } = noise;
  const source = (
    name: DamageClass,
    alike: boolean,
    chanceIn: (cycle: number) => number,
    faultIn: (cycle: number, random: Random) => Fault,
  ): EventSource => ({
    ...{ class: name, axis, firstCycle, endCycle, reachCycles: 0, alike, chanceIn },
    draw: (cycle, random) => [{ axis, cycle, fault: faultIn(cycle, random) }],
  });
  const fixed = (name: DamageClass, chance: number, fault: Fault): EventSource[] =>
    chance > 0 ? [source(name, true, always(chance), always(fault))] : [];

  const noisy = { rate: bitErrorRate, from: 0, to: FRAME_BITS };
  const arrives = chanceOfArriving(noise);
  const flipped = chanceOfAny(bitErrorRate, FRAME_BITS);
  // Flips on top of a timed fault's own may cancel them, so there it matters which they are.
  const caught = source(
    "caught",
    intact,
    (cycle) => arrives * Math.max(0, flipped - undetectedIn(cycle)),
    (cycle, random) => corruption(errors.drawCaught(frameAt(span, cycle), noisy, random)),
  );
  const undetected = source(
    "undetected",
    false,
    (cycle) => arrives * undetectedIn(cycle),
    (cycle, random) => corruption(errors.drawUndetected(frameAt(span, cycle), noisy, random)),
  );
  return [
    ...fixed("lost", frameLoss, { kind: "drop" }),
    ...fixed("late", (1 - frameLoss) * lateFrames, { kind: "late" }),
    ...fixed("pulse", pulseDamage + (1 - pulseDamage) * chanceOfAny(bitErrorRate, PULSE_BITS), { kind: "pulse" }),
    ...(flipped > 0 ? [caught, undetected] : []),
  ];
}

function always<T>(value: T): () => T {
  return () => value;
}

/** The chance that each frame is damaged and passes, worked out once for all the nodes that read it at one rate. */
class UndetectedOdds {
  private readonly known = new Map<Uint8Array, Map<number, Float64Array>>();

  constructor(private readonly errors: BitErrors) {}

  of(span: Span): (cycle: number) => number {
    const { errors } = this;
    const { frames, firstCycle, endCycle, noise, intact } = span;
    const noisy = { rate: noise.bitErrorRate, from: 0, to: FRAME_BITS };
    if (!intact || noisy.rate === 0) return () => 0;
    if (!errors.dependsOnFrame) {
      const chance = errors.chanceUndetected(frameAt(span, firstCycle), noisy);
      return () => chance;
    }
    const byRate = this.known.get(frames) ?? new Map<number, Float64Array>();
    const chances = byRate.get(noisy.rate) ?? new Float64Array(frames.length / FRAME_BYTES);
    this.known.set(frames, byRate.set(noisy.rate, chances));
    for (let cycle = firstCycle; cycle < endCycle; cycle++) {
      chances[cycle] ||= errors.chanceUndetected(frameAt(span, cycle), noisy);
    }
    return (cycle) => chances[cycle];
  }
}
