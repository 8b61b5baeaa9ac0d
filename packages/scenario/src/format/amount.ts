import type { ProblemLog } from "../input/problem-log.ts";
import type { Scalar } from "../input/tree.ts";
import { Misread } from "../values/decimal.ts";
import { isLinear, MOTIONS, type Motion, type Scale, toRotary } from "../values/motion.ts";
import { isAngle, type Quantity, readQuantity } from "../values/quantity.ts";
import { quote } from "../wording.ts";
import { type Reader, scalarReader } from "./reader.ts";
import { amountForms } from "./schema/amounts.ts";
import { anyOf, expecting, type Schema } from "./schema/schema.ts";

/** In the rotary base unit. `words` say what lies between the limits. */
interface Range {
  readonly min: number;
  readonly max: number;
  readonly words: string;
}

/** A position, a speed or an acceleration as it was written. Only planning knows whose mechanics a length goes by. */
export class Amount {
  constructor(
    readonly written: Scalar,
    private readonly quantity: Quantity,
    private readonly kind: Motion,
    private readonly range: Range,
  ) {}

  /** It is an angle or a length, and so the same at any number of turns bits. */
  get isPhysical(): boolean {
    return isAngle(this.quantity.unit) || isLinear(this.quantity, this.kind);
  }

  /** In counts of 65,536 a turn, rpm or rpm/s. */
  on(scale: Scale, log: ProblemLog): number | undefined {
    const { written, quantity, kind, range } = this;
    const value = toRotary(written.text, quantity, kind, scale);
    if (value instanceof Misread) return log.error(written, value.message, value.hint);
    if (Number.isNaN(value)) return undefined;
    if (value >= range.min && value <= range.max) return value;
    const turning = `${Number(value.toPrecision(4))} ${kind.units[0].spellings[0]}`;
    return log.error(written, `${quote(written.text)} is ${turning} here, which is out of range.`, mustBe(range));
  }
}

function mustBe({ words }: Range): string {
  return `It must be ${words}.`;
}

/** The limits are in counts, rpm or rpm/s, and `words` say what lies between them. */
export function amount(name: keyof typeof MOTIONS, min: number, max: number, words: string): Reader<Amount> {
  const kind = MOTIONS[name];
  const range = { min, max, words };
  const schema = (): Schema => ({
    ...anyOf(
      expecting(`${kind.noun} such as ${kind.example} or ${kind.linear.example}, ${words}`),
      ...amountForms(kind.rotary, min, max),
      ...linearForms(kind, min),
    ),
    examples: [kind.example, kind.linear.example],
  });
  return scalarReader(schema, kind.example, (text, node) => {
    const read = readQuantity(text, kind);
    if (read instanceof Misread) return read;
    const fits = isLinear(read, kind) || (read.value >= min && read.value <= max);
    return fits ? new Amount(node, read, kind, range) : new Misread(`${quote(text)} is out of range.`, mustBe(range));
  });
}

/** Without the mechanics, only the sign of a length can be held to a range. */
export function linearForms({ linear }: Motion, min: number): Schema[] {
  return amountForms(linear, min < 0 ? -Number.MAX_VALUE : Math.min(min, Number.MIN_VALUE), Number.MAX_VALUE);
}

export const speed = amount("speed", -40_000, 40_000, "within 40,000 rpm either way");
export const position = amount("position", -(2 ** 47), 2 ** 47, "within 2^31 turns either way");
