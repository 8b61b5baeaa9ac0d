import { InputError } from "../problem.ts";
import { oneOf, quote } from "../wording.ts";
import { type Decimal, Misread, readDecimal, toNumber } from "./decimal.ts";

/** A unit is 10^`shift` x `times` / `per` of its kind's base unit. */
export interface Unit {
  /** The first is the one to show. */
  readonly spellings: readonly string[];
  readonly shift?: number;
  readonly times?: number;
  readonly per?: number;
}

export interface QuantityKind {
  readonly noun: string;
  readonly example: string;
  readonly units: readonly Unit[];
  /** Stands for the list of their names in a message. */
  readonly unitsInWords?: string;
  /** The largest number that may go without a unit, and is then in the base unit. */
  readonly bareUpTo: number;
}

const ANY = Number.POSITIVE_INFINITY;
const PERCENT = { spellings: ["%"], shift: -2 };
const PER_MILLION = { spellings: ["ppm"], shift: -6 };

/** In millimetres. */
const LENGTHS: readonly Unit[] = [
  { spellings: ["mm", "millimetre", "millimetres", "millimeter", "millimeters"] },
  { spellings: ["um", "µm", "μm", "micron", "microns"], shift: -3 },
  { spellings: ["cm"], shift: 1 },
  { spellings: ["m", "metre", "metres", "meter", "meters"], shift: 3 },
  { spellings: ["in", "inch", "inches"], shift: -1, times: 254 },
  { spellings: ["ft", "foot", "feet"], shift: -1, times: 3048 },
];
const LENGTH_NAMES = "um, mm, cm, m, in or ft";
const SHORT_RATES: Readonly<Record<string, string>> = {
  "m/s": "mps",
  "m/min": "mpm",
  "in/s": "ips",
  "in/min": "ipm",
  "ft/s": "fps",
  "ft/min": "fpm",
};

/** In mm/s. Published drive cycles are in these. */
const ROAD_SPEEDS: readonly Unit[] = [
  { spellings: ["km/h", "km/hr", "kmh", "kph", "kmph"], shift: 6, per: 3600 },
  { spellings: ["mph", "mi/h", "miles/h"], shift: -2, times: 44_704 },
];

/** Each length for a time, which has some spellings and is `per` of the base unit's. */
function lengthsPer(times: readonly string[], per = 1): Unit[] {
  return LENGTHS.map((length) => {
    const symbols = length.spellings.filter((each) => each.length <= 2);
    const spellings = symbols.flatMap((symbol) => times.map((time) => `${symbol}/${time}`));
    return { ...length, spellings: spellings.concat(SHORT_RATES[spellings[0]] ?? []), per };
  });
}

/** Each kind's base unit is the one with no factor, or else a fraction. */
export const QUANTITIES = {
  number: { noun: "a number", example: "12", bareUpTo: ANY, units: [] },
  time: {
    noun: "a time",
    example: "500 ms",
    bareUpTo: 0,
    units: [
      { spellings: ["us", "µs", "μs", "usec", "microsecond", "microseconds"] },
      { spellings: ["ms", "msec", "millisecond", "milliseconds"], shift: 3 },
      { spellings: ["s", "sec", "secs", "second", "seconds"], shift: 6 },
      { spellings: ["min", "mins", "minute", "minutes"], shift: 7, times: 6 },
      { spellings: ["h", "hr", "hrs", "hour", "hours"], shift: 8, times: 36 },
      { spellings: ["d", "day", "days"], shift: 8, times: 864 },
      { spellings: ["ns"], shift: -3 },
    ],
  },
  speed: { noun: "a speed", example: "700 rpm", bareUpTo: 0, units: [{ spellings: ["rpm", "r/min", "rev/min"] }] },
  acceleration: {
    noun: "an acceleration",
    example: "1000 rpm/s",
    bareUpTo: 0,
    units: [{ spellings: ["rpm/s", "rpm/sec"] }],
  },
  position: {
    noun: "a position",
    example: "2 rev",
    bareUpTo: ANY,
    units: [
      { spellings: ["counts", "count"] },
      { spellings: ["rev", "revs", "turn", "turns"], times: 65536 },
      { spellings: ["deg", "°", "degree", "degrees"], times: 65536, per: 360 },
    ],
  },
  travel: { noun: "a length", example: "600 mm", bareUpTo: 0, units: LENGTHS, unitsInWords: LENGTH_NAMES },
  linearSpeed: {
    noun: "a linear speed",
    example: "120 m/min",
    bareUpTo: 0,
    units: [...lengthsPer(["s", "sec"]), ...lengthsPer(["min"], 60), ...ROAD_SPEEDS],
    unitsInWords: `${LENGTH_NAMES} per s or min, as in m/min`,
  },
  linearAcceleration: {
    noun: "a linear acceleration",
    example: "0.5 m/s2",
    bareUpTo: 0,
    units: [...lengthsPer(["s2", "s²", "s/s", "sec2"]), ...lengthsPer(["min/s"], 60)],
    unitsInWords: `${LENGTH_NAMES} per s2, as in m/s2`,
  },
  /** Of a cable, in metres. */
  length: {
    noun: "a length",
    example: "100 m",
    bareUpTo: ANY,
    units: LENGTHS.map((unit) => ({ ...unit, shift: (unit.shift ?? 0) - 3 })),
  },
  drift: {
    noun: "a clock error",
    example: "50 ppm",
    bareUpTo: ANY,
    units: [{ spellings: ["ppm"] }, { ...PERCENT, shift: 4 }],
  },
  fraction: { noun: "a share", example: "0.2%", bareUpTo: 0, units: [PERCENT, PER_MILLION] },
  probability: { noun: "a probability", example: "0.1%", bareUpTo: 1, units: [PERCENT, PER_MILLION] },
  share: { noun: "a share of the rated torque", example: "40%", bareUpTo: 1, units: [PERCENT] },
  percentage: { noun: "a percentage", example: "40%", bareUpTo: ANY, units: [{ spellings: ["%"] }] },
  frequency: { noun: "a frequency", example: "50 Hz", bareUpTo: ANY, units: [{ spellings: ["Hz"] }] },
  torque: { noun: "a torque", example: "3 Nm", bareUpTo: ANY, units: [{ spellings: ["Nm"] }] },
  inertia: {
    noun: "an inertia",
    example: "2 kg cm2",
    bareUpTo: ANY,
    units: [{ spellings: ["kg cm2", "kg cm²"] }, { spellings: ["kg m2", "kg m²"], shift: 4 }],
  },
} as const satisfies Record<string, QuantityKind>;

