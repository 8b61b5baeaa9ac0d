import { type Ground, readingsOf } from "./ground.ts";
import type { Injection } from "./injection.ts";
import { endOf } from "./trial.ts";

/** Holes that lie this close are taken for parts of one wider window. */
const NEAR_CYCLES = 256;

/** The times at which one fault is known to break the line. Scouts leave them out, or they would see nothing else. */
export class Holes {
  private readonly spans = new Map<string, { from: number; to: number }[]>();

  constructor(private readonly ground: Ground) {}

  /** Each that is near others is twice as wide, so a wide window is soon covered. */
  add(fault: Injection): void {
    const spans = this.spans.get(this.keyOf(fault)) ?? [];
    const near = spans.filter(({ from }) => Math.abs(from - fault.cycle) < NEAR_CYCLES).length;
    const rim = Math.min(2 ** near, NEAR_CYCLES / 2);
    this.spans.set(this.keyOf(fault), [...spans, { from: fault.cycle - rim, to: endOf(fault) + rim }]);
  }

  around(faults: readonly Injection[]): readonly Injection[] {
    if (this.spans.size === 0) return faults;
    const fallsIn = (fault: Injection): boolean =>
      this.spans.get(this.keyOf(fault))?.some(({ from, to }) => fault.cycle < to && endOf(fault) > from) ?? false;
    return faults.filter((fault) => !fallsIn(fault));
  }

  private keyOf(fault: Injection): string {
    return `${this.ground.eldest[this.ground.struckBy(fault)[0]]} ${readingsOf(fault)}`;
  }
}
