import {
  COUNT_SIZE_SIGNAL,
  COUNTS_PER_TURN,
  describeParameter,
  formatParameter,
  PARAMETERS,
  parameterIdOf,
  type SignalInfo,
  speedUnitsPerRpm,
} from "@ctsync/axis-node";
import { RAW_READ } from "@ctsync/kernel";
import type { AxisFacts } from "../planning/axis-facts.ts";
import type { Scales } from "../planning/scales.ts";
import { quote } from "../wording.ts";
import type { Place } from "./fault.ts";
import type { Use } from "./operations.ts";
import { type Measure, SECONDS, SIGNAL_UNITS } from "./units.ts";
import { resized, type Value, type Wanted } from "./value.ts";

const { counts, rpm } = SIGNAL_UNITS;
const WORD_SPAN = 2 ** 32;
export const SETS_USER_UNITS = "SetUPRNumeratorAndDenominator";
export const SETS_TURNS_BITS = "APCSetNumOfTurnsBits";

/** Each parameter that holds a position: how many counts of 65,536 a turn its unit is, and whose counts those are. */
const POSITION_PARAMETERS = new Map<string, { size: number; of: SignalInfo["of"] }>(
  Object.entries(PARAMETERS).flatMap(([key, { id }]) => {
    const [, side, part] = /^(reference|feedback).*(Angle|Turns|Coarse)$/.exec(key) ?? [];
    const size = part === "Angle" ? COUNTS_PER_TURN / WORD_SPAN : part === "Turns" ? COUNTS_PER_TURN : 1;
    const of = side === "reference" ? "reference" : "encoder";
    return part ? [[`pr.${formatParameter(id)}`, { size, of }] as const] : [];
  }),
);

/** One signal of one axis, in a formula. */
export interface Operand extends Pick<Use, "terms" | "warn"> {
  readonly info: SignalInfo;
  readonly axis: number;
  readonly facts: AxisFacts;
  readonly scales: Scales;
  readonly place: Place;
}

/** With a bare number, a signal is what a program would read. With a unit, it is that quantity whatever the APC's units. */
export function signalValue(operand: Operand): Value {
  const { info, axis, scales, terms, place } = operand;
  const { of } = POSITION_PARAMETERS.get(info.name) ?? info;
  const own: Value = {
    term: terms.add({ op: "signal", axis, signal: info.name }),
    unit: SIGNAL_UNITS[info.unit],
    place,
    form: "signal",
    span: info.wraps ? terms.constant(WORD_SPAN) : undefined,
    scale: of === "reference" ? scales.reference(axis) : of === "encoder" ? scales.encoder(axis) : scales.motor(axis),
  };
  if (info.name === "followingError") return inApcCounts(own, operand);
  if (info.name.startsWith("apc.") && info.unit !== "") return ofApc(own, operand);
  if (info.unit !== "") return own;
  if (info.range[1] <= 1) return { ...own, scale: undefined };
  return info.wraps || /^(var|pr)\./.test(info.name) ? ofProgram(own, operand) : { ...own, isOpen: true };
}

function ofApc(own: Value, operand: Operand): Value {
  const { info, axis, facts, terms } = operand;
  const signal = `apc.${(Number(info.name.slice("apc.".length)) % RAW_READ) + RAW_READ}`;
  const recast = (wanted: Wanted): Value | undefined => {
    const isRescaled = signal !== info.name && facts.calls(SETS_USER_UNITS);
    const raw = { ...own, term: terms.add({ op: "signal", axis, signal }), isRescaled };
    if (own.unit !== counts) return raw;
    const counted = inApcCounts(raw, operand);
    return counted.recast?.(wanted) ?? counted;
  };
  return { ...own, recast };
}

function inApcCounts(own: Value, { axis, facts, terms }: Operand): Value {
  const recast = (wanted: Wanted): Value | undefined => {
    if (wanted.inApcCounts) return undefined;
    const isRescaled = own.isRescaled || facts.calls(SETS_TURNS_BITS);
    const size = terms.add({ op: "signal", axis, signal: COUNT_SIZE_SIGNAL });
    return { ...own, isRescaled, ...resized(own, (term) => terms.add("multiply", term, size)) };
  };
  return { ...own, inApcCounts: true, recast };
}

/**
 * A variable, a parameter or Reference2. Any 32-bit word may hold a position, and menus 1 and 3 hold speeds. The stock
 * master makes Reference2 a speed.
 */
function ofProgram(own: Value, operand: Operand): Value {
  const { info, facts, terms } = operand;
  const { name } = info;
  const position = POSITION_PARAMETERS.get(name);
  const parameter = describeParameter(parameterIdOf(name));
  const isSpeed = parameter?.unit === "speed";
  const as = (unit: Measure, size: number): Value => ({
    ...own,
    unit,
    isRescaled: size !== 1,
    ...resized(own, (term) => terms.times(term, size)),
  });
  const recast = ({ unit, inApcCounts }: Wanted): Value | undefined => {
    const wantsSpeed = unit.length + unit.angle === 1 && unit.time === -1;
    if (isSpeed || (wantsSpeed && /^pr\.[13]\./.test(name))) {
      const alwaysRpm = parameter === PARAMETERS.speedFeedback || parameter === PARAMETERS.encoderSpeed;
      return as(rpm, alwaysRpm ? 1 : 1 / speedUnitsPerRpm(facts.config.drive));
    }
    if (parameter?.unit === "s") return as(SECONDS, 1);
    if (wantsSpeed && /^(ref2|sent2)$/.test(name)) return as(SIGNAL_UNITS["apc-speed"], 1);
    if (position) return inApcCounts ? { ...as(counts, 1), inApcCounts, recast } : as(counts, position.size);
    if (!info.wraps || unit.angle !== 1 || unit.time !== 0) return undefined;
    if (!inApcCounts) warnOfGuess(operand);
    return { ...as(counts, 1), inApcCounts, scale: undefined };
  };
  return { ...own, isOpen: !isSpeed && !position, recast };
}

function warnOfGuess({ info, facts, place, warn }: Operand): void {
  if (!/^(var|pr)\./.test(info.name) || !(facts.calls(SETS_USER_UNITS) || facts.calls(SETS_TURNS_BITS))) return;
  warn(
    place,
    `${quote(info.name)} is taken to have 65,536 counts a turn, but ${facts.config.name} sets other units for its APC.`,
    "Give the bound as a bare number, in the unit that the program uses.",
  );
}
