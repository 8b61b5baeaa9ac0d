import { describeSignal, isOfBlock } from "@ctsync/axis-node";
import type { Scalar } from "../input/tree.ts";
import { LIMITS } from "../limits.ts";
import type { Plan } from "../plan.ts";
import { quote, withCommas } from "../wording.ts";
import type { Context } from "./context.ts";
import { type Member, matches } from "./roster.ts";

/** A longer array is recorded only when it is asked for by name, as it is most likely a table. */
const LONGEST_ARRAY = 256;
const PATTERN = /^var\.([^[\]]+)(\[\*\])?$/i;
/** `variables.Name`, `variables["Name"]`, and `"Name%"` wherever it stands. */
const SCRIPT_VARIABLE =
  /\bvariables(?:\.|\[["'`])([\p{L}_][\p{L}\d_]*%?(?=["'`]\])|(?<=\.)[\p{L}_][\p{L}\d_]*)|["'`]([\p{L}_][\p{L}\d_]*%)["'`]/gu;
const MOST_NAMES = 8;

/** `var.*`, `var.Cut*`, `var._Edge.*` for a function block's state, or `var.Table%[*]` for the whole of an array. */
export function isVariablePattern(text: string): boolean {
  return PATTERN.test(text) && text.includes("*");
}

/** For each of the axes, the signals of its own variables that match. `beside` are all the entries of its list. */
export function expandVariables(
  pattern: Scalar,
  beside: readonly Scalar[],
  axes: readonly number[],
  context: Context,
): string[][] {
  const { roster, log } = context;
  const [, glob, everyElement] = PATTERN.exec(pattern.text) ?? [];
  const members = axes.map((axis) => roster.members[axis]);
  const tooLong = new Set<string>();
  let total = 0;
  const signalsOf = (member: Member): string[] =>
    [...variablesOf(member, context)].flatMap(([name, length]) => {
      if (!matches(glob, name) || !describeSignal(`var.${name}`)) return [];
      if (isOfBlock(name) && !isOfBlock(glob)) return [];
      if (everyElement ? length === 0 : member.scope?.isTable(name)) return [];
      if (!everyElement && length > LONGEST_ARRAY) {
        tooLong.add(name);
        return [];
      }
      total += Math.max(1, length);
      if (total > LIMITS.recordedVariables) {
        const cause = `${quote(pattern.text)} matches more than ${withCommas(LIMITS.recordedVariables)} variables and elements, which is the limit.`;
        log.stop(pattern, cause, "Record fewer, or on fewer axes.");
      }
      return length === 0 ? [`var.${name}`] : Array.from({ length }, (_, at) => `var.${name}[${at}]`);
    });
  const signals = members.map(signalsOf);

  const leftOut = [...tooLong].filter((name) => !beside.some(({ text }) => text.includes(`.${name}[`)));
  if (leftOut.length > 0) {
    log[total > 0 ? "warn" : "error"](
      pattern,
      `${quote(pattern.text)} leaves out ${listed(leftOut)}: it takes no array of more than ${LONGEST_ARRAY} elements.`,
      `Add ${quote(`"var.${leftOut[0]}[0]"`)} for one element, or ${quote(`"var.${leftOut[0]}[*]"`)} for all.`,
    );
  }
  // An axis whose variables are not known has an error of its own.
  const areKnown = members.every(({ variables, scope }) => variables || scope?.scriptPath);
  if (total === 0 && tooLong.size === 0 && members.length > 0 && areKnown) {
    log.error(pattern, `${quote(pattern.text)} matches no variable of these axes.`, hintForNone(glob, members));
  }
  return signals;
}

/**
 * A TypeScript or JavaScript program makes its variables as it runs, so its text may not show them all. This warns of
 * those that a run has written, and a pattern was meant to record.
 */
export function warnOfUnrecorded({ record, axes }: Plan, written: readonly (readonly string[])[]): string[] {
  const { patterns } = record;
  return (patterns?.axes ?? []).flatMap((axis) => {
    const isWanted = (name: string): boolean =>
      patterns?.texts.some((text) => matches(text.slice("var.".length), name)) === true &&
      describeSignal(`var.${name}`) !== undefined;
    const isRecorded = (name: string): boolean =>
      record.channels.some((channel) => channel.axis === axis && channel.signal === `var.${name}`);
    const missed = written[axis].filter((name) => isWanted(name) && !isRecorded(name));
    if (missed.length === 0) return [];
    const cause = `${axes[axis].name}: \`record\` missed ${listed(missed)}, which the program's own file does not spell out.`;
    return [`${cause} Name each there, as in ${quote(`var.${missed[0]}`)}.`];
  });
}

/** The length of each array, and 0 for each other variable. */
export function variablesOf({ variables, scope }: Member, { attachments }: Context): ReadonlyMap<string, number> {
  const script = attachments.scriptTexts.get(scope?.scriptPath ?? "") ?? "";
  return variables ?? new Map([...script.matchAll(SCRIPT_VARIABLE)].map(([, one, other]) => [one ?? other, 0]));
}

function hintForNone(glob: string, members: readonly Member[]): string {
  const names = members.flatMap(({ variables }) => [...(variables?.keys() ?? [])]);
  if (!isOfBlock(glob) && names.some((name) => isOfBlock(name) && matches(glob, name))) {
    return `The state of a function block takes a pattern with a dot in it, as in ${quote(`var.${glob}.*`)}.`;
  }
  if (members.some(({ scope }) => scope?.scriptPath)) {
    return "A TypeScript or JavaScript program's are found only where it spells them out. Name each, as in `var.Count%`.";
  }
  return names.length > 0 ? "A name is matched in its own case, with its `%`." : "Name an axis that has a program.";
}

function listed(names: readonly string[]): string {
  const rest = names.length > MOST_NAMES ? ` and ${names.length - MOST_NAMES} more` : "";
  return names.slice(0, MOST_NAMES).map(quote).join(", ") + rest;
}
