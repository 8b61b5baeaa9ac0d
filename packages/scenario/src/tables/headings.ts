import { readDecimal } from "../values/decimal.ts";
import { findUnit, QUANTITIES, type QuantityKind } from "../values/quantity.ts";

export interface Column {
  readonly name: string;
  /** Its own headings, in lower case. One of these outranks any that only `resembles` it. */
  readonly pattern: RegExp;
  /** What else people call it, as words in lower case with one space between. */
  readonly resembles?: RegExp;
  readonly required: boolean;
  /** Undefined for a column of words. */
  readonly kind?: QuantityKind & { readonly linear?: QuantityKind };
  /** Of a number that has none, in its cell or its heading. */
  readonly unit?: string;
}

export interface Heading {
  readonly name: string;
  /** Empty if it gives none. In brackets, it may be one that is not known. */
  readonly unit: string;
  readonly isBracketed: boolean;
}

const LONGEST_HEADING = 200;
const BRACKETED = /^(.*)[([]([^([]*)[)\]]$/;
/** Where a unit may start, as in `time_s`, `Speed, mph`, `speed/rpm` and `logSecs`. */
const WORD_BREAK = /[\s_,/:-]+|(?<=[a-z])(?=[A-Z°])/g;

/** On one line, and with none of the marks that some tools put round a heading. */
export function tidyHeading(text: string): string {
  return text
    .slice(0, LONGEST_HEADING)
    .normalize("NFKC")
    .replace(/[\s<>]+/g, " ")
    .replace(/^ ?#|:$/g, "")
    .trim();
}

/** Parts a heading such as `Time (ms)` into its name and its unit. */
export function readHeading(text: string, { kind }: Column): Heading {
  const heading = tidyHeading(text);
  const bracketed = BRACKETED.exec(heading);
  if (bracketed) return { name: bracketed[1].trim(), unit: unitOrNone(bracketed[2]), isBracketed: true };
  // Alone, `s` may be a distance.
  if (kind && heading.length > 1 && spellUnit(heading, kind) && !isPreposition(heading))
    return { name: heading, unit: heading, isBracketed: false };
  for (const { index, 0: gap } of kind ? heading.matchAll(WORD_BREAK) : []) {
    const unit = heading.slice(index + gap.length);
    if (kind && spellUnit(unit, kind) && !isPreposition(unit))
      return { name: heading.slice(0, index).replace(/[\s_]+in$/i, ""), unit, isBracketed: false };
  }
  return { name: heading, unit: "", isBracketed: false };
}

/** `Cam in` is not in inches. */
function isPreposition(word: string): boolean {
  return word.toLowerCase() === "in";
}

/** What a cell under a heading gives as a unit, with or without brackets. */
export function unitOrNone(text: string): string {
  return tidyHeading(text)
    .replace(/^[([] ?| ?[)\]]$/g, "")
    .replace(/^in (?=[^/])|^-+$/i, "");
}

/** A unit as a scenario spells it. Headings also have `meters per second` and `m_s`. Undefined if it is not one. */
export function spellUnit(text: string, kind: QuantityKind): string | undefined {
  const [distance, time, extra] = text.split(/[\s_]+per[\s_]+|[_/]/i);
  const symbol = (part: string, of: QuantityKind): string => findUnit(of, part)?.spellings[0] ?? part;
  const rate = time && extra === undefined && `${symbol(distance, QUANTITIES.travel)}/${symbol(time, QUANTITIES.time)}`;
  return (findUnit(kind, text) ?? (rate ? findUnit(kind, rate) : undefined))?.spellings[0];
}

/** `speed_mps` beside `speed` is the same figure again, and not a rival. */
export function isOwnHeading(text: string, column: Column): boolean {
  const { name, unit, isBracketed } = readHeading(text, column);
  const isAside = !isBracketed && column.kind?.linear && spellUnit(unit, column.kind.linear);
  return column.pattern.test(name.toLowerCase()) && !isAside;
}

export function resembles(text: string, column: Column): boolean {
  const { name, unit } = readHeading(text, column);
  // Only a column with a unit of its own is of a kind that no other column of its table has.
  if (name === unit && name !== "" && column.unit) return true;
  return column.pattern.test(name.toLowerCase()) || (column.resembles?.test(wordsOf(name)) ?? false);
}

/** Whether it is the heading that the user named. Its unit may be left out. */
export function isHeaded(text: string, named: string, column: Column, isWhole: boolean): boolean {
  const heading = isWhole ? tidyHeading(text) : readHeading(text, column).name;
  return heading !== "" && heading.toLowerCase() === tidyHeading(named).toLowerCase();
}

export function wordsOf(text: string): string {
  return text
    .replace(/(?<=[a-z])(?=[A-Z])/g, " ")
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, " ")
    .trim();
}

/** Whether a cell is a value, with or without a unit, and so no heading. */
export function isValue(text: string): boolean {
  const read = readDecimal(text, ".", true);
  if (!read || !("rest" in read)) return false;
  return (
    /^(:[\d:.,]+)?$/.test(read.rest) || Object.values<QuantityKind>(QUANTITIES).some((of) => findUnit(of, read.rest))
  );
}
