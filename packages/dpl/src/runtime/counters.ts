import type { Counts } from "../coverage.ts";
import type { Unit } from "../unit.ts";
import { instrument } from "./instrument.ts";
import type { Instruments } from "./machine.ts";

interface Counted {
  readonly code: string;
  readonly hits: Float64Array;
}

type PosTasks = Readonly<Partial<Record<"Pos0" | "Pos1", () => boolean>>>;

/** Counts where one drive's DPL has been. */
export class Counters implements Instruments {
  /** Generated code adds to this. */
  readonly meter = { statements: 0 };
  private readonly units = new Map<Unit, Counted>();
  private cycle = -1;
  private inCycle = 0;
  private peak = 0;
  private peakCycle = 0;

  constructor(
    units: readonly Unit[],
    private readonly time: { readonly cycle: number },
  ) {
    for (const unit of units) {
      const { code, counters } = instrument(unit);
      this.units.set(unit, { code, hits: new Float64Array(counters) });
    }
  }

  /** The code that counts, and what it counts in. Undefined for a unit that is not counted. */
  of(unit: Unit): Counted | undefined {
    return this.units.get(unit);
  }

  /** Gives a program's POS tasks, made so that their statements go towards the peak even if they trip. */
  metered(tasks: PosTasks): PosTasks {
    const metered = (task: () => boolean) => (): boolean => {
      this.meter.statements = 0;
      try {
        return task();
      } finally {
        this.noteTask();
      }
    };
    const { Pos0, Pos1 } = tasks;
    return { ...(Pos0 && { Pos0: metered(Pos0) }), ...(Pos1 && { Pos1: metered(Pos1) }) };
  }

  /** So far, with the units in the order in which they were given. */
  read(): Counts {
    const hits = [...this.units].map(([unit, counted]) => instrument(unit).countsOf(counted.hits));
    return { hits, peak: { statements: this.peak, cycle: this.peakCycle } };
  }

  private noteTask(): void {
    const { cycle } = this.time;
    this.inCycle = (cycle === this.cycle ? this.inCycle : 0) + this.meter.statements;
    this.cycle = cycle;
    if (this.inCycle <= this.peak) return;
    this.peak = this.inCycle;
    this.peakCycle = cycle;
  }
}
