import { type BroadcastSettings, DEFAULT_BROADCAST, type SpeedProfile } from "@ctsync/axis-node";
import type { Unknown } from "./sheet.ts";
import { factorOf, type Subject } from "./subject.ts";

/** A speed, and how fast it is changing. */
export interface Pace {
  readonly rpm: number;
  readonly rpmPerS: number;
}

/** A change of speed that takes no time. */
export interface Jump {
  readonly atUs: number;
  readonly fromRpm: number;
  readonly toRpm: number;
}

/** What a reference is told to do, whether or not the run lasts long enough for it. */
export interface LineMotion {
  readonly topRpm: number;
  /** Its top speed in each direction that it takes. */
  readonly steady: readonly Pace[];
  /** The ends of its ramps that ask the most. */
  readonly ramps: readonly Pace[];
  readonly jumps: readonly Jump[];
  readonly unknown: Unknown | null;
}

/** A stock master's settings from one step to the next. */
export interface Spell extends BroadcastSettings {
  readonly fromUs: number;
  readonly toUs: number;
}

/** How many mixtures of speed and acceleration the hardest ramp is kept for. */
const BEARINGS = 32;

export function spellsOf(master: Subject): Spell[] {
  let settings = master.config.broadcast;
  const starts = new Map(settings ? [[0, settings]] : []);
  for (const { atUs, change } of master.steps("broadcast")) {
    settings = {
      ...DEFAULT_BROADCAST,
      ...settings,
      ...(change.speedRpm !== undefined && { profile: null }),
      ...change,
    };
    starts.set(atUs, settings);
  }
  return [...starts].map(([fromUs, each], at, all) => ({ ...each, fromUs, toUs: all[at + 1]?.[0] ?? Infinity }));
}

/** The points of a profile within a spell, with one at each of its ends. */
export function pointsOf(profile: SpeedProfile, { fromUs, toUs }: Spell): { atUs: number; rpm: number }[] {
  const { timesUs, speedsRpm } = profile;
  const at = (atUs: number): { atUs: number; rpm: number } => {
    const next = timesUs.findIndex((timeUs) => timeUs > atUs);
    if (next <= 0) return { atUs, rpm: speedsRpm[next === 0 ? 0 : speedsRpm.length - 1] };
    const share = (atUs - timesUs[next - 1]) / (timesUs[next] - timesUs[next - 1]);
    return { atUs, rpm: speedsRpm[next - 1] + share * (speedsRpm[next] - speedsRpm[next - 1]) };
  };
  const within = timesUs.flatMap((atUs, index) =>
    atUs > fromUs && atUs < toUs ? { atUs, rpm: speedsRpm[index] } : [],
  );
  return [at(fromUs), ...within, at(toUs)];
}

/** Of Reference1, over every axis that may send it. */
export function lineMotion(subjects: readonly Subject[]): LineMotion {
  const log = new MotionLog();
  let unknown: Unknown | null = null;
  for (const master of subjects.filter(({ mayLead }) => mayLead)) {
    const axis = master.config.name;
    const spells = spellsOf(master);
    if (master.runsScript || master.calls(/^CTSyncSetMasterReferences$/i)) unknown ??= { axis, setBy: "program" };
    if (spells.some(({ source }) => source === "feedback")) unknown ??= { axis, setBy: "feedback" };
    spells.reduce((rpm, spell) => (spell.source === "virtual" ? log.follow(spell, rpm) : rpm), 0);
  }
  return log.motion(unknown);
}

/** What the APC of an axis follows: the line, or off the bus its only slot. */
export function referenceMotion(subject: Subject, line: LineMotion): LineMotion {
  const { name: axis, role, follow, slots } = subject.config;
  const log = new MotionLog();
  if (follow?.source === "ref2") return log.motion({ axis, setBy: "ref2" });
  const mayLookElsewhere = slots.length > 0 && (subject.runsScript || subject.calls(/^APCSetReferenceSource$/));
  if (role !== "standalone") return mayLookElsewhere ? { ...line, unknown: { axis, setBy: "encoder" } } : line;
  const [slot] = slots;
  if (slots.length !== 1 || !("speedRpm" in slot.shaft)) return log.motion({ axis, setBy: "encoder" });
  const speedRpm = slot.shaft.speedRpm / factorOf(slot.encoder.gear);
  log.follow({ ...DEFAULT_BROADCAST, speedRpm, fromUs: 0, toUs: Infinity }, 0);
  return log.motion(null);
}

class MotionLog {
  private forwardRpm = 0;
  private reverseRpm = 0;
  private readonly ramps: Pace[] = [];
  private readonly jumps: Jump[] = [];

  /** Gives the speed at which the spell ends. */
  follow(spell: Spell, fromRpm: number): number {
    const { profile, speedRpm, accelRpmPerS, fromUs, toUs } = spell;
    if (!profile) {
      const change = speedRpm - fromRpm;
      this.change(spell, { atUs: fromUs, fromRpm, toRpm: speedRpm }, accelRpmPerS);
      const reach = (accelRpmPerS * (toUs - fromUs)) / 1e6;
      return reach < Math.abs(change) ? fromRpm + Math.sign(change) * reach : speedRpm;
    }
    const start = { atUs: fromUs, rpm: fromRpm };
    return pointsOf(profile, spell).reduce((last, next) => {
      const rate = (Math.abs(next.rpm - last.rpm) * 1e6) / (next.atUs - last.atUs);
      this.change(spell, { atUs: last.atUs, fromRpm: last.rpm, toRpm: next.rpm }, rate);
      return next;
    }, start).rpm;
  }

  motion(unknown: Unknown | null): LineMotion {
    const { forwardRpm, reverseRpm, jumps } = this;
    const topRpm = Math.max(forwardRpm, -reverseRpm);
    const steady = [forwardRpm, reverseRpm].filter((rpm) => rpm !== 0).map((rpm) => ({ rpm, rpmPerS: 0 }));
    return { topRpm, steady, ramps: hardest(this.ramps, topRpm), jumps, unknown };
  }

  private change({ run }: Spell, { atUs, fromRpm, toRpm }: Jump, rate: number): void {
    this.forwardRpm = Math.max(this.forwardRpm, toRpm);
    this.reverseRpm = Math.min(this.reverseRpm, toRpm);
    if (!run || fromRpm === toRpm) return;
    const rpmPerS = Math.sign(toRpm - fromRpm) * rate;
    if (Number.isFinite(rate)) this.ramps.push({ rpm: fromRpm, rpmPerS }, { rpm: toRpm, rpmPerS });
    else this.jumps.push({ atUs, fromRpm, toRpm });
  }
}

/** Torque mixes speed and acceleration, so of a long profile only the paces on the outline of them all matter. */
function hardest(paces: Pace[], topRpm: number): Pace[] {
  if (paces.length <= BEARINGS) return paces;
  const steepest = paces.reduce((most, { rpmPerS }) => Math.max(most, Math.abs(rpmPerS)), 0);
  const outline = Array.from({ length: BEARINGS }, (_, bearing) => {
    const angle = (2 * Math.PI * bearing) / BEARINGS;
    const [ofSpeed, ofRate] = [Math.cos(angle) / topRpm, Math.sin(angle) / steepest];
    const reach = ({ rpm, rpmPerS }: Pace): number => rpm * ofSpeed + rpmPerS * ofRate;
    return paces.reduce((best, pace) => (reach(pace) > reach(best) ? pace : best));
  });
  return [...new Set(outline)];
}
