import { harmless } from "@ctsync/output";
import { formatTime, type Plan } from "@ctsync/scenario";
import type { CheckSummary, MarginResult, ScenarioSize, ShrinkResult, SweepResult, SweepRun } from "@ctsync/stress";
import { describeWorst } from "../text/checks.ts";
import { describeCase, explainFailure } from "../text/findings.ts";
import { formatBound, formatElapsed, plural } from "../text/numbers.ts";
import { abridge, heading, indent, paragraphs, replayLine, table, warningLines } from "./layout.ts";
import { UNDER_BADGE, verdictWord } from "./run.ts";
import { badge, type Style } from "./style.ts";
import type { View } from "./view.ts";

const MOST_COMBINATIONS = 100;
const MOST_EXPLAINED = 5;
const MOST_REPLAYS = 100;

/** The scenario that was stressed, and the command that repeats one of its runs. */
export interface Subject {
  readonly plan: Plan;
  replayOf(run: SweepRun): string;
}

export function renderSweep(result: SweepResult, subject: Subject, view: View): string {
  const { style } = view;
  const { runs, shard } = result;
  const failed = runs.filter(({ passed }) => !passed);
  const part = shard ? `shard ${shard.index} of ${shard.count}, ` : "";
  const outcome = failed.length > 0 ? `${failed.length} of ${plural(runs.length, "run")} failed.` : allHeld(result);
  return paragraphs(
    heading(result, `${part}${plural(runs.length, "run")} on ${plural(result.threads, "thread")}`, style),
    indent(failureLines(failed, subject, view)),
    indent(warningLines(result.warnings, style)),
    indent(passRateLines(result, view)),
    indent(result.checks.flatMap((check) => checkLines(check, runs.length, style))),
    [`${verdictWord(result.passed, style)} ${outcome} ${style.faint(`Took ${formatElapsed(result.wallSeconds)}.`)}`],
  );
}

export function renderShrink(result: ShrinkResult, replay: string, style: Style): string {
  const { before, after, noiseReplaced, transient } = result;
  const size = ({ axes, steps, seconds }: ScenarioSize): string =>
    `${plural(axes, "axis", "axes")}, ${plural(steps, "step")} and ${formatTime(Math.round(seconds * 1e6))}`;
  const noise = noiseReplaced ? ", with timed faults in place of random noise" : "";
  const note = transient ? "The failure is a transient: left undisturbed, the line meets the bound later.\n" : "";
  return `${note}Shrank the failure from ${size(before)} to ${size(after)}${noise}.\n${replayLine(replay, style)}`;
}

export function renderMargin(result: MarginResult, subject: Subject, style: Style): string {
  const { path, seeds, trials, failingRun } = result;
  const rows = trials.map(({ value, passed, passes, runs }) => [
    badge(passed, style),
    harmless(value),
    style.faint(`${passes} of ${plural(runs, "seed")} passed`),
  ]);
  return paragraphs(
    heading(result, `${harmless(path)}, with ${plural(seeds.length, "seed")} for each value`, style),
    indent(table(rows, "lr")),
    indent(warningLines(result.warnings, style)),
    indent(failingRun ? explainRun(failingRun, subject, style) : []),
    [style.strong(harmless(finding(result))), ...blurLines(result).map(harmless)],
  );
}

function finding({ path, bracketed, lastPass, firstFail }: MarginResult): string {
  if (bracketed) return `The last ${path} that passes is ${lastPass}, and the first that fails is ${firstFail}.`;
  const [verb, fix] = firstFail === null ? ["pass", "Widen it."] : ["fail", "Start it from a value that passes."];
  return `Both ends ${verb}, so the range does not bracket the margin of ${path}. ${fix}`;
}

function blurLines(result: MarginResult): string[] {
  const { seeds, lastPass, allFail, seedsDisagree, monotonic, riskAtLastPass } = result;
  const lines: string[] = [];
  if (seedsDisagree) {
    const farEdge = allFail === null ? "Some pass even at the end of the range." : `All of them fail at ${allFail}.`;
    const how =
      seeds.length === 1 ? "another seed puts it elsewhere." : `the seeds disagree about where it lies. ${farEdge}`;
    // Rounded up, as it is a limit.
    const risk = `${Math.ceil(100 * (riskAtLastPass ?? 1) - 1e-9)}%`;
    lines.push(
      `The border is blurred, so these values are rounded: ${how}`,
      `With ${plural(seeds.length, "seed")}, up to ${risk} of runs may still fail at ${lastPass} (95% confidence). More --seeds would lower that.`,
    );
  }
  if (!monotonic) {
    const lead = seedsDisagree ? "The" : "The border is blurred, as the";
    lines.push(
      `${lead} trials are not monotonic: a seed passed beyond a value at which it failed. Values not tried may fail.`,
    );
  }
  return lines;
}

function allHeld({ runs, checks }: SweepResult): string {
  if (runs.length === 0) return "This shard has no runs, so it checked nothing.";
  const count = `${runs.length} of ${plural(runs.length, "run")} passed.`;
  return checks.length > 0 ? count : `${count} The scenario has no checks, so it checked nothing.`;
}

function passRateLines({ combinations }: SweepResult, { style, verbose }: View): string[] {
  if (combinations.length === 0) return [];
  const paths = Object.keys(combinations[0].vary);
  const rows = combinations.map(({ vary, runs, passes }) => {
    // Rounded down, so that only a clean sheet reads 100%.
    const rate = `${Math.floor((1000 * passes) / runs) / 10}%`;
    const values = paths.map((path) => harmless(vary[path]));
    return [...values, String(runs), String(passes), (passes === runs ? style.good : style.bad)(rate)];
  });
  const headings = [...paths, "Runs", "Passed", "Pass rate"].map((text) => style.faint(harmless(text)));
  const lines = table([headings, ...rows], `${"l".repeat(paths.length)}rrr`);
  return abridge(lines, verbose ? Infinity : MOST_COMBINATIONS + 1, style);
}

function checkLines(check: CheckSummary, runs: number, style: Style): string[] {
  const tally = check.failedRuns > 0 ? `, in ${check.failedRuns} of ${plural(runs, "run")}` : "";
  const worst = `Must be ${formatBound(check)}. The worst was ${describeWorst(check)}, with ${describeCase(check)}.`;
  return [
    `${badge(check.failedRuns === 0, style)}  ${harmless(check.name)}${tally}`,
    ...indent([style.faint(harmless(worst))], UNDER_BADGE),
  ];
}

/** The first few failures in full, and the rest by their replay commands. */
function failureLines(failed: readonly SweepRun[], subject: Subject, { style, verbose }: View): string[] {
  const explained = verbose ? failed.length : MOST_EXPLAINED;
  const others = failed.slice(explained).map((run) => style.command(harmless(subject.replayOf(run))));
  return [
    ...failed.slice(0, explained).flatMap((run) => explainRun(run, subject, style)),
    ...(others.length > 0 ? [`${badge(false, style)}  ${plural(others.length, "other run")}`] : []),
    ...indent(abridge(others, MOST_REPLAYS, style), UNDER_BADGE),
  ];
}

function explainRun(run: SweepRun, { plan, replayOf }: Subject, style: Style): string[] {
  const reasons = run.failures.map((failure) => harmless(explainFailure(failure, plan.checks)));
  return [
    `${badge(false, style)}  ${harmless(describeCase(run))}`,
    ...indent([...reasons, replayLine(replayOf(run), style)], UNDER_BADGE),
  ];
}
