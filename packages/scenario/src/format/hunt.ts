import { HUNT_FAULT_KINDS } from "../hunt/space.ts";
import { VARY } from "../hunt/vary.ts";
import { LIMITS } from "../limits.ts";
import { either, listOf, mapped, type Read, record } from "./reader.ts";
import { choice, span, time, timeOrEnd, whole, words } from "./scalars.ts";

const kind = choice(HUNT_FAULT_KINDS);
const kinds = either(
  mapped(kind, (one) => [one]),
  listOf(kind, 100, "kinds of fault"),
);

export const HUNT = record({
  faults: [kinds, "The kinds to try. The default is all but power and trip"],
  axes: [words, "Those that a fault may strike: a name, a glob or a list of them. The default is every axis"],
  from: [time, "The earliest time of a fault. The default is 0 s"],
  to: [timeOrEnd, "The latest. The default is two thirds of the duration, so that the line has time to recover"],
  most: [whole(1, LIMITS.huntFaults), "Faults in one run. The default is 3"],
  longest: [span, "How long one fault may last. The default is 20 ms"],
  vary: [VARY, "Paths as for `--set`, each with a range such as `100 rpm..900 rpm`, or a list of values"],
});

export type HuntFields = Read<typeof HUNT>;
