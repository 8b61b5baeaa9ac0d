import type { ProblemLog } from "../input/problem-log.ts";
import type { Span } from "../input/source.ts";
import type { Scalar } from "../input/tree.ts";
import type { Misread } from "../values/decimal.ts";
import { quote } from "../wording.ts";

/** A stretch of a formula's own text. */
export interface Place {
  readonly formula: Scalar;
  readonly start: number;
  readonly end: number;
}

export function whole(formula: Scalar): Place {
  return { formula, start: 0, end: formula.text.length };
}

export function textAt({ formula, start, end }: Place): string {
  return formula.text.slice(start, end);
}

/** What is wrong with a formula. It is thrown, as nothing can be said of the rest once a part has no meaning. */
export class FormulaFault extends Error {
  constructor(
    readonly place: Place,
    message: string,
    readonly hint?: string,
  ) {
    super(message);
  }
}

export function faultAt(place: Place, { message, hint }: Misread): FormulaFault {
  return new FormulaFault(place, message, hint);
}

/** Gives what `work` does, or else its fault. */
export function attempt<T>(work: () => T): T | FormulaFault {
  try {
    return work();
  } catch (error) {
    if (error instanceof FormulaFault) return error;
    throw error;
  }
}

/** Gives what `work` does, or logs its fault and gives undefined. */
export function logged<T>(log: ProblemLog, work: () => T): T | undefined {
  const result = attempt(work);
  if (!(result instanceof FormulaFault)) return result;
  tell(log, "error", result);
  return undefined;
}

/** Where the file cannot show the column, as for a flag or an object, the message gives it. */
export function tell(
  log: ProblemLog,
  severity: "error" | "warning",
  { place, message, hint }: Pick<FormulaFault, "place" | "message" | "hint">,
): void {
  const { formula, start } = place;
  const span = spanOf(place);
  const isPart = textAt(place) !== formula.text;
  const column = !span && isPart ? ` This is at column ${start + 1} of ${quote(formula.text)}.` : "";
  log.add(severity, span ?? formula, message + column, hint);
}

/** YAML folds the lines of a long formula, so the text is matched to the file by what is not white space. */
function spanOf({ formula, start, end }: Place): Span | undefined {
  const written = formula.source.text?.slice(formula.start, formula.start + formula.length);
  const solid = (text: string): string => text.replace(/\s/g, "");
  if (written === undefined || solid(written) !== solid(formula.text)) return undefined;
  const offsets = [...written.matchAll(/\S/g)].map(({ index }) => index);
  const [first, next] = [start, end].map((at) => solid(formula.text.slice(0, at)).length);
  const from = offsets[first] ?? written.trimEnd().length;
  return formula.source.span(formula.start + from, Math.max(1, (offsets[next - 1] ?? from) + 1 - from));
}
