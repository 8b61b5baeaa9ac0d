import type { Problem } from "../problem.ts";
import { Source, type Span } from "./source.ts";

// How `${name}` is written. What it stands for is in `reuse/`.

/** The first group is the `$` that makes one plain text, and the second is the name. */
export const REFERENCE = /(\$?)\$\{ {0,8}([^{}\n]{0,100}?) {0,8}\}/g;

/** Enough of what follows a value to tell whether YAML has taken a parameter there for a comment. */
const TRAILING = 200;

/** YAML would end the value of `{ speed: ${top} }` at its brace. This hides such braces, and moves no character. */
export function maskReferences(text: string): string {
  return text.replace(/\$\{ *[\p{L}\p{N}_.-]+ *\}/gu, (reference) => "$".repeat(reference.length));
}

/** For a scenario with no `define`, in which `${name}` is plain text: says so of a problem that lies on one. */
export function blameReference(problem: Problem): Problem {
  const { sourceLine = "", column, length } = problem;
  const found = [...sourceLine.matchAll(REFERENCE)].find(
    ({ index, 0: written }) => index < column - 1 + length && index + written.length >= column,
  );
  if (!found) return problem;
  return { ...problem, hint: `The scenario has no \`define\`, so nothing is put in place of \`${found[0]}\`.` };
}

/**
 * One value of a file, with something put in place of each reference. Whatever reads DPL or a formula counts columns
 * in this, and its problems are placed in the file.
 */
export class FilledSource extends Source {
  /** Where the value lies in this. */
  readonly value: Span;
  readonly #written: Span;
  /** Where each reference starts and ends in the value as written, and by how much its text is longer. */
  readonly #edits: { start: number; end: number; growth: number }[];

  constructor(written: Span, fill: (reference: string, escaped: string, name: string) => string) {
    const { source, start, length } = written;
    const text = source.text ?? "";
    const edits: { start: number; end: number; growth: number }[] = [];
    const filled = text.slice(start, start + length).replace(REFERENCE, (reference, escaped, name, at) => {
      const put = fill(reference, escaped, name);
      edits.push({ start: at, end: at + reference.length, growth: put.length - reference.length });
      return put;
    });
    super(source.name, filled + text.slice(start + length, start + length + TRAILING));
    this.value = this.span(0, filled.length);
    this.#written = written;
    this.#edits = edits;
  }

  override lineAt(offset: number): number {
    return this.#written.source.lineAt(this.#inFile(offset, "start"));
  }

  override locate(start: number, length: number): ReturnType<Source["locate"]> {
    const from = this.#inFile(start, "start");
    return this.#written.source.locate(from, this.#inFile(start + Math.max(1, length) - 1, "end") - from);
  }

  /** Where a character starts or ends. One that was put in is as wide as its reference. */
  #inFile(offset: number, side: "start" | "end"): number {
    let at = offset;
    for (const edit of this.#edits) {
      if (at < edit.start) break;
      if (at < edit.end + edit.growth) return this.#written.start + edit[side];
      at -= edit.growth;
    }
    return this.#written.start + at + Number(side === "end");
  }
}
