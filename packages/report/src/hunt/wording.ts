import { formatTime, type Plan, scenarioToYaml } from "@ctsync/scenario";
import {
  type ClosestCall,
  type Disturbance,
  type Finding,
  type HuntResult,
  nameOfFailure,
  settingsOf,
} from "@ctsync/stress";
import type { Subject } from "../text/findings.ts";
import { formatBound, formatDistance, formatSeconds, plural } from "../text/numbers.ts";
import { storyLines } from "../text/story.ts";

// What the terminal, JUnit and the page say of a hunt. Users' text stays as it is: each format escapes it its own way.

const MOST_NAMES = 6;

/** The scenario that was hunted in. */
export interface Quarry extends Pick<Subject, "planOf"> {
  /** The command that shows a finding again, or with none the whole hunt. */
  replayOf(finding?: Finding): string;
}

export interface FindingText {
  readonly title: string;
  /** How it was found. */
  readonly origin: string;
  readonly story: readonly string[];
  /** What to add to the scenario. */
  readonly yaml: string;
  readonly replay: string;
}

/** How close a check came to its bound. */
export interface CallText {
  readonly passed: boolean;
  /** One for each of `CALL_COLUMNS`. */
  readonly cells: readonly string[];
  readonly yaml: string;
}

/** A heading that starts with `>` is of a column of numbers. */
export const CALL_COLUMNS = ["Check", "Must be", ">Clean margin", ">Least margin", ">In run"];

/** A finding's story, and what else it breaks. */
export function tellFinding(finding: Finding, plan: Plan): string[] {
  const names = finding.alsoFails.map(nameOfFailure);
  const others = [...new Set(names)].filter((name) => name !== finding.check);
  const kindred = finding.sameCause.map(({ check }) => check);
  return [
    ...storyLines(finding, plan),
    ...(others.length > 0 ? [`Also failed: ${some(others)}.`] : []),
    ...(kindred.length > 0 ? [`With other steps, the same cause breaks: ${some(kindred)}.`] : []),
  ];
}

export function describeFinding(finding: Finding, quarry: Quarry): FindingText {
  const { check, run, shrunk, steps } = finding;
  return {
    title: check,
    origin: run === 0 ? "with no fault" : `found in run ${run}${shrunk ? "" : ", and not yet shrunk"}`,
    story: tellFinding(finding, quarry.planOf(finding)),
    yaml: stepsAsYaml({ steps, vary: {} }),
    replay: quarry.replayOf(finding),
  };
}

export function describeCall(call: ClosestCall): CallText {
  const { name, passed, cleanMargin, margin, run } = call;
  const cells = [name, formatBound(call), formatMargin(cleanMargin, call), formatMargin(margin, call)];
  return { passed, cells: [...cells, run === 0 ? "clean" : String(run)], yaml: stepsAsYaml(call) };
}

/** In the bound's own unit. A value that must be just so has no margin to lose: it holds, or it does not. */
function formatMargin(margin: number | null, call: ClosestCall): string {
  if (margin === null) return "not judged";
  if (margin <= -Number.MAX_VALUE) return "no value";
  if (margin === 0 && call.min === call.max) return "held";
  return `${margin < 0 ? "-" : ""}${formatDistance(margin, call)}`;
}

function stepsAsYaml({ steps, vary }: Disturbance): string {
  const values = settingsOf(vary).map((setting) => `# With ${setting}\n`);
  return `${values.join("")}${steps.length > 0 ? scenarioToYaml({ timeline: [...steps] }) : ""}`.trimEnd();
}

/** Each row is a label, and the items of a list. */
export function describeTried({ runs, limits, tried }: HuntResult): [label: string, items: string[]][] {
  if (runs === 0) return [];
  const { faults, axes, from, to, longest, vary } = limits;
  const { byCount, scouts, moments, ways, variants } = tried;
  const struck = axes.filter((name) => tried.axes[name] > 0);
  const spared = axes.filter((name) => !struck.includes(name));
  const strikes = faults.length > 0;
  const rows: [string, (string | false)[]][] = [
    [
      "Runs",
      [
        ...byCount.map((count, n) => count > 0 && `${count} with ${n === 0 ? "no fault" : plural(n, "fault")}`),
        scouts > 0 && `${scouts} with many, to learn where to aim`,
      ],
    ],
    ["Faults", faults.map((kind) => `${kind} in ${tried.faults[kind] ?? 0}`)],
    [
      "Axes",
      [
        strikes && (spared.length > 0 ? `${struck.length} of ${axes.length}` : some(axes)),
        strikes && spared.length > 0 && `and never ${some(spared)}`,
      ],
    ],
    [
      "Times",
      [
        strikes && `from ${formatSeconds(from)} to ${formatSeconds(to)}`,
        strikes && `for up to ${formatTime(Math.round(longest * 1e6))}`,
        strikes && moments.all > 0 && `aimed at ${moments.aimedAt} of ${plural(moments.all, "moment")} of change`,
      ],
    ],
    [
      "DPL",
      [
        ways.all > 0 && `${ways.reached} of ${ways.all} outcomes of tests seen`,
        ways.all > 0 && `${ways.clean} with no fault`,
      ],
    ],
    [
      "Varied",
      [
        ...vary.map((each) => `${each.path}=${"values" in each ? each.values.join("|") : `${each.from}..${each.to}`}`),
        vary.length > 0 && `in ${plural(variants, "combination")}`,
      ],
    ],
  ];
  return rows.flatMap(([label, items]) => {
    const kept = items.filter((item) => item !== false);
    return kept.length > 0 ? [[label, kept]] : [];
  });
}

/** The verdict, and then what it does not show. */
export function describeOutcome(result: HuntResult, { planOf }: Quarry): string[] {
  const { findings, runs, interrupted, failsWithoutFaults } = result;
  if (failsWithoutFaults) return ["The scenario fails with no fault, so nothing was searched."];
  const found = `${findings.length > 0 ? plural(findings.length, "finding") : "Nothing found"} in ${plural(runs, "run")}`;
  const failures = findings.flatMap((each) => [
    each.failure,
    ...each.alsoFails,
    ...each.sameCause.map(({ failure }) => failure),
  ]);
  const beyond = result.tried.brokenByScouts.filter(
    (name) => !failures.some((failure) => nameOfFailure(failure) === name),
  );
  const doubts = [
    planOf({ vary: {} }).checks.length === 0 && "The scenario has no checks, so only trips were looked for.",
    findings.length === 0 && "That is no proof: a fault that was not tried may still break the line.",
    beyond.length > 0 && `Only runs with more than ${plural(result.limits.most, "fault")} broke: ${some(beyond)}.`,
  ];
  return [`${found}${interrupted ? ", when the hunt was cut short" : ""}.`, ...doubts.filter((each) => each !== false)];
}

export function describeHunt({ seed, shard, runs, failsWithoutFaults }: HuntResult): string[] {
  const made = failsWithoutFaults ? "the clean run" : plural(runs, "run");
  return [...(shard ? [`shard ${shard.index} of ${shard.count}`] : []), `seed ${seed}`, made];
}

function some(names: readonly string[]): string {
  const more = names.length - MOST_NAMES;
  return more > 1 ? `${names.slice(0, MOST_NAMES).join(", ")} and ${more} more` : names.join(", ");
}
