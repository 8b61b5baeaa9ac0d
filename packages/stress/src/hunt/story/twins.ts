import { type AxisNode, Line, type RunEvent } from "@ctsync/runner";
import type { Plan } from "@ctsync/scenario";
import type { Site } from "../../pool/site.ts";
import { type Injection, plannedSteps } from "../injection.ts";

/** The story tells of these in its own words. */
const OF_THE_FAULT: readonly RunEvent["kind"][] = ["fault", "cable", "power", "noise", "undetected"];

const sample = new Float64Array(1);

export function readerOf(node: AxisNode, signal: string): () => number {
  const probe = node.probe(signal);
  return () => {
    probe(sample, 0);
    // Adding zero turns -0 into 0.
    return sample[0] + 0;
  };
}

/** A line with some faults and the same line with none, run in step. */
export class Twins {
  /** The first of each kind on each axis that the clean line did not have at that time. */
  readonly news = new Map<string, RunEvent>();

  private constructor(
    readonly faulty: Line,
    /** With no faults, the same line. */
    readonly clean: Line,
    private readonly events: readonly [faulty: RunEvent[], clean: RunEvent[]],
    private readonly isInjected: (event: RunEvent) => boolean,
  ) {}

  static async open({ plan, vitals }: Site, faults: readonly Injection[]): Promise<Twins> {
    const events: [RunEvent[], RunEvent[]] = [[], []];
    const open = (timeline: Plan["timeline"], into: RunEvent[]): Promise<Line> =>
      Line.open({ ...plan, timeline }, { vitals, coverage: true, onEvent: (event) => into.push(event) });
    const faulty = await open([...plan.timeline, ...plannedSteps(faults, plan)], events[0]);
    const clean = faults.length > 0 ? await open(plan.timeline, events[1]) : faulty;
    const isInjected = (event: RunEvent): boolean => faults.some((fault) => goesWith(fault, event, plan));
    return new Twins(faulty, clean, events, isInjected);
  }

  /** The next cycle to run. */
  get cycle(): number {
    return this.faulty.cycle;
  }

  step(cycles: number): void {
    const { faulty, clean, events, news } = this;
    faulty.step(cycles);
    if (clean !== faulty) clean.step(cycles);
    const [had, cleanHad] = events.map((list) => list.splice(0));
    if (had.length === 0 || clean === faulty) return;
    const keyOf = ({ time, axis, text }: RunEvent): string => `${time} ${axis} ${text}`;
    const usual = new Set(cleanHad.map(keyOf));
    for (const event of had) {
      const key = `${event.kind} ${event.axis}`;
      if (news.has(key) || usual.has(keyOf(event)) || OF_THE_FAULT.includes(event.kind)) continue;
      if (!this.isInjected(event)) news.set(key, event);
    }
  }

  /** Runs the faulty line alone to its end, keeping no events. */
  finish(blockCycles: number): void {
    const { faulty, events } = this;
    while (faulty.cycle < faulty.plan.cycles) {
      faulty.step(Math.min(blockCycles, faulty.plan.cycles - faulty.cycle));
      events[0].length = 0;
    }
  }

  /** Of the last cycle that ran. */
  read(axis: number, signal: string): [faulty: number, clean: number] {
    return [this.faulty.read({ axis, signal }) + 0, this.clean.read({ axis, signal }) + 0];
  }
}

/** A trip that was injected, its reset, and the clock lock of a drive that was switched off. */
function goesWith({ kind, axis, cycle, cycles }: Injection, event: RunEvent, { axes, periodUs }: Plan): boolean {
  const after = Math.round((event.time * 1e6) / periodUs) - cycle;
  if (axes[axis].name !== event.axis || after < 0) return false;
  if (kind === "power") return event.kind === "sync-gained" || (event.kind === "sync-lost" && after === 0);
  return kind === "trip" && ((event.kind === "trip" && after === 0) || (event.kind === "reset" && after === cycles));
}
