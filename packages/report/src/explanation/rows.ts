import type { AxisSheet, BroadcastEntry, CamSheet, GuardSheet, LockSheet, Peaks, Repeat } from "@ctsync/commissioning";
import { harmless } from "@ctsync/output";
import { formatTime } from "@ctsync/scenario";
import { plural } from "../text/numbers.ts";
import { describeStep, largestFirst } from "./cautions.ts";
import { figure, length, nameAll, percent, precise, speed } from "./figures.ts";

type Row = [label: string, text: string];

const MOST_STEPS = 10;
const MM_PER_KM = 1e6;

/** A sheet's figures, each with its label. */
export function rowsOf(sheet: AxisSheet): Row[] {
  const { parameters, broadcast, reference, lock, cam, guard } = sheet;
  return [
    ...scaleRows(sheet),
    ...parameters.map(({ parameter, name, value, decimals, atUs }): Row => {
      const when = atUs === null ? "" : ` at ${formatTime(atUs)}`;
      return [`#${parameter}`, `${value.toFixed(decimals)}${when} (${name})`];
    }),
    ...broadcast.flatMap(broadcastRows),
    ...sensingRows(sheet),
    ...wireRows(sheet),
    ...(reference?.topRpm ? [["line's top speed", speed(reference.topRpm, reference.topMmPerS)] satisfies Row] : []),
    ...(lock ? lockRows(lock, sheet) : []),
    ...(cam ? camRows(cam, sheet) : []),
    ...(guard ? guardRows(guard) : []),
  ];
}

function guardRows({ windowCounts, delayUs }: GuardSheet): Row[] {
  return [
    ["guard's window", `${windowCounts} counts of the line, and twice the line's own roughness`],
    ["guard's delay", `${formatTime(delayUs)} for a real jump, step in speed or change of the run bit`],
  ];
}

function scaleRows({ scale, role, reference, marks }: AxisSheet): Row[] {
  const { turnsBits, countsPerTurn, motorTurnMm, motorCountsPerMm, countsPerMm, referenceCountsPerMm } = scale;
  const rows: Row[] = [["turn", `${countsPerTurn} counts, at ${turnsBits} turns bits`]];
  const perMm = (counts: number): string => `${precise(counts)} counts per mm`;
  if (motorTurnMm && motorCountsPerMm)
    rows.push(["motor", `${perMm(motorCountsPerMm)}, ${precise(motorTurnMm)} mm a turn`]);
  if (countsPerMm && countsPerMm !== motorCountsPerMm) rows.push(["APC feedback", perMm(countsPerMm)]);
  if (referenceCountsPerMm && (role === "slave" || reference || marks))
    rows.push(["APC reference", perMm(referenceCountsPerMm)]);
  return rows;
}

function broadcastRows({ atUs, ofProfile, rpm, mmPerS, countsPerCycle, apcSpeed, ramp }: BroadcastEntry): Row[] {
  const label = ofProfile ? "profile's top speed" : `speed from ${formatTime(atUs)}`;
  const rows: Row[] = [
    [label, `${speed(rpm, mmPerS)}: ${precise(countsPerCycle)} counts a cycle, Reference2 ${apcSpeed}`],
  ];
  if (!ramp) return rows;
  const rate = `${precise(ramp.countsPerCycle2)} counts a cycle more in each cycle, ${ramp.apcRate} in APC units`;
  return [...rows, ["  ramp", `${figure(ramp.rpmPerS, 6)} rpm/s: ${rate}`]];
}

function sensingRows({ marks, switches }: AxisSheet): Row[] {
  const rows = switches.map(({ input, along, fromCounts, toCounts }): Row => {
    const from = fromCounts === null ? "" : ` from ${precise(fromCounts)}`;
    const to = toCounts === null ? "" : ` up to ${precise(toCounts)}`;
    return [`switch on input ${input}`, from || to ? `on${from}${to} counts along ${along}` : "always on"];
  });
  if (!marks) return rows;
  const pitch = marks.everyCounts > 0 ? `, then every ${precise(marks.everyCounts)}` : "";
  return [["sensor", `a mark at ${precise(marks.firstCounts)} counts along ${marks.along}${pitch}`], ...rows];
}

