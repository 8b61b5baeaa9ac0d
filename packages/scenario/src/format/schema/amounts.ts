import { MAX_INT32 } from "../../limits.ts";
import { foldUnit, IGNORED_IN_UNITS, type QuantityKind, sizeOf } from "../../values/quantity.ts";
import { anyOf, expecting, matching, type Schema } from "./schema.ts";
import { anyCase } from "./spelling.ts";

// A pattern cannot do arithmetic. So any number that `readDecimal` takes has the right form here, but only a plain
// decimal is held to a range.

const PLUS = String.raw`\+? ?`;
const MINUS = "[-−–] ?";
const SIGN = `(?:${PLUS}|${MINUS})`;
const AMBIGUOUS = String.raw`[1-9]\d{0,2},\d{3}(?![\d.,]|[ '’_]\d)`;
const DIGITS = String.raw`(?:\d+|[1-9]\d{0,2}(?:[., '’_]\d{3})+)(?:[.,]\d*)?|[.,]\d+`;
const DECIMAL = String.raw`(?!${AMBIGUOUS})(?:${DIGITS})(?:[eE][+-]?\d{1,3})?`;
export const NUMBER = String.raw`\s*${SIGN}(?:0[xX][\da-fA-F]{1,13}|${DECIMAL})\s*`;

/** So short that rounding cannot carry it across a limit. */
const PLAIN_LENGTH = 13;
const PLAIN = String.raw`(?![\d.,]{${PLAIN_LENGTH + 1}})\d*[.,]?\d+`;

/** A number with one of its kind's units, or bare where the kind allows that, from `min` to `max` of the base unit. */
export function amountForms(kind: QuantityKind, min: number, max: number): Schema[] {
  const bare = { minimum: Math.max(min, 0 - kind.bareUpTo), maximum: Math.min(max, kind.bareUpTo) };
  const mayBeBare = bare.minimum <= bare.maximum;
  // The least number above 0 must stay above 0 in a large unit.
  const least = min > 0 ? Math.max(min, Number.EPSILON) : min;
  const outside = unitsOf(kind).map(({ pattern, size }) => plainOutside(least / size, max / size) + pattern);
  if (mayBeBare) outside.push(plainOutside(bare.minimum, bare.maximum));
  const text = { allOf: [amountText(kind, mayBeBare)], not: matching(String.raw`\s*(?:${outside.join("|")})\s*`) };
  return mayBeBare ? [text, { type: "number", ...bare }] : [text];
}

/** One of a few amounts, in any unit. */
export function amountAmong(kind: QuantityKind, amounts: readonly number[]): Schema {
  const others = unitsOf(kind).map(({ pattern, size }) => {
    const allowed = amounts.map((amount) => {
      const [whole, fraction] = digitsOf(amount / size).split(".");
      return `${whole}(?:[.,]${fraction}0*)${fraction ? "" : "?"}`;
    });
    return String.raw`(?:${MINUS}|${PLUS}(?!0*(?:${allowed.join("|")})(?![\d.,])))${PLAIN}${pattern}`;
  });
  return { allOf: [amountText(kind, false)], not: matching(String.raw`\s*(?:${others.join("|")})\s*`) };
}

export function wholeSchema(min: number, max: number): Schema {
  const fraction = String.raw`${SIGN}(?=\d*[.,]\d*[1-9])${PLAIN}`;
  const text = {
    allOf: [matching(NUMBER)],
    not: matching(String.raw`\s*(?:${fraction}|${plainOutside(min, max)})\s*`),
  };
  return anyOf({ type: "integer", minimum: min, maximum: max }, text);
}

export function ratioSchema(mayBeZero: boolean): Schema {
  const zero = String.raw`\s*${SIGN}[0.,]+\s*`;
  const refused = [`.*[:/]${zero}`, ...(mayBeZero ? [] : [`${zero}(?:[:/].*)?`])];
  const text = { allOf: [matching(`${NUMBER}(?:[:/]${NUMBER})?`)], not: matching(refused.join("|")) };
  const number = { type: "number", minimum: -MAX_INT32, maximum: MAX_INT32, ...(!mayBeZero && { not: { const: 0 } }) };
  return { ...anyOf(expecting("a ratio, such as 7:3"), text, number), examples: ["7:3"] };
}

function amountText({ units }: QuantityKind, mayBeBare: boolean): Schema {
  const spellings = units.flatMap((unit) => unit.spellings).map(foldUnit);
  if (spellings.length === 0) return matching(NUMBER);
  return matching(`${NUMBER}(?:${anyCase(spellings, `${IGNORED_IN_UNITS.source}*`)})${mayBeBare ? "?" : ""}`);
}

/** Each unit as it is usually spelt, and its size in the base unit. */
function unitsOf({ units }: QuantityKind): { pattern: string; size: number }[] {
  return units.map((unit) => ({
    pattern: String.raw`\s*${anyCase([...unit.spellings, ...unit.spellings.map(foldUnit)])}`,
    size: sizeOf(unit),
  }));
}

/** A plain decimal, with its sign, below `min` or above `max`. The latter is not negative. */
function plainOutside(min: number, max: number): string {
  const positive = [`(?=${past(max, "above")})`];
  if (min > 0) positive.push(`(?!${min < 10 ** -PLAIN_LENGTH ? past(0, "above") : past(min, "from")})`);
  const negative = min > 0 ? "" : `(?=${past(-min, "above")})`;
  return `(?:${PLUS}(?:${positive.join("|")})|${MINUS}${negative})${PLAIN}`;
}

/** The start of a plain decimal that is above a limit, or with `from` is at least that. It compares digit by digit. */
function past(limit: number, how: "above" | "from"): string {
  if (limit >= 10 ** PLAIN_LENGTH) return "(?!)";
  const digits = digitsOf(limit);
  const places = digits.indexOf(".");
  const greater = [...digits.replace(/[0.]+$/, "")].reduceRight(
    (rest, digit) => {
      if (digit === ".") return `[.,]${rest}`;
      return digit === "9" ? `9${rest}` : `(?:[${Number(digit) + 1}-9]|${digit}${rest})`;
    },
    how === "above" ? String.raw`[\d.,]*[1-9]` : "",
  );
  return String.raw`0*(?!0)(?:\d{${places + 1}}|(?=\d{${places}})${greater})`;
}

/** With a point and no leading zero, as `250.` and `.25`. */
function digitsOf(amount: number): string {
  const written = Math.abs(amount).toLocaleString("en", { useGrouping: false, maximumSignificantDigits: 15 });
  return (written.includes(".") ? written : `${written}.`).replace(/^0/, "");
}
