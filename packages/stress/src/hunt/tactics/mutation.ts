import { DATA_BITS } from "@ctsync/ctsync-bus";
import type { Injection } from "../injection.ts";
import type { Kit } from "../kit.ts";
import { changed, endOf, plus, shifted, type Trial } from "../trial.ts";
import { anyTrial } from "./groundwork.ts";

/** The trial that is being changed, one of its faults, and an axis that this strikes. */
interface Subject {
  readonly trial: Trial;
  readonly nth: number;
  readonly fault: Injection;
  readonly axis: number;
}

const NEAR_CYCLES = 200;

const CHANGES: readonly ((kit: Kit, subject: Subject) => Trial)[] = [
  ({ dice, ground }, { trial }) => shifted(trial, dice.anyOffset(ground.space.lastCycle - ground.space.firstCycle + 1)),
  ({ dice }, { trial, fault }) => shifted(trial, dice.cycle() - fault.cycle),
  ({ dice }, { trial, nth, fault }) => changed(trial, nth, { cycle: fault.cycle + dice.anyOffset(NEAR_CYCLES) }),
  (kit, { trial, fault, axis }) => shifted(trial, momentOn(kit, axis) - kit.dice.between(fault.cycle, endOf(fault))),
  ({ dice }, { trial, nth, fault }) =>
    fault.bits
      ? changed(trial, nth, { bits: nudged(fault.bits, dice.oneOf(fault.bits) + dice.anyOffset(4), dice.chance(0.5)) })
      : changed(trial, nth, { cycles: dice.oneOf([dice.length(), fault.cycles + 1, fault.cycles - 1]) }),
  ({ dice }, { trial, nth, fault, axis }) => {
    const other = dice.fault(axis, fault.cycle);
    return { ...trial, faults: trial.faults.with(nth, { ...other, cycles: fault.cycles }) };
  },
];

const ADDITIONS: readonly ((kit: Kit, subject: Subject) => Injection)[] = [
  ({ dice }, { fault }) => ({ ...fault, cycle: dice.oneOf([endOf(fault), fault.cycle - fault.cycles]) }),
  ({ dice }, { fault }) => ({ ...fault, cycle: endOf(fault) + dice.anySize(NEAR_CYCLES) }),
  ({ dice }, { fault, axis }) => dice.fault(axis, endOf(fault) + dice.anySize(NEAR_CYCLES) - 1),
  ({ dice }, { fault, axis }) => {
    const other = dice.fault(axis);
    return { ...other, cycle: fault.cycle - dice.anySize(NEAR_CYCLES) + 1 - (other.bits ? 1 : other.cycles) };
  },
  (kit, { axis }) => kit.dice.fault(axis, momentOn(kit, axis)),
  ({ dice, ground }, { fault }) => ground.fault(fault, dice.oneOf(dice.kin().members), fault.cycle, fault.cycles),
];

/** A trial that is one small step from another. */
export function mutant(kit: Kit, trial: Trial): Trial {
  const { ground, variants, dice } = kit;
  if (variants.dials.length > 0 && (ground.kins.length === 0 || dice.chance(0.35))) return retuned(kit, trial);
  if (trial.faults.length === 0) return { ...trial, faults: anyTrial(kit).faults };
  const nth = dice.between(0, trial.faults.length - 1);
  const fault = trial.faults[nth];
  const subject = { trial, nth, fault, axis: dice.oneOf(ground.struckBy(fault)) };
  const isFull = trial.faults.length >= ground.space.most;
  if (dice.chance(isFull ? 0.7 : 0.5) || ground.space.most === 1) return dice.oneOf(CHANGES)(kit, subject);
  const spare = (nth + dice.between(1, trial.faults.length - 1)) % trial.faults.length;
  const roomy = isFull ? { ...trial, faults: trial.faults.toSpliced(spare, 1) } : trial;
  return plus(roomy, dice.oneOf(ADDITIONS)(kit, subject));
}

function retuned({ variants, dice }: Kit, trial: Trial): Trial {
  const nth = dice.between(0, variants.dials.length - 1);
  const { count, isRange } = variants.dials[nth];
  const index = trial.variant[nth];
  const moved = isRange && index !== null ? index + dice.anyOffset(count) : dice.between(0, count - 1);
  return { ...trial, variant: trial.variant.with(nth, Math.max(0, Math.min(count - 1, moved))) };
}

function momentOn({ atlas, dice }: Kit, axis: number): number {
  const moments = atlas.momentsOf(axis);
  return moments.length > 0 ? dice.weighted(moments, ({ weight }) => weight).cycle : dice.cycle();
}

/** With another bit, as well as the others or in place of the last. */
function nudged(bits: readonly number[], bit: number, isAdded: boolean): number[] {
  const kept = isAdded ? bits : bits.slice(0, -1);
  return [...new Set([...kept, (bit + DATA_BITS) % DATA_BITS])].sort((a, b) => a - b);
}
