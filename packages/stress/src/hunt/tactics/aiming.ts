import type { Kin, Strain } from "../ground.ts";
import type { Kit } from "../kit.ts";
import { inTurn, type Trial } from "../trial.ts";
import { distinctStrains, forgedStrains, plainStrains } from "./strains.ts";

/** What a cycle does may be the cause of a moment, or its effect a cycle or two later. */
const OFFSETS = [0, -1, 1, -2, 2, -3];

/** One fault in, up to, across and from a cycle, on top of another trial. The likeliest to tell come first. */
export function* aimedAt({ ground, dice }: Kit, kin: Kin, cycle: number, base: Trial, axis?: number): Generator<Trial> {
  const { longestCycles } = ground.space;
  const [first, ...others] = distinctStrains(kin);
  const shot = (strain: Strain, offset: number, cycles = 1) => ({ strain, offset, cycles });
  const long = (strain: Strain) =>
    [-(longestCycles >> 1), 1 - longestCycles, 0, -longestCycles].map((offset) => shot(strain, offset, longestCycles));
  const shots = [
    ...[shot(first, 0), shot(first, -1)],
    ...inTurn(
      OFFSETS.flatMap((offset) => others.map((strain) => shot(strain, offset))),
      [
        ...inTurn(
          long(first),
          OFFSETS.slice(2).map((offset) => shot(first, offset)),
        ),
        ...plainStrains(kin).flatMap(long),
      ],
      OFFSETS.slice(0, 3).flatMap((offset) => forgedStrains(kin).map((strain) => shot(strain, offset))),
    ),
  ];
  for (const { strain, offset, cycles } of shots) {
    const fault = ground.fault(strain, axis ?? dice.oneOf(kin.members), cycle + offset, cycles);
    yield { ...base, faults: [...base.faults, fault] };
  }
}
