import { harmless } from "@ctsync/output";
import type { AxisResult, ScenarioResult } from "@ctsync/runner";
import type { Plan, ShownUnit } from "@ctsync/scenario";
import { indent, table } from "./layout.ts";
import type { View } from "./view.ts";

/** Two full segments. A longer line has its numbered axes folded into one row. */
const MOST_ROWS = 32;
/** In mm. One count of a geared motor is a micron or so. */
const LENGTH_DECIMALS = 4;
const COUNTERS = ["valid", "invalid", "missing", "undetected"] as const;
const HEADINGS = [
  "Axis",
  "Role",
  "Locked at (s)",
  "Peak followingError",
  "Peak lockError",
  "Valid",
  "Invalid",
  "Missing",
  "Undetected",
];

interface NamedAxis extends AxisResult {
  readonly name: string;
}

/** Each axis's lock time, peak errors and frame counts. The errors are in counts, or with mechanics lengths. */
export function axisLines(plan: Plan, result: ScenarioResult, decimals: number, view: View): string[] {
  const axes = plan.axes.map(({ name }) => ({ ...result.axes[name], name }));
  const folds = !view.verbose && axes.length > MOST_ROWS;
  const groups = folds ? families(axes, blamedAxes(result)) : axes.map((axis) => [axis]);
  const length = axes.some(({ peaksMm }) => peaksMm) ? plan.units.length : undefined;
  const rows = [
    HEADINGS.map((text) => view.style.faint(text)),
    ...groups.map((group) => row(group, decimals, length, view)),
  ];
  const hasBus = axes.some(({ role }) => role !== "standalone");
  const lines = table(hasBus ? rows : rows.map((cells) => cells.slice(0, -COUNTERS.length)), "llrrrrrrr");
  if (groups.length < axes.length) lines.push(view.style.faint("--verbose gives each axis a row of its own"));
  return indent(lines);
}

function blamedAxes({ checks, axes }: ScenarioResult): Set<string | undefined> {
  return new Set([
    ...checks.filter((check) => !check.passed).flatMap((check) => [check.axis, check.firstFailure?.axis]),
    ...Object.keys(axes).filter((name) => axes[name].trips.length > 0),
  ]);
}

/** Groups neighbours such as unit1 to unit15. An axis that is to blame for something stands alone. */
function families(axes: readonly NamedAxis[], blamed: ReadonlySet<string | undefined>): NamedAxis[][] {
  const kin = ({ name, role, lockTime, peaksMm }: NamedAxis): string =>
    blamed.has(name) ? `alone ${name}` : `${role} ${lockTime === null} ${!peaksMm} ${name.replace(/\d+$/, "")}`;
  const groups: NamedAxis[][] = [];
  for (const axis of axes) {
    const last = groups.at(-1);
    if (last && kin(last[0]) === kin(axis)) last.push(axis);
    else groups.push([axis]);
  }
  return groups;
}

function neverLocked({ lockTime, peakLockError }: AxisResult): boolean {
  return lockTime === null && peakLockError === 0;
}

/** With a `length`, some axis has mechanics, and so each error says its unit. */
function row(group: readonly NamedAxis[], decimals: number, length: ShownUnit | undefined, { style }: View): string[] {
  const [first] = group;
  const span = (read: (axis: NamedAxis) => number, places = 0): string => {
    const [low, high] = [Math.min, Math.max].map((pick) => pick(...group.map(read)).toFixed(places));
    return low === high ? low : `${low}..${high}`;
  };
  const peak = (error: "followingError" | "lockError", counts: (axis: NamedAxis) => number): string => {
    if (!length || !first.peaksMm) return length ? `${span(counts)} counts` : span(counts);
    const places = LENGTH_DECIMALS + Math.floor(Math.log10(length.size));
    return `${span(({ peaksMm }) => (peaksMm?.[error] ?? 0) / length.size, places)} ${length.unit}`;
  };
  const counter = (name: (typeof COUNTERS)[number]): string => {
    if (first.role === "standalone") return "-";
    const text = span(({ frames }) => frames[name]);
    return name === "valid" || text === "0" ? text : style.caution(text);
  };
  return [
    harmless(group.length > 1 ? `${first.name}..${group[group.length - 1].name}` : first.name),
    first.role,
    first.lockTime === null ? "-" : span(({ lockTime }) => lockTime ?? 0, decimals),
    peak("followingError", ({ peakFollowingError }) => peakFollowingError),
    group.every(neverLocked) ? "-" : peak("lockError", ({ peakLockError }) => peakLockError),
    ...COUNTERS.map(counter),
  ];
}
