import { didYouMean } from "../suggest.ts";
import { type Block, flatten, keyOf, type Section, type Statement, type StatementOf } from "../syntax/ast.ts";
import type { Span } from "../unit.ts";
import type { Context } from "./context.ts";
import { ExpressionCompiler } from "./expressions.ts";
import { applyBinary, condition, integer, literal, type Value } from "./values.ts";

/** A place that a jump can go to, and how many statements come before it, once it is placed. */
interface Label {
  readonly number: number;
  after?: number;
}

interface Branch {
  /** Lazy, so that what it names is met in source order. */
  readonly test: () => Value;
  readonly at: Span;
  readonly body: Block;
  /** Where the CASE is. An arm of an IF has none. */
  readonly caseAt?: Span;
}

/**
 * Compiles a task, a routine or a block to a function. JavaScript has no GOTO, so the function is a `switch` on the
 * next label within a loop, and only what holds no label keeps its own structure.
 *
 * A resumable function has a label at every statement. It returns false when its turn is over, and true at its end.
 */
export class SectionCompiler {
  private code: string[] = [];
  private readonly named = new Map<string, Label & { readonly name: string }>();
  private labelsMade = 1;
  private labelsPlaced = 0;
  private statements = 0;
  /** Holds the label at which a resumable function goes on. */
  private readonly resumeAt: string | undefined;
  private readonly expressions: ExpressionCompiler;

  constructor(
    private readonly section: Section,
    private readonly context: Context,
    resumable: boolean,
  ) {
    this.resumeAt = resumable ? context.scope.temporary() : undefined;
    this.expressions = new ExpressionCompiler(context, resumable);
    for (const statement of flatten(section.body)) {
      if (statement.kind !== "label") continue;
      const { name, at } = statement;
      if (this.named.has(keyOf(statement)))
        context.diagnostics.error(at, `There are two labels called ${name}`, "Rename one.");
      else this.named.set(keyOf(statement), { ...this.newLabel(), name });
    }
  }

  compile(): string {
    const { resumeAt, section } = this;
    const { points } = this.context;
    this.code.push(points.entry(section));
    this.block(section.body);
    const body = `${this.code.join("\n")}\n${this.exit()}`;
    const jumps = this.labelsPlaced > 0;
    const code = jumps ? `for (let next = ${resumeAt ?? 0}; ; ) switch (next) {\ncase 0:\n${body}\n}` : body;
    // A block can pause in the middle of an expression, and only a generator can go on from there.
    if (code.includes("yield*")) return `m.pausable(function* () {\n${code}\n})`;
    if (resumeAt) return `() => {\n${code}\n}`;
    return `() => {\n${this.charge()}${points.shape("open")}\n${code}\n${points.shape("close")}\n}`;
  }

  /** A block that Background calls may take its turn past the end, which is no overrun. */
  private charge(): string {
    if (this.section.kind === "block") return `m.budget -= ${this.statements + 1};\n`;
    return this.section.kind === "routine" ? `m.spend(${this.statements + 1});\n` : "";
  }

  private block(block: Block): void {
    for (const statement of block) {
      if (this.resumeAt) this.code.push(...this.context.loops.entering(statement));
      if (statement.kind !== "label") {
        this.count(statement.at);
        this.code.push(this.context.points.statement(statement.at));
      }
      this.statement(statement);
    }
  }

  private count(at: Span): void {
    this.statements++;
    if (!this.resumeAt) return;
    const here = this.place(this.newLabel());
    this.code.push(`if (--m.budget < 0) ${this.suspend(here, at)}`);
  }

  private statement(statement: Statement): void {
    const { expressions } = this;
    const { symbols } = this.context;
    const { at } = statement;
    if (statement.kind === "assign")
      this.emit(at, expressions.store(statement.place, expressions.value(statement.value)));
    else if (statement.kind === "invoke") this.invoke(statement);
    else if (statement.kind === "if") this.ifStatement(statement);
    else if (statement.kind === "select") this.select(statement);
    else if (statement.kind === "do") this.doLoop(statement);
    else if (statement.kind === "for") this.forLoop(statement);
    else if (statement.kind === "label") this.place(this.named.get(keyOf(statement)) ?? this.newLabel());
    else if (statement.kind === "goto") this.goto(statement);
    else if (statement.kind === "call") this.call(statement);
    else if (statement.kind === "delay") this.delay(statement);
    else if (statement.kind === "reinit") this.emit(at, "m.reinit();");
    else if (statement.kind === "exit") this.code.push(this.exit());
    else if (statement.kind === "print") {
      const items = statement.items.map((item) =>
        typeof item === "string" ? symbols.string(item) : expressions.value(item).code,
      );
      this.emit(at, `m.print([${items.join(", ")}]);`);
    }
  }

