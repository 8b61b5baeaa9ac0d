import { parseScenario } from "@ctsync/scenario";
import fc from "fast-check";
import { expect, it } from "vitest";
import { dataOf, draftOf } from "./draft.ts";
import { lullOf, skipping } from "./times.ts";

const time = fc.nat(999);
const step = fc.record({ atMs: time, isFault: fc.boolean(), repeatsForMs: fc.option(fc.nat(200), { freq: 2 }) });
const when = fc.oneof(
  fc.constant({ at: "end" }),
  time.map((ms) => ({ at: `${ms} ms` })),
  time.map((ms) => ({ from: `${ms} ms` })),
);

it("time is taken out only before every fault, and after all that stays where it is", () => {
  let skips = 0;
  fc.assert(
    fc.property(fc.array(step, { minLength: 1, maxLength: 4 }), when, time, (steps, times, since) => {
      const sinceMs = Math.min(since, Number.parseInt(times.at ?? times.from, 10) || (times.at === "end" ? 999 : 0));
      const tracks = { signal: "line.sent1", since: `${sinceMs} ms` };
      const scenario = parseScenario({
        duration: "1 s",
        axes: { line: { role: "master" }, unit: { role: "slave" } },
        timeline: steps.map(({ atMs, isFault, repeatsForMs }) => ({
          at: `${atMs} ms`,
          ...(repeatsForMs !== null && { every: "7 ms", until: `${atMs + repeatsForMs} ms` }),
          ...(isFault ? { fault: { kind: "drop" } } : { load: "1%" }),
        })),
        checks: [{ axes: "unit", signal: "shaft", within: 1, tracks, ...times }],
      });
      const before = scenario.plan;
      const lull = lullOf(draftOf(scenario), before);
      if (!lull) return;
      skips++;
      const after = parseScenario(dataOf(skipping(draftOf(scenario), lull, lull.toUs - lull.fromUs))).plan;
      const firstFaultUs = (plan) =>
        Math.min(...plan.timeline.filter((_, at) => steps[at].isFault).map(({ atUs }) => atUs));
      expect(firstFaultUs(after)).toBeLessThan(firstFaultUs(before));
      expect(firstFaultUs(after)).toBeGreaterThan(sinceMs * 1000);
      before.timeline.forEach((was, index) => {
        const now = after.timeline[index];
        expect(now.untilUs - now.atUs).toBe(was.untilUs - was.atUs);
        if (was.atUs >= firstFaultUs(before)) expect(after.cycles * 1000 - now.atUs).toBe(1e6 - was.atUs);
        else expect([now.atUs, (was.everyUs ? was.untilUs : was.atUs) < firstFaultUs(after)]).toEqual([was.atUs, true]);
      });
      if (times.at !== "end") expect(after.checks[0].firstCycle * 1000).toBeLessThanOrEqual(firstFaultUs(after));
    }),
    { numRuns: 300 },
  );
  expect(skips).toBeGreaterThan(20);
});

it("takes no time out of a spell of noise", () => {
  const scenario = parseScenario({
    duration: "1 s",
    axes: { line: { role: "master" }, unit: { role: "slave" } },
    timeline: [
      { at: "100 ms", noise: { jitter: "5 us", for: "300 ms" } },
      { at: "900 ms", fault: { kind: "drop" } },
    ],
  });
  expect(lullOf(draftOf(scenario), scenario.plan)).toEqual({ fromUs: 401_000, toUs: 900_000 });
});
