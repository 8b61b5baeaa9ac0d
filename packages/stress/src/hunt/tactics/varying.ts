import type { Kit } from "../kit.ts";
import type { Trial } from "../trial.ts";
import type { Variant } from "../variants.ts";
import { evenCombs, raggedComb } from "./combs.ts";
import { anyTrial } from "./groundwork.ts";
import { distinctStrains } from "./strains.ts";

/** The ends of each range with no fault, and then points that fill the ranges ever more finely, each with some. */
export function* varying(kit: Kit): Generator<Trial> {
  const { ground, variants, dice } = kit;
  const { dials, asWritten } = variants;
  const ends = [0, 1].flatMap((end): Variant[] => {
    const all = dials.map(({ count }) => end * (count - 1));
    return [all, ...all.map((index, nth) => asWritten.with(nth, index))];
  });
  for (const variant of ends) yield { faults: [], variant };
  if (ground.kins.length > 0) for (const variant of ends) yield disturbed(kit, variant);
  const start = dice.variant();
  const strides = stridesFor(dials.length);
  for (let point = 1; ; point++) {
    const variant = dials.map(({ count }, nth) => Math.floor((start[nth] ?? 0) + point * strides[nth] * count) % count);
    yield ground.kins.length > 0 ? disturbed(kit, variant) : { faults: [], variant };
  }
}

function disturbed(kit: Kit, variant: Variant): Trial {
  const { ground, dice } = kit;
  const kin = dice.kin();
  const axis = dice.oneOf(kin.members);
  const base = { faults: [], variant };
  const strains = distinctStrains(kin);
  const strain = strains[dice.anySize(strains.length) - 1];
  const choices = [
    () =>
      evenCombs(kit, strain, () => axis, base, ground.space.firstCycle + dice.between(0, 1), [2]).next().value ?? base,
    () => raggedComb(kit, kin, base),
    () => ({ faults: [ground.fault(strain, axis, dice.cycle(), ground.space.longestCycles)], variant }),
    () => ({ ...anyTrial(kit), variant }),
  ];
  return dice.oneOf(choices)();
}

/** Powers of the root of x^(n + 1) = x + 1, the golden ratio of n dimensions. Their multiples leave the smallest gaps. */
function stridesFor(dimensions: number): number[] {
  let root = 2;
  for (let pass = 0; pass < 40; pass++) root = (1 + root) ** (1 / (dimensions + 1));
  return Array.from({ length: dimensions }, (_, nth) => root ** -(nth + 1));
}
