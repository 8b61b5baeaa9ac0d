import { type Capture, type ReportData, unpack } from "@ctsync/report";
import { type Mark, markOf, type Span } from "../plots/model.ts";
import type { Source } from "../plots/stack.ts";

type Unpacked = ReturnType<Source["within"]> & Span;

/** A report's captures, unpacked. A span that lies within a close-up is shown from that. */
export class ReportSource implements Source {
  readonly home: Span;
  readonly extent: Span;
  readonly marks: readonly Mark[];
  private readonly captures: readonly Unpacked[];

  constructor(
    private readonly data: Pick<ReportData, "captures" | "cycles" | "periodUs" | "checks" | "events" | "cable">,
  ) {
    this.captures = data.captures.map((capture) => this.unpack(capture));
    this.home = this.extent = { from: 0, to: this.secondsAt(data.cycles) };
    const failures = data.checks.flatMap(({ name, firstFailure }) =>
      firstFailure ? [{ time: firstFailure.time, text: `"${name}" fails`, tone: "bad" }] : [],
    );
    this.marks = [...failures, ...data.events.map(markOf)];
  }

  secondsAt(cycle: number): number {
    return (cycle * this.data.periodUs) / 1e6;
  }

  within(span: Span): Unpacked {
    const slack = this.secondsAt(0.5);
    return (
      this.captures.findLast(({ from, to }) => from - slack <= span.from && span.to <= to + slack) ?? this.captures[0]
    );
  }

  /** The span that shows a moment best, with what led to it `since` an earlier one. */
  around(time: number, since = time): Span {
    const [whole, ...closeUps] = this.captures;
    const closeUp = closeUps.find(({ from, to }) => from <= time && time < to);
    const { edges } = whole.points;
    const point = (whole.to - whole.from) / (edges.length - 1);
    const span = closeUp ?? { from: time - 64 * point, to: time + 192 * point };
    const margin = (time - since) / 2;
    return since >= span.from ? span : { from: since - margin, to: Math.max(span.to, time + margin) };
  }

  /** Where the cable is cut at a time. */
  cutsM(seconds: number): number[] {
    const nowUs = seconds * 1e6;
    const begun = this.data.cable.filter(({ atUs }) => atUs <= nowUs);
    const latest = begun.map(({ atUs, everyUs, untilUs, cut }) => {
      const repeats = everyUs > 0 ? Math.floor((Math.min(nowUs, untilUs ?? nowUs) - atUs) / everyUs) : 0;
      return { atUs: atUs + repeats * everyUs, cut };
    });
    const mendedUs = Math.max(-1, ...latest.filter(({ cut }) => !cut).map(({ atUs }) => atUs));
    return latest.flatMap(({ atUs, cut }) =>
      cut && atUs > mendedUs && nowUs < atUs + (cut.forUs ?? Number.POSITIVE_INFINITY) ? [cut.atM] : [],
    );
  }

  private unpack(capture: Capture): Unpacked {
    const edges = unpack(capture.edges).map((cycle) => this.secondsAt(cycle));
    const min = capture.series.map((series) => unpack(series.min));
    const max = capture.series.map((series, index) => (series.max ? unpack(series.max) : min[index]));
    const conditions = capture.conditions.map(unpack);
    return {
      from: edges[0],
      to: edges[edges.length - 1],
      points: { edges, min, max },
      conditions: conditions.length > 0 ? (axis, point) => conditions[axis][point] : undefined,
    };
  }
}
