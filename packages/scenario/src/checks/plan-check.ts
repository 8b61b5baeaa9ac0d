import { signalHas } from "@ctsync/axis-node";
import { hasUnknownKey, isGiven, placeOf } from "../format/reader.ts";
import { Binder } from "../formula/binder.ts";
import { logged, tell } from "../formula/fault.ts";
import type { Formulas } from "../formula/formulas.ts";
import { entryOf, type Mapping } from "../input/tree.ts";
import type { Check } from "../plan.ts";
import type { Context } from "../planning/context.ts";
import { quote } from "../wording.ts";
import { whyItCannotFail, whyLeaderStands } from "./cannot-fail.ts";
import { BOUND_KEYS, type CheckFields, keysAgree } from "./keys.ts";
import { planValues } from "./plan-values.ts";
import { planSelections } from "./selections.ts";
import { cyclesIn, planTime } from "./time.ts";
import { planTracking } from "./tracks.ts";

export function planCheck(fields: CheckFields, formulas: Formulas): Check | undefined {
  const { context, facts } = formulas;
  const { log, roster, periodUs } = context;
  const { signal, name = describe(fields), tolerate, measure = null } = fields;
  const { spread = false, ever = false, change = false, optional = false } = fields;
  const axes = roster.select(fields.axes, log);
  const agree = keysAgree(fields, log);
  const time = planTime(fields, context);
  const tracks = fields.tracks ? planTracking(fields.tracks, time?.sinceCycle ?? 0, context) : null;
  if (!hasBound(fields, context) || !signal || axes.length === 0 || (tracks && !fields.tracks?.signal))
    return undefined;

  const binder = new Binder(formulas);
  const bounded = logged(log, () => planValues({ ...fields, signal }, axes, tracks, binder, context));
  const readByValues = binder.reads.length;
  const selections = logged(log, () => planSelections(fields, axes, binder, periodUs));
  if (!bounded || !selections || !time || !agree) return undefined;

  const { tracked, ...values } = bounded;
  const check: Check = {
    ...{ name, axes, terms: binder.terms.terms, ...values, ...selections },
    ...{ firstCycle: time.firstCycle, lastCycle: time.lastCycle, ever, spread, change, optional, measure, tracks },
    tolerateCycles: tolerate === undefined ? null : cyclesIn(tolerate, periodUs),
    cannotFail: false,
  };
  // A signal that is idle, and is all that a check bounds or tracks, draws one of the warnings below.
  const isLone = readByValues <= axes.length * (tracks ? 2 : 1);
  warnOfIdleSignals(binder.reads.slice(isLone ? readByValues : 0), context);
  warnOfToleratedEvents(check, fields, context);
  const setting = { line: facts, periodUs, tracked };
  const doubt = whyItCannotFail(check, setting);
  const stands = !doubt && whyLeaderStands(check, setting);
  if (doubt) log.warn(placeOf(fields, doubt.key), `The check ${quote(name)} cannot fail: ${doubt.why}.`, doubt.hint);
  if (stands) {
    const hint = "It passes if the axis stands still too. A master's position is its `sent1`.";
    log.warn(
      placeOf(fields, "tracks"),
      `The check ${quote(name)} tracks a signal that never changes: ${stands}.`,
      hint,
    );
  }
  return { ...check, cannotFail: doubt !== undefined };
}

function hasBound(fields: CheckFields, { log }: Context): boolean {
  if (!BOUND_KEYS.some((key) => isGiven(fields, key)) && !hasUnknownKey(fields)) {
    log.error(placeOf(fields, "max"), "This check has no bound.", "Give it `equals`, `within`, `min` or `max`.");
  }
  return BOUND_KEYS.some((key) => fields[key]);
}

function warnOfIdleSignals(reads: Binder["reads"], { log, roster }: Context): void {
  const master = roster.members.find(({ role }) => role === "master");
  for (const { axis, signal, place } of reads) {
    if (!signalHas(signal, "zeroUnlessMaster") || roster.members[axis].mayLead) continue;
    const hint = master && `Name the master, as in ${quote(`${master.name}.${signal}`)}.`;
    tell(log, "warning", { place, message: `${quote(signal)} is always 0 on an axis that is never the master.`, hint });
  }
}

function warnOfToleratedEvents({ each, tolerateCycles }: Check, fields: CheckFields, { log }: Context): void {
  if (!each || !tolerateCycles) return;
  const cause = `With \`each\`, it takes ${tolerateCycles + 1} values in a row out of bounds to fail, however far apart they come.`;
  log.warn(placeOf(fields, "tolerate"), cause, "It counts one for each cycle that it is long.");
}

/** A name for a check that has none, from its own words. */
function describe(fields: CheckFields): string {
  const phrase = (key: string, { node }: { node: Mapping } = fields): string[] => {
    const value = entryOf(node, key)?.value;
    return value?.kind === "scalar" && isGiven({ node }, key) ? [key, value.text] : [];
  };
  const { tracks, each } = fields;
  return [
    fields.measure && `${fields.measure} of`,
    fields.change && "change in",
    fields.spread && "spread of",
    fields.signal?.text,
    fields.axes && `on ${fields.axes.map(({ text }) => text).join(", ")}`,
    tracks && `tracks ${tracks.signal?.text}`,
    ...(tracks ? phrase("since", tracks) : []),
    fields.ever && "ever",
    ...[...BOUND_KEYS, "at", "from", "to", "while", "settle", "after", "by", "tolerate", "each"].flatMap((key) =>
      phrase(key),
    ),
    each && "node" in each && `each ${each.every?.text} of ${each.signal?.text}`,
  ]
    .filter(Boolean)
    .join(" ");
}
