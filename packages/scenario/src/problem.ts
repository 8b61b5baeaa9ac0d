/** Something wrong, or surely unmeant, in the user's input. */
export interface Problem {
  readonly severity: "error" | "warning";
  /** A path, a flag such as `--set seed=x`, or empty. */
  readonly file: string;
  /** Lines and columns count from 1. Both are 0 when the problem has no place in a file. */
  readonly line: number;
  readonly column: number;
  /** How many characters to underline. */
  readonly length: number;
  /** The cause. */
  readonly message: string;
  /** The fix. */
  readonly hint?: string;
  readonly sourceLine?: string;
}

export function formatPlace({ file, line, column }: Pick<Problem, "file" | "line" | "column">): string {
  return line > 0 ? `${file}:${line}:${column}` : file;
}

/** `file:line:column: cause fix`, less any part that the problem does not have. */
export function formatProblem({ message, hint, ...at }: Problem): string {
  const place = formatPlace(at);
  return `${place && `${place}: `}${message}${hint ? ` ${hint}` : ""}`;
}

/** Bad input or usage: the user's to mend, so it is shown with no stack trace. */
export class InputError extends Error {
  override readonly name = "InputError";
  /** At least one is an error. The rest may be warnings. */
  readonly problems: readonly Problem[];

  constructor(cause: string | readonly Problem[], hint?: string) {
    const problems: readonly Problem[] =
      typeof cause === "string"
        ? [{ severity: "error", file: "", line: 0, column: 0, length: 0, message: cause, ...(hint && { hint }) }]
        : cause;
    super(problems.map(formatProblem).join("\n"));
    this.problems = problems;
  }
}
