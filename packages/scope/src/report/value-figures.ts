import { type Histogram, plural, type ReportCheck } from "@ctsync/report";
import { type Child, h, svg } from "../dom.ts";
import { formatNumber, formatTicks, formatTo, unitLabel } from "../format.ts";

// The figures of a check that have its values along the bottom, and not the time. Heights are in pixels.

const TOP = 8;
const AXIS_HEIGHT = 20;
const BARS_HEIGHT = 84;
const ROW_HEIGHT = 17;
const MOST_ROWS = 16;
/** No bar is thinner than this share of the figure. */
const THINNEST_BAR = 1 / 100;

type Limits = Pick<ReportCheck, "min" | "max">;
const NO_LIMITS: Limits = { min: null, max: null };

/** Places values, which are in the check's base unit, across a figure of any width. */
class ValueScale {
  readonly from: number;
  readonly width: number;

  constructor(
    values: readonly number[],
    private readonly limits: Limits,
    private readonly size: number,
    private readonly areWhole = false,
  ) {
    const all = [...values, limits.min, limits.max].filter((value) => value !== null);
    const [low, high] = [Math.min(...all), Math.max(...all)];
    // Values that differ only by rounding are shown as one.
    const margin = Math.max((high - low) * 0.12, Math.abs(high) * 1e-9 * Number(high > low)) || size;
    this.from = low - margin;
    this.width = high - low + 2 * margin;
  }

  x(value: number): string {
    return `${((value - this.from) / this.width) * 100}%`;
  }

  /** A rectangle's place, from one value to another. */
  between(low: number, high: number): { x: string; width: string } {
    return { x: this.x(low), width: `${((high - low) / this.width) * 100}%` };
  }

  /** A drawing with the scale and the bounds. */
  draw(height: number, contents: readonly Child[]): SVGElement {
    const { from, width, size } = this;
    const { min, max } = this.limits;
    const rule = (value: number, kind: string): SVGElement =>
      svg("line", { class: kind, x1: this.x(value), x2: this.x(value), y1: TOP, y2: TOP + height });
    const beyond = (low: number, high: number): SVGElement =>
      svg("rect", { class: "beyond", ...this.between(low, high), y: TOP, height });
    const ticks = this.ticks();
    const labels = formatTicks(ticks);
    return svg(
      "svg",
      { class: "values", height: TOP + height + AXIS_HEIGHT },
      ...ticks.flatMap((tick, at) => [
        rule(tick * size, "grid"),
        svg("text", { x: this.x(tick * size), y: TOP + height + 14, "text-anchor": "middle" }, labels[at]),
      ]),
      min !== null && beyond(from, min),
      max !== null && beyond(max, from + width),
      ...contents,
      ...[min, max].map((limit) => limit !== null && rule(limit, "limit")),
    );
  }

  /** Round numbers of the unit that is shown. */
  private ticks(): number[] {
    const [from, width] = [this.from / this.size, this.width / this.size];
    const decade = 10 ** Math.floor(Math.log10(width / 10));
    const round = [1, 2, 5, 10].map((times) => times * decade).find((each) => width / each <= 10) ?? width;
    const step = this.areWhole ? Math.max(1, round) : round;
    const first = Math.ceil(from / step);
    return Array.from({ length: Math.floor((from + width) / step) - first + 1 }, (_, at) => (first + at) * step);
  }
}

