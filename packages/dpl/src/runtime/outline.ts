import { MARK, readPoint } from "../compiler/coverage-points.ts";
import type { Spot, Way } from "../coverage.ts";
import type { FunctionBlock, Unit } from "../unit.ts";

/**
 * Variables, arrays as `Table%[]`, and parameters as `#1811`. The copies of a function block share their code, and so
 * one name for each of its variables, as `_Edge.Was%`.
 */
type Names = Set<string>;

/** A statement or a test, and what it can touch. */
export interface Clause {
  readonly at: Spot;
  /** The task, routine or block that it is in. */
  readonly section: string;
  /** Indices into the instrumented unit's points. A statement's have no way. */
  readonly points: { readonly index: number; readonly way?: Way }[];
  /** The test that leads to it. */
  readonly under: Clause | undefined;
  readonly reads: Names;
  readonly writes: Names;
  readonly commands: Set<string>;
  /** It decides what runs elsewhere: a jump, a wait, a call, a loop's test, or the scheduling of an event. */
  steers: boolean;
}

const OPERAND = /\b(own_)?([vapcf]|given)(\d+)\b(?!\.length)(?:\.(output\d+|give|write|value = ))?/g;
const ELEMENT_STORE = /(?:^|[;{] )((?:own_)?a\d+|given\d+)\[[^;]*?\] = /g;
const END_OF_SECTION = /^(t\d+ = 0; )?return true;$/;
const BOOKKEEPING = /^(m\.line = \w+;|case \d+:|if \(--m\.budget.*|)$/;

const made = new WeakMap<Unit, readonly Clause[]>();

/** Each section's are in the order written. It reads the generated code, in which every `$DEFINE` is spelt out. */
export function outline(unit: Unit): readonly Clause[] {
  const clauses = made.get(unit) ?? new Outliner(unit).clauses();
  made.set(unit, clauses);
  return clauses;
}

/** `_Edge.Was%`, of `_Outer.1._Edge.2.Was%`. */
export function sharedName(variable: string): string {
  return variable.replace(/^(?:.*\.)?([^.]+)\.\d+\.([^.]+)$/, "$1.$2");
}

class Outliner {
  /** A routine may be compiled twice, and both copies meet here. */
  private readonly found = new Map<string, Clause>();
  /** By the name that the code has for a call. */
  private readonly called = new Map<string, FunctionBlock | undefined>();
  /** For each IF or SELECT that is open, its latest test. */
  private readonly tests: (Clause | undefined)[] = [];
  private block: FunctionBlock | undefined;
  private section = "";
  private points = 0;
  /** The statement whose code is being read, and whether it has had any. */
  private statement: Clause | undefined;
  private hasCode = false;
  private condition = "";
  private lastShape = "";

  constructor(private readonly unit: Unit) {}

  clauses(): Clause[] {
    const lines = this.unit.code.split("\n");
    lines.forEach((line, at) => {
      if (line.startsWith(MARK)) this.readMark(line.slice(MARK.length).split(" "));
      // What ends the body of a FOR is the step of its counter, and no part of the last statement.
      else if (!(this.hasCode && lines[at + 1] === `${MARK}pass`)) this.readCode(line);
    });
    // An IF or a SELECT is a statement too, but its tests say all that there is to say.
    return [...this.found.values()].filter(
      ({ points, steers, writes, commands }) => points[0].way || steers || writes.size + commands.size > 0,
    );
  }

  private readMark(words: readonly string[]): void {
    const { tests } = this;
    this.statement = undefined;
    if (words.length === 1) {
      [this.lastShape] = words;
      if (this.lastShape === "choice") tests.push(tests.at(-1));
      if (this.lastShape === "join") tests.pop();
      return;
    }
    const point = readPoint(words, this.unit.markNames);
    const index = this.points++;
    if (point.kind === "entry") this.section = point.name;
    else if (point.kind === "way") this.readWay(point.at, point.way, index);
    else {
      this.statement = this.clauseAt("statement", point.at);
      this.statement.points.push({ index });
      this.hasCode = false;
    }
    this.lastShape = "";
  }

  private readWay(at: Spot, way: Way, index: number): void {
    const test = this.clauseAt("test", at);
    const isOfChoice = this.lastShape === "then";
    if (isOfChoice) this.tests[this.tests.length - 1] = test;
    else if (test.points.length === 0) test.steers = true;
    test.points.push({ index, way });
    this.readOperands(this.condition, test);
    this.condition = "";
    // A SELECT and a FOR work out beforehand what they test.
    for (const name of this.found.get(keyOf("statement", at))?.reads ?? []) test.reads.add(name);
  }

  private readCode(line: string): void {
    const { statement, unit } = this;
    const [, name, kind, nth] = /^const (\w+) = (block|\(prefix)(\d*)/.exec(line) ?? [];
    if (kind === "block") this.called.set(name, unit.blocks[Number(nth)]);
    else if (kind) this.block = unit.blocks[Number(name.slice("block".length))];
    else if (BOOKKEEPING.test(line)) return;
    else if (line.startsWith("if (")) this.condition = line;
    else if (statement) {
      const isEnd = END_OF_SECTION.test(line);
      const isJump = isEnd || /^(;|\{ next = |m\.spend\(|m\.delay\()|\b(routine|resumable)\d/.test(line);
      if ((isJump && !this.hasCode) || /\.(run|scheduleEvent)\(/.test(line)) statement.steers = true;
      if (line.startsWith("m.reinit(")) statement.commands.add("REINIT");
      this.readOperands(line, statement);
      this.hasCode = true;
      if (isEnd) this.statement = undefined;
    }
  }

  private readOperands(code: string, { reads, writes, commands }: Clause): void {
    const stored = [...code.matchAll(ELEMENT_STORE)].map(([, array]) => array);
    for (const [, own = "", kind, digits, use = ""] of code.matchAll(OPERAND)) {
      const [operand, nth] = [own + kind + digits, Number(digits)];
      const block = this.called.get(operand);
      if (kind === "c") commands.add(this.unit.commands[nth].name);
      else if (kind !== "f") {
        const isStore = use !== "" || stored.includes(operand);
        stored.splice(stored.indexOf(operand) >>> 0, 1);
        (isStore ? writes : reads).add(this.nameOf(kind, nth, own !== ""));
      } else if (block && use.startsWith("output")) {
        reads.add(`${block.name}.${block.outputs[Number(use.slice("output".length))]}`);
      } else if (block && use === "give") {
        for (const { name, isArray, changesArray } of block.inputs) {
          writes.add(`${block.name}.${name}${isArray ? "[]" : ""}`);
          if (!changesArray) continue;
          reads.add(`${block.name}.${name}[]`);
          for (const [, ofBlock, at] of code.matchAll(/\b(own_)?a(\d+)[,)]/g))
            writes.add(this.nameOf("a", Number(at), ofBlock !== undefined));
        }
      }
    }
  }

  private nameOf(kind: string, nth: number, isOwn: boolean): string {
    const { unit, block } = this;
    if (kind === "p") return `#${unit.parameters[nth].id}`;
    if (kind === "given") return `${block?.name}.${block?.inputs[nth].name}[]`;
    const [owner, prefix] = isOwn && block ? [block, `${block.name}.`] : [unit, ""];
    return kind === "v" ? prefix + owner.variables[nth].name : `${prefix}${owner.arrays[nth].name}[]`;
  }

  private clauseAt(kind: "statement" | "test", at: Spot): Clause {
    const { section, tests, found } = this;
    const clause = found.get(keyOf(kind, at)) ?? {
      ...{ at, section, points: [], under: tests.at(-1), steers: false },
      ...{ reads: new Set(), writes: new Set(), commands: new Set() },
    };
    found.set(keyOf(kind, at), clause);
    return clause;
  }
}

function keyOf(kind: string, { file, line, column, nth }: Spot): string {
  return `${kind} ${line}:${column}:${nth} ${file}`;
}
