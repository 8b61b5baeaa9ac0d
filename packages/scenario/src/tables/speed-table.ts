import type { SpeedProfile } from "@ctsync/axis-node";
import type { ProblemLog } from "../input/problem-log.ts";
import { LIMITS } from "../limits.ts";
import { Misread } from "../values/decimal.ts";
import { isLinear, MOTIONS, type Scale } from "../values/motion.ts";
import { QUANTITIES } from "../values/quantity.ts";
import { CLOCK_UNIT } from "./clock.ts";
import { howToGiveUnit } from "./column-unit.ts";
import type { TableKind } from "./header.ts";
import { isOwnHeading, resembles, spellUnit, unitOrNone } from "./headings.ts";
import type { Table } from "./table.ts";

const TIME = {
  name: "time",
  pattern: /^(time|t|seconds)$/,
  // Not any time: a ramp time or a dwell time is a length of time.
  resembles: /^((test|total|elapsed|run|log|sim|simulation) ?)*time( elapsed)?$|^elapsed$/,
  required: true,
  kind: QUANTITIES.time,
  unit: "s",
};
const SPEED = {
  name: "speed",
  // `line.speed` is what a trace calls it.
  pattern: /^((.*\.)?speed|rpm)$/,
  resembles: /^v$|(speed|velocity|\bvel|\bspd)( (actual|set ?point|demand|ref|reference|command|target))?$/,
  required: true,
  kind: MOTIONS.speed,
  unit: "rpm",
};
const MAX_RPM = 40_000;
const DAY_US = 86_400e6;

export const SPEED_TABLE: TableKind = {
  layouts: [[TIME, SPEED]],
  mostRows: LIMITS.profileRows,
  noun: "speeds",
  keys: "`{ file: FILE, columns: { time: HEADING, speed: HEADING }, units: { time: UNIT, speed: UNIT } }`",
  example: "headings and their units, such as `time (s),speed (rpm)`",
};

export function readSpeedTable(table: Table, line: Scale, log: ProblemLog): SpeedProfile {
  const timesUs: number[] = [];
  const speedsRpm: number[] = [];
  let hasLinear = false;
  for (const row of table.rows) {
    const { value: timeUs, unit } = table.quantity(row, TIME);
    const speed = table.motion(row, SPEED, line);
    const rpm = speed.value;
    hasLinear ||= isLinear(speed, SPEED.kind);
    if (timeUs < (timesUs.at(-1) ?? 0))
      table.refuse(row, TIME, new Misread("Time goes backwards here.", "Sort the rows by time, from 0."));
    if (timesUs.length === 0 && timeUs > (unit === CLOCK_UNIT ? 0 : DAY_US)) {
      const message =
        "This looks like a time of day, but is counted from the start of the run. Until then, its speed holds.";
      log.warn(table.place(row, TIME), message, "Subtract it from every time, or add a row for time 0.");
    }
    if (Math.abs(rpm) > MAX_RPM)
      table.refuse(
        row,
        SPEED,
        new Misread(`${Number(rpm.toPrecision(7))} rpm is too fast.`, "It must be within 40,000 rpm."),
      );
    timesUs.push(timeUs);
    speedsRpm.push(rpm);
  }
  checkTimeUnit(table, log);
  checkSpeedUnit(table, line, hasLinear, log);
  return { timesUs, speedsRpm };
}

function checkTimeUnit(table: Table, log: ProblemLog): void {
  const at = table.whereUnitIsAssumed(TIME);
  if (at && !resembles(table.heading(TIME), TIME))
    log.warn(at, "These times have no unit, and are taken for seconds.", howToGiveUnit(TIME.name));
}

/** `speed` is in rpm by the format's own word. `Web speed` may be in anything, and with mechanics most likely is. */
function checkSpeedUnit(table: Table, line: Scale, hasLinear: boolean, log: ProblemLog): void {
  const at = table.whereUnitIsAssumed(SPEED);
  if (!at) return;
  const isOwn = isOwnHeading(table.heading(SPEED), SPEED);
  const showsLinear = hasLinear || table.asides().some((text) => spellUnit(unitOrNone(text), SPEED.kind.linear));
  if (isOwn && ("why" in line || !showsLinear)) return;
  const hint = howToGiveUnit(SPEED.name);
  if (isOwn || "why" in line) log.warn(at, "These speeds have no unit, and are taken for rpm.", hint);
  else log.error(at, "These speeds have no unit, and could be in rpm or a linear one.", hint);
}
