import { type Clause, countedUnits, outline } from "@ctsync/runner";
import type { StoryLine } from "./shape.ts";
import type { Twins } from "./twins.ts";

/** The order in which they run in a cycle. A routine or a block may run at any time. */
const TASKS = ["Initial", "Pos0", "Pos1", "Event3", "Event2", "Event1", "Event", "Clock", "Background"];

export type Course = Pick<StoryLine, "effect" | "way" | "cleanWay" | "times" | "cleanTimes">;

/** How often one statement or test ran in each line, since the look before. */
export class Passes {
  times = 0;
  cleanTimes = 0;
  /** By line and then by way. A statement has one way. */
  private readonly counts: number[][];
  private readonly totals: number[][];
  private readonly ways: string[];
  private readonly wayOfPoint: number[];
  private readonly task: number;

  constructor(
    readonly clause: Clause,
    readonly text: string,
    private readonly unit: number,
    private readonly order: number,
  ) {
    const names = clause.points.map(({ way = "" }) =>
      typeof way === "string" ? way.replace("else", "ELSE") : `CASE at line ${way.line}`,
    );
    this.ways = [...new Set(names)];
    this.wayOfPoint = names.map((name) => this.ways.indexOf(name));
    [this.counts, this.totals] = [0, 1].map(() => [0, 1].map(() => this.ways.map(() => 0)));
    this.task = TASKS.indexOf(clause.section);
  }

  /** Of an axis, but for those that stand in the scenario's own text. */
  static allOf({ faulty: { plan } }: Twins, axis: number): Passes[] {
    return countedUnits(plan, axis).flatMap((unit, nth) => {
      const texts = new Map(unit.sources.map(({ file, text }) => [file, text.split(/\r\n|\r|\n/)]));
      return outline(unit).flatMap((clause, order) => {
        const text = texts.get(clause.at.file)?.[clause.at.line - 1];
        return text === undefined ? [] : [new Passes(clause, text.trim(), nth, order)];
      });
    });
  }

  get isTest(): boolean {
    return this.ways[0] !== "";
  }

  /** It is in a routine, a block or an event task, and so runs when another line has it do so. */
  get isCalled(): boolean {
    return this.task < 0 || this.clause.section.startsWith("Event");
  }

  get differs(): boolean {
    return this.counts[0].some((count, way) => count !== this.counts[1][way]);
  }

  /** `hits` are by line, unit and point. */
  look(hits: readonly (readonly Float64Array[])[]): void {
    const { counts, totals, wayOfPoint } = this;
    const { points } = this.clause;
    for (let line = 0; line < 2; line++) {
      const [count, total] = [counts[line], totals[line]];
      let times = 0;
      for (let way = 0; way < count.length; way++) count[way] = 0 - total[way];
      for (let at = 0; at < points.length; at++) count[wayOfPoint[at]] += hits[line][this.unit][points[at].index];
      for (let way = 0; way < count.length; way++) {
        total[way] += count[way];
        times += count[way];
      }
      if (line === 0) this.times = times;
      else this.cleanTimes = times;
    }
  }

  /** Whether it runs before another in a cycle, if that can be known. */
  precedes(other: Passes): boolean | undefined {
    if (this.clause.section === other.clause.section) {
      const isRepeated = Math.max(this.times, this.cleanTimes, other.times, other.cleanTimes) > 1;
      return isRepeated ? undefined : this.order < other.order;
    }
    return this.task < 0 || other.task < 0 ? undefined : this.task < other.task;
  }

  /** How it went otherwise than in the clean line, over one cycle. */
  departure(): Course | undefined {
    const { times, cleanTimes, ways } = this;
    if (!this.differs) return undefined;
    if (times === 0) return { effect: "skipped" };
    if (cleanTimes === 0) return this.course();
    const [counts, clean] = this.counts;
    const surplus = counts.map((count, way) => count - clean[way]);
    const [most, least] = [Math.max, Math.min].map((pick) => surplus.indexOf(pick(...surplus)));
    if (surplus[most] > 0 && surplus[least] < 0) return { effect: "went", way: ways[most], cleanWay: ways[least] };
    const fresh = counts.findIndex((count, way) => count > 0 && clean[way] === 0);
    return fresh < 0 ? { effect: "repeated", times, cleanTimes } : { effect: "went", way: ways[fresh] };
  }

  /** What it did in the faulty line. Of several ways, it gives the one that it has gone least often. */
  course(): Course {
    if (!this.isTest) return { effect: "ran" };
    const [[counts], [totals]] = [this.counts, this.totals];
    const [rarest] = [...counts.keys()].filter((way) => counts[way] > 0).sort((a, b) => totals[a] - totals[b]);
    return { effect: "went", way: this.ways[rarest] };
  }
}
