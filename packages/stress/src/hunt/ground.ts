import { FIELD_LAYOUT, fieldOfBit } from "@ctsync/ctsync-bus";
import { type AxisPlan, isCutOff, splitPlan } from "@ctsync/runner";
import type { HuntFaultKind, HuntSpace, Plan } from "@ctsync/scenario";
import type { Injection } from "./injection.ts";

export const NO_GOOD_FRAME = "no good frame";

/** What a fault is, apart from where and when. */
export type Strain = Pick<Injection, "kind" | "bits">;

/** Axes that differ in nothing but their names and places. What is learnt of one goes for the rest. */
export interface Kin {
  readonly members: readonly number[];
  /** Those that can be tried on them. */
  readonly kinds: readonly HuntFaultKind[];
}

/** The line as a place for faults: which can go where, and what each is to the axes that it strikes. */
export class Ground {
  /** Only those that some fault can strike. */
  readonly kins: readonly Kin[];
  readonly kinds: readonly HuntFaultKind[];
  /** By axis, the first axis of its kin. */
  readonly eldest: readonly number[];
  private readonly line: readonly AxisPlan[];
  /** By the node just before it, the axes that a cut of the cable silences. It has none that are out of bounds. */
  private readonly cuts = new Map<number, readonly number[]>();
  /** By axis, the one of those that silences it and the fewest others. */
  private readonly nearestCuts = new Map<number, number>();

  constructor(
    readonly plan: Plan,
    readonly space: HuntSpace,
  ) {
    this.line = splitPlan(plan);
    for (const { axis } of this.line) {
      const silenced = this.silencedByCutAfter(axis);
      if (silenced.length > 0 && silenced.every((each) => space.axes.includes(each))) this.cuts.set(axis, silenced);
    }
    for (const [node, silenced] of [...this.cuts].sort(([, a], [, b]) => b.length - a.length)) {
      for (const axis of silenced) this.nearestCuts.set(axis, node);
    }
    const kindsOn = this.line.map(({ axis }) => space.faults.filter((kind) => this.canStrike(kind, axis)));
    const likenesses = likenessesOf(plan).map((likeness, axis) => `${likeness} ${kindsOn[axis]}`);
    this.eldest = likenesses.map((likeness) => likenesses.indexOf(likeness));
    this.kins = [...new Set(this.eldest)]
      .map((first) => ({ members: space.axes.filter((axis) => this.eldest[axis] === first), kinds: kindsOn[first] }))
      .filter(({ kinds }) => kinds.length > 0);
    this.kinds = space.faults.filter((kind) => this.kins.some(({ kinds }) => kinds.includes(kind)));
  }

  kinOf(axis: number): Kin | undefined {
    return this.kins.find(({ members }) => members.includes(axis));
  }

  /** A fault that strikes an axis. A cut of the cable is the nearest that does. */
  fault({ kind, bits }: Strain, axis: number, cycle: number, cycles = 1): Injection {
    if (kind !== "cable") return { kind, axis, cycle, cycles, bits };
    return { kind, axis: this.nearestCuts.get(axis) ?? -1, cycle, cycles };
  }

  /** They are those of a scout, and cannot be a finding. */
  areTooMany(faults: readonly Injection[]): boolean {
    return faults.length > this.space.most;
  }

  struckBy({ kind, axis }: Injection): readonly number[] {
    return kind === "cable" ? (this.cuts.get(axis) ?? []) : [axis];
  }

  /** Cuts faults down to the hunt's times and lengths, leaves out any that cannot be, and puts them in time order. */
  fit(faults: readonly Injection[]): Injection[] {
    const { firstCycle, lastCycle, longestCycles } = this.space;
    const cut = faults.map((fault) => {
      const cycle = Math.max(fault.cycle, firstCycle);
      const longest = fault.kind === "undetected" ? 1 : longestCycles;
      // What ends an outage is a step too, and needs a cycle to run in.
      const end = Math.min(lastCycle + 1, isOutage(fault) ? this.plan.cycles - 1 : Number.POSITIVE_INFINITY);
      const cycles = Math.min(fault.cycle + fault.cycles - cycle, end - cycle, longest);
      return cycle === fault.cycle && cycles === fault.cycles ? fault : { ...fault, cycle, cycles };
    });
    // Damage that passes the checksum lasts one frame. In the next too, nothing could tell it from a real change.
    const lastForged = new Map<number, number>();
    return cut
      .filter(
        ({ kind, axis, cycles }) => cycles > 0 && (kind === "cable" ? this.cuts.has(axis) : this.canStrike(kind, axis)),
      )
      .sort((a, b) => a.cycle - b.cycle || a.axis - b.axis)
      .filter(({ kind, axis, cycle }) => {
        if (kind !== "undetected") return true;
        const isApart = cycle > (lastForged.get(axis) ?? Number.NEGATIVE_INFINITY) + 1;
        if (isApart) lastForged.set(axis, cycle);
        return isApart;
      });
  }

  private canStrike(kind: HuntFaultKind, axis: number): boolean {
    const { faults, axes } = this.space;
    if (!faults.includes(kind) || !axes.includes(axis)) return false;
    if (kind === "cable") return this.nearestCuts.has(axis);
    // A master's own copy is never damaged.
    return isOutage({ kind }) || this.line[axis].setup.masters.length > 0;
  }

  private silencedByCutAfter(node: number): number[] {
    const atM = this.plan.axes[node].place?.positionM ?? Number.POSITIVE_INFINITY;
    return this.line.filter((axis) => isCutOff(axis, atM)).map(({ axis }) => axis);
  }
}

/** It stops the drive itself, and is no fault of the bus. */
export function isOutage({ kind }: Strain): boolean {
  return kind === "power" || kind === "trip";
}

/** What a fault is to the drive that it strikes. Faults that read alike are taken for one cause. */
export function readingsOf({ kind, bits = [] }: Strain): string[] {
  if (kind === "undetected") return [...new Set(bits.map((bit) => FIELD_LAYOUT[fieldOfBit(bit) ?? "aux"].name))];
  return [kind === "pulse" || isOutage({ kind }) ? kind : NO_GOOD_FRAME];
}

/** By axis, a text that is the same for two only if they are set up, driven, wired and judged alike. */
function likenessesOf({ axes, timeline, wires, checks }: Plan): string[] {
  const groups = [
    ...[...timeline, ...checks].map((each) => each.axes),
    ...checks.map(({ reads }) => reads.map(({ axis }) => axis)),
    ...wires.flatMap(({ sources, targets }) => [sources, targets]),
  ];
  return axes.map(({ name: _, place: __, ...config }, axis) =>
    JSON.stringify([config, groups.map((group) => Number(group.includes(axis)))]),
  );
}
