import {
  type BitErrors,
  type BurstShape,
  type Bursts,
  burstShapes,
  type Cover,
  chanceOfAny,
  coversOf,
  drawIndex,
  type Fault,
  FRAME_BITS,
  PULSE_BITS,
  type Random,
} from "@ctsync/ctsync-bus";
import { corruption, sum } from "./events.ts";

export type BurstClass = "burst" | "undetectedBurst";

/** What becomes of a burst, on average. The classes are chances, and what they leave is a burst that flips nothing. */
type Fate = Record<BurstClass | "undetectedFrames", number>;

/** A pulse or a frame that a burst covers, with the chances of damage that is seen and of damage that is not. */
interface Target {
  /** Cycles after the burst's first. */
  readonly nth: number;
  readonly caught: number;
  readonly undetected: number;
  draw(undetected: boolean): Fault;
}

/** With `sum8`, a shape that lets some frames through undetected may not let these. Another shape is then drawn. */
const MOST_DRAWS = 100;

/** What one setting of bursts does, over every moment of a cycle at which one can start. */
export class BurstOdds {
  /** The most cycles that one burst touches. */
  readonly cycles: number;
  private readonly shapes: readonly BurstShape[];
  /** By how many cycles a burst has, less one, before something cuts it short. */
  private readonly fates: Fate[];
  private readonly meanChances = new Map<number, number>();
  private readonly shapeWeights = new Map<string, number[]>();

  /** `typical` stands for all the frames that these bursts can meet. */
  constructor(
    private readonly bursts: Bursts,
    private readonly periodUs: number,
    mostCycles: number,
    private readonly errors: BitErrors,
    private readonly typical: readonly Uint8Array[],
  ) {
    this.cycles = Math.min(mostCycles, Math.ceil(bursts.forUs / periodUs) + 1);
    this.shapes = burstShapes(bursts, periodUs);
    this.fates = Array.from({ length: this.cycles }, () => ({ burst: 0, undetectedBurst: 0, undetectedFrames: 0 }));
    for (const shape of this.shapes) {
      const own = this.fatesOf(shape, this.cycles);
      this.fates.forEach((fate, nth) => {
        const { burst, undetectedBurst, undetectedFrames } = own[Math.min(nth, own.length - 1)];
        fate.burst += shape.share * burst;
        fate.undetectedBurst += shape.share * undetectedBurst;
        fate.undetectedFrames += shape.share * undetectedFrames;
      });
    }
  }

  fateWithin(cycles: number): Fate {
    return this.fates[Math.min(cycles, this.cycles) - 1];
  }

  /** The faults of a burst of one class, each with its cycle after the first. `frames` are all that it can reach. */
  draw(name: BurstClass, frames: readonly Uint8Array[], random: Random): { nth: number; fault: Fault }[] {
    const key = `${name} ${frames.length}`;
    const weights =
      this.shapeWeights.get(key) ??
      this.shapes.map((shape) => shape.share * (this.fatesOf(shape, frames.length).at(-1)?.[name] ?? 0));
    this.shapeWeights.set(key, weights);
    for (let draws = 0; draws < MOST_DRAWS; draws++) {
      const faults = strike(name, this.targetsOf(this.shapes[drawIndex(weights, random)], frames, random), random);
      if (faults.length > 0) return faults;
    }
    return [];
  }

  /** Of a burst of one shape, after each of its cycles. */
  private fatesOf(shape: BurstShape, mostCycles: number): Fate[] {
    let [clean, burst, undetectedBurst, undetectedFrames] = [1, 0, 0, 0];
    return coversOf(this.bursts, shape, this.periodUs, mostCycles).map((cover) => {
      const undetected = this.meanChanceUndetected(cover);
      const damaged = chanceOfAny(cover.rate, cover.to - cover.from + (cover.pulse ? PULSE_BITS : 0));
      undetectedFrames += undetected;
      undetectedBurst += (clean + burst) * undetected;
      burst = burst * (1 - undetected) + clean * Math.max(0, damaged - undetected);
      clean *= 1 - damaged;
      return { burst, undetectedBurst, undetectedFrames };
    });
  }

  private meanChanceUndetected(cover: Cover): number {
    const { errors, typical, meanChances } = this;
    const key = cover.from * (FRAME_BITS + 1) + cover.to;
    const chance =
      meanChances.get(key) ?? sum(typical.map((frame) => errors.chanceUndetected(frame, cover))) / typical.length;
    meanChances.set(key, chance);
    return chance;
  }

  private targetsOf(shape: BurstShape, frames: readonly Uint8Array[], random: Random): Target[] {
    const { errors } = this;
    return coversOf(this.bursts, shape, this.periodUs, frames.length).flatMap((cover, nth): Target[] => {
      const undetected = errors.chanceUndetected(frames[nth], cover);
      const caught = Math.max(0, chanceOfAny(cover.rate, cover.to - cover.from) - undetected);
      const draw = (passes: boolean): Fault =>
        corruption(errors[passes ? "drawUndetected" : "drawCaught"](frames[nth], cover, random));
      const ofPulse = cover.pulse ? chanceOfAny(cover.rate, PULSE_BITS) : 0;
      return [
        { nth, caught: ofPulse, undetected: 0, draw: () => ({ kind: "pulse" }) },
        { nth, caught, undetected, draw },
      ];
    });
  }
}

/** Draws the first target that puts the burst in its class, and then the others, given that it is the first. */
function strike(name: BurstClass, targets: readonly Target[], random: Random): { nth: number; fault: Fault }[] {
  const passes = name === "undetectedBurst";
  const caughtUnlessPassed = ({ caught, undetected }: Target): number => caught && caught / (1 - undetected);
  let none = 1;
  const firsts = targets.map((target) => {
    const hazard = passes ? target.undetected : caughtUnlessPassed(target);
    const chance = none * hazard;
    none *= 1 - hazard;
    return chance;
  });
  if (!firsts.some((chance) => chance > 0)) return [];
  const first = drawIndex(firsts, random);
  return targets.flatMap((target, at) => {
    const { nth, undetected, draw } = target;
    if (at === first) return [{ nth, fault: draw(passes) }];
    if (at < first && !passes) return [];
    if (at > first && passes && random.uniform() < undetected) return [{ nth, fault: draw(true) }];
    return random.uniform() < caughtUnlessPassed(target) ? [{ nth, fault: draw(false) }] : [];
  });
}
