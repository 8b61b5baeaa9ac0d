import { firstCycleFrom } from "@ctsync/axis-node";
import { cyclesIn } from "../checks/time.ts";
import type { HuntFields } from "../format/hunt.ts";
import { placeOf } from "../format/reader.ts";
import { givenValue } from "../input/tree.ts";
import type { Plan } from "../plan.ts";
import type { Context } from "../planning/context.ts";
import { isOnBus } from "../planning/roster.ts";
import { formatTime } from "../values/quantity.ts";
import { defaultHuntSpace, type HuntFaultKind, type HuntSpace } from "./space.ts";

/** Whatever would make a hunt do less than was asked is an error. The space is of use only if the log has none. */
export function planHunt(fields: HuntFields | undefined, plan: Pick<Plan, "axes">, context: Context): HuntSpace {
  const { log, cycles, periodUs } = context;
  const usual = defaultHuntSpace({ axes: plan.axes, cycles, periodUs });
  if (!fields) return usual;
  const faults = [...new Set(fields.faults ?? usual.faults)];
  if (isEmpty(fields, "faults") && isEmpty(fields, "vary", true)) {
    log.error(placeOf(fields, "faults"), "This hunt has nothing to try.", "Name a kind of fault, or give it `vary`.");
  }
  const longestCycles = fields.longest === undefined ? usual.longestCycles : cyclesIn(fields.longest, periodUs);
  if (longestCycles < 1) {
    log.error(placeOf(fields, "longest"), "No fault is shorter than a cycle.", `Give ${formatTime(periodUs)} or more.`);
  }
  return {
    faults,
    axes: planAxes(fields, faults, context),
    ...planWindow(fields, usual.lastCycle, context),
    most: fields.most ?? usual.most,
    longestCycles,
    vary: fields.vary?.map(({ variation }) => variation) ?? [],
  };
}

/** As it is written, since what could not be read has its own error. */
function isEmpty({ node }: HuntFields, key: string, ifLeftOut = false): boolean {
  const value = givenValue(node, key);
  if (!value) return ifLeftOut;
  return value.kind !== "scalar" && (value.kind === "list" ? value.items : value.entries).length === 0;
}

function planAxes(fields: HuntFields, faults: readonly HuntFaultKind[], { roster, log }: Context): readonly number[] {
  const axes = roster.select(fields.axes, log);
  const needsBus = faults.length > 0 && !faults.some((kind) => kind === "power" || kind === "trip");
  if (isEmpty(fields, "axes")) {
    log.error(placeOf(fields, "axes"), "This hunt has no axis to strike.", "Name one, or leave `axes` out for all.");
  } else if (fields.axes && needsBus && axes.length > 0 && !axes.some((axis) => isOnBus(roster.members[axis]))) {
    const cause = "The hunt's faults would do nothing, as none of these axes is on the bus.";
    log.error(placeOf(fields, "axes"), cause, "Name another, or add `power` or `trip` to `faults`.");
  }
  return axes;
}

function planWindow(
  fields: HuntFields,
  usualLast: number,
  { log, cycles, periodUs }: Context,
): Pick<HuntSpace, "firstCycle" | "lastCycle"> {
  const { from = 0, to } = fields;
  const end = cycles - 1;
  const firstCycle = firstCycleFrom(from, periodUs);
  // A late start still leaves the line a third of what remains to recover in.
  const leftOut = firstCycle < usualLast ? usualLast : firstCycle + Math.floor(((cycles - firstCycle) * 2) / 3);
  const lastCycle = Math.min(end, to === undefined ? leftOut : to === "end" ? end : cyclesIn(to, periodUs));
  if (firstCycle > end) {
    const hint = `Make \`from\` earlier: the last cycle starts at ${formatTime(end * periodUs)}.`;
    log.error(placeOf(fields, "from"), "The hunt's time holds no cycle, as the run has ended by then.", hint);
  } else if (firstCycle > lastCycle) {
    log.error(placeOf(fields, "to"), "The hunt's time holds no cycle.", "Make `to` later than `from`.");
  }
  return { firstCycle, lastCycle };
}
