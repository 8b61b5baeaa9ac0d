import { PARAMETERS } from "@ctsync/axis-node";
import type { Plan } from "@ctsync/scenario";
import { callsFor } from "./calls.ts";
import { explainCam } from "./cam.ts";
import { broadcastOf, guardOf, parametersOf, scaleOf, sensingOf, wiresOf } from "./entries.ts";
import type { Follower } from "./follower.ts";
import { type LineMotion, lineMotion, referenceMotion } from "./line-motion.ts";
import { explainLock } from "./lock.ts";
import { type DriveState, powerUp } from "./power-up.ts";
import type { AxisSheet, Caveat, Explanation, Shortfall } from "./sheet.ts";
import { Subject } from "./subject.ts";

/** The commands that change a figure of a sheet. */
const SETTINGS = /Ratio|TurnsBits|Clamp|Profile(Accel|Decel)|ableProfile|InvertRef|FFwd|SingleShot/;
/** The commands with which a drive runs other segments or shapes than those of `cam`. */
const CAM_TABLE = /^APC(CamInitialise|SetCAM(StartIndex|Size|InterpolationMode))/;

/** Works out what to type into each real drive of a line, and what its drives cannot deliver. */
export async function explain(plan: Plan): Promise<Explanation> {
  const { name, file, periodUs } = plan;
  const states = await powerUp(plan);
  const subjects = plan.axes.map((_, index) => new Subject(plan, index));
  const line = lineMotion(subjects);
  const alike = new Map<string, AxisSheet>();
  subjects.forEach((axis, index) => {
    const sheet = { ...sheetOf(axis, states[index], line, periodUs), wires: wiresOf(plan, index) };
    const key = JSON.stringify(sheet);
    alike.set(key, { names: [...(alike.get(key)?.names ?? []), axis.config.name], ...sheet });
  });
  return { name, file, periodUs, axes: [...alike.values()] };
}

function sheetOf(
  axis: Subject,
  state: DriveState,
  line: LineMotion,
  periodUs: number,
): Omit<AxisSheet, "names" | "wires"> {
  const { config } = axis;
  const { role, follow, referenceTurnMm } = config;
  const scale = scaleOf(config, state);
  const motion = referenceMotion(axis, line);
  const { topRpm, unknown } = motion;
  const follower = { axis, state, scale, motion, periodUs };
  const locks = follow?.mode === "rigid" || follow?.mode === "non-rigid" || state.selectsLock;
  const lock = locks ? explainLock(follower) : null;
  const cam = config.cam && explainCam(config.cam, follower);
  const follows = locks || cam !== null;
  return {
    role,
    scale,
    parameters: parametersOf(axis, state),
    broadcast: broadcastOf(axis, periodUs),
    ...sensingOf(config, scale),
    reference: follows ? { topRpm, topMmPerS: referenceTurnMm && (topRpm * referenceTurnMm) / 60, unknown } : null,
    lock: lock?.sheet ?? null,
    cam: cam?.sheet ?? null,
    guard: guardOf(config, periodUs),
    calls: callsFor(state, {
      profile: follow !== null || locks,
      lock: locks,
      cam: cam !== null || follow?.mode === "cam",
    }),
    shortfalls: [...(lock?.shortfalls ?? []), ...(cam?.shortfalls ?? []), ...(follows ? worstJump(motion) : [])],
    caveats: caveatsOf(follower, follows),
  };
}

/** A line that is at speed from time 0 is one that the axis joins, and not one that jumps. */
function worstJump({ jumps }: LineMotion): Shortfall[] {
  const later = jumps.filter(({ atUs }) => atUs > 0);
  const bySize = later.toSorted((a, b) => Math.abs(b.toRpm - b.fromRpm) - Math.abs(a.toRpm - a.fromRpm));
  return bySize.slice(0, 1).map((jump) => ({ kind: "line-jump", ...jump }));
}

function caveatsOf({ axis, state, motion }: Follower, follows: boolean): Caveat[] {
  const holds: Record<Caveat, boolean> = {
    tripped: state.tripped,
    script: axis.runsScript,
    "changed-later": axis.mayCallLater(SETTINGS) || axis.mayWriteLater(PARAMETERS.maxSpeed.id),
    "cam-altered": axis.config.cam !== null && axis.calls(CAM_TABLE),
    "own-cam": axis.config.cam === null && axis.calls(CAM_TABLE),
    "user-units": state.hasUserUnits,
    "flying-start": follows && motion.jumps.some(({ atUs }) => atUs === 0),
  };
  return (Object.keys(holds) as Caveat[]).filter((caveat) => holds[caveat]);
}
