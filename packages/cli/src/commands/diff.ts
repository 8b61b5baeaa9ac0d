import { openSides, RunComparison, type SideSource } from "@ctsync/compare";
import { Overlay, renderDiff, renderDiffReport } from "@ctsync/report";
import { loadScenario } from "@ctsync/scenario";
import type { Arguments } from "../arguments.ts";
import type { Command, ExitStatus } from "../command.ts";
import { tuneEngineFor } from "../engine.ts";
import { closeStreams, Outputs } from "../outputs.ts";
import { startProgress } from "../progress.ts";
import { conclude, HTML, RESULT_FLAGS, viewOf } from "../results.ts";
import { OVERRIDES, overridesOf, SEED } from "../scenarios.ts";

export const command: Command = {
  summary: "Show what differs between two scenarios or recordings",
  operands: [
    { name: "a", help: "The run before the change: a scenario, or a .ctrace from run --trace", isInput: true },
    { name: "b", help: "The run after it", isInput: true },
  ],
  flags: {
    within: {
      help: "Allow signals to differ by a number, an amount with a unit, or signal=amount. The rest must be equal",
      example: "0.1mm",
      repeats: true,
    },
    set: { ...OVERRIDES.set, help: "Change a value of b, or of a if only that is a scenario" },
    duration: { ...OVERRIDES.duration, help: "Run each scenario for this long instead" },
    seed: { ...SEED, help: "Run each scenario with this seed instead" },
    json: RESULT_FLAGS.json,
    report: { ...RESULT_FLAGS.report, help: "Write a self-contained HTML report that overlays the runs" },
    verbose: RESULT_FLAGS.verbose,
    inline: { help: "Step all the axes of a scenario on one thread" },
  },
  examples: [
    ["diff old.yaml new.yaml", "What did the edit do? Exits with 1 if they differ"],
    ["diff line.yaml line.yaml --set bus.frameLoss=1%", "What would this do?"],
    ["diff golden.ctrace line.yaml --within 0.1mm", "Hold it to a recording, for CI"],
  ],
  run,
};

async function run(args: Arguments, signal: AbortSignal): Promise<ExitStatus> {
  const [a, b] = args.operands.map(
    (path): SideSource => ({ path, load: (overrides) => loadScenario(path, overrides) }),
  );
  // Before signals are caught, as opening a FIFO may take for ever.
  const sides = openSides([a, b], overridesOf(args));
  const comparison = new RunComparison(sides, args.all("within"));
  const inputs = sides.flatMap(({ scenario, file }) => scenario?.inputs ?? file);
  const report = new Outputs(inputs).file("report", args.text("report"), HTML);
  const overlay = report && new Overlay(comparison);
  const inline = args.has("inline");
  for (const { scenario } of sides) if (scenario) tuneEngineFor(scenario.plan, inline);
  const showProgress = startProgress();
  const onProgress = (fraction: number): void => showProgress(fraction, "Comparing");
  const result = await comparison.run({ inline, signal, observer: overlay, onProgress });
  if (overlay) report.write(renderDiffReport(result, overlay));
  report?.commit();
  await closeStreams(signal);
  return conclude(args, result.same, result, () => renderDiff(result, viewOf(args)));
}
