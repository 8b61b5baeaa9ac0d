import { setImmediate } from "node:timers/promises";
import { parseScenario } from "@ctsync/scenario";
import { expect, it, onTestFinished, vi } from "vitest";
import { runPlan } from "./run-plan.ts";

const { plan } = parseScenario({ duration: "20 ms", axes: { line: { role: "master" } } });

it("delivers nothing while a sink's reader is behind, and takes no wait for a stall", async () => {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  onTestFinished(() => vi.useRealTimers());
  const steps = [];
  const sinks = [{ channels: [{ axis: 0, signal: "speed" }], take: ({ firstCycle }) => steps.push(firstCycle) }];
  const backlog = async () => {
    await setImmediate();
    vi.advanceTimersByTime(60_000);
    steps.push("caught up");
  };
  expect(await runPlan(plan, { window: 20, sinks, backlog })).toMatchObject({ passed: true });
  expect(steps).toEqual([0, "caught up", 10, "caught up"]);
});

it("ends with the failure of a reader", async () => {
  await expect(runPlan(plan, { backlog: () => Promise.reject(new Error("gone")) })).rejects.toThrow("gone");
});
