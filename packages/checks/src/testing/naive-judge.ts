// Judges a check by looking at whole arrays, straight from the words of docs/checks.md. It shares no code with the
// streaming judge, and rescans every window.

const range = (from, to) => Array.from({ length: Math.max(0, to - from + 1) }, (_, i) => from + i);
const sum = (values) => values.reduce((total, value) => total + value, 0);
const mean = (values) => sum(values) / values.length;

const MEASURES = {
  mean,
  rms: (values) => Math.sqrt(mean(values.map((value) => value ** 2))),
  stddev: (values) => Math.sqrt(mean(values.map((value) => (value - mean(values)) ** 2))),
  range: (values) => Math.max(...values) - Math.min(...values),
  count: (values) => values.length,
};

/**
 * `check` has `min`, `max`, and `from` and `to` in cycles. It may have `settle`, `by` and `tolerate` in cycles, `marks`
 * as `{ first, every }`, `measure`, and the flags `each`, `change`, `ever`, `spread` and `optional`. Each axis has
 * `values`, and as needed the arrays `holds`, `condition` and `along`. Gives `passed`, `samples` and `margin`, which is
 * undefined where there is no value to measure it from.
 */
export function judgeNaively(check, axes) {
  const lanes = check.spread ? [spreadOf(axes)] : axes.map((axis) => ({ ...axis, events: eventsOf(axis) }));
  const verdicts = lanes.map((lane) => verdictOf(check, lane));
  const samples = sum(verdicts.map((verdict) => verdict.samples));
  const margins = verdicts.flatMap((verdict) => verdict.margin ?? []);
  const margin = margins.length > 0 ? Math.min(...margins) : undefined;
  if (margin < 0) return { passed: false, samples, margin };
  const mayBeEmpty = check.optional || (check.measure === "count" && check.max < 1);
  if (!mayBeEmpty && verdicts.some((verdict) => verdict.samples === 0)) return { passed: false, samples };
  return { passed: true, samples, margin };
}

function eventsOf({ condition }) {
  return condition?.map((now, k) => now && !condition[k - 1]);
}

function spreadOf(axes) {
  const across = (pick, join) => pick(axes[0])?.map((_, k) => join(axes.map((axis) => pick(axis)[k])));
  return {
    values: across((axis) => axis.values, MEASURES.range),
    holds: across(
      (axis) => axis.holds,
      (all) => all.every(Boolean),
    ),
    events: across(eventsOf, (all) => all.some(Boolean)),
    along: axes[0].along,
    ofAxes: axes.map((axis) => axis.values),
  };
}

function verdictOf(check, lane) {
  const { from, to, settle = 0, by, tolerate, measure } = check;
  const marginOf = (value) => Math.min(value - check.min, check.max - value);
  const cycles = range(from, to).filter((k) => !lane.holds || range(k - settle, k).every((j) => lane.holds[j]));
  if (by !== undefined) {
    const bests = cycles
      .filter((k) => lane.events[k])
      .map((k) => [k, Math.max(...cycles.filter((j) => j >= k && j <= k + by).map((j) => marginOf(lane.values[j])))])
      .filter(([k, best]) => k + by <= to || best >= 0)
      .map(([, best]) => best);
    return { samples: bests.length, margin: bests.length > 0 ? Math.min(...bests) : undefined };
  }
  const picked = check.marks
    ? atMarks(check.marks, lane, cycles)
    : cycles.filter((k) => !check.each || lane.events[k]).map((k) => lane.values[k]);
  const values = check.change ? picked.slice(1).map((value, i) => value - picked[i]) : picked;
  const samples = values.length;
  if (samples === 0) return { samples, margin: measure === "count" ? marginOf(0) : undefined };
  if (measure) return { samples, margin: marginOf(MEASURES[measure](values)) };
  const margins = values.map(marginOf);
  if (check.ever) return { samples, margin: Math.max(...margins) };
  if (tolerate >= samples) return { samples, margin: Math.max(0, ...margins) };
  const stretch = (tolerate ?? 0) + 1;
  const bests = range(0, samples - stretch).map((i) => Math.max(...margins.slice(i, i + stretch)));
  return { samples, margin: Math.min(...bests) };
}

function atMarks({ first, every }, { along, values, ofAxes }, cycles) {
  const marks = range(0, Math.ceil((Math.max(...along) - first) / every)).map((i) => first + i * every);
  return marks.flatMap((mark) => {
    const k = along.findIndex((position) => position >= mark);
    if (mark < along[0] || !cycles.includes(k)) return [];
    const share = (mark - along[k - 1]) / (along[k] - along[k - 1]);
    const interpolate = (series) => (k === 0 ? series[0] : series[k - 1] + share * (series[k] - series[k - 1]));
    return ofAxes ? MEASURES.range(ofAxes.map(interpolate)) : interpolate(values);
  });
}
