import { FIELD_LAYOUT, FIELDS } from "@ctsync/ctsync-bus";
import { isOutage, type Kin, type Strain } from "../ground.ts";
import type { Injection } from "../injection.ts";
import type { Kit } from "../kit.ts";
import { combed, endOf, type Trial } from "../trial.ts";

// A comb is a scout with a fault every few cycles. Two of them put a fault in every cycle of the run, so they show a
// window of one cycle in thousands that nothing else gives away.

/** A line that cannot take so many faults may take fewer. No two share a factor, so they meet a rhythm differently. */
const PITCHES = [2, 7, 23, 79, 263];
const MOST_TEETH = 5000;
/** A drive that is started again and again does nothing else, and each start costs more than a run. */
const MOST_OUTAGES = 8;
const WIDEST_GAP = 300;
const MOST_STAIRS = 250;
const PEACE_CYCLES = 12;

/** Each phase of each pitch in turn, from a cycle on, on top of another trial. */
export function* evenCombs(
  { ground, holes }: Kit,
  strain: Strain,
  axis: () => number,
  base: Trial,
  fromCycle = ground.space.firstCycle,
  pitches: readonly number[] = PITCHES,
): Generator<Trial> {
  const { lastCycle } = ground.space;
  for (const pitch of isOutage(strain) ? [] : pitches) {
    for (let start = fromCycle; start <= lastCycle; start += pitch * MOST_TEETH) {
      for (let first = start; first < start + pitch && first <= lastCycle; first++) {
        const struck = axis();
        const length = Math.min(MOST_TEETH, Math.floor((lastCycle - first) / pitch) + 1);
        const teeth = Array.from({ length }, (_, nth) => ground.fault(strain, struck, first + nth * pitch));
        yield combed(base, holes.around(teeth));
      }
    }
  }
}

/** Each length of gap that the hunt allows, in turn, made of faults back to back. */
export function* staircases(kit: Kit, strain: Strain, axis: () => number): Generator<Trial> {
  const { longestCycles, most } = kit.ground.space;
  const lengths = Array.from({ length: Math.min(most * longestCycles, MOST_STAIRS) }, (_, nth) => nth + 1);
  yield* inRows(kit, lengths, axis, (length, struck, cycle) => chain(kit, strain, struck, cycle, length));
}

/** Each value that AuxRef can be misread as, and then each bit of the references, in turn. */
export function* alphabets(kit: Kit, axis: () => number): Generator<Trial> {
  for (const field of FIELDS.toReversed()) {
    const { firstBit, bits: width } = FIELD_LAYOUT[field];
    const all = Array.from({ length: width }, (_, bit) => firstBit + bit);
    const masks = Array.from({ length: 255 }, (_, nth) => all.filter((_, bit) => ((nth + 1) >> bit) & 1));
    const patterns = field === "aux" ? masks.sort((a, b) => a.length - b.length) : all.map((bit) => [bit]);
    yield* inRows(kit, patterns, axis, (bits, struck, cycle) => [
      kit.ground.fault({ kind: "undetected", bits }, struck, cycle),
    ]);
  }
}

/** One gap, as few faults as it takes. */
export function chain({ ground }: Kit, strain: Strain, axis: number, cycle: number, cycles: number): Injection[] {
  const { longestCycles } = ground.space;
  return Array.from({ length: Math.ceil(cycles / longestCycles) }, (_, nth) =>
    ground.fault(strain, axis, cycle + nth * longestCycles, Math.min(longestCycles, cycles - nth * longestCycles)),
  );
}

/** A tooth for each item, in as many scouts as it takes to leave the line some peace after each. */
function* inRows<Item>(
  { ground, variants, holes }: Kit,
  items: readonly Item[],
  axis: () => number,
  toothOf: (item: Item, axis: number, cycle: number) => Injection[],
): Generator<Trial> {
  const { firstCycle, lastCycle } = ground.space;
  // The line has started by then.
  const start = firstCycle + Math.floor((lastCycle - firstCycle) / 8);
  for (let nth = 0; nth < items.length; ) {
    const [teeth, struck]: [Injection[], number] = [[], axis()];
    for (let cycle = start; nth < items.length && cycle <= lastCycle; nth++) {
      const tooth = toothOf(items[nth], struck, cycle);
      teeth.push(...tooth);
      cycle = endOf(tooth[tooth.length - 1]) + PEACE_CYCLES;
    }
    yield { faults: holes.around(teeth), variant: variants.asWritten };
  }
}

/** Teeth of a few strains, at random gaps. It holds most short sequences of them, at most times. */
export function raggedComb(kit: Kit, kin: Kin, base: Trial, among: readonly Strain[] = []): Trial {
  const { ground, dice, holes } = kit;
  const { firstCycle, lastCycle, longestCycles } = ground.space;
  const strains = [
    ...among,
    ...Array.from({ length: dice.between(1, among.length > 0 ? 2 : 5) }, () => dice.strain(kin)),
  ];
  const axis = dice.oneOf(kin.members);
  const partner = dice.chance(0.15) ? dice.oneOf(dice.kin().members) : axis;
  const widest = 1 + dice.anySize(dice.anySize(WIDEST_GAP) + 4);
  const longest = dice.oneOf([1, 1, Math.min(3, longestCycles), longestCycles]);
  const variesBits = dice.chance(0.3);
  const teeth: Injection[] = [];
  const most = strains.some(isOutage) ? MOST_OUTAGES : MOST_TEETH;
  const isWhole = dice.chance(0.6) && lastCycle - firstCycle < widest * most;
  let cycle = (isWhole ? firstCycle : dice.cycle()) + dice.between(0, widest);
  while (cycle <= lastCycle && teeth.length < most) {
    const strain = dice.oneOf(strains);
    const bits = strain.bits && variesBits ? dice.bits() : strain.bits;
    const tooth = ground.fault({ kind: strain.kind, bits }, axis, cycle, bits ? 1 : dice.anySize(longest));
    teeth.push(tooth);
    if (partner !== axis)
      teeth.push(ground.fault(dice.oneOf([strain, dice.oneOf(strains)]), partner, cycle, tooth.cycles));
    cycle += tooth.cycles + dice.between(0, widest);
  }
  return combed(base, holes.around(teeth));
}
