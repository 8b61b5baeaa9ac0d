import { type AxisConfig, type AxisReport, type Spell, signalHas } from "@ctsync/axis-node";
import { type Check, type Plan, quote } from "@ctsync/scenario";
import { listNames, mergeWarnings } from "./axis-warnings.ts";

// Warnings for checks that passed only because of how the run went. Those that could never fail are in the plan's.

const FOLLOWING_ERROR = /^(followingError|apc\.1?130)$/;
/** The parameters that look the same whether or not the axis keeps up with the line. */
const BLIND_PARAMETER = /^pr\.(91\.\d\d|10\.09)$/;
/** Half a turn is far more than a line moves in the cycle or two that a lost frame or a filter costs. */
const ASTRAY_COUNTS = 32_768;

export interface Judged {
  readonly check: Check;
  readonly passed: boolean;
  /** It held on every axis in the first cycle judged. */
  readonly heldAtOnce: boolean;
}

/** Where an axis stopped following, and what shows that. */
interface Lapse {
  readonly fromCycle: number;
  readonly what: string;
  readonly cure: string;
  /** So `locked` does not show it. */
  readonly looksLocked?: true;
}

/** For a run that has reached its end. `reports` are by axis index. */
export function blindSpots(plan: Plan, judged: readonly Judged[], reports: readonly AxisReport[]): string[] {
  const passes = judged.filter(({ check, passed }) => passed && !check.cannotFail);
  const ofChecks = passes.flatMap(({ check, heldAtOnce }) => {
    if (!check.ever || !heldAtOnce || !beginsAtRest(check, reports)) return idleWarning(check, plan, reports) ?? [];
    const why = "it held in its first cycle, before anything had moved";
    return `The check ${quote(check.name)} cannot fail: ${why}. Judge it from a time when the line is under way.`;
  });
  const ofAxes = plan.axes.map((config, axis) => {
    const lapse = lapseOf(config, reports[axis], plan.cycles - 1);
    if (!lapse || !isUnseen(lapse, axis, plan.checks, passes)) return [];
    return [`It ${lapse.what}, which \`followingError\` does not show, and no other check would. ${lapse.cure}`];
  });
  return [...ofChecks, ...mergeWarnings(plan.axes, ofAxes)];
}

function isBlindToMotion(signal: string): boolean {
  return signalHas(signal, "blindToMotion") || BLIND_PARAMETER.test(signal);
}

/** A variable or a parameter that is not 0 is the program's work, even then. */
function beginsAtRest({ axes, signal, min, max, firstCycle }: Check, reports: readonly AxisReport[]): boolean {
  if (/^(var|pr)\./.test(signal)) return firstCycle === 0 && min <= 0 && max >= 0;
  if (firstCycle === 0) return true;
  const starts = axes.map((axis) => reports[axis].spells).flatMap(({ moving }) => moving.from ?? []);
  return !isBlindToMotion(signal) && starts.length > 0 && starts.every((from) => firstCycle < from);
}

/** A signal that was held at 0 for all the time judged. One slave is enough, as it is there to be checked. */
function idleWarning(check: Check, { axes }: Plan, reports: readonly AxisReport[]): string | undefined {
  const ofLock = check.signal === "lockError";
  if (check.tracks || !(ofLock || FOLLOWING_ERROR.test(check.signal))) return undefined;
  const idle = check.axes.filter((axis) => {
    const { lockSelectedCycle, spells } = reports[axis];
    return isOutside(check, ofLock ? { from: lockSelectedCycle, until: null, gaps: [] } : spells.enabled);
  });
  const named = idle.length === check.axes.length ? idle : idle.filter((axis) => axes[axis].role === "slave");
  if (named.length === 0) return undefined;
  const why = ofLock
    ? "Digital Lock had not been selected, and until it is `lockError` is 0"
    : "the APC was not running in the time judged, and its following error is then 0";
  return `The check ${quote(check.name)} cannot fail on ${listNames(named.map((axis) => axes[axis].name))}: ${why}.`;
}

function isOutside({ firstCycle, lastCycle }: Check, { from, until, gaps }: Spell): boolean {
  const inGap = gaps.some(([start, end]) => firstCycle >= start && lastCycle < end);
  return from === null || lastCycle < from || (until !== null && firstCycle >= until) || inGap;
}

function lapseOf(
  { role, follow }: AxisConfig,
  { spells, lockSelectedCycle, unseenError }: AxisReport,
  lastCycle: number,
): Lapse | undefined {
  const { geared, moving } = spells;
  const cure = "Check `lockError`.";
  if (geared.until !== null) return { fromCycle: geared.until, what: "left its lock and never came back", cure };
  if (geared.from === null && lockSelectedCycle !== null) {
    return { fromCycle: lockSelectedCycle, what: "never gained its lock", cure };
  }
  if (moving.from === null && role === "slave") {
    return { fromCycle: 0, what: "never began to follow", cure: "Check `locked`, `shaft` or `speed`." };
  }
  const isAstray = Math.abs(unseenError) > ASTRAY_COUNTS;
  if (lockSelectedCycle !== null && isAstray) {
    return {
      fromCycle: lastCycle,
      what: "ended far from the line while it still showed as locked",
      cure,
      looksLocked: true,
    };
  }
  if (follow?.mode !== "cam") return undefined;
  const ofCam = "Check `shaft` or `speed`.";
  if (moving.until !== null) return { fromCycle: moving.until, what: "left its CAM and never came back", cure: ofCam };
  return isAstray ? { fromCycle: lastCycle, what: "ended out of touch with the line", cure: ofCam } : undefined;
}

/** Whether a check of following error passed over the lapse, and no other check looked at the axis's motion then. */
function isUnseen(
  { fromCycle, looksLocked }: Lapse,
  axis: number,
  checks: readonly Check[],
  passes: readonly Judged[],
): boolean {
  const covers = ({ axes, ever, firstCycle, lastCycle }: Check): boolean =>
    (ever ? firstCycle : lastCycle) >= fromCycle && axes.includes(axis);
  const seesMotion = ({ signal, cannotFail }: Check): boolean =>
    !cannotFail && !FOLLOWING_ERROR.test(signal) && !isBlindToMotion(signal) && !(looksLocked && signal === "locked");
  return (
    passes.some(({ check }) => FOLLOWING_ERROR.test(check.signal) && covers(check)) &&
    !checks.some((check) => seesMotion(check) && covers(check))
  );
}
