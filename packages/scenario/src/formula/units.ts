import { COUNTS_PER_TURN, type SignalUnit } from "@ctsync/axis-node";
import { speedToRpm } from "@ctsync/kernel";
import { type Decimal, Misread } from "../values/decimal.ts";
import { applyUnit, findUnit, type KindName, QUANTITIES, sizeOf } from "../values/quantity.ts";

/** The unit of a value in a formula: its powers of length, angle and time, and its size in mm, counts and seconds. */
export interface Measure {
  /** Empty for a plain number. */
  readonly name: string;
  readonly length: number;
  readonly angle: number;
  readonly time: number;
  readonly size: number;
  /** The APC holds it as an integer, so an amount that is converted to it is rounded. */
  readonly isWhole?: true;
}

const RPM_SIZE = COUNTS_PER_TURN / 60;

export const PLAIN: Measure = { name: "", length: 0, angle: 0, time: 0, size: 1 };
export const SECONDS: Measure = { ...PLAIN, name: "s", time: 1 };

export const SIGNAL_UNITS = {
  "": PLAIN,
  "%": { ...PLAIN, name: "%", size: 0.01 },
  us: { ...SECONDS, name: "us", size: 1e-6 },
  mm: { ...PLAIN, name: "mm", length: 1 },
  "mm/s": { ...PLAIN, name: "mm/s", length: 1, time: -1 },
  counts: { ...PLAIN, name: "counts", angle: 1 },
  rpm: { ...PLAIN, name: "rpm", angle: 1, time: -1, size: RPM_SIZE },
  "apc-speed": { ...PLAIN, name: "apc-speed", angle: 1, time: -1, size: speedToRpm(RPM_SIZE), isWhole: true },
  "apc-accel": { ...PLAIN, name: "apc-accel", angle: 1, time: -2, size: speedToRpm(RPM_SIZE) * 4000, isWhole: true },
} as const satisfies Record<SignalUnit, Measure>;

const { mm, counts, rpm } = SIGNAL_UNITS;

/** What a number with a unit can be, each with its base unit. */
const KINDS: readonly (readonly [KindName, Measure])[] = [
  ["travel", mm],
  ["linearSpeed", SIGNAL_UNITS["mm/s"]],
  ["linearAcceleration", perSecond(SIGNAL_UNITS["mm/s"])],
  ["position", counts],
  ["speed", rpm],
  ["acceleration", perSecond(rpm)],
  ["time", SIGNAL_UNITS.us],
  ["percentage", SIGNAL_UNITS["%"]],
  ["fraction", { ...PLAIN, name: "ppm" }],
  ["frequency", perSecond(PLAIN)],
];

/** A product is given in the first of these that it can be. */
const USUAL = [PLAIN, SECONDS, ...KINDS.map(([, base]) => base)];

/** A number with a unit, or with none. */
export interface Literal {
  /** In `unit`, which is a base unit. */
  readonly value: number;
  readonly unit: Measure;
  /** The unit that it was written in, and how much of the base unit that is. */
  readonly written: { readonly name: string; readonly size: number };
}

/** Takes any unit of motion, time or share, and any of those for each unit of time, such as `deg/s` or `m/s3`. */
export function readLiteral(text: string, number: Decimal, unitText: string): Literal | Misread | undefined {
  for (const [name, unit] of unitText === "" ? [["number", PLAIN] as const] : KINDS) {
    const found = unitText === "" ? { spellings: [""] } : findUnit(QUANTITIES[name], unitText);
    if (!found) continue;
    const read = applyUnit(text, number, unitText, QUANTITIES[name]);
    return read instanceof Misread
      ? read
      : { value: read.value, unit, written: { name: read.unit, size: sizeOf(found) } };
  }
  const [, head, time, power = "1"] = /^(.+)\/\s*(\p{L}+)\^?([23²³])?$/u.exec(unitText) ?? [];
  const per = head && findUnit(QUANTITIES.time, time);
  let literal = per ? readLiteral(text, number, head) : undefined;
  if (!per || !literal || literal instanceof Misread) return literal;
  const times = Number(power.normalize("NFKD"));
  const seconds = (sizeOf(per) / 1e6) ** times;
  for (let done = 0; done < times; done++) literal = { ...literal, unit: perSecond(literal.unit) };
  const name = `${literal.written.name}/${per.spellings[0]}${times > 1 ? times : ""}`;
  return { ...literal, value: literal.value / seconds, written: { name, size: literal.written.size / seconds } };
}

export function perSecond({ name, length, angle, time, size }: Measure): Measure {
  const [, top = name || "1", power = "0"] = /^(.*)\/s(\d*)$/.exec(name) ?? [];
  const next = power === "0" ? "" : Number(power || 1) + 1;
  return { name: name === "s" ? "" : `${top}/s${next}`, length, angle, time: time - 1, size };
}

export function timesSecond(unit: Measure): Measure {
  return { ...unit, time: unit.time + 1 };
}

export function isSameKind(a: Measure, b: Measure): boolean {
  return a.length === b.length && a.angle === b.angle && a.time === b.time;
}

/** One is a length or a rate of one, and the other is that of a shaft. Mechanics convert between them. */
export function areLoadAndShaft(a: Measure, b: Measure): boolean {
  const isMotion = ({ length, angle }: Measure): boolean => length + angle === 1 && length * angle === 0;
  return isMotion(a) && isMotion(b) && a.length !== b.length && a.time === b.time;
}

/** The unit of a product, or with a `power` of -1 a quotient, and what the product of the numbers is multiplied by. */
export function productOf(a: Measure, b: Measure, power: 1 | -1): { unit: Measure; factor: number } {
  if (b.name === "") return { unit: a, factor: 1 };
  if (a.name === "" && power > 0) return { unit: b, factor: 1 };
  const bracketed = (name: string): string => (/[/·]/.test(name) ? `(${name})` : name);
  const product: Measure = {
    name: `${bracketed(a.name || "1")}${power > 0 ? "·" : "/"}${bracketed(b.name)}`,
    length: a.length + power * b.length,
    angle: a.angle + power * b.angle,
    time: a.time + power * b.time,
    size: power > 0 ? a.size * b.size : a.size / b.size,
  };
  // A torque in % is no pure number: times a speed, it is a power.
  const keepsPercent = [a, b].some(({ name }) => name.includes("%")) && !isSameKind(product, PLAIN);
  const unit = keepsPercent ? product : (USUAL.find((each) => isSameKind(each, product)) ?? product);
  return { unit, factor: product.size / unit.size };
}

/** Completes "it is ...". */
export function describeUnit({ name }: Measure): string {
  return name === "" ? "a plain number" : `in ${name}`;
}

/** Such as "a speed". Undefined for a plain number, and for a unit that has no name in the field. */
export function nounFor(unit: Measure): string | undefined {
  const kind = unit.name !== "" && KINDS.find(([, base]) => isSameKind(base, unit))?.[0];
  return kind ? QUANTITIES[kind].noun : undefined;
}
