import { LIMITS } from "../limits.ts";
import { formatPlace, InputError, type Problem } from "../problem.ts";
import type { Span } from "./source.ts";

/** Gathers every problem of one load, so that the user can mend them all in one go. */
export class ProblemLog {
  readonly #problems: Problem[] = [];
  /** A value that is shared through `count` or an alias is met many times, and reported once. */
  readonly #seen = new Set<string>();
  readonly #counts = { error: 0, warning: 0 };

  /** Returns undefined, which is what a reader gives for a value that it refuses. */
  error(at: Span, message: string, hint?: string): undefined {
    this.add("error", at, message, hint);
    return undefined;
  }

  warn(at: Span, message: string, hint?: string): void {
    this.add("warning", at, message, hint);
  }

  /** For an error after which there is no sense in reading on. */
  stop(at: Span, message: string, hint?: string): never {
    this.error(at, message, hint);
    return this.abandon();
  }

  /** The same, when that error is in the log already. */
  abandon(): never {
    throw new InputError(this.#sorted());
  }

  add(severity: Problem["severity"], at: Span, message: string, fix?: string): void {
    if (this.#counts[severity] > LIMITS.problems) return;
    const place = at.source.locate(at.start, at.length);
    const key = `${place.file}\n${place.line > 0 ? `${place.line}:${place.column}` : at.start}\n${message}`;
    if (this.#seen.has(key)) return;
    const use = at.usedAt && formatPlace(at.usedAt.source.locate(at.usedAt.start, 0));
    const hint = use ? `${fix ?? ""} It is used at ${use}.`.trimStart() : fix;
    this.#seen.add(key);
    if (++this.#counts[severity] <= LIMITS.problems) {
      this.#problems.push({ severity, ...place, message, ...(hint && { hint }) });
      return;
    }
    const tooMany = `There are more than ${LIMITS.problems} ${severity}s, and the rest are not shown.`;
    this.#problems.push({ severity, file: "", line: 0, column: 0, length: 0, message: tooMany });
    if (severity === "error") throw new InputError(this.#sorted());
  }

  /** All so far, errors too. */
  get problems(): Problem[] {
    return this.#sorted();
  }

  /** Throws if there was an error, and otherwise gives the warnings. */
  close(): Problem[] {
    if (this.#counts.error > 0) throw new InputError(this.#sorted());
    return this.#sorted();
  }

  #sorted(): Problem[] {
    const files = [...new Set(this.#problems.map((problem) => problem.file))];
    return this.#problems.toSorted(
      (a, b) => files.indexOf(a.file) - files.indexOf(b.file) || a.line - b.line || a.column - b.column,
    );
  }
}
