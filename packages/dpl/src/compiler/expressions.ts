import { adviseSchedule, tasksScheduledBy } from "../events.ts";
import {
  type Binary,
  type BinaryOperator,
  type Bit,
  type Call,
  type Element,
  type Expression,
  type Parameter,
  type Place,
  partsOf,
  type Variable,
} from "../syntax/ast.ts";
import { EVENT_TASKS, isIntegerName, type Span } from "../unit.ts";
import type { Advice, CommandSignature } from "../vocabulary.ts";
import { comparison, watched } from "./comparisons.ts";
import type { ScopeContext } from "./context.ts";
import { LIBRARY } from "./library.ts";
import { adviseUnknownFunction } from "./unknown-function.ts";
import {
  applyBinary,
  applyUnary,
  COMPARISONS,
  condition,
  float,
  integer,
  invert,
  literal,
  toInteger,
  type Value,
} from "./values.ts";
import type { ArraySymbol, CallSite } from "./variable-scope.ts";

const WORD_BITS = 32;
/** Stands for an expression that had an error. */
const BROKEN = integer("0");

/** Checks expressions and turns them into JavaScript, in which `m` is the machine. */
export class ExpressionCompiler {
  /** `resumable` code runs in Initial or Background, which may give up its turn within a function block. */
  constructor(
    private readonly context: ScopeContext,
    private readonly resumable: boolean,
  ) {}

  value(expression: Expression): Value {
    switch (expression.kind) {
      case "literal":
        return literal(expression.value, expression.type);
      case "unary":
        return expression.operator === "NOT"
          ? applyUnary("NOT", this.test(expression.operand))
          : applyUnary(expression.operator, this.value(expression.operand));
      case "inversion":
        this.context.masks.inspect(expression);
        return invert(this.value(expression.operand), expression.width && this.width(expression.width));
      case "binary":
        return this.binary(expression);
      case "call":
        return this.call(expression, 1);
      case "variable":
        return this.variable(expression);
      case "element":
        return typed(expression.name, this.element(expression, "read"));
      case "parameter": {
        const { code, scale, isFloat } = this.parameter(expression, "read");
        return isFloat ? float(`(${code}.read() / ${scale})`) : integer(`(${code}.read() | 0)`);
      }
      case "pointer":
        return float(`m.readParameter(${this.integer(expression.id)})`);
      case "bit":
        return integer(`((${this.integer(expression.word)} >> ${this.bitNumber(expression)}) & 1)`);
    }
  }

  /** A value that only counts as true or false. One that is no comparison is compared with 0. */
  test(expression: Expression): Value {
    const value = this.value(expression);
    return value.test || value.constant !== undefined ? value : this.compare("<>", value, literal(0), expression.at);
  }

  compare(operator: BinaryOperator, left: Value, right: Value, at: Span): Value {
    return comparison(operator, left, right, this.context.points.line(at));
  }

  /** The test of a DO. There an AND skips a call only as the loop ends, so the block has nothing more to miss. */
  loopTest(test: Expression): Value {
    if (test.kind !== "binary" || test.operator !== "AND") return this.test(test);
    return applyBinary("AND", this.loopTest(test.left), this.loopTest(test.right));
  }

  /** The statement that stores a value. */
  store(place: Place, value: Value): string {
    switch (place.kind) {
      case "variable":
        return `${this.context.scope.variable(place, "write")} = ${suited(place.name, value)};`;
      case "element":
        return `${this.element(place, "write")} = ${suited(place.name, value)};`;
      case "parameter": {
        const { code, scale } = this.parameter(place, "written");
        const advice = this.context.vocabulary.adviseWrite(place.id, value.constant);
        this.context.symbols.noteWrite(place.id, {
          ...(advice && { advised: true }),
          ...(place.raw && { writtenRaw: true }),
          ...(value.constant !== 0 && { mayBeSet: true }),
        });
        this.advise(place.at, advice);
        return `${code}.write(${finite(value)}${scale === 1 ? "" : ` * ${scale}`});`;
      }
      case "pointer":
        return `m.writeParameter(${this.integer(place.id)}, ${finite(value)});`;
      case "bit": {
        if (place.word.kind === "element") {
          // The index is worked out once, as it may call a function block.
          const { array, index } = this.indexed(place.word, "write");
          const word = `m.withBit(${array}[index], ${this.bitNumber(place)}, ${condition(value)})`;
          return `{ const index = ${index}; ${array}[index] = ${word}; }`;
        }
        const word = `m.withBit(${this.integer(place.word)}, ${this.bitNumber(place)}, ${condition(value)})`;
        return this.store(place.word, integer(word));
      }
    }
  }

