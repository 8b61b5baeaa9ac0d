import type { Injection } from "../injection.ts";
import type { Kit } from "../kit.ts";
import type { Trace } from "../trace.ts";
import { type Dialogue, endOf, least, type Trial } from "../trial.ts";
import { chain } from "./combs.ts";
import { distinctStrains } from "./strains.ts";

/** What a scout saw, and a smaller trial must show too. */
export interface Glimpse {
  /** No later fault can have led to it. */
  readonly byCycle: number;
  /** The cycles in which something may have gone wrong, the likeliest first. */
  readonly hints: readonly number[];
  showsIn(trace: Trace): boolean;
  /** Another trial has got there meanwhile. */
  isStale?(): boolean;
}

/**
 * Finds by bisection the last of a scout's faults that is needed, then the last before it, and so on. It gives the
 * faults that show the same within the hunt's limits, or undefined if it takes more.
 */
export function* narrow(kit: Kit, scout: Trial, seen: Glimpse): Dialogue<readonly Injection[] | undefined> {
  const { most } = kit.ground.space;
  const { faults, variant, base = [] } = scout;
  function* shows(some: readonly Injection[]): Dialogue<boolean> {
    // Once it is stale, every answer is yes, which ends the search with no more runs.
    return seen.isStale?.() || seen.showsIn(yield { faults: some, variant });
  }
  function* firstToShow(guesses: readonly Injection[][]): Dialogue<Injection[] | undefined> {
    for (const guess of guesses) if (yield* shows(guess)) return guess;
    return undefined;
  }

  const inBase = new Set(base.map(placeOf));
  const teeth = faults.filter((fault) => !inBase.has(placeOf(fault)));
  const upTo = (last: number): Injection[] => teeth.filter(({ cycle }) => cycle <= last);
  const hinted = seen.hints.filter((hint) => hint <= seen.byCycle && upTo(hint).length < teeth.length);
  const suspected = new Set(hinted.flatMap((hint) => upTo(hint).slice(-1)));
  let found = yield* firstToShow([...suspected].map((tooth) => [...base, tooth]));

  let [suspects, needed] = [upTo(seen.byCycle), [] as Injection[]];
  // If it came amid the faults, the last few before it are the likeliest cause.
  let isPrompt = suspects.length < teeth.length;
  // One more than is allowed, as two may give way to one.
  while (!found && base.length + needed.length <= most && suspects.length > 0) {
    const [before, known] = [suspects, [...base, ...needed]];
    const count = yield* least(0, before.length, (each) => shows([...before.slice(0, each), ...known]), isPrompt);
    [suspects, needed, isPrompt] = [before.slice(0, count - 1), [before[count - 1], ...needed], false];
    const room = most - base.length - needed.length;
    if (room < 0 && !(yield* shows([...base, ...needed]))) break;
    const guesses = room < 0 ? withTwoAsOne(kit, needed) : [needed, ...filledUp(kit, needed, suspects, room)];
    found = yield* firstToShow(guesses.map((guess) => [...base, ...guess]));
    if (found || room < 0 || needed.length > 1 || suspects.length <= room + 1) continue;
    // If only a few more are needed, then of one more parts than that, one has none of them. Else the harm adds up.
    const parts = room + 2;
    const thinned = Array.from({ length: parts }, (_, part) => suspects.filter((_, nth) => nth % parts !== part));
    const rest = yield* firstToShow(thinned.map((some) => [...some, ...base, ...needed]));
    suspects = rest?.slice(0, -base.length - needed.length) ?? [];
  }
  return found;
}

function placeOf({ kind, axis, cycle }: Injection): string {
  return `${kind} ${axis} ${cycle}`;
}

/** With the teeth just before them; and with one solid gap for all that the teeth did bit by bit. */
function filledUp(kit: Kit, needed: readonly Injection[], suspects: readonly Injection[], room: number): Injection[][] {
  const [first, ...rest] = needed;
  const cycles = (room + 1) * kit.ground.space.longestCycles;
  const solid =
    first.bits || rest.length > 0
      ? []
      : chain(kit, first, kit.ground.struckBy(first)[0], endOf(first) - cycles, cycles);
  return [
    ...(room > 0 && suspects.length > 0 ? [[...suspects.slice(-room), ...needed]] : []),
    ...(solid.length > 0 ? [solid] : []),
  ];
}

/** The two that are closest give way to one of each kind. Two late frames, for one, make a bad checksum. */
function withTwoAsOne({ ground }: Kit, needed: readonly Injection[]): Injection[][] {
  const gaps = needed.slice(1).map(({ cycle }, nth) => cycle - needed[nth].cycle);
  const nth = gaps.indexOf(Math.min(...gaps));
  if (nth < 0) return [];
  const [one, other] = [needed[nth], needed[nth + 1]];
  const [axis] = ground.struckBy(other);
  const kin = ground.kinOf(axis);
  return [other, ...(kin ? distinctStrains(kin) : [])].map((strain) =>
    needed.toSpliced(nth, 2, ground.fault(strain, axis, one.cycle, endOf(other) - one.cycle)),
  );
}
