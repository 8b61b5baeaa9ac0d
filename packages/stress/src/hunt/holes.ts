import { type Ground, readingsOf } from "./ground.ts";
import type { Injection } from "./injection.ts";
import { endOf } from "./trial.ts";

/** Holes that lie this close are taken for parts of one wider window. */
const NEAR_CYCLES = 256;

/** The times at which one fault is known to break the line. Scouts leave them out, or they would see nothing else. */
export class Holes {
  private readonly centres: { readonly sort: string; readonly cycle: number }[] = [];
  /** By cycle, the sorts of fault that are left out of it. */
  private readonly sorts = new Map<number, Set<string>>();

  constructor(private readonly ground: Ground) {}

  /** Each that is near others is twice as wide, so a wide window is soon covered. */
  add(fault: Injection): void {
    const sort = this.sortOf(fault);
    const near = this.centres.filter((each) => each.sort === sort && Math.abs(each.cycle - fault.cycle) < NEAR_CYCLES);
    const rim = Math.min(2 ** near.length, NEAR_CYCLES / 2);
    this.centres.push({ sort, cycle: fault.cycle });
    for (let cycle = fault.cycle - rim; cycle < endOf(fault) + rim; cycle++) {
      this.sorts.set(cycle, (this.sorts.get(cycle) ?? new Set<string>()).add(sort));
    }
  }

  around(faults: readonly Injection[]): readonly Injection[] {
    return faults.filter((fault) => {
      for (let cycle = fault.cycle; cycle < endOf(fault); cycle++) {
        if (this.sorts.get(cycle)?.has(this.sortOf(fault))) return false;
      }
      return true;
    });
  }

  private sortOf(fault: Injection): string {
    return `${this.ground.eldest[this.ground.struckBy(fault)[0]]} ${readingsOf(fault)}`;
  }
}
