import { harmless, writeLines } from "@ctsync/output";
import {
  huntToJUnit,
  plotFinding,
  type Quarry,
  type ReportData,
  renderHunt,
  renderHuntReport,
  replayCommand,
  tellFinding,
} from "@ctsync/report";
import { InputError, parseScenario, type Scenario } from "@ctsync/scenario";
import {
  type Finding,
  findingToYaml,
  type HuntProgress,
  type HuntResult,
  hunt,
  MAX_RUNS,
  parseShard,
  planWith,
} from "@ctsync/stress";
import type { Arguments } from "../arguments.ts";
import type { Command, ExitStatus } from "../command.ts";
import { tuneEngineForCoverage } from "../engine.ts";
import { FindingFiles } from "../finding-files.ts";
import { Outputs } from "../outputs.ts";
import { clearProgress, startProgress } from "../progress.ts";
import { conclude, HTML, RESULT_FLAGS, viewOf } from "../results.ts";
import { FILE, load, OVERRIDES, portable, replayOf, SEED } from "../scenarios.ts";
import { stderr } from "../screen.ts";
import { POOL_FLAGS, poolOptions } from "../stress.ts";

const MOST_PLOTTED = 8;

export const command: Command = {
  summary: "Search for faults that break a check or trip a drive",
  operands: [FILE],
  flags: {
    runs: { help: "How many runs to search with, if not 2,000", example: "10000" },
    seed: SEED,
    out: { help: "Write each finding as a scenario that fails", example: "found.yaml" },
    jobs: POOL_FLAGS.jobs,
    shard: { help: "Make only this part of the runs", example: "2/4" },
    ...OVERRIDES,
    ...RESULT_FLAGS,
  },
  examples: [
    ["hunt line.yaml --out found.yaml", "What is the worst that a bad cable can do?"],
    ["hunt line.yaml --set hunt.most=1", "Try one fault at a time"],
    ["hunt line.yaml --runs 20000 --shard 2/4 --junit hunt.xml", "One job of a CI matrix"],
  ],
  run,
};

async function run(args: Arguments, signal: AbortSignal): Promise<ExitStatus> {
  const scenario = load(args.operands[0], args);
  const [shard] = args.all("shard").map(parseShard);
  const options = { ...poolOptions(args, signal), runs: args.integer("runs", 1, MAX_RUNS), shard };
  const outputs = new Outputs(scenario.inputs);
  const junit = outputs.file("junit", args.text("junit"));
  const report = outputs.file("report", args.text("report"), HTML);
  const [out] = args.all("out").map((path) => new FindingFiles(path, outputs));

  // A hunt counts the branches that programs take, as coverage does.
  tuneEngineForCoverage(scenario.plan);
  const result = await hunt(scenario, { ...options, onProgress: progressBar() });
  for (const finding of result.failsWithoutFaults ? [] : result.findings)
    out?.add(yamlOf(scenario, finding, out.folder));
  const paths = out?.paths ?? [];
  const quarry = quarryOf(scenario, result, paths, args);
  if (junit) writeLines(junit, huntToJUnit(result, quarry));
  junit?.commit();

  const notes = out?.notes() ?? [];
  const findings = result.findings.map((finding, nth) => ({ ...finding, file: paths.at(nth) }));
  const status = conclude(args, result.passed, { ...result, findings }, () =>
    renderHunt(result, quarry, viewOf(args), notes),
  );
  if (args.has("json")) for (const note of notes) stderr.print(harmless(note));
  report?.write(renderHuntReport(result, quarry, await plotFindings(scenario, result, signal)));
  report?.commit();
  return status;
}

function progressBar(): (progress: HuntProgress) => void {
  const show = startProgress();
  return ({ runs, runsInAll, findings, shrinking }) =>
    show(runs / runsInAll, `${runs} of ${runsInAll} runs, ${findings} found${shrinking > 0 ? ", shrinking" : ""}`);
}

function yamlOf(scenario: Scenario, finding: Finding, folder: string): string {
  return findingToYaml(scenario, finding, folder, tellFinding(finding, planWith(scenario, finding.vary)));
}

/** A finding that has no file is replayed by the same hunt, with `--out`. */
function quarryOf(scenario: Scenario, result: HuntResult, paths: readonly string[], args: Arguments): Quarry {
  const { file } = scenario;
  const { seed, findings, failsWithoutFaults } = result;
  const own = ["runs", "shard"].flatMap((flag) => args.all(flag).flatMap((value) => [`--${flag}`, value]));
  const again = { file: portable(file), seed, duration: args.text("duration"), set: args.all("set") };
  return {
    planOf: ({ vary }) => planWith(scenario, vary),
    replayOf(finding) {
      if (failsWithoutFaults) return replayOf(file, seed, args);
      const path = finding && paths[findings.indexOf(finding)];
      if (path) return replayCommand({ file: portable(path) });
      return replayCommand({ ...again, command: ["hunt", ...own, "--out", "found.yaml"] });
    },
  };
}

/** After Ctrl-C there is no time for more runs, and the report has the plots that were made by then. */
async function plotFindings(scenario: Scenario, result: HuntResult, signal: AbortSignal): Promise<ReportData[]> {
  const { folder } = scenario;
  const findings = result.findings.slice(0, MOST_PLOTTED);
  const show = startProgress();
  const runs: ReportData[] = [];
  try {
    for (const finding of findings) {
      signal.throwIfAborted();
      const { plan } = parseScenario(yamlOf(scenario, finding, folder), folder);
      const onProgress = (cycles: number): void =>
        show((runs.length + cycles / plan.cycles) / findings.length, "Plotting the findings");
      runs.push(await plotFinding(plan, finding, { inline: true, signal, onProgress }));
    }
  } catch (error) {
    // In a long hunt, a program may well have been edited since it began.
    if (!signal.aborted && !(error instanceof InputError)) throw error;
  }
  clearProgress();
  return runs;
}
