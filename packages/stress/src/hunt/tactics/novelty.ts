import { type Departure, departuresOf } from "../departures.ts";
import type { Kit } from "../kit.ts";
import type { AxisTrace, Trace } from "../trace.ts";
import { endOf, forever, inTurn, plus, shifted, type Trial } from "../trial.ts";
import { aimedAt } from "./aiming.ts";
import { evenCombs, raggedComb } from "./combs.ts";
import { mutant } from "./mutation.ts";
import { distinctStrains } from "./strains.ts";

/** What it is worth to be the first trial to show each thing, and the share of that which is left if it failed. */
const WEIGHTS = { new: 1, less: 0.7, event: 0.4, more: 0.2, mix: 0.2, mark: 0.15, count: 0.08, failed: 0.3 } as const;
const MOMENTS_FOLLOWED = 6;

/** Keeps what the trials have shown so far. One that shows something new, or more cheaply, is a parent for more. */
export class Novelty {
  /** Each thing, and the least that it has cost. */
  private readonly seen = new Map<string, number>();

  constructor(private readonly kit: Kit) {}

  /** Whether a trial within the limits has had an axis of this kin go this way, or the clean run has. */
  hasGone(axis: number, way: number): boolean {
    return this.kit.atlas.wayOf(axis, way) !== undefined || this.seen.has(this.keyOf({ sort: "new", what: way, axis }));
  }

  learn(trial: Trial, trace: Trace): void {
    const cost = costOf(trial, this.kit);
    let weight = 0;
    for (const axisTrace of trace.axes) {
      for (const [feature, worth] of this.featuresOf(axisTrace)) {
        if (cost >= (this.seen.get(feature) ?? Number.POSITIVE_INFINITY)) continue;
        this.seen.set(feature, cost);
        weight = Math.max(weight, worth);
      }
    }
    if (weight === 0) return;
    const promise = trace.failures.length > 0 ? WEIGHTS.failed : 1;
    this.kit.agenda.add("novelty", weight * promise, children(this.kit, trial, trace));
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

/** The parent may have armed something. Its children try every later cycle, and its own moments, with another fault. */
function children(kit: Kit, parent: Trial, trace: Trace): Iterable<Trial> {
  const { ground, atlas, dice } = kit;
  const { most, firstCycle, lastCycle } = ground.space;
  const mutants = forever(() => mutant(kit, parent));
  const fewer =
    parent.faults.length > 1
      ? parent.faults.map((_, nth) => ({ ...parent, faults: parent.faults.toSpliced(nth, 1) }))
      : [];
  const sooner = shifted(
    parent,
    Math.min(0, firstCycle + ((lastCycle - firstCycle) >> 3) - (parent.faults.at(0)?.cycle ?? 0)),
  );
  if (parent.faults.length >= most || ground.kins.length === 0) return inTurn([...fewer, sooner], mutants);
  const last = parent.faults.at(-1);
  const axis = dice.oneOf(last ? ground.struckBy(last) : dice.kin().members);
  const kin = ground.kinOf(axis) ?? dice.kin();
  const after = Math.max(firstCycle, ...parent.faults.map((fault) => endOf(fault) + 1));
  const strains = distinctStrains(kin);

  function* combs(): Generator<Trial> {
    for (const strain of strains) yield* evenCombs(kit, strain, () => axis, parent, after, [2]);
    for (;;)
      yield dice.chance(0.5)
        ? raggedComb(kit, kin, { ...parent, faults: [] }, parent.faults)
        : raggedComb(kit, kin, parent);
  }
  const own = trace.axes.flatMap((each) => atlas.newMomentsOf(each)).filter(({ cycle }) => cycle >= after);
  const aimed = [after, ...own.slice(0, MOMENTS_FOLLOWED).map(({ cycle }) => cycle)].map((cycle) =>
    aimedAt(kit, kin, cycle, parent, axis),
  );
  // What it armed may not last, so it is also moved to just before each moment of the clean run.
  function* beforeMoments(): Generator<Trial> {
    for (const strain of strains) {
      for (const { cycle } of atlas.momentsOf(axis)) {
        yield plus(shifted(parent, cycle - after - dice.anySize(4) + 1), ground.fault(strain, axis, cycle));
      }
    }
  }
  return inTurn([...fewer, sooner], combs(), inTurn(...aimed), inTurn(beforeMoments(), mutants));
}