  /** Gives the first result. */
  call(call: Call, resultsTaken: number): Value {
    const { scope, vocabulary, diagnostics, blockNames } = this.context;
    const name = call.name.toUpperCase();
    if (scope.sites.has(call)) return this.functionBlock(call, scope.sites.get(call), resultsTaken);
    if (name === "UBOUND" || name === "LBOUND") return this.bound(call, name, resultsTaken);
    if (name === "SCHEDULEEVENT") return this.scheduleEvent(call, resultsTaken);
    const builtIn = LIBRARY.get(name);
    if (builtIn) {
      const args = call.args.map((arg, at) => (builtIn.args[at] === "Divisor" ? this.divisor(arg) : this.value(arg)));
      const fits = this.checkCounts(call, builtIn.args, builtIn.required, resultsTaken, ["Value"]);
      return fits ? builtIn.compile(args) : BROKEN;
    }
    const command = vocabulary.command(call.name);
    if (command) return this.command(call, command, resultsTaken);
    const known = [...vocabulary.commandNames, ...blockNames.filter((each) => each.toUpperCase() !== name)];
    const { message, hint } = adviseUnknownFunction(call.name, known);
    diagnostics.error(call.at, message, hint);
    return BROKEN;
  }

  /** A result after the first, of a call that has just been made. */
  laterResult(call: Call, index: number): Value {
    const site = this.context.scope.sites.get(call);
    return site
      ? typed(site.callee.outputs[index] ?? "", `${site.code}.output${index}.value`)
      : integer(`results[${index}]`);
  }

  private binary(expression: Binary): Value {
    const { operator, left, right } = expression;
    const { masks, scope, diagnostics } = this.context;
    masks.inspect(expression);
    if (COMPARISONS[operator]) return this.compare(operator, this.value(left), this.value(right), expression.at);
    if (operator === "/" || operator === "%") return applyBinary(operator, this.value(left), this.divisor(right));
    if (operator !== "AND" && operator !== "OR") return applyBinary(operator, this.value(left), this.value(right));
    for (const part of scope.sites.size > 0 ? partsOf(right) : []) {
      if (part.kind !== "call" || !scope.sites.get(part)?.callee.remembers) continue;
      const message = `${part.name} keeps a state, and is skipped whenever the left of AND or OR decides the result`;
      diagnostics.warn(part.at, message, "It may then miss an edge or stop timing. Call it on a line of its own.");
    }
    return applyBinary(operator, this.test(left), this.test(right));
  }

  private divisor(expression: Expression): Value {
    return watched(this.value(expression), "=", 0, this.context.points.line(expression.at));
  }

  private variable(variable: Variable): Value {
    const { scope, diagnostics } = this.context;
    const { name, at, isArray } = variable;
    if (!isArray) return scope.predefined(name) ?? typed(name, scope.variable(variable, "read"));
    diagnostics.error(at, "This must be a single value", `Give an index: ${name}[0].`);
    return BROKEN;
  }

