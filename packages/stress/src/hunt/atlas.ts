import { FIELDS } from "@ctsync/ctsync-bus";
import type { WayTaken } from "@ctsync/runner";
import { cycleAt } from "../runs.ts";
import { type Ground, isOutage } from "./ground.ts";
import type { Injection } from "./injection.ts";
import type { Cycles } from "./jolts.ts";
import type { AxisTrace, Trace } from "./trace.ts";
import { endOf } from "./trial.ts";

const MOST_MOMENTS = 300;
const NEWS_WEIGHT = 2;
const CROWD_CYCLES = 8;

/** A cycle in which something happens. The rarer that is, and the more of it there is, the greater its weight. */
export interface Moment {
  readonly cycle: number;
  readonly weight: number;
}

/** What the clean run shows: what each axis does when nothing is wrong, and when it does something rare. */
export class Atlas {
  private readonly ways: readonly ReadonlyMap<number, WayTaken>[];
  /** By the first axis of each kin. The weightiest are first. */
  private readonly momentsByKin = new Map<number, readonly Moment[]>();

  constructor(
    private readonly ground: Ground,
    readonly clean: Trace,
  ) {
    this.ways = clean.axes.map(({ ways }) => new Map(ways.map((taken) => [taken.way, taken])));
    for (const { members } of ground.kins) {
      const [axis] = members;
      const { ways, events, jolts } = clean.axes[axis];
      const heard = FIELDS.flatMap((field) => jolts.get(field) ?? []);
      const others = [...ways.map(({ turns }) => turns), ...events.values(), ...[...jolts.values()].flat()];
      this.momentsByKin.set(ground.eldest[axis], this.weigh([...others, ...this.planned(axis)], heard));
    }
  }

  wayOf(axis: number, way: number): WayTaken | undefined {
    return this.ways[axis].get(way);
  }

  momentsOf(axis: number): readonly Moment[] {
    return this.momentsByKin.get(this.ground.eldest[axis]) ?? [];
  }

  /** Some of the cycles in which an axis reads a new AuxRef, and all of them if they are few. */
  commandsTo(axis: number): readonly number[] {
    return this.watched(axis).jolts.get("aux")?.[0].cycles ?? [];
  }

  /** The end of a hunt's outage would also end one of the scenario's own, which no fault could do. */
  clashesWith(fault: Injection): boolean {
    const overlaps = ({ from, to }: AxisTrace["outages"][number]): boolean => from <= endOf(fault) && fault.cycle <= to;
    return isOutage(fault) && this.watched(fault.axis).outages.some(overlaps);
  }

  /** The moments of an axis in another run that the clean run does not have. */
  newMomentsOf({ axis, ways, events }: AxisTrace): Moment[] {
    const beyond = ({ count, cycles }: Cycles, clean: Cycles | undefined): Cycles => ({
      count,
      cycles: cycles.filter((cycle) => !clean?.cycles.includes(cycle)),
    });
    return this.weigh([
      ...ways.map(({ way, turns }) => beyond(turns, this.wayOf(axis, way)?.turns)),
      ...[...events].map(([kind, cycles]) => beyond(cycles, this.clean.axes[axis].events.get(kind))),
    ]);
  }

  /** One of each kin was. */
  private watched(axis: number): AxisTrace {
    return this.clean.axes[this.ground.kinOf(axis)?.members[0] ?? axis];
  }

  /** The steps of the timeline, and the cycles in which the axis's checks begin, end and come closest. */
  private planned(axis: number): Cycles[] {
    const { plan, space } = this.ground;
    const once = (cycle: number): Cycles => ({ count: 1, cycles: [cycle] });
    const steps = plan.timeline.map(({ atUs }) => once(cycleAt(atUs / 1e6, plan)));
    const ofChecks = plan.checks.flatMap(({ reads, firstCycle, lastCycle }, nth) => {
      const closest = cycleAt(this.clean.checks[nth]?.time ?? 0, plan);
      return reads.some((read) => read.axis === axis) ? [...new Set([closest, firstCycle, lastCycle])].map(once) : [];
    });
    return [...steps, ...ofChecks, { count: 2, cycles: [space.firstCycle, space.lastCycle] }];
  }

  /** Each thing that happens has one share, which is split among its cycles. News in a frame is what a fault takes away. */
  private weigh(happenings: readonly Cycles[], news: readonly Cycles[] = []): Moment[] {
    const { firstCycle, lastCycle } = this.ground.space;
    const [shares, ofNews] = [sharesOf(happenings), sharesOf(news)];
    // Everything happens at once as a line starts, and that makes it no likelier than the next thing to hide a bug.
    const weightOf = (cycle: number, share: number): number =>
      Math.sqrt(Math.min(share, 2)) + NEWS_WEIGHT * Math.min(ofNews.get(cycle) ?? 0, 1);
    const moments = [...shares]
      .filter(([cycle]) => cycle >= firstCycle && cycle <= lastCycle)
      .map(([cycle, share]) => ({ cycle, weight: weightOf(cycle, share) }))
      .sort((a, b) => b.weight - a.weight || b.cycle - a.cycle)
      .slice(0, MOST_MOMENTS);
    // A fault that is aimed at one moment is tried on either side of it too.
    const crowding = ({ cycle }: Moment, nth: number): number =>
      moments.slice(0, nth).filter((other) => Math.abs(other.cycle - cycle) <= CROWD_CYCLES).length;
    return moments
      .map((moment, nth) => ({ ...moment, weight: moment.weight / Math.sqrt(1 + crowding(moment, nth)) }))
      .sort((a, b) => b.weight - a.weight);
  }
}

function sharesOf(happenings: readonly Cycles[]): Map<number, number> {
  const shares = new Map<number, number>();
  for (const { count, cycles } of happenings) {
    for (const cycle of cycles) shares.set(cycle, (shares.get(cycle) ?? 0) + 1 / count);
  }
  return shares;
}
