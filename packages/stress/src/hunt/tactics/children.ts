import type { Kin } from "../ground.ts";
import type { Kit } from "../kit.ts";
import type { AxisTrace, Trace } from "../trace.ts";
import { endOf, forever, inTurn, plus, shifted, type Trial } from "../trial.ts";
import { aimedAt } from "./aiming.ts";
import { evenCombs, raggedComb } from "./combs.ts";
import { mutant } from "./mutation.ts";
import { distinctStrains } from "./strains.ts";

const MOMENTS_FOLLOWED = 6;
const AXES_FOLLOWED = 3;

/** The parent may have armed something, on its own axis or on one that reads it. Its children try to set that off. */
export function childrenOf(kit: Kit, parent: Trial, trace: Trace): Iterable<Trial> {
  const { ground } = kit;
  const mutants = forever(() => mutant(kit, parent));
  const moved = inTurn(cheaperThan(kit, parent), races(kit, parent, trace));
  if (parent.faults.length >= ground.space.most) return inTurn(moved, mutants);
  const struck = parent.faults.flatMap((fault) => ground.struckBy(fault));
  const byKin = new Map<Kin, AxisTrace>();
  for (const each of trace.axes.toSorted((a, b) => struck.lastIndexOf(b.axis) - struck.lastIndexOf(a.axis))) {
    const kin = ground.kinOf(each.axis);
    if (kin && !byKin.has(kin) && byKin.size < AXES_FOLLOWED) byKin.set(kin, each);
  }
  const echoes = trace.axes
    .filter(({ axis }) => !struck.includes(axis))
    .slice(0, AXES_FOLLOWED)
    .flatMap(({ axis }) =>
      parent.faults.slice(-1).map((last) => plus(parent, ground.fault(last, axis, last.cycle, last.cycles))),
    );
  const triggers = [...byKin].map(([kin, each]) => triggersOn(kit, parent, kin, each));
  const [combs, shots] = [triggers.map((each) => each.combs), triggers.map((each) => each.shots)];
  return inTurn(inTurn(...combs), inTurn(...shots), inTurn(echoes, moved, mutants));
}

/** With one fault less, or all of them early. If one of these shows the same, it is the better parent. */
function cheaperThan({ ground: { space } }: Kit, parent: Trial): Trial[] {
  const { faults } = parent;
  const fewer = faults.length > 1 ? faults.map((_, nth) => ({ ...parent, faults: faults.toSpliced(nth, 1) })) : [];
  const early = space.firstCycle + Math.floor((space.lastCycle - space.firstCycle) / 8);
  return [...fewer, shifted(parent, Math.min(0, early - (faults.at(0)?.cycle ?? 0)))];
}

/** The parent alone, moved so that what it sets off later, such as the end of a timer, meets a moment of the clean run. */
function* races({ atlas }: Kit, parent: Trial, { axes }: Trace): Generator<Trial> {
  const end = Math.max(...parent.faults.map(endOf));
  const pairs = axes.slice(0, AXES_FOLLOWED).flatMap((trace) => {
    const own = atlas
      .newMomentsOf(trace)
      .filter(({ cycle }) => cycle >= end)
      .slice(0, MOMENTS_FOLLOWED);
    return atlas
      .momentsOf(trace.axis)
      .flatMap((clean) => own.map(({ cycle, weight }) => ({ by: clean.cycle - cycle, weight: weight * clean.weight })));
  });
  const start = parent.faults.at(0)?.cycle ?? Number.NEGATIVE_INFINITY;
  for (const { by } of pairs.sort((a, b) => b.weight - a.weight)) if (start + by >= 0) yield shifted(parent, by);
}

/** Combs try every later cycle. Shots try the next, the parent's own moments, and those of the clean run. */
function triggersOn(kit: Kit, parent: Trial, kin: Kin, trace: AxisTrace): Record<"combs" | "shots", Iterable<Trial>> {
  const { ground, atlas, dice } = kit;
  const { axis } = trace;
  const after = Math.max(ground.space.firstCycle, ...parent.faults.map((fault) => endOf(fault) + 1));
  const strains = distinctStrains(kin);
  function* combs(): Generator<Trial> {
    const [first, ...others] = strains.map((strain) => evenCombs(kit, strain, () => axis, parent, after, [2]));
    yield* first;
    yield* inTurn(...others);
    for (;;) {
      yield raggedComb(kit, kin, parent);
      yield raggedComb(kit, kin, { ...parent, faults: [] }, parent.faults);
    }
  }
  // A command that it lost may be sent again. And what it armed may not last, so it is also moved to just before.
  function* atMoments(): Generator<Trial> {
    for (const strain of strains) {
      for (const { cycle } of atlas.momentsOf(axis)) {
        yield plus(parent, ground.fault(strain, axis, cycle));
        yield plus(shifted(parent, cycle - after - dice.anySize(4) + 1), ground.fault(strain, axis, cycle));
      }
    }
  }
  const own = atlas.newMomentsOf(trace).filter(({ cycle }) => cycle >= after);
  const cycles = [after, ...own.slice(0, MOMENTS_FOLLOWED).map(({ cycle }) => cycle)];
  const aimed = inTurn(...cycles.map((cycle) => aimedAt(kit, kin, cycle, parent, axis)));
  return { combs: combs(), shots: inTurn(aimed, atMoments()) };
}