  /** The results are copied first, as a place's own index could call another command. */
  private invoke({ places, call, at }: StatementOf<"invoke">): void {
    const { expressions } = this;
    const first = expressions.call(call, places.length);
    const results = places.map((_, index) => (index === 0 ? first : expressions.laterResult(call, index)));
    const copies = results.map(({ code }, index) => `r${index} = ${code}`);
    const stores = places.map((place, index) =>
      expressions.store(place, { code: `r${index}`, type: results[index].type }),
    );
    this.emit(at, places.length === 0 ? `${first.code};` : `{ const ${copies.join(", ")}; ${stores.join(" ")} }`);
  }

  private ifStatement({ arms, otherwise }: StatementOf<"if">): void {
    const { expressions } = this;
    const branches = arms.map((arm) => ({
      test: () => expressions.test(arm.condition),
      at: arm.condition.at,
      body: arm.body,
    }));
    this.branch(branches, otherwise);
  }

  private select({ subject, cases, otherwise, at }: StatementOf<"select">): void {
    const { expressions } = this;
    const held = this.hold(expressions.value(subject), at);
    const branches = cases.map(({ ranges, body }) => {
      const tests = (): Value[] =>
        ranges.map(({ from, to }) => {
          const first = expressions.compare(to ? ">=" : "=", held, expressions.value(from), from.at);
          return to ? applyBinary("AND", first, expressions.compare("<=", held, expressions.value(to), to.at)) : first;
        });
      return {
        test: (): Value => ({ ...literal(0), test: `(${tests().map(condition).join(" || ") || false})` }),
        at,
        body,
        caseAt: ranges.at(0)?.from.at,
      };
    });
    this.branch(branches, otherwise, at);
  }

  private branch(branches: readonly Branch[], otherwise: Block, selectAt?: Span): void {
    const { points } = this.context;
    const end = this.newLabel();
    const holdsLabel = (block: Block): boolean =>
      flatten(block).some(({ kind }) => ["label", "do", "for"].includes(kind));
    const flat = this.resumeAt !== undefined || [otherwise, ...branches.map(({ body }) => body)].some(holdsLabel);
    this.code.push(points.shape("choice"));
    if (!flat) this.code.push(`b${end.number}: {`);
    for (const { test, at, body, caseAt } of branches) {
      const next = this.newLabel();
      const value = test();
      const [taken, passed] = caseAt ? [points.way(at, caseAt), ""] : points.test(at, value);
      this.emit(at, flat ? `if (!${condition(value)}) ${this.jump(next)}` : `if (${condition(value)}) {`);
      this.code.push(points.shape("then"), taken);
      this.block(body);
      this.code.push(points.shape("leave"), flat ? this.jump(end) : `break b${end.number}; }`);
      if (flat) this.place(next);
      this.code.push(points.shape("else"), passed);
    }
    if (selectAt) this.code.push(points.way(selectAt, "else"));
    this.block(otherwise);
    this.code.push(points.shape("leave"));
    if (flat) this.place(end);
    else this.code.push("}");
    this.code.push(points.shape("join"));
  }

  private doLoop({ before, body, after, at }: StatementOf<"do">): void {
    const { expressions } = this;
    this.loop(at, before && expressions.loopTest(before), (end) => {
      this.block(body);
      if (after) this.leaveUnless(expressions.loopTest(after), after.at, end);
    });
  }

  private forLoop({ counter, from, to, step, body, at }: StatementOf<"for">): void {
    const { expressions } = this;
    const last = this.hold(expressions.value(to), at);
    const stride = this.hold(step ? expressions.value(step) : literal(1), at);
    this.emit(at, expressions.store(counter, expressions.value(from)));
    const now = expressions.value(counter);
    const test = `(${stride.code} < 0 ? ${now.code} >= ${last.code} : ${now.code} <= ${last.code})`;
    this.loop(at, { ...integer(`(+${test})`), test }, () => {
      this.block(body);
      this.emit(at, expressions.store(counter, applyBinary("+", now, stride)));
    });
  }