  private functionBlock(call: Call, site: CallSite | undefined, resultsTaken: number): Value {
    if (!site) return BROKEN;
    const { symbols, diagnostics, triggers } = this.context;
    const { name, inputs, outputs, pauses, waits } = site.callee;
    const names = inputs.map((input) => (input.isArray ? `${input.name}[]` : input.name));
    if (!this.checkCounts(call, names, names.length, resultsTaken, outputs)) return BROKEN;
    if (waits && !this.resumable) {
      const message = `${name} has a DELAY, which works only in Initial and Background`;
      diagnostics.error(call.at, message, "Count cycles, or compare with TIME.");
    }
    const args = inputs.map((input, index) => {
      const arg = call.args[index];
      if (!input.isArray) return suited(input.name, this.value(arg));
      const array = this.wholeArray(arg, isIntegerName(input.name), input.changesArray ? "write" : "read");
      if (array?.isConstant && input.changesArray) {
        diagnostics.error(arg.at, `This is a CONST, and ${name} assigns to its ${input.name}`, "Declare it with DIM.");
      }
      return array?.code ?? "0";
    });
    triggers.note(`block${site.block}`);
    const { code } = site;
    const run = pauses && this.resumable ? `yield* m.finish(${code}.resume)` : `${code}.run()`;
    const first = outputs.length > 0 ? `${code}.output0.value` : "0";
    return typed(
      outputs[0] ?? "%",
      `(${code}.give(${args.join(", ")}), ${run}, m.line = ${symbols.line(call.at)}, ${first})`,
    );
  }

  private bound(call: Call, which: "UBOUND" | "LBOUND", resultsTaken: number): Value {
    if (!this.checkCounts(call, ["Array"], 1, resultsTaken, ["Index"])) return BROKEN;
    const [arg] = call.args;
    const known = arg.kind === "variable" ? this.context.scope.lengthOf(arg.name) : undefined;
    const array = known === undefined ? this.wholeArray(arg, undefined, "read") : undefined;
    const length = known ?? array?.length;
    if (which === "LBOUND") return literal(0);
    return length === undefined ? integer(`(${array?.code}.length - 1)`) : literal(length - 1);
  }

  /** What is amiss is told now if all is known, and otherwise when it runs. */
  private scheduleEvent(call: Call, resultsTaken: number): Value {
    const { tasks, triggers } = this.context;
    const args = call.args.map((arg) => toInteger(this.value(arg)));
    if (!this.checkCounts(call, ["Slot", "Task", "Reason"], 1, resultsTaken, ["Value"])) return BROKEN;
    for (const task of tasksScheduledBy(args.map(({ constant }) => constant))) triggers.note(task);
    const constants = args.flatMap(({ constant }) => constant ?? []);
    const isKnown = tasks !== undefined && constants.length === args.length;
    if (isKnown)
      this.advise(
        call.at,
        adviseSchedule(constants, (task) => tasks.includes(EVENT_TASKS[task])),
      );
    return integer(`m.scheduleEvent(${[!isKnown, ...args.map(({ code }) => code)].join(", ")})`);
  }

  private command(call: Call, command: CommandSignature, resultsTaken: number): Value {
    const names = command.args.map(({ name }) => name);
    if (!this.checkCounts(call, names, names.length, resultsTaken, command.results)) return BROKEN;
    const args = call.args.map((arg, at) =>
      command.args[at].isArray ? integer(this.wholeArray(arg, true, "read")?.code ?? "0") : toInteger(this.value(arg)),
    );
    const constants = args.map(({ constant }) => constant);
    this.advise(call.at, this.context.vocabulary.adviseCall(command.name, constants));
    const index = this.context.symbols.command(command);
    const code = `c${index}(${["target", ...args.map((arg) => arg.code)].join(", ")})`;
    return integer(
      this.context.warnsOfFailure && command.statusIndex >= 0 ? `unit.checkStatus(${index}, ${code})` : code,
    );
  }

  private checkCounts(
    call: Call,
    args: readonly string[],
    required = args.length,
    taken = 1,
    results: readonly string[] = [],
  ): boolean {
    const { name, at } = call;
    const usage = `Write ${results.length > 1 ? `(${results.join(", ")}) = ` : ""}${name}(${args.join(", ")}).`;
    const given = call.args.length;
    if (given < required || given > args.length) {
      const wanted = required < args.length ? `${required} to ${args.length}` : args.length;
      this.context.diagnostics.error(
        at,
        `${name} takes ${wanted} argument${wanted === 1 ? "" : "s"}, not ${given}`,
        usage,
      );
      return false;
    }
    if (taken <= results.length) return true;
    this.context.diagnostics.error(
      at,
      `${name} gives ${results.length} result${results.length === 1 ? "" : "s"}, not ${taken}`,
      usage,
    );
    return false;
  }

