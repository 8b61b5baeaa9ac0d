import { parse } from "node:path";
import type { ScenarioResult } from "@ctsync/runner";
import { formatTime, type Json, type ScenarioData, scenarioToYaml } from "@ctsync/scenario";
import type { SavedScenario } from "../protocol.ts";
import { Refusal } from "../refusal.ts";
import { canEndNow } from "./check-state.ts";
import type { LiveLine } from "./live-line.ts";

/** The run so far, as a scenario that gives the same digest. */
export function saveRun({ scenario, cycle: cycles, log, line }: LiveLine): SavedScenario {
  if (cycles === 0)
    throw new Refusal("invalid", "No cycle has run, so there is nothing to save. Run or step the line first.");
  if (!log)
    throw new Refusal("limit", "This run has had more changes than a scenario can hold. Restart it to save another.");
  const { plan, file } = scenario;
  // The times of a hunt were chosen for another duration.
  const { timeline: steps, checks: written, hunt: _, ...rest } = scenario.data;
  const timeOf = (cycle: number): string => formatTime(cycle * plan.periodUs);
  const result = line.result();
  const warnings: string[] = [];

  const made = log.filter(({ cycle }) => cycle < cycles).map(({ step }) => step);
  if (made.length < log.length) warnings.push("The latest changes are left out, as their cycle has not run.");
  const timeline = [...listOf(steps), ...made];

  const isKept = plan.checks.map((check, index) => canEndNow(check, result.checks[index], cycles));
  // The end has moved, and each check keeps the time that it had.
  const checks = listOf(written).flatMap((check, index): Json[] => {
    const { name, lastCycle } = plan.checks[index];
    const fields = check as ScenarioData;
    if (!isKept[index]) {
      warnings.push(`The check "${name}" is left out, as its time has not passed.`);
      return [];
    }
    if (cycles === plan.cycles || lastCycle < plan.cycles - 1 || lastCycle >= cycles) return [fields];
    return [{ name, ...fields, [fields.at === undefined ? "to" : "at"]: timeOf(lastCycle) }];
  });

  if (plan.checks.some(({ signal }, index) => signal === "trip" && !isKept[index]))
    checks.push(...expectedTrips(result));

  const data = {
    ...rest,
    duration: timeOf(cycles),
    ...(timeline.length > 0 && { timeline }),
    ...(checks.length > 0 && { checks }),
  };
  const fileName = `${parse(file).name || "scenario"}-live.yaml`;
  return { yaml: scenarioToYaml(data), fileName, cycles, digest: result.digest, warnings };
}

/** A trip fails a run unless a check asks for it, and the check that did may have been left out. */
function expectedTrips({ axes }: ScenarioResult): Json[] {
  return Object.entries(axes).flatMap(([axis, { trips }]) => {
    const codes = new Set(trips.filter(({ expected }) => expected).map(({ code }) => code));
    const name = `${axis} trips as expected`;
    return [...codes].map((code) => ({ name, axes: axis, signal: "trip", equals: code, ever: true }));
  });
}

function listOf(value: Json | undefined): Json[] {
  return Array.isArray(value) ? value : [];
}
