import { NO_NOISE } from "@ctsync/ctsync-bus";
import type { Check, Plan } from "@ctsync/scenario";

// Checks made from the one that failed, to ask how the line fares at other times. None is written to a file.

/** It judges only some of the cycles in its time, and which ones may depend on the faults. */
export function isSelective(check: Check): boolean {
  return Boolean(check.while || check.each || check.after);
}

/** The check's formula against its bound in one cycle, with nothing to say whether that cycle is judged, or how. */
export function bareIn(check: Check, cycle: number): Check {
  return {
    ...check,
    ...{ firstCycle: cycle, lastCycle: cycle, while: null, each: null, after: null },
    ...{ tolerateCycles: null, measure: null, change: false },
    selections: check.selections.map(() => ({ holds: null, event: null, marks: null })),
  };
}

/** Whether the line is in order as of a cycle. One cycle alone has no event and no change. */
export function asOf(check: Check, cycle: number): Check {
  if (!check.each && !check.change) return bareIn(check, cycle);
  return { ...check, firstCycle: Math.min(check.firstCycle, cycle), lastCycle: cycle };
}

/** Whether the line meets the bound in a time of peace that follows the check's own. */
export function inPeace(check: Check, firstCycle: number, lastCycle: number): Check {
  if (check.ever) return { ...check, lastCycle };
  if (check.after) {
    // Peace may bring no new event, so the question is whether the bound is met at all, however late.
    const selections = check.selections.map((selection) => ({ ...selection, event: null }));
    return { ...check, selections, after: null, ever: true, firstCycle, lastCycle };
  }
  const needsTime = isSelective(check) || check.change || check.measure || check.tolerateCycles !== null;
  return { ...check, firstCycle: needsTime ? Math.ceil((firstCycle + lastCycle) / 2) : lastCycle, lastCycle };
}

/** The plan, followed by a time with no steps and no noise. Its checks are judged as they were. */
export function withAftermath(plan: Plan, peaceUs: number): Plan {
  const { cycles, periodUs } = plan;
  const endUs = cycles * periodUs;
  const steps = plan.timeline
    .filter(({ atUs }) => atUs <= endUs - periodUs)
    .map((step) => ({ ...step, untilUs: Math.min(step.untilUs, endUs - periodUs) }));
  const axes = plan.axes.flatMap(({ role }, index) => (role === "standalone" ? [] : [index]));
  const silence = {
    atUs: endUs,
    everyUs: 0,
    untilUs: endUs,
    axes,
    actions: [{ kind: "noise", change: NO_NOISE } as const],
  };
  return { ...plan, cycles: cycles + Math.ceil(peaceUs / periodUs), timeline: [...steps, silence] };
}
