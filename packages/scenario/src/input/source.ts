import type { Problem } from "../problem.ts";

/** A longer line, such as a whole file of JSON, is no help in a code frame. */
const LONGEST_SHOWN_LINE = 400;

/** A stretch of a source. */
export interface Span {
  readonly source: Source;
  readonly start: number;
  readonly length: number;
  /** For a value of `define`: the `${name}` that it stands in for. */
  readonly usedAt?: Span;
}

type Location = Pick<Problem, "file" | "line" | "column" | "length" | "sourceLine">;

/** Where input came from: a file with its text, or a flag or an object, which have only a name. */
export class Source {
  readonly name: string;
  /** Lines end in LF alone. */
  readonly text: string | undefined;
  #lineStarts: number[] | undefined;

  constructor(name: string, text?: string) {
    this.name = name;
    this.text = text;
  }

  span(start = 0, length = 0): Span {
    return { source: this, start, length };
  }

  /** Counts from 1. */
  lineAt(offset: number): number {
    const starts = this.#starts();
    let low = 0;
    let high = starts.length;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  }

  /** The offset of a line's first character. */
  startOf(line: number): number {
    const starts = this.#starts();
    return starts[Math.max(1, Math.min(line, starts.length)) - 1];
  }

  lineText(line: number): string {
    const text = this.text ?? "";
    const start = this.startOf(line);
    const end = text.indexOf("\n", start);
    return text.slice(start, end < 0 ? undefined : end);
  }

  locate(start: number, length: number): Location {
    if (this.text === undefined) return { file: this.name, line: 0, column: 0, length: 0 };
    const line = this.lineAt(start);
    const column = start - this.startOf(line) + 1;
    const sourceLine = this.lineText(line);
    return {
      file: this.name,
      line,
      column,
      length: Math.max(1, Math.min(length, sourceLine.length - column + 1)),
      ...(sourceLine.length <= LONGEST_SHOWN_LINE && { sourceLine }),
    };
  }

  #starts(): number[] {
    if (this.#lineStarts) return this.#lineStarts;
    const text = this.text ?? "";
    const starts = [0];
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
    this.#lineStarts = starts;
    return starts;
  }
}
