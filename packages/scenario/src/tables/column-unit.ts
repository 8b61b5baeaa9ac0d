import type { ProblemLog } from "../input/problem-log.ts";
import type { Span } from "../input/source.ts";
import { listUnits, type QuantityKind } from "../values/quantity.ts";
import { quote } from "../wording.ts";
import { spellUnit } from "./headings.ts";

/** A unit, and where it was written. */
export interface StatedUnit {
  readonly text: string;
  readonly at: Span;
}

/**
 * A column's unit, from what the table states above its values and what `units` gives. `units` says what the table
 * does not, or which of two that it does, and never overrules it. Null if none is stated, and undefined for an error.
 */
export function settleUnit(
  name: string,
  kind: QuantityKind,
  stated: readonly StatedUnit[],
  given: StatedUnit | undefined,
  log: ProblemLog,
): StatedUnit | null | undefined {
  const spelled = ({ text }: StatedUnit): string | undefined => spellUnit(text, kind);
  const key = `\`units: { ${name}: UNIT }\``;
  const unknown = (given ? [given] : stated).find((each) => !spelled(each));
  if (unknown) {
    const remedy = given
      ? ""
      : ` If it is another name for one of these, say which with ${key}. If not, convert the column.`;
    return log.error(
      unknown.at,
      `${quote(unknown.text)} is not a unit of ${kind.noun}.`,
      `Its unit can be ${listUnits(kind)}.${remedy}`,
    );
  }
  const known = stated.filter(spelled);
  const chosen = given ?? known.at(0);
  if (!chosen) return null;
  const [other] = known.filter((each) => spelled(each) !== spelled(chosen));
  if (given && other && !known.some((each) => spelled(each) === spelled(given))) {
    const message = `The table says that its ${name} is in ${quote(other.text)}, and this says ${quote(given.text)}.`;
    return log.error(given.at, message, "Correct or remove the one that is wrong.");
  }
  if (!given && other) {
    const message = `This says that the ${name} is in ${quote(other.text)}, and above it says ${quote(chosen.text)}.`;
    return log.error(other.at, message, `Correct the one that is wrong, or say which is right with ${key}.`);
  }
  return { text: spelled(chosen) ?? "", at: chosen.at };
}

export function howToGiveUnit(name: string): string {
  return `Put it in the heading, in brackets, or give it with \`{ file: FILE, units: { ${name}: UNIT } }\`.`;
}