  private loop(at: Span, test: Value | undefined, compileBody: (end: Label) => void): void {
    const top = this.place(this.newLabel());
    const end = this.newLabel();
    if (test) this.leaveUnless(test, at, end);
    compileBody(end);
    this.count(at);
    this.code.push(this.context.points.shape("pass"));
    const waits = this.resumeAt && this.context.loops.passing(at);
    if (waits) this.code.push(`if (${waits}) ${this.suspend(top, at)}`);
    this.jumpBack(top, at);
    this.place(end);
  }

  private leaveUnless(test: Value, at: Span, end: Label): void {
    const [stays, leaves] = this.context.points.test(at, test);
    this.emit(at, `if (!${condition(test)}) {`);
    this.code.push(leaves, this.jump(end), "}", stays);
  }

  private goto({ label: target, at }: StatementOf<"goto">): void {
    const label = this.named.get(keyOf(target));
    if (!label) {
      const names = [...this.named.values()].map(({ name }) => name);
      const hint =
        didYouMean(target.name, names) ?? "A GOTO can reach only the labels of its own task, routine or block.";
      this.context.diagnostics.error(target.at, `Unknown label ${target.name}`, hint);
    } else if (label.after === undefined) this.code.push(this.jump(label));
    else if (this.resumeAt)
      this.code.push(this.mark(at), `${this.context.loops.passing(at) ?? ""};`, this.suspend(label, at));
    else this.jumpBack(label, at);
  }

  private call({ routine, at }: StatementOf<"call">): void {
    const { routines, diagnostics, triggers } = this.context;
    if (!routines) {
      const hint = "A routine works on global variables, which a block does not see. Make it a function block too.";
      diagnostics.error(at, "A function block cannot CALL a routine", hint);
      return;
    }
    const index = routines.find(routine);
    if (index === undefined) return;
    triggers.note(`routine${index}`);
    if (this.resumeAt) {
      const here = this.place(this.newLabel());
      this.code.push(`if (!resumable${index}()) ${this.suspend(here)}`);
      return;
    }
    if (routines.list[index].waits) this.refuseWait(at, `${routine.name} has a DELAY, which`);
    this.emit(at, this.section.kind === "statements" ? `m.routines[${index}]();` : `routine${index}();`);
  }

  private delay({ tenths, at }: StatementOf<"delay">): void {
    const value = this.expressions.value(tenths);
    if (!this.resumeAt) {
      this.refuseWait(at, "DELAY");
      return;
    }
    const after = this.newLabel();
    this.emit(at, `m.delay(${value.code}); ${this.suspend(after, at)}`);
    this.place(after);
  }

  private refuseWait(at: Span, subject: string): void {
    const hint = "Count cycles, or compare with TIME.";
    this.context.diagnostics.error(at, `${subject} works only in Initial and Background`, hint);
  }

  private hold(value: Value, at: Span): Value {
    if (value.constant !== undefined) return value;
    const code = this.context.scope.temporary();
    this.emit(at, `${code} = ${value.code};`);
    return { code, type: value.type };
  }

  /** Only the machine, a command and a parameter can trip the drive or warn, so other code need not say where it is. */
  private emit(at: Span, code: string): void {
    if (/\b(m|unit)\.|\.write\(|\(target\b/.test(code)) this.code.push(this.mark(at));
    this.code.push(code);
  }

  private mark(at: Span): string {
    return `m.line = ${this.context.symbols.line(at)};`;
  }

  private newLabel(): Label {
    return { number: this.labelsMade++ };
  }

  private place(label: Label): Label {
    label.after = this.statements;
    this.labelsPlaced++;
    this.code.push(`case ${label.number}:`);
    return label;
  }

  private jump({ number }: Label): string {
    return `{ next = ${number}; continue; }`;
  }

  /** Charges for all that the jump can repeat, so that a task's limit bounds its time. */
  private jumpBack(label: Label, at: Span): void {
    this.code.push(this.mark(at));
    if (!this.resumeAt) this.code.push(`m.spend(${this.statements - (label.after ?? 0)});`);
    this.code.push(this.jump(label));
  }

  /** A caller gives no place, as the routine that it waits for has given its own. */
  private suspend({ number }: Label, at?: Span): string {
    const rests = at ? `m.restsAt = ${this.context.symbols.line(at)}; ` : "";
    return `{ ${this.resumeAt} = ${number}; ${rests}return false; }`;
  }

  private exit(): string {
    return this.resumeAt ? `${this.resumeAt} = 0; return true;` : "return true;";
  }
}
