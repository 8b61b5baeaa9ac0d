import { FIELD_LAYOUT, FIELDS, Random } from "@ctsync/ctsync-bus";
import type { HuntFaultKind } from "@ctsync/scenario";
import type { Ground, Kin, Strain } from "./ground.ts";
import type { Injection } from "./injection.ts";
import type { Variant, Variants } from "./variants.ts";

/**
 * How much each kind is worth trying, most first. `truncate` reads as `drop` does, and `cut` nearly so. A cut of the
 * cable is a `cut` on many axes, and costs as many times as much to run.
 */
export const WORTH: Readonly<Record<HuntFaultKind, number>> = {
  drop: 1,
  corrupt: 0.8,
  extra: 0.7,
  undetected: 0.7,
  power: 0.7,
  trip: 0.7,
  pulse: 0.5,
  late: 0.35,
  cut: 0.25,
  truncate: 0.1,
  cable: 0.08,
};

/** The random choices of one shard of a hunt. */
export class Dice {
  private readonly random: Random;

  constructor(
    private readonly ground: Ground,
    private readonly variants: Variants,
    purpose: string,
  ) {
    this.random = new Random(ground.plan.seed, "hunt", purpose);
  }

  chance(probability: number): boolean {
    return this.random.uniform() < probability;
  }

  /** Inclusive. */
  between(low: number, high: number): number {
    return low + this.random.below(high - low + 1);
  }

  /** From 1 to `most`, and as likely to be of one order of size as of another. */
  anySize(most: number): number {
    return Math.min(most, Math.floor((most + 1) ** this.random.uniform()));
  }

  anyOffset(most: number): number {
    return this.anySize(most) * this.oneOf([-1, 1]);
  }

  oneOf<T>(items: readonly T[]): T {
    return items[this.random.below(items.length)];
  }

  weighted<T>(items: readonly T[], weightOf: (item: T) => number): T {
    let left = this.random.uniform() * items.reduce((sum, item) => sum + weightOf(item), 0);
    for (const item of items) {
      left -= weightOf(item);
      if (left < 0) return item;
    }
    return items[0];
  }

  /** A kin of many gets more, as its members do lie at different places on the cable, but not as many times more. */
  kin(): Kin {
    return this.weighted(this.ground.kins, ({ members }) => Math.sqrt(members.length));
  }

  cycle(): number {
    return this.between(this.ground.space.firstCycle, this.ground.space.lastCycle);
  }

  length(): number {
    const { longestCycles } = this.ground.space;
    return this.oneOf([1, longestCycles, this.anySize(longestCycles), this.between(1, longestCycles)]);
  }

  strain({ kinds }: Kin): Strain {
    const kind = this.weighted(kinds, (each) => WORTH[each]);
    return kind === "undetected" ? { kind, bits: this.bits() } : { kind };
  }

  /** Mostly one, and otherwise a few of one field or of two. */
  bits(): number[] {
    let field = FIELD_LAYOUT[this.oneOf(FIELDS)];
    const bits = new Set<number>();
    do {
      bits.add(field.firstBit + this.random.below(field.bits));
      if (this.chance(0.2)) field = FIELD_LAYOUT[this.oneOf(FIELDS)];
    } while (this.chance(bits.size === 1 ? 0.35 : 0.5));
    return [...bits].sort((a, b) => a - b);
  }

  /** On that axis if any can be, and otherwise on another. */
  fault(axis?: number, cycle = this.cycle()): Injection {
    const kin = (axis !== undefined && this.ground.kinOf(axis)) || this.kin();
    const struck = axis !== undefined && kin.members.includes(axis) ? axis : this.oneOf(kin.members);
    return this.ground.fault(this.strain(kin), struck, cycle, this.length());
  }

  variant(): Variant {
    return this.variants.dials.map(({ count }) => this.random.below(count));
  }
}
