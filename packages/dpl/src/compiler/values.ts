import type { BinaryOperator, UnaryOperator, ValueType } from "../syntax/ast.ts";

/** An expression in JavaScript. `code` needs no brackets around it, and an integer's is always a signed 32-bit value. */
export interface Value {
  readonly code: string;
  readonly type: ValueType;
  /** Its value, if that is known now. */
  readonly constant?: number;
  /** The same as a condition, where that is simpler than comparing with 0. */
  readonly test?: string;
}

export const integer = (code: string): Value => ({ code, type: "integer" });
export const float = (code: string): Value => ({ code, type: "float" });

export function literal(constant: number, type: ValueType = "integer"): Value {
  return { code: constant < 0 ? `(${constant})` : String(constant), type, constant };
}

export function condition(value: Value): string {
  return value.test ?? `(${value.code} !== 0)`;
}

/** Truncated toward zero, and wrapped. */
export function toInteger(value: Value): Value {
  if (value.type === "integer") return value;
  return value.constant === undefined ? integer(`(m.finite(${value.code}) | 0)`) : literal(value.constant | 0);
}

export function commonType(values: readonly Value[]): ValueType {
  return values.some(({ type }) => type === "float") ? "float" : "integer";
}

export const truth = (test: string): Value => ({ ...integer(`(${test} ? 1 : 0)`), test });

export function applyUnary(operator: UnaryOperator, operand: Value): Value {
  return operator === "NOT" ? truth(`(!${condition(operand)})`) : applyBinary("-", literal(0), operand);
}

/** Inverts the low `width` bits and clears the rest. `width` is an integer from 0 to 32. */
export function invert(operand: Value, width: Value = literal(1)): Value {
  // Not a shift, which in JavaScript takes 32 for 0.
  const mask =
    width.constant === undefined ? integer(`((2 ** ${width.code} - 1) | 0)`) : literal((2 ** width.constant - 1) | 0);
  return applyBinary("&", applyBinary("^", operand, literal(-1)), mask);
}

/** Each comparison of DPL, as JavaScript writes it. */
export const COMPARISONS: Readonly<Partial<Record<BinaryOperator, string>>> = {
  "=": "===",
  "<>": "!==",
  "<": "<",
  "<=": "<=",
  ">": ">",
  ">=": ">=",
};

const FOLDS: Readonly<Partial<Record<BinaryOperator, (a: number, b: number) => number>>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
};

export function applyBinary(operator: BinaryOperator, left: Value, right: Value): Value {
  if (operator === "AND") return truth(`(${condition(left)} && ${condition(right)})`);
  if (operator === "OR") return truth(`(${condition(left)} || ${condition(right)})`);
  const fold = FOLDS[operator];
  if (!fold) return truth(`(${left.code} ${COMPARISONS[operator]} ${right.code})`);

  const [a, b] = "&|^".includes(operator) ? [toInteger(left), toInteger(right)] : [left, right];
  const type = commonType([a, b]);
  const multipliesIntegers = type === "integer" && operator === "*";
  if (a.constant !== undefined && b.constant !== undefined) {
    const result = (multipliesIntegers ? Math.imul : fold)(a.constant, b.constant);
    if (Number.isFinite(result)) return literal(type === "integer" ? result | 0 : result, type);
  }
  if (multipliesIntegers) return integer(`Math.imul(${a.code}, ${b.code})`);
  const operand = "/%".includes(operator) && !b.constant ? `m.divisor(${b.code})` : b.code;
  const code = `(${a.code} ${operator} ${operand})`;
  return type === "integer" ? integer(`(${code} | 0)`) : float(code);
}
