import { drawIndex, Random } from "@ctsync/ctsync-bus";
import type { Strike } from "../pool/whole-run.ts";
import { type EventSource, eventsIn, sum } from "./events.ts";
import type { DamageClass, Moment } from "./results.ts";
import type { Case, Population } from "./sampling.ts";
import { ELSEWHERE, WINDOWS } from "./windows.ts";

/** Some consecutive cycles of a source. */
interface Piece {
  readonly source: EventSource;
  readonly firstCycle: number;
  readonly endCycle: number;
  readonly events: number;
}

/** The events of one class in one window, on any node. */
export class Stratum implements Population<Strike[]> {
  readonly group: DamageClass;
  readonly moment: Moment;
  readonly isBulk: boolean;
  readonly weight: number;
  readonly size: number;
  private readonly weights: readonly number[];
  private readonly random: Random;

  constructor(
    private readonly pieces: readonly Piece[],
    window: number,
    seed: number,
  ) {
    this.group = pieces[0].source.class;
    this.moment = WINDOWS[window].moment;
    this.isBulk = window === ELSEWHERE;
    this.weights = pieces.map(({ events }) => events);
    this.weight = sum(this.weights);
    this.size = sum(
      pieces.map(({ source, firstCycle, endCycle }) => (source.alike ? endCycle - firstCycle : Infinity)),
    );
    this.random = new Random(seed, "risk", `${this.group} ${window}`);
  }

  draw(): Case<Strike[]> {
    const piece = this.pieces[drawIndex(this.weights, this.random)];
    const { source, firstCycle, endCycle } = piece;
    const chances = new Float64Array(endCycle - firstCycle);
    for (let nth = 0; nth < chances.length; nth++) chances[nth] = source.chanceIn(firstCycle + nth);
    return this.caseIn(source, firstCycle + drawIndex(chances, this.random));
  }

  list(): Case<Strike[]>[] {
    return this.pieces.flatMap(({ source, firstCycle, endCycle }) =>
      Array.from({ length: endCycle - firstCycle }, (_, nth) => this.caseIn(source, firstCycle + nth)),
    );
  }

  private caseIn(source: EventSource, cycle: number): Case<Strike[]> {
    const key = source.alike ? `${source.axis} ${cycle}` : undefined;
    return { key, weight: source.chanceIn(cycle), event: source.draw(cycle, this.random) };
  }
}

/** Each event is in just one, and none is empty. */
export function stratify(sources: readonly EventSource[], windows: Uint8Array, seed: number): Stratum[] {
  const byReach = new Map([[0, windows]]);
  const byClass = new Map<DamageClass, Piece[][]>();
  for (const source of sources) {
    const own = byReach.get(source.reachCycles) ?? reaching(windows, source.reachCycles);
    const byWindow = byClass.get(source.class) ?? WINDOWS.map((): Piece[] => []);
    byReach.set(source.reachCycles, own);
    byClass.set(source.class, byWindow);
    for (let firstCycle = source.firstCycle, endCycle = firstCycle; endCycle < source.endCycle; firstCycle = endCycle) {
      while (endCycle < source.endCycle && own[endCycle] === own[firstCycle]) endCycle++;
      const events = eventsIn(source, firstCycle, endCycle);
      if (events > 0) byWindow[own[firstCycle]].push({ source, firstCycle, endCycle, events });
    }
  }
  return [...byClass.values()].flatMap((byWindow) =>
    byWindow.flatMap((pieces, window) => (pieces.length > 0 ? [new Stratum(pieces, window, seed)] : [])),
  );
}

/** An event that lasts belongs to the first window of all those that it may reach. */
function reaching(windows: Uint8Array, reachCycles: number): Uint8Array {
  const reached = new Uint8Array(windows.length);
  const nextCycles = WINDOWS.map(() => Infinity);
  for (let cycle = windows.length - 1; cycle >= 0; cycle--) {
    nextCycles[windows[cycle]] = cycle;
    reached[cycle] = nextCycles.findIndex((next) => next - cycle <= reachCycles);
  }
  return reached;
}