/** How the values of an `each` check are spread, with those that broke the bound picked out. */
export function histogramFigure(check: ReportCheck, histogram: Histogram): HTMLElement {
  const { count, mean, stddev, lowest, highest } = histogram;
  const { unit, size } = check.shown;
  const holds = check.drawing?.holds;
  const scale = new ValueScale([lowest, highest], holds === "none" ? NO_LIMITS : check, size);
  const bars = barsOf(histogram, Math.max(scale.width * THINNEST_BAR, (highest - lowest) / (4 * Math.sqrt(count) + 8)));
  const tallest = Math.max(...bars.map((bar) => bar.count));
  const amount = (value: number): string => formatTo(value / size, (stddev || scale.width) / size / 100);
  const rects = bars.flatMap(({ from, to, count: all, breaches }) => {
    const tip = `${amount(from)} to ${amount(to)}: ${plural(all, "value")}`;
    // One bad cut in a million must still show.
    const rect = (values: number, kind: string): Child => {
      const height = Math.max(3, (values / tallest) * BARS_HEIGHT);
      const place = { ...scale.between(from, to), y: TOP + BARS_HEIGHT - height, height };
      return values > 0 && svg("rect", { class: kind, ...place }, svg("title", {}, tip));
    };
    return [rect(all, "bin"), rect(breaches, holds === "all" ? "bin bad" : "bin caution")];
  });
  const breaches = bars.reduce((sum, bar) => sum + bar.breaches, 0);
  const figures = [
    `${formatNumber(count)} ${count === 1 ? "value" : "values"}`,
    `mean ${amount(mean)}`,
    `standard deviation ${formatNumber(stddev / size)}`,
    breaches > 0 && `${formatNumber(breaches)} out of bounds`,
  ];
  return figure(
    `${check.name}: histogram`,
    unit,
    figures.filter(Boolean).join(", "),
    scale.draw(BARS_HEIGHT, [
      ...rects,
      svg("line", { class: "mean", x1: scale.x(mean), x2: scale.x(mean), y1: 0, y2: TOP + BARS_HEIGHT }),
      svg("text", { x: -8, y: TOP + 8, "text-anchor": "end" }, formatNumber(tallest)),
    ]),
  );
}

/** Each axis's measure against the bound. Of a long line, it shows those that are nearest to failing. */
export function measureFigure(check: ReportCheck, names: readonly string[]): HTMLElement {
  const { min, max, shown, measures = [] } = check;
  const excess = (value: number): number => Math.max((min ?? -Infinity) - value, value - (max ?? Infinity));
  const worst = measures.toSorted((a, b) => excess(b.value) - excess(a.value)).slice(0, MOST_ROWS);
  const rows = measures.filter((each) => worst.includes(each));
  const values = rows.map(({ value }) => value);
  const scale = new ValueScale(values, check, shown.size, shown.unit === "" && values.every(Number.isInteger));
  const marks = rows.flatMap(({ axis, value }, row) => {
    const y = TOP + (row + 0.5) * ROW_HEIGHT + 3;
    const text = formatTo(value / shown.size, scale.width / shown.size / 1000);
    return [
      svg("text", { x: -8, y: y + 4, "text-anchor": "end" }, axis === null ? "all" : names[axis].slice(-14)),
      svg("circle", { class: excess(value) > 0 ? "bin bad" : "bin", cx: scale.x(value), cy: y, r: 5 }),
      svg("text", { class: "value", x: scale.x(value), dx: 9, y: y + 4 }, text),
    ];
  });
  const rest = rows.length < measures.length ? `; the worst ${rows.length} of ${measures.length} axes` : "";
  const drawing = scale.draw(rows.length * ROW_HEIGHT + 6, marks);
  return figure(`${check.name}: ${check.quantity}`, shown.unit, `must be ${check.bound}${rest}`, drawing);
}

function figure(title: string, unit: string, figures: string, drawing: SVGElement): HTMLElement {
  const caption = [h("b", {}, title), unit && h("span", {}, unitLabel(unit)), h("output", {}, figures)];
  return h("figure", {}, h("figcaption", {}, ...caption), drawing);
}

/** Joins the bins in twos until they are at least so wide. */
function barsOf(histogram: Histogram, least: number): { from: number; to: number; count: number; breaches: number }[] {
  const width = Math.max(histogram.width, 2 ** Math.ceil(Math.log2(least)));
  const bars = new Map<number, ReturnType<typeof barsOf>[number]>();
  histogram.counts.forEach((count, bin) => {
    const from = Math.floor((histogram.from + bin * histogram.width) / width) * width;
    const bar = bars.get(from) ?? { from, to: from + width, count: 0, breaches: 0 };
    bars.set(from, { ...bar, count: bar.count + count, breaches: bar.breaches + histogram.breaches[bin] });
  });
  return [...bars.values()];
}
