import { InputError, suggest } from "@ctsync/scenario";
import parse from "yargs-parser";
import { type Flag, type Operand, type Syntax, usageOf } from "./syntax.ts";
import { expandWildcards } from "./wildcards.ts";

/** Values stay as they were typed, and each flag has one spelling. */
const LITERAL = {
  "camel-case-expansion": false,
  "dot-notation": false,
  "parse-numbers": false,
  "parse-positional-numbers": false,
  "short-option-groups": false,
  "boolean-negation": false,
};

/** A command's operands and flags, checked against its table. */
export class Arguments {
  readonly operands: readonly string[];
  private readonly values = new Map<string, readonly string[]>();

  /** `words` are those after the command's name. */
  constructor(name: string, syntax: Syntax, words: readonly string[]) {
    const names = Object.keys(syntax.flags);
    const switches = names.filter((flag) => syntax.flags[flag].example === undefined);
    const string = names.filter((flag) => !switches.includes(flag));
    const { _, ...given } = parse([...words], { boolean: switches, string, configuration: LITERAL });
    for (const [flag, value] of Object.entries(given)) {
      if (!names.includes(flag)) throw unknownFlag(flag, name, names);
      const values = [value].flat().map(String);
      checkFlag(flag, syntax.flags[flag], values);
      this.values.set(flag, values);
    }
    const typed = _.map(String);
    checkOperands(name, syntax, typed);
    const last = syntax.operands.length - 1;
    this.operands = typed.flatMap((word, index) => expand(name, syntax.operands[Math.min(index, last)], word));
  }

  has(flag: string): boolean {
    return this.values.has(flag);
  }

  text(flag: string): string | undefined {
    return this.all(flag).at(0);
  }

  /** Every value of a flag that repeats. */
  all(flag: string): string[] {
    return [...(this.values.get(flag) ?? [])];
  }

  integer(flag: string, min: number, max: number): number | undefined {
    const text = this.text(flag);
    if (text === undefined) return undefined;
    if (/^-?\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InputError(`--${flag} cannot be "${text}".`, `Give a whole number from ${min} to ${max}.`);
  }
}

function unknownFlag(flag: string, command: string, known: readonly string[]): InputError {
  const nearest = suggest(flag, known);
  const hint = nearest ? `Did you mean --${nearest}?` : `See "ctsync ${command} --help".`;
  return new InputError(`"ctsync ${command}" has no flag ${flag.length > 1 ? "--" : "-"}${flag}.`, hint);
}

function checkFlag(name: string, { example, repeats }: Flag, values: readonly string[]): void {
  if (example === undefined) {
    if (values.some((value) => value !== "true")) {
      throw new InputError(`--${name} takes no value.`, `Write --${name} alone, or leave it out.`);
    }
  } else if (values.includes("")) {
    throw new InputError(`--${name} needs a value.`, `For example: --${name} ${example}`);
  } else if (values.length > 1 && !repeats) {
    throw new InputError(`--${name} is given more than once.`, "Keep one.");
  }
}

function checkOperands(name: string, syntax: Syntax, given: readonly string[]): void {
  const { operands } = syntax;
  const usage = `Usage: ctsync ${usageOf(name, syntax)}`;
  const missing = operands.find((operand, index) => !operand.optional && !given[index]);
  if (missing) throw new InputError(`"ctsync ${name}" needs <${missing.name}>.`, usage);
  if (given.length > operands.length && !operands.at(-1)?.repeats) {
    const surplus = `"${given[operands.length]}" is one argument too many.`;
    throw new InputError(surplus, `Put quotes around a value that has a space. ${usage}`);
  }
}

function expand(name: string, operand: Operand, word: string): string[] {
  const paths = operand.isInput ? expandWildcards(word) : [word];
  if (paths.length === 1 || operand.repeats) return paths;
  const message = `${word} matches ${paths.length} files, and "ctsync ${name}" takes one.`;
  throw new InputError(message, `Name one, such as ${paths[0]}.`);
}
