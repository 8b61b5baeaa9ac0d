import { describeSignal } from "@ctsync/axis-node";
import type { Scalar } from "../input/tree.ts";
import { LIMITS } from "../limits.ts";
import type { AxisFacts } from "../planning/axis-facts.ts";
import type { Context } from "../planning/context.ts";
import { quote, withCommas } from "../wording.ts";
import { attempt, FormulaFault, type Place, whole } from "./fault.ts";
import { FUNCTIONS } from "./operations.ts";
import { type Expression, parseFormula, partsOf } from "./syntax.ts";
import { isWord, KEYWORDS } from "./tokens.ts";

/** The formulas of one scenario: each is parsed once, may use those named under `signals`, and counts to the limits. */
export class Formulas {
  readonly named = new Map<string, Scalar>();
  private readonly parsed = new Map<
    Scalar,
    { readonly expression: Expression; readonly parts: number } | FormulaFault
  >();
  /** The named signals that are being measured, each of which uses the next. */
  private readonly using: string[] = [];
  private readonly spent = { formulaPartsInAll: 0, delayedCyclesInAll: 0 };

  /** `facts` are by axis index. */
  constructor(
    named: readonly { readonly key: Scalar; readonly value: Scalar }[],
    readonly facts: readonly AxisFacts[],
    readonly context: Context,
  ) {
    const { log } = context;
    if (named.length > LIMITS.namedSignals) {
      const cause = `There are more than ${withCommas(LIMITS.namedSignals)} named signals, which is the limit.`;
      log.stop(named[LIMITS.namedSignals].key, cause, "Use fewer.");
    }
    for (const { key, value } of named) {
      const lower = key.text.toLowerCase();
      if (!isWord(key.text) || key.text.length > LIMITS.nameLength) {
        log.error(key, `${quote(key.text)} cannot name a signal.`, "Use a letter, and then letters, digits and `_`.");
      } else if (
        describeSignal(lower) ||
        Object.hasOwn(FUNCTIONS, lower) ||
        [...KEYWORDS, "true", "false"].includes(lower)
      ) {
        log.error(key, `${quote(key.text)} has a meaning of its own in a formula.`, "Choose another name.");
      } else this.named.set(key.text, value);
    }
  }

  /** Throws a `FormulaFault`. */
  parse(formula: Scalar): Expression {
    return this.measure(formula).expression;
  }

  /** Counts a formula that is to be worked out for one more axis. */
  spendOn(formula: Scalar): void {
    this.spend("formulaPartsInAll", this.measure(formula).parts - 1, whole(formula), "parts, on all their axes");
  }

  spendOnDelay(cycles: number, place: Place): void {
    this.spend("delayedCyclesInAll", cycles, place, "cycles of delay, on all their axes");
  }

  private spend(limit: keyof Formulas["spent"], amount: number, { formula }: Place, noun: string): void {
    this.spent[limit] += amount;
    if (this.spent[limit] <= LIMITS[limit]) return;
    const cause = `The formulas have more than ${withCommas(LIMITS[limit])} ${noun}, which is the limit.`;
    this.context.log.stop(formula, cause, "Use fewer, or on fewer axes.");
  }

  private measure(formula: Scalar): { readonly expression: Expression; readonly parts: number } {
    const result =
      this.parsed.get(formula) ??
      attempt(() => {
        const expression = parseFormula(formula, this.context.roster.names);
        const parts = partsOf(expression).reduce((sum, part) => sum + 1 + this.partsNamedBy(part), 0);
        if (parts > LIMITS.formulaParts) throw tooLarge(whole(formula));
        return { expression, parts };
      });
    this.parsed.set(formula, result);
    if (result instanceof FormulaFault) throw result;
    return result;
  }

  private partsNamedBy(part: Expression): number {
    const formula = part.kind === "name" ? this.named.get(part.name) : undefined;
    if (part.kind !== "name" || !formula) return 0;
    if (this.using.includes(part.name)) {
      const circle = [...this.using.slice(this.using.indexOf(part.name)), part.name].join(" -> ");
      throw new FormulaFault(
        part.place,
        `${quote(part.name)} is defined in terms of itself: ${circle}.`,
        "Break the circle.",
      );
    }
    if (this.using.length >= LIMITS.formulaParts) throw tooLarge(part.place);
    this.using.push(part.name);
    try {
      return this.measure(formula).parts;
    } finally {
      this.using.pop();
    }
  }
}

function tooLarge(place: Place): FormulaFault {
  const cause = `With its named signals written out, this formula has more than ${LIMITS.formulaParts} parts, which is the limit.`;
  return new FormulaFault(place, cause, "Split the requirement between several checks.");
}
