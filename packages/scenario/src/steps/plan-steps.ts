import { firstCycleFrom, type Step } from "@ctsync/axis-node";
import type { StepFields } from "../format/document.ts";
import { hasUnknownKey, isGiven, placeOf } from "../format/reader.ts";
import type { Context } from "../planning/context.ts";
import { formatTime } from "../values/quantity.ts";
import { oneOf } from "../wording.ts";
import { ActionSite, type UntimedStep } from "./action-site.ts";
import { ACTIONS, type ActionKey, type ActionRow } from "./actions.ts";

export function planStep(fields: StepFields, context: Context): Step[] {
  const { log, periodUs, cycles } = context;
  const { at: atUs = 0, every: everyUs = 0, until = "end" } = fields;
  const untilUs = until === "end" ? Number.POSITIVE_INFINITY : until;
  if (!isGiven(fields, "at") && !isGiven(fields, "every") && !hasUnknownKey(fields)) {
    log.error(placeOf(fields, "at"), "This step has no time.", "Give it `at`.");
  } else if (isGiven(fields, "until") && !isGiven(fields, "every")) {
    log.error(placeOf(fields, "until"), "`until` ends a repeat, and this step has none.", "Give it `every`.");
  } else if (untilUs < atUs) {
    log.error(placeOf(fields, "until"), "This step ends before it starts.", "Make `until` later than `at`.");
  } else if (firstCycleFrom(atUs, periodUs) >= cycles) {
    log.warn(
      placeOf(fields, "at"),
      `This step never runs, as the last cycle starts at ${formatTime((cycles - 1) * periodUs)}.`,
    );
  }
  return planActions(fields, context).map((untimed) => ({ atUs, everyUs, untilUs, ...untimed }));
}

/** The actions of a step, in the order in which they are written. */
export function planActions(fields: StepFields, context: Context): UntimedStep[] {
  const { log, roster } = context;
  const { node } = fields;
  const actions = node.entries
    .map(({ key }) => key.text)
    .filter((key): key is ActionKey => Object.hasOwn(ACTIONS, key));
  if (actions.length === 0 && !hasUnknownKey(fields)) {
    log.error(placeOf(fields, "do"), "This step does nothing.", `Give it ${oneOf(Object.keys(ACTIONS))}.`);
  }
  const step = { node, actions, axes: roster.select(fields.axes, log), namesAxes: fields.axes !== undefined };
  return actions.flatMap((key) => {
    const row: ActionRow<unknown> = ACTIONS[key];
    return fields[key] === undefined ? [] : row.plan(fields[key], new ActionSite(key, step, context));
  });
}
