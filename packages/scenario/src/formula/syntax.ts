import type { Scalar } from "../input/tree.ts";
import { LIMITS } from "../limits.ts";
import { quote, withCommas } from "../wording.ts";
import { FormulaFault, type Place, textAt, whole } from "./fault.ts";
import { type Token, tokenize } from "./tokens.ts";

export type Name = Extract<Token, { kind: "name" }>;

/** An operator, or a function by its name in lower case. A minus with one operand negates it. */
export interface Application {
  readonly kind: "operator" | "function";
  readonly name: string;
  readonly operands: readonly Expression[];
  readonly place: Place;
}

export type Expression = Extract<Token, { kind: "number" }> | Name | Application;

export const COMPARISONS = ["=", "!=", "<", "<=", ">", ">="];

/** From the loosest binding to the tightest. */
const LEVELS: readonly { readonly infix?: readonly string[]; readonly prefix?: readonly string[] }[] = [
  { infix: ["or"] },
  { infix: ["and"] },
  { prefix: ["not"] },
  { infix: COMPARISONS },
  { infix: ["+", "-"] },
  { infix: ["*", "/"] },
  { prefix: ["-", "+"] },
];

/** Throws a `FormulaFault`. */
export function parseFormula(formula: Scalar, axisNames: readonly string[]): Expression {
  if (formula.text.length > LIMITS.formulaLength) {
    const cause = `This formula has more than ${withCommas(LIMITS.formulaLength)} characters, which is the limit.`;
    throw new FormulaFault(whole(formula), cause, "Name its parts under `signals`.");
  }
  return new FormulaParser(tokenize(formula, axisNames)).formula();
}

/** The expression and all that it holds. */
export function partsOf(expression: Expression): Expression[] {
  return "operands" in expression ? [expression, ...expression.operands.flatMap(partsOf)] : [expression];
}

class FormulaParser {
  private next = 0;
  private depth = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  formula(): Expression {
    const expression = this.level(0);
    this.expect("", "an operator");
    return expression;
  }

  private level(rank: number): Expression {
    if (rank === LEVELS.length) return this.operand();
    const { infix = [], prefix = [] } = LEVELS[rank];
    const { place } = this.tokens[this.next];
    const sign = this.take(prefix);
    if (sign) return this.applied("operator", sign, [this.nested(rank)], place);
    let left = this.level(rank + 1);
    for (let name = this.take(infix), count = 0; name; name = this.take(infix), count++) {
      if (count > 0 && infix === COMPARISONS) {
        const hint = "Join two with `and`, as in `1 mm < position and position < 2 mm`.";
        throw new FormulaFault(this.tokens[this.next - 1].place, "Comparisons cannot follow each other.", hint);
      }
      left = this.applied("operator", name, [left, this.level(rank + 1)], place);
    }
    return left;
  }

  private operand(): Expression {
    const token = this.tokens[this.next];
    if (token.kind === "symbol") {
      this.expect("(", "a signal or a number");
      const inner = this.nested(0);
      this.expect(")", "`)`");
      return inner;
    }
    this.next++;
    if (token.kind === "number" || !this.take(["("])) return token;
    const operands = [this.nested(0)];
    while (this.take([","])) operands.push(this.nested(0));
    this.expect(")", "`,` or `)`");
    return this.applied("function", textAt(token.place).toLowerCase(), operands, token.place);
  }

  private nested(rank: number): Expression {
    if (++this.depth > LIMITS.formulaDepth) {
      const cause = `This formula is nested more than ${LIMITS.formulaDepth} levels deep, which is the limit.`;
      throw new FormulaFault(this.tokens[this.next - 1].place, cause, "Name its parts under `signals`.");
    }
    const expression = this.level(rank);
    this.depth--;
    return expression;
  }

  /** It runs from `first` to the token that was taken last. */
  private applied(kind: Application["kind"], name: string, operands: Expression[], first: Place): Application {
    return { kind, name, operands, place: { ...first, end: this.tokens[this.next - 1].place.end } };
  }

  private take(symbols: readonly string[]): string | undefined {
    const token = this.tokens[this.next];
    if (token.kind !== "symbol" || !symbols.includes(token.symbol)) return undefined;
    this.next++;
    return token.symbol;
  }

  private expect(symbol: string, wanted: string): void {
    if (this.take([symbol]) !== undefined) return;
    const token = this.tokens[this.next];
    const found = textAt(token.place);
    if (found === "") throw new FormulaFault(token.place, `This formula ends where it needs ${wanted}.`, "Finish it.");
    if (token.kind === "name" && this.tokens[this.next - 1]?.kind === "number") {
      const hint = "Use one such as mm, m/min, m/s2, rev, rpm, ms or %, or put an operator before it.";
      throw new FormulaFault(token.place, `${quote(found)} is not a unit.`, hint);
    }
    const hint =
      found === "," ? "A number in a formula has a decimal point, and no commas." : "Check the operators and brackets.";
    throw new FormulaFault(token.place, `This formula needs ${wanted} here, and has ${quote(found)}.`, hint);
  }
}