function wireRows({ wires, names }: AxisSheet): Row[] {
  return wires.map(({ direction, axes, signal, parameter, delayUs }): Row => {
    const others = axes.filter((name) => name !== names[0]);
    const far = names.length > 1 && others.length < axes.length ? `the others of ${nameAll(axes)}` : nameAll(others);
    const delay = `after ${formatTime(delayUs)}`;
    if (direction === "out") return ["wire out", harmless(`${signal} to #${parameter} of ${far}, ${delay}`)];
    const rule = others.length > 1 ? ": 1 only when all are" : "";
    return ["wire in", harmless(`#${parameter} from ${signal} of ${far}, ${delay}${rule}`)];
  });
}

function lockRows({ ratio, travelPerLine, surface, peaks }: LockSheet, sheet: AxisSheet): Row[] {
  const travel = travelPerLine === null ? "" : `, or ${figure(travelPerLine, 7)} mm for each mm of the line`;
  const rows: Row[] = [["lock ratio", `${ratio.numerator} : ${ratio.denominator}${travel}`]];
  if (surface) rows.push(["drift", surfaceDrift(surface)]);
  return [...rows, ...peakRows("lock", peaks, sheet)];
}

function surfaceDrift({ draw, error, driftMmPerHour }: NonNullable<LockSheet["surface"]>): string {
  if (error === 0) return "none: the ratio is exact";
  const perKm = error * (1 + draw) * MM_PER_KM;
  const hourly = driftMmPerHour === null ? "" : `, and ${length(driftMmPerHour)} an hour at top speed`;
  return `it ${error > 0 ? "gains" : "loses"} ${length(perKm)} per km of the line${hourly}`;
}

function camRows({ ratio, arrays, master, slave, repeatsPerHour, peaks, steps }: CamSheet, sheet: AxisSheet): Row[] {
  const geared =
    ratio.numerator === ratio.denominator ? "" : `, at a ratio of ${ratio.numerator} : ${ratio.denominator}`;
  const rate = repeatsPerHour === null ? "" : `, ${figure(repeatsPerHour / 60)} repeats a minute at top speed`;
  const shown = largestFirst(steps).slice(0, MOST_STEPS);
  const rest = steps.length - shown.length;
  return [
    ["CAM", `${plural(arrays.in.length, "segment")}${geared}${rate}`],
    ["master's repeat", repeat(master, repeatsPerHour)],
    ["slave's repeat", repeat(slave, repeatsPerHour)],
    ...peakRows("CAM", peaks, sheet, steps.length > 0 ? "at least " : ""),
    ...shown.map((step): Row => ["step in speed", describeStep(step)]),
    ...(rest > 0 ? [["", `and ${rest} more, which --json lists`] satisfies Row] : []),
  ];
}

function repeat({ counts, driftCounts, driftMm }: Repeat, repeatsPerHour: number | null): string {
  if (driftCounts === 0) return `${precise(counts)} counts, with no drift`;
  const size = (repeats: number): string =>
    driftMm === null ? `${figure(Math.abs(driftCounts) * repeats, 3)} counts` : length(driftMm * repeats);
  const hourly = repeatsPerHour === null ? "" : `, or ${size(repeatsPerHour)} an hour at top speed`;
  return `${precise(counts)} counts, rounded ${driftCounts > 0 ? "up" : "down"}: a drift of ${size(1)} a repeat${hourly}`;
}

function peakRows(of: string, peaks: Peaks | null, { scale: { motorTurnMm } }: AxisSheet, least = ""): Row[] {
  if (!peaks) return [];
  const { rpm, rpmPerS, torque, torqueNm } = peaks;
  const linear = motorTurnMm === null ? "" : ` (${figure((rpmPerS * motorTurnMm) / 60e3)} m/s2)`;
  const torqueText =
    torque === null || torqueNm === null
      ? "none, as the drive is ideal"
      : `${least}${percent(torque)} of rated (${figure(torqueNm)} Nm)`;
  return [
    [`${of}'s peak speed`, speed(rpm, motorTurnMm && (rpm * motorTurnMm) / 60)],
    ["peak acceleration", `${least}${figure(rpmPerS)} rpm/s${linear}`],
    ["peak torque", torqueText],
  ];
}
