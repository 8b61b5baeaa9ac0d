import type { Failure } from "../results.ts";
import { targetOf } from "./cause.ts";
import type { Ground } from "./ground.ts";
import type { Trace } from "./trace.ts";
import { changed, type Dialogue, endOf, least, type Trial } from "./trial.ts";
import { isAsWritten } from "./variants.ts";

const MOST_ROUNDS = 3;
/** Of the kinds that leave a slave with no good frame, from the simplest to tell of. */
const BY_SIMPLICITY = ["drop", "corrupt", "extra", "truncate", "cut", "late", "cable"] as const;

/** A trial that fails, and how. */
export interface Exhibit {
  readonly trial: Trial;
  readonly trace: Trace;
  readonly failure: Failure;
}

/** Takes out of a trial all that it breaks the same thing without: faults, cycles, bits, axes and varied values. */
export class TrialShrinker {
  private readonly target: string;

  /** `best` is the smallest so far. */
  constructor(
    public best: Exhibit,
    private readonly ground: Ground,
  ) {
    this.target = targetOf(best.failure);
  }

  *shrink(): Dialogue {
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const before = this.best;
      yield* this.dropFaults();
      yield* this.settleValues();
      for (let nth = 0; nth < this.trial.faults.length; nth++) yield* this.simplify(nth);
      for (let nth = 0; nth < this.trial.faults.length; nth++) yield* this.shorten(nth);
      for (let nth = 0; nth < this.trial.faults.length; nth++) yield* this.dropBits(nth);
      if (this.best === before) return;
    }
  }

  private get trial(): Trial {
    return this.best.trial;
  }

  private *dropFaults(): Dialogue {
    for (let nth = this.trial.faults.length - 1; nth >= 0; nth--) {
      const { trial } = this;
      if (trial.faults.length > 1 || !isAsWritten(trial.variant)) {
        yield* this.keepIfItFails({ ...trial, faults: trial.faults.toSpliced(nth, 1) });
      }
    }
  }

  /** As the scenario has it, or else as round as can be. */
  private *settleValues(): Dialogue {
    for (const [dial, index] of this.trial.variant.entries()) {
      if (index === null) continue;
      const rounder = [1000, 100, 10].map((step) => Math.floor(index / step) * step);
      for (const value of new Set([null, ...rounder])) {
        if (value === index) break;
        if (yield* this.keepIfItFails({ ...this.trial, variant: this.trial.variant.with(dial, value) })) break;
      }
    }
  }

  private *simplify(nth: number): Dialogue {
    const { ground } = this;
    const fault = this.trial.faults[nth];
    const struck = ground.struckBy(fault);
    const failed = struck.find((axis) => ground.plan.axes[axis].name === this.best.failure.axis);
    const simpler = BY_SIMPLICITY.slice(0, Math.max(0, (BY_SIMPLICITY as readonly string[]).indexOf(fault.kind)));
    for (const axis of new Set([failed ?? struck[0], struck[0]])) {
      for (const kind of simpler.filter((each) => ground.kinOf(axis)?.kinds.includes(each))) {
        // The frame after a late one is spoilt too.
        for (const cycles of fault.kind === "late" ? [fault.cycles, fault.cycles + 1] : [fault.cycles]) {
          if (yield* this.keepIfItFails(changed(this.trial, nth, { kind, axis, cycles }))) return;
        }
      }
    }
  }

  /** From its end, and then from its start. */
  private *shorten(nth: number): Dialogue {
    for (const keepsStart of [true, false]) {
      const { trial } = this;
      const fault = trial.faults[nth];
      const cutTo = (cycles: number): Dialogue<boolean> =>
        this.keepIfItFails(changed(trial, nth, { cycles, cycle: keepsStart ? fault.cycle : endOf(fault) - cycles }));
      if (fault.cycles > 1 && !(yield* cutTo(1))) yield* least(1, fault.cycles, cutTo);
    }
  }

  private *dropBits(nth: number): Dialogue {
    for (const bit of this.trial.faults[nth].bits ?? []) {
      const bits = this.trial.faults[nth].bits?.filter((each) => each !== bit) ?? [];
      if (bits.length > 0) yield* this.keepIfItFails(changed(this.trial, nth, { bits }));
    }
  }

  private *keepIfItFails(unfitted: Trial): Dialogue<boolean> {
    const trial = { ...unfitted, faults: this.ground.fit(unfitted.faults) };
    if (trial.faults.length !== unfitted.faults.length) return false;
    const trace = yield trial;
    const failure = trace.failures.find((each) => targetOf(each) === this.target);
    if (failure) this.best = { trial, trace, failure };
    return failure !== undefined;
  }
}
