import { describeSignal, SIGNALS, type SignalInfo } from "@ctsync/axis-node";
import type { RecordFields } from "../format/document.ts";
import { placeOf } from "../format/reader.ts";
import type { Scalar } from "../input/tree.ts";
import type { Channel, NamedSignal, Recording } from "../plan.ts";
import { Misread } from "../values/decimal.ts";
import { lacksScale } from "../values/motion.ts";
import { formatTime } from "../values/quantity.ts";
import { didYouMean, quote } from "../wording.ts";
import type { Context } from "./context.ts";
import type { Member } from "./roster.ts";
import { expandVariables, isVariablePattern } from "./variable-patterns.ts";

const USUAL_SIGNALS = ["shaft", "speed", "followingError"];
const MOST_NAMES = 40;
const NAMES = SIGNALS.map(({ name }) => name);

/** Why an axis has no such signal, if it has none. */
export function whyAxisLacks(info: SignalInfo, axis: number, { roster, scales }: Context): Misread | undefined {
  const member = roster.members[axis];
  if (info.unit.startsWith("mm")) {
    const scale = info.of === "reference" ? scales.reference(axis) : scales.motor(axis);
    return "why" in scale ? lacksScale(info.name, scale) : undefined;
  }
  const variable = info.name.slice("var.".length);
  if (!info.name.startsWith("var.") || hasVariable(member, variable)) return undefined;
  const known = [...(member.variables ?? [])].map(([each, length]) =>
    length > 0 ? `var.${each}[${length - 1}]` : `var.${each}`,
  );
  const hint = didYouMean(info.name, known, "Name an axis whose program uses it.");
  return new Misread(`${member.name} has no variable ${quote(variable)}.`, hint);
}

/** `named` are the scenario's own signals. */
export function whyUnknown(name: string, named: readonly string[]): Misread {
  return new Misread(`Unknown signal ${quote(name)}.`, hintFor(name, [...named, ...NAMES]));
}

/** Gives its canonical spelling. At least one of the axes must have it. */
function planSignal(
  name: Scalar,
  axes: readonly number[],
  named: readonly NamedSignal[],
  context: Context,
): string | undefined {
  const refuse = ({ message, hint }: Misread): undefined => context.log.error(name, message, hint);
  const own = named.find((each) => each.name === name.text);
  if (own) {
    const mayLack = axes.length === 0 || own.outputs.every((output) => output === null);
    if (mayLack || axes.some((axis) => own.outputs[axis] !== null)) return own.name;
    const cause = `None of these axes has all that ${quote(own.name)} reads.`;
    return refuse(new Misread(cause, `Name one for which ${quote(own.formula)} has a meaning.`));
  }
  const info = describeSignal(name.text);
  if (!info)
    return refuse(
      whyUnknown(
        name.text,
        named.map((each) => each.name),
      ),
    );
  const lacks = axes.map((axis) => whyAxisLacks(info, axis, context));
  return lacks[0] && !lacks.includes(undefined) ? refuse(lacks[0]) : info.name;
}

export function hasVariable({ variables }: Member, variable: string): boolean {
  const [name, index] = variable.split(/[[\]]/);
  const length = variables?.get(name);
  return variables === undefined || (index === undefined ? length === 0 : Number(index) < (length ?? 0));
}

function hintFor(name: string, names: readonly string[]): string {
  if (isVariablePattern(name)) return "Only `record` takes a pattern. Name one variable, as in `var.Count%`.";
  if (/^apc\./i.test(name)) return "Give the number or the alias of a read parameter, as in `apc.130`.";
  if (/^(pr\.|#?\d)/i.test(name))
    return "Give a parameter that exists, with two digits after its menu, as in `pr.18.10`.";
  if (/[\s(*/+<>=-]/.test(name)) return "To use a formula here, give it a name under `signals`.";
  return didYouMean(name, names, `Use apc.N, pr.M.PP, var.Name or one of ${names.slice(0, MOST_NAMES).join(", ")}.`);
}

export function planChannels(
  fields: Pick<RecordFields, "axes" | "signals"> | undefined,
  named: readonly NamedSignal[],
  context: Context,
  takesPatterns = false,
): Channel[] {
  const axes = context.roster.select(fields?.axes, context.log);
  // For each entry, what it stands for on each of the axes.
  const entries = fields?.signals?.map((signal, _, all) => {
    if (takesPatterns && isVariablePattern(signal.text)) return expandVariables(signal, all, axes, context);
    const name = planSignal(signal, axes, named, context);
    return axes.map(() => (name === undefined ? [] : [name]));
  });
  return axes.flatMap((axis, nth) =>
    [...new Set(entries?.flatMap((entry) => entry[nth]) ?? USUAL_SIGNALS)].map((signal) => ({ axis, signal })),
  );
}

export function planRecording(
  fields: RecordFields | undefined,
  named: readonly NamedSignal[],
  context: Context,
): Recording {
  const { periodUs, log, roster } = context;
  const everyUs = fields?.every ?? periodUs;
  const everyCycles = Math.ceil(everyUs / periodUs);
  if (fields && everyCycles * periodUs !== everyUs) {
    log.warn(
      placeOf(fields, "every"),
      `Samples are a whole number of cycles apart, so this becomes ${formatTime(everyCycles * periodUs)}.`,
    );
  }
  const channels = planChannels(fields, named, context, true);
  const texts = fields?.signals?.map(({ text }) => text).filter(isVariablePattern) ?? [];
  if (texts.length === 0) return { channels, everyCycles };
  const axes = fields?.axes?.flatMap(({ text }) => roster.matching(text)) ?? roster.all;
  return { channels, everyCycles, patterns: { texts, axes: [...new Set(axes)] } };
}
