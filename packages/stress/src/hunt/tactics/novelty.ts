import type { Lead } from "../agenda.ts";
import { type Departure, departuresOf } from "../departures.ts";
import type { Kit } from "../kit.ts";
import type { AxisTrace, Trace } from "../trace.ts";
import type { Trial } from "../trial.ts";
import { childrenOf } from "./children.ts";

/** What it is worth to be the first trial to show each thing, and the share of that which is left if it failed. */
const WEIGHTS = { new: 1, less: 0.7, event: 0.4, more: 0.2, mix: 0.2, mark: 0.15, count: 0.08, failed: 0.3 } as const;
/** The first few trials show what any fault would. What takes longer than this to show is rarer, and worth more. */
const EASY_RUNS = 30;

interface Parent {
  readonly cost: number;
  readonly lead: Lead;
  /** Of the things that no cheaper trial has shown since. Its lead is worth the best of them. */
  readonly worths: Map<string, number>;
}

/** Keeps what the trials have shown so far. One that shows something new, or more cheaply, is a parent for more. */
export class Novelty {
  /** By each thing, the cheapest trial to have shown it. */
  private readonly parents = new Map<string, Parent>();

  constructor(private readonly kit: Kit) {}

  /** Whether a trial within the limits has had an axis of this kin go this way, or the clean run has. */
  hasGone(axis: number, way: number): boolean {
    return (
      this.kit.atlas.wayOf(axis, way) !== undefined || this.parents.has(this.keyOf({ sort: "new", what: way, axis }))
    );
  }

  learn(trial: Trial, trace: Trace, run: number): void {
    const { kit, parents } = this;
    const cost = costOf(trial, kit);
    const features = trace.axes.flatMap((each) => this.featuresOf(each));
    const gained = new Map(
      features.filter(([feature]) => cost < (parents.get(feature)?.cost ?? Number.POSITIVE_INFINITY)),
    );
    if (gained.size === 0) return;
    const rarity = Math.log2(2 + run / EASY_RUNS);
    const worths = new Map(
      [...gained].map(([feature, worth]) => [feature, parents.get(feature)?.worths.get(feature) ?? worth * rarity]),
    );
    const promise = trace.failures.length > 0 ? WEIGHTS.failed : 1;
    const lead = kit.agenda.add("novelty", promise * Math.max(...worths.values()), childrenOf(kit, trial, trace));
    for (const feature of gained.keys()) {
      const dearer = parents.get(feature);
      parents.set(feature, { cost, lead, worths });
      if (!dearer) continue;
      dearer.worths.delete(feature);
      dearer.lead.weight = Math.min(dearer.lead.weight, Math.max(WEIGHTS.count, ...dearer.worths.values()));
    }
  }

  private featuresOf(trace: AxisTrace): [feature: string, worth: number][] {
    const { atlas, ground } = this.kit;
    const kin = ground.eldest[trace.axis];
    const departures = departuresOf(trace, atlas);
    const fresh = departures.filter(({ sort }) => sort === "new").map(({ what }) => what);
    const cleanFinals = atlas.clean.axes[trace.axis].finals;
    const marks = [...trace.finals].flatMap(([name, value]): [string, number][] => {
      const sign = Math.sign(value - (cleanFinals.get(name) ?? 0));
      return sign ? [[`${kin} mark ${name} ${sign}`, WEIGHTS.mark]] : [];
    });
    return [
      ...departures.flatMap((departure): [string, number][] => [
        [this.keyOf(departure), WEIGHTS[departure.sort]],
        [`${this.keyOf(departure)} ${sizeOf(departure.count)}`, WEIGHTS.count],
      ]),
      ...marks,
      ...(fresh.length > 1 ? [[`${kin} mix ${fresh.sort()}`, WEIGHTS.mix] as [string, number]] : []),
    ];
  }

  private keyOf({ axis, sort, what }: Pick<Departure, "axis" | "sort" | "what">): string {
    return `${this.kit.ground.eldest[axis]} ${sort} ${what}`;
  }
}

/** A parent with fewer faults, or with all of them in an earlier third of the time, leaves more room for children. */
function costOf({ faults }: Trial, { ground: { space } }: Kit): number {
  const end = Math.max(space.firstCycle, ...faults.map(({ cycle }) => cycle));
  return 3 * faults.length + Math.floor((3 * (end - space.firstCycle)) / (space.lastCycle + 1 - space.firstCycle));
}

/** 1, 2, 3, and then by doubles. */
function sizeOf(count: number): number {
  return count < 4 ? count : 2 ** Math.floor(Math.log2(count));
}