  /** `ofIntegers` is undefined where either kind will do. */
  private wholeArray(arg: Expression, ofIntegers: boolean | undefined, use: "read" | "write"): ArraySymbol | undefined {
    if (arg.kind === "variable" && isIntegerName(arg.name) === (ofIntegers ?? isIntegerName(arg.name))) {
      return this.context.scope.array(arg, use);
    }
    const kind = ofIntegers === undefined ? "" : ofIntegers ? " of integers" : " of floating-point values";
    const hint = `Give its name alone, as in Table${ofIntegers === false ? "" : "%"}.`;
    this.context.diagnostics.error(arg.at, `This must be an array${kind}`, hint);
    return undefined;
  }

  private integer(expression: Expression): string {
    return toInteger(this.value(expression)).code;
  }

  private element(element: Element, use: "read" | "write"): string {
    const { array, index } = this.indexed(element, use);
    return `${array}[${index}]`;
  }

  private indexed(element: Element, use: "read" | "write"): { array: string; index: string } {
    const index = toInteger(this.value(element.index));
    const array = this.context.scope.array(element, use);
    if (array?.isConstant && use === "write") {
      this.context.diagnostics.error(
        element.at,
        `${element.name} is a CONST, and cannot be assigned to`,
        "Declare it with DIM.",
      );
    }
    if (!array) return { array: "0", index: index.code };
    const { code, length = `${code}.length` } = array;
    const checked = watched(index, ">=", length, this.context.points.line(element.at));
    return { array: code, index: `m.index(${checked.code}, ${length}, ${this.context.symbols.string(element.name)})` };
  }

  private parameter(
    { id, raw, name, at }: Parameter,
    use: "read" | "written",
  ): { code: string; scale: number; isFloat: boolean } {
    const info = this.context.vocabulary.parameter(id);
    if (!info)
      this.context.diagnostics.error(
        at,
        `There is no parameter ${name}`,
        "The menus are 0 to 22, 70 to 75 and 80 to 91.",
      );
    const isFloat = !raw && (info?.isFloat ?? false);
    return { code: this.context.symbols.parameter(id, at, use), scale: raw ? 1 : 10 ** (info?.decimals ?? 0), isFloat };
  }

  private bitNumber({ bit, word }: Bit): string {
    if ((word.kind === "variable" || word.kind === "element") && !isIntegerName(word.name)) {
      this.context.diagnostics.error(
        word.at,
        `${word.name} is not an integer, so it has no bits`,
        `Call it ${word.name}%.`,
      );
    }
    const { code, constant } = toInteger(this.value(bit));
    if (constant === undefined) return `m.index(${code}, ${WORD_BITS}, "a word's bits")`;
    if (constant < 0 || constant >= WORD_BITS)
      this.context.diagnostics.error(bit.at, `There is no bit ${constant}`, "Use 0 to 31.");
    return code;
  }

  private width(width: Expression): Value {
    const value = toInteger(this.value(width));
    const { code, constant } = value;
    if (constant === undefined) return integer(`m.index(${code}, ${WORD_BITS + 1}, "the widths that ! takes")`);
    if (constant >= 0 && constant <= WORD_BITS) return value;
    this.context.diagnostics.error(width.at, `! cannot invert ${constant} bits`, "Use 0 to 32.");
    return literal(0);
  }

  private advise(at: Span, advice: Advice | undefined): void {
    if (advice) this.context.diagnostics.warn(at, advice.message, advice.hint);
  }
}

function typed(name: string, code: string): Value {
  return isIntegerName(name) ? integer(code) : float(code);
}

function finite({ type, code }: Value): string {
  return type === "float" ? `m.finite(${code})` : code;
}

function suited(name: string, value: Value): string {
  return isIntegerName(name) ? toInteger(value).code : finite(value);
}
