import type { AxisSheet, Caveat, Excess, Shortfall, SpeedStep, Unknown } from "@ctsync/commissioning";
import { formatTime } from "@ctsync/scenario";
import { figure, nameAll, percent } from "./figures.ts";

const SUBJECTS = { lock: "the lock", cam: "the CAM" } as const;
const SLOWER = "or slow the line.";

/** For each limit: its unit, what it is, and the fix. */
const LIMITS: Readonly<Record<Excess["kind"], readonly [unit: string, limit: string, fix: string]>> = {
  torque: ["% torque", "the torque limit is", `Ease the motion, lighten the load, ${SLOWER}`],
  "max-speed": [" rpm", "#1.06 allows", `Raise it under \`set\`, ${SLOWER}`],
  "output-clamp": [" rpm", "the APC's output clamp is", `Raise it with APCSetOutputSpeedClamp, ${SLOWER}`],
  "correction-clamp": [
    " rpm that the feed-forward does not give",
    "the position loop can add",
    "Give APCSetOutputRatioNumerator and its denominator the encoder's gear, and keep the feed-forward gain at 1000.",
  ],
  "profile-speed": [" rpm", "`follow.maxSpeed` is", "It cannot gain lock at that speed. Raise the limit."],
  "profile-rate": [" rpm/s", "`follow.accel` is", "It cannot gain lock during that ramp. Raise the rate."],
};

const CAVEATS: Readonly<Record<Caveat, string>> = {
  tripped: "It trips at power-up, so it may not be fully set up. A run gives the cause.",
  script: "Its script was not run, so what that sets is not shown.",
  "changed-later": "These are its settings at power-up. Its program or a step may change them.",
  "cam-altered": "Its DPL chooses the CAM's segments or shapes. These figures are for the whole of `cam`, as written.",
  "own-cam": "Its DPL loads a CAM of its own, which is not held against the drive's limits. Give it as `cam` for that.",
  "user-units": "It has user units. These calls take APC units, so make them before it sets its own.",
  "flying-start": "The line is at speed from time 0. What it takes to catch up is not in these figures.",
};

const SETTERS: Readonly<Record<Unknown["setBy"], (axis: string) => string>> = {
  program: (axis) => `a program of ${axis} sets it`,
  feedback: (axis) => `${axis} sends its own feedback`,
  ref2: (axis) => `${axis} follows Reference2`,
  encoder: (axis) => `${axis} may follow an encoder`,
};

/** Each begins with the axes that it is of. */
export function warningsOf(sheet: AxisSheet): string[] {
  return sheet.shortfalls.map((shortfall) => `${nameAll(sheet.names)}: ${describe(shortfall, sheet)}`);
}

export function notesOf({ reference, caveats }: AxisSheet): string[] {
  const notes = caveats.map((caveat) => CAVEATS[caveat]);
  if (!reference?.unknown) return notes;
  const { unknown, topRpm } = reference;
  const held = topRpm > 0 ? "Only the speeds that the scenario gives were" : "No speed or torque was";
  const cause = `The line's top speed is not known, as ${SETTERS[unknown.setBy](unknown.axis)}.`;
  return [`${cause} ${held} held against the drive's limits.`, ...notes];
}

export function describeStep({ after, into, slopes, rpm }: SpeedStep): string {
  const to = into === null ? "its stop" : `${into}${into === 1 ? ", at the wrap" : ""}`;
  const size =
    rpm === null ? `${figure(Math.abs(slopes[1] - slopes[0]))} times the line's speed` : `${figure(rpm)} rpm`;
  return `${size}, from segment ${after} to ${to}`;
}

export function largestFirst(steps: readonly SpeedStep[]): SpeedStep[] {
  const size = ({ slopes }: SpeedStep): number => Math.abs(slopes[1] - slopes[0]);
  return steps.toSorted((a, b) => size(b) - size(a));
}

function describe(shortfall: Shortfall, { cam }: AxisSheet): string {
  switch (shortfall.kind) {
    case "speed-step": {
      const [largest, ...others] = largestFirst(cam?.steps ?? []);
      const which = others.length > 0 ? `${others.length + 1} steps in speed` : "a step in speed";
      const where = `${others.length > 0 ? "The largest" : "It"} is ${describeStep(largest)}.`;
      return `the CAM has ${which}, which no drive can deliver. ${where} Use shapes whose speeds meet.`;
    }
    case "line-jump": {
      const { atUs, fromRpm, toRpm } = shortfall;
      const jump = `the line goes from ${figure(fromRpm)} to ${figure(toRpm)} rpm at once at ${formatTime(atUs)}`;
      return `${jump}, which no drive can follow. Give \`broadcast\` an \`accel\`, or its profile a ramp.`;
    }
    case "segment-limit":
      return `at top speed the line can cross ${shortfall.limit} segments in a cycle, which stops the CAM. Use fewer, or raise APCSetCAMDeltaSegLimit.`;
    case "long-segment":
      return `segment ${shortfall.segment} of the CAM is more than 2^31 counts, and was cut short. Split it, or use more turns bits.`;
    default:
      return describeExcess(shortfall);
  }
}

function describeExcess({ kind, of, onRamp, needs, limit }: Excess): string {
  const [unit, name, fix] = LIMITS[kind];
  const scale = kind === "torque" ? 100 : 1;
  let digits = 4;
  while (digits < 15 && figure(needs * scale, digits) === figure(limit * scale, digits)) digits++;
  const when = onRamp ? "as the line changes speed" : "at top speed";
  const allowed = kind === "torque" ? percent(limit, digits) : `${figure(limit, digits)} ${unit.split(" ")[1]}`;
  return `${SUBJECTS[of]} needs ${figure(needs * scale, digits)}${unit} ${when}, and ${name} ${allowed}. ${fix}`;
}
