import { type CheckResult, comparisonsOf } from "@ctsync/runner";
import type { HuntFaultKind } from "@ctsync/scenario";
import { nameOfFailure } from "./cause.ts";
import type { Kit } from "./kit.ts";
import type { Tried } from "./results.ts";
import type { Trace } from "./trace.ts";
import { endOf, type Trial } from "./trial.ts";
import { isAsWritten } from "./variants.ts";

/** A check's result in one run. */
export interface Reading {
  readonly result: CheckResult;
  readonly trial: Trial;
  readonly run: number;
}

/** Keeps account of what a hunt has tried, and of how close each check has come. */
export class Ledger {
  /** By check. */
  readonly closest: Reading[];
  private readonly faults: Partial<Record<HuntFaultKind, number>>;
  private readonly axes = new Map<number, number>();
  private readonly byCount: number[];
  private scouts = 0;
  private readonly brokenByScouts = new Set<string>();
  private readonly aimedAt = new Set<string>();
  private readonly ways = new Set<string>();
  private readonly cleanWays: number;
  private readonly variants = new Set<string>();

  constructor(private readonly kit: Kit) {
    const { ground, atlas, variants } = kit;
    const trial = { faults: [], variant: variants.asWritten };
    this.closest = atlas.clean.checks.flatMap((result) => (result ? [{ result, trial, run: 0 }] : []));
    this.faults = Object.fromEntries(ground.kinds.map((kind) => [kind, 0]));
    for (const { members } of ground.kins) for (const axis of members) this.axes.set(axis, 0);
    this.byCount = new Array(ground.space.most + 1).fill(0);
    this.noteWays(atlas.clean);
    this.cleanWays = this.ways.size;
  }

  get tried(): Tried {
    const { ground, atlas } = this.kit;
    const { axes } = ground.plan;
    const units = new Map(
      axes.flatMap(({ program }) => (program?.kind === "dpl" ? [[program.unit.file, program.unit]] : [])),
    );
    const sum = (counts: readonly number[]): number => counts.reduce((total, count) => total + count, 0);
    return {
      faults: this.faults,
      axes: Object.fromEntries([...this.axes].sort(([a], [b]) => a - b).map(([axis, runs]) => [axes[axis].name, runs])),
      byCount: this.byCount,
      scouts: this.scouts,
      brokenByScouts: [...this.brokenByScouts],
      moments: {
        all: sum(ground.kins.map(({ members }) => atlas.momentsOf(members[0]).length)),
        aimedAt: this.aimedAt.size,
      },
      ways: {
        all: sum([...units.values()].map((unit) => 2 * comparisonsOf(unit).length)),
        clean: this.cleanWays,
        reached: this.ways.size,
      },
      variants: this.variants.size,
    };
  }

  enter(trial: Trial, trace: Trace): void {
    const { ground, atlas } = this.kit;
    const { faults, variant } = trial;
    for (const kind of new Set(faults.map((fault) => fault.kind))) this.faults[kind] = (this.faults[kind] ?? 0) + 1;
    for (const axis of new Set(faults.flatMap((fault) => ground.struckBy(fault))))
      this.axes.set(axis, (this.axes.get(axis) ?? 0) + 1);
    if (!isAsWritten(variant)) this.variants.add(variant.join());
    this.noteWays(trace);
    if (ground.areTooMany(faults)) {
      this.scouts++;
      for (const failure of trace.failures) this.brokenByScouts.add(nameOfFailure(failure));
      return;
    }
    this.byCount[faults.length]++;
    for (const fault of faults) {
      for (const axis of new Set(ground.struckBy(fault).map((each) => ground.eldest[each]))) {
        const hit = atlas.momentsOf(axis).filter(({ cycle }) => cycle >= fault.cycle && cycle < endOf(fault));
        for (const { cycle } of hit) this.aimedAt.add(`${axis} ${cycle}`);
      }
    }
  }

  noteMargins(trial: Trial, { checks }: Trace, run: number): void {
    checks.forEach((result, nth) => {
      const marginOf = (each: CheckResult): number => each.margin ?? Number.POSITIVE_INFINITY;
      if (result && marginOf(result) < marginOf(this.closest[nth].result)) this.closest[nth] = { result, trial, run };
    });
  }

  private noteWays({ axes }: Trace): void {
    for (const { axis, ways } of axes) {
      const { program } = this.kit.ground.plan.axes[axis];
      if (program?.kind === "dpl") for (const { way } of ways) this.ways.add(`${way} ${program.unit.file}`);
    }
  }
}
