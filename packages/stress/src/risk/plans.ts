import { NO_NOISE, type Noise } from "@ctsync/ctsync-bus";
import type { Step } from "@ctsync/runner";
import type { Plan } from "@ctsync/scenario";
import type { Strike } from "../pool/whole-run.ts";

/** Its jitter, drift and timed faults stay. */
export function withoutRandomDamage(plan: Plan): Plan {
  const jitterOf = ({ jitter }: Partial<Noise>): Partial<Noise> => (jitter ? { jitter } : {});
  return {
    ...plan,
    axes: plan.axes.map((axis) => ({ ...axis, noise: { ...NO_NOISE, ...jitterOf(axis.noise) } })),
    timeline: plan.timeline.map((step) => ({
      ...step,
      actions: step.actions.map((action) =>
        action.kind === "noise" ? { ...action, change: jitterOf(action.change) } : action,
      ),
    })),
  };
}

export function hasJitter({ axes, timeline }: Plan): boolean {
  const changes = timeline.flatMap(({ actions }) =>
    actions.flatMap((each) => (each.kind === "noise" ? each.change : [])),
  );
  return [...axes.map(({ noise }) => noise), ...changes].some(({ jitter }) => (jitter?.amountUs ?? 0) > 0);
}

export function stepsFor(strikes: readonly Strike[], { periodUs }: Plan): Step[] {
  return strikes.map(({ axis, cycle, fault }) => ({
    ...{ atUs: cycle * periodUs, everyUs: 0, untilUs: cycle * periodUs },
    ...{ axes: [axis], actions: [{ kind: "fault", fault, forUs: periodUs }] },
  }));
}
