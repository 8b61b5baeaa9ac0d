import type uPlot from "uplot";
import { lookOf } from "../parts/conditions.ts";
import { axisColour, colour } from "../theme.ts";
import type { Bound, ConditionReader, Judging, Mark, Points, Zigzag } from "./model.ts";

// What is drawn on a plot beside its traces. Positions are in the canvas's own pixels.

const MARK_SIZE = 4;
const DOT_RADIUS = 2.5;
const CROSS_ARM = 4.5;
const STRIP_HEIGHT = 3;
/** The strips of all the axes take no more of a plot's height than this. */
export const STRIPS_SHARE = 0.15;

function clipped({ ctx, bbox }: uPlot, draw: (context: CanvasRenderingContext2D) => void): void {
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
  ctx.lineWidth = devicePixelRatio;
  draw(ctx);
  ctx.restore();
}

/** Kept near the plot, as a canvas loses precision far outside it. */
function xOf(plot: uPlot, time: number): number {
  return Math.max(-100, Math.min(plot.ctx.canvas.width + 100, plot.valToPos(time, "x", true)));
}

/** A dashed line at each bound, with what lies beyond it tinted. */
export function drawBounds(plot: uPlot, bounds: readonly Bound[]): void {
  const { top, height } = plot.bbox;
  clipped(plot, (context) => {
    context.strokeStyle = context.fillStyle = colour("bad");
    context.setLineDash([5 * devicePixelRatio, 4 * devicePixelRatio]);
    for (const { from, to, min, max } of bounds) {
      const left = xOf(plot, from);
      const width = Math.max(xOf(plot, to) - left, 3 * devicePixelRatio);
      for (const [limit, outside] of [
        [min, top + height],
        [max, top],
      ] as const) {
        if (limit === null) continue;
        const y = Math.max(top - 10, Math.min(top + height + 10, plot.valToPos(limit, "y", true)));
        context.globalAlpha = 0.06;
        context.fillRect(left, y, width, outside - y);
        context.globalAlpha = 0.9;
        context.beginPath();
        context.moveTo(left, y);
        context.lineTo(left + width, y);
        context.stroke();
      }
    }
  });
}

export function drawMarks(plot: uPlot, marks: readonly Mark[]): void {
  const { top, height } = plot.bbox;
  const size = MARK_SIZE * devicePixelRatio;
  const drawn = new Set<string>();
  clipped(plot, (context) => {
    for (const { time, tone } of marks) {
      const x = Math.round(xOf(plot, time));
      if (drawn.size === drawn.add(`${x} ${tone}`).size) continue;
      context.fillStyle = colour(tone);
      context.globalAlpha = 0.3;
      context.fillRect(x, top, devicePixelRatio, height);
      context.globalAlpha = 1;
      context.fill(new Path2D(`M${x - size} ${top}h${2 * size + 1}l${-size - 0.5} ${1.5 * size}z`));
    }
  });
}

/** The values of one axis that a check judged. */
export interface JudgedTrace {
  readonly axis: number | null;
  readonly values: Zigzag;
}

/** Shades the time in which any axis was judged. With `strips`, each also has its own along the bottom. */
export function drawJudged(
  plot: uPlot,
  edges: readonly number[],
  traces: readonly JudgedTrace[],
  strips: boolean,
): void {
  const { top, height } = plot.bbox;
  const pitch = Math.min(STRIP_HEIGHT * devicePixelRatio, (height * STRIPS_SHARE) / traces.length);
  clipped(plot, (context) => {
    const fill = (among: readonly JudgedTrace[], y: number, depth: number): void => {
      const isJudged = (run: number): boolean => among.some(({ values }) => (values[2 * run] ?? null) !== null);
      for (let first = 0, end = 0; first < edges.length - 1; first = ++end) {
        while (isJudged(end)) end++;
        const left = xOf(plot, edges[first]);
        if (end > first) context.fillRect(left, y, Math.max(xOf(plot, edges[end]) - left, devicePixelRatio), depth);
      }
    };
    context.globalCompositeOperation = "destination-over";
    if (strips) {
      traces.forEach((trace, at) => {
        context.fillStyle = axisColour(trace.axis, colour("trace"));
        fill([trace], top + height - (traces.length - at) * pitch, pitch * 0.7);
      });
    }
    context.fillStyle = colour("judged");
    fill(traces, top, height);
  });
}

/**
 * Each judged value of an `each` check, crossed if it is out of bounds. Of any other check, those that stand alone, which
 * no line would show.
 */
export function drawDots(
  plot: uPlot,
  edges: readonly number[],
  traces: readonly JudgedTrace[],
  { dots, tone }: Judging,
  bound: Bound | undefined,
): void {
  const isOut = (value: number): boolean => value < (bound?.min ?? -Infinity) || value > (bound?.max ?? Infinity);
  clipped(plot, (context) => {
    context.strokeStyle = colour(tone);
    context.lineWidth = 2 * devicePixelRatio;
    const [radius, arm] = [DOT_RADIUS * devicePixelRatio, CROSS_ARM * devicePixelRatio];
    const crosses = new Path2D();
    for (const { axis, values } of traces) {
      context.fillStyle = axisColour(axis, colour("trace"));
      context.beginPath();
      values.forEach((value, at) => {
        const standsAlone = (values[at - 2] ?? values[at + 2] ?? null) === null;
        if (value === null || !(dots || standsAlone)) return;
        const [x, y] = [xOf(plot, edges[at >> 1]), plot.valToPos(value, "y", true)];
        context.moveTo(x + radius, y);
        context.arc(x, y, radius, 0, 2 * Math.PI);
        if (!dots || !isOut(value)) return;
        for (const slope of [-arm, arm]) {
          crosses.moveTo(x - arm, y - slope);
          crosses.lineTo(x + arm, y + slope);
        }
      });
      context.fill();
    }
    context.stroke(crosses);
  });
}

export interface Lanes {
  readonly axes: readonly number[];
  readonly points: Points;
  /** From `groupPoints`. */
  readonly starts: readonly number[];
  readonly conditions: ConditionReader;
}

/** A strip for each axis, in the colour of the worst that was true of it. Trouble is drawn last, and never too thin to see. */
export function drawLanes(plot: uPlot, { axes, points, starts, conditions }: Lanes): void {
  const pitch = plot.bbox.height / axes.length;
  const gap = pitch > 5 ? devicePixelRatio : 0;
  const toneOf = (axis: number, run: number): string | undefined => {
    let bits = 0;
    for (let point = starts[run]; point < starts[run + 1]; point++) bits |= conditions(axis, point);
    return lookOf(bits)?.tone;
  };
  clipped(plot, (context) => {
    axes.forEach((axis, lane) => {
      const tones = starts.slice(1).map((_, run) => toneOf(axis, run));
      const changes = [...tones.keys()].filter((run) => run === 0 || tones[run] !== tones[run - 1]);
      const spells = changes.map((run, index) => ({
        tone: tones[run],
        first: run,
        end: changes[index + 1] ?? tones.length,
      }));
      const isCalm = (tone: string | undefined): boolean => tone === "good" || tone === "idle";
      for (const { tone, first, end } of spells.sort((a, b) => Number(isCalm(b.tone)) - Number(isCalm(a.tone)))) {
        if (!tone) continue;
        const left = xOf(plot, points.edges[starts[first]]);
        const width = Math.max(xOf(plot, points.edges[starts[end]]) - left, 1.5 * devicePixelRatio);
        context.fillStyle = colour(`lane-${tone}`);
        context.fillRect(left, plot.bbox.top + lane * pitch, width, pitch - gap);
      }
    });
  });
}