export type KindName = keyof typeof QUANTITIES;

export interface Quantity {
  /** In the kind's base unit. */
  readonly value: number;
  /** Empty for a bare number. */
  readonly unit: string;
}

export const IGNORED_IN_UNITS = /[\s.·^]/g;

/** Case, spaces and the dots of `N.m` make no difference to a unit. */
export function foldUnit(text: string): string {
  return text.toLowerCase().replace(IGNORED_IN_UNITS, "");
}

const unitsByKind = new Map<QuantityKind, Map<string, Unit>>();

export function findUnit(kind: QuantityKind, text: string): Unit | undefined {
  let units = unitsByKind.get(kind);
  if (!units) {
    units = new Map(kind.units.flatMap((unit) => unit.spellings.map((spelling) => [foldUnit(spelling), unit])));
    unitsByKind.set(kind, units);
  }
  return units.get(text) ?? units.get(foldUnit(text));
}

export function isUnitOf(kind: QuantityKind, text: string): boolean {
  return findUnit(kind, text) !== undefined;
}

/** Whether a position's unit, as a `Quantity` has it, is a part of a turn. A count's size depends on the turns bits. */
export function isAngle(unit: string): boolean {
  return findUnit(QUANTITIES.position, unit)?.times !== undefined;
}

/** How much of its kind's base unit one of a unit is. */
export function sizeOf({ shift = 0, times = 1, per = 1 }: Unit): number {
  return Number(`${times}e${shift}`) / per;
}

export function listUnits({ units, unitsInWords }: QuantityKind): string {
  return unitsInWords ?? oneOf(units.map((unit) => unit.spellings[0]));
}

/** Reads a number and its unit, as a scenario writes them. */
export function readQuantity(text: string, kind: QuantityKind): Quantity | Misread {
  const number = readDecimal(text.trim(), ".");
  if (number instanceof Misread) return number;
  if (!number) return new Misread(`${quote(text)} is not ${kind.noun}.`, `Write it like ${quote(kind.example)}.`);
  return applyUnit(text, number.value, number.rest, kind);
}

export function applyUnit(text: string, number: Decimal, unitText: string, kind: QuantityKind): Quantity | Misread {
  const unit = unitText === "" ? { spellings: [""] } : findUnit(kind, unitText);
  if (!unit) {
    const hint = kind.units.length > 0 ? `Its unit can be ${listUnits(kind)}.` : "Write it with no unit.";
    return new Misread(`${quote(text)} is not ${kind.noun}.`, hint);
  }
  const { spellings, shift, times = 1, per = 1 }: Unit = unit;
  const scaled = times === 1 ? number : { ...number, digits: String(BigInt(number.digits) * BigInt(times)) };
  const value = toNumber(scaled, shift) / per;
  if (!Number.isFinite(value)) return new Misread(`${quote(text)} is too large.`, "Check its exponent.");
  if (unitText === "" && Math.abs(value) > kind.bareUpTo) {
    return new Misread(`${quote(text)} needs a unit, as it is ${kind.noun}.`, `Add ${listUnits(kind)}.`);
  }
  return { value, unit: spellings[0] };
}

/** Reads a quantity in its kind's base unit (us, rpm, rpm/s, counts, m, ppm or a fraction), or throws `InputError`. */
export function parseQuantity(text: string, kind: KindName): number {
  const quantity = readQuantity(text, QUANTITIES[kind]);
  if (quantity instanceof Misread) throw new InputError(quantity.message, quantity.hint);
  return quantity.value;
}

/** A time in s, ms or us, whichever keeps it short, that reads back as the very same number. */
export function formatTime(us: number): string {
  if (!Number.isInteger(us)) return `${us} us`;
  if (us === 0 || Math.abs(us) >= 1e6) return `${us / 1e6} s`;
  return Math.abs(us) >= 1e3 ? `${us / 1e3} ms` : `${us} us`;
}

/** Two amounts of one kind, as numbers of the first one's unit, or of the second's if the first has none. */
export function inOneUnit(first: string, second: string): { from: number; to: number; unit: string } | undefined {
  const units = [first, second]
    .map((text) => readDecimal(text.trim(), "."))
    .map((read) => (read && "rest" in read ? read.rest : ""));
  const unit = units[0] || units[1];
  for (const kind of Object.values<QuantityKind>(QUANTITIES)) {
    const [from, to, one] = [first, second, `1${unit}`].map((text) => readQuantity(text, kind));
    if (from instanceof Misread || to instanceof Misread || one instanceof Misread) continue;
    return { from: from.value / one.value, to: to.value / one.value, unit };
  }
  return undefined;
}
