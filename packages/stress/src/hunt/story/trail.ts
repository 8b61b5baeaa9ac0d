import type { Clause } from "@ctsync/runner";
import type { Course, Passes } from "./passes.ts";
import type { Difference } from "./shape.ts";

/** The first few and the last few are kept of any list that could grow with the run. */
const MOST_KEPT = 12;

/** What is neither a variable nor a parameter: the APC with the drive, and the frame. */
export const [DRIVE, FRAME] = ["(drive)", "(frame)"];

interface Link {
  readonly axis: number;
  readonly cycle: number;
  /** How many of the faults had begun. */
  readonly episode: number;
  /** What made it so. */
  readonly causes: Act[];
}

/** A statement or a test that did otherwise than in the clean line, in some cycles in a row. */
export interface LineAct extends Link {
  readonly passes: Passes;
  readonly course: Course;
  readonly given: readonly Difference[];
  readonly left: readonly Difference[];
  readonly isTurn: boolean;
  lastCycle: number;
}

/** A wire that came to carry another value. */
export interface WireAct extends Link {
  readonly from: string;
  readonly carried: Difference;
}

export type Act = LineAct | WireAct;

/** Acts that are alike are one line doing one thing after one fault, which is told once. */
export function areAlike(a: Act, b: Act): boolean {
  if (a.axis !== b.axis || a.episode !== b.episode) return false;
  if ("passes" in a && "passes" in b) return a.passes === b.passes && isSameCourse(a.course, b.course);
  return "carried" in a && "carried" in b && a.carried.name === b.carried.name;
}

export function actsIn(cycle: number): (act: Act) => boolean {
  return (act) => "lastCycle" in act && act.lastCycle === cycle;
}

export function isSameCourse(a: Course, b: Course): boolean {
  return a.effect === b.effect && a.way === b.way;
}

export function keep(acts: Act[], act: Act): void {
  if (acts.some((each) => areAlike(each, act))) return;
  if (acts.push(act) > MOST_KEPT) acts.splice(MOST_KEPT / 2, 1);
}

/** Menus 18 to 20 and the registers hold what they are given, and do nothing with it. */
function isStorage(menu: number): boolean {
  return (menu >= 18 && menu <= 20) || (menu >= 70 && menu <= 75);
}

function menuOf(name: string): number | undefined {
  return name.startsWith("#") ? Math.floor(Number(name.slice(1)) / 100) : undefined;
}

export function actsOnDrive(name: string): boolean {
  const menu = menuOf(name);
  return menu !== undefined && !isStorage(menu);
}

/** The parameters of the drive and the APC. The module's own, such as its counts of frames, follow neither. */
export function followsDrive(name: string): boolean {
  const menu = menuOf(name);
  return menu !== undefined && (menu < 18 || menu === 90);
}

export function readsFrame({ commands }: Clause): boolean {
  return commands.has("CTSyncGetSlaveReferences");
}

export function readsDrive({ commands }: Clause): boolean {
  return [...commands].some((name) => /^APC(Get|Read)/.test(name));
}

/** The other commands read or convert. */
export function commandsDrive({ commands }: Clause): boolean {
  return [...commands].some((name) => /^(APC|CTSync)(?!Get|Read|ToUser)|^Set|^REINIT/.test(name));
}
