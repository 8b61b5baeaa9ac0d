import { explain } from "@ctsync/commissioning";
import { explainResult, renderExplanation } from "@ctsync/report";
import type { Arguments } from "../arguments.ts";
import type { Command, ExitStatus } from "../command.ts";
import { conclude, JSON_FLAG } from "../results.ts";
import { FILE, load, OVERRIDES, SEED } from "../scenarios.ts";
import { stdout } from "../screen.ts";
import { refuseAny, STRICT } from "../strict.ts";

export const command: Command = {
  summary: "Show a scenario as resolved, and the numbers to type into each real drive",
  operands: [FILE],
  flags: { ...OVERRIDES, seed: SEED, strict: STRICT, json: JSON_FLAG },
  examples: [
    ["explain knife.yaml", "Counts per mm, ratios, and the CAM as DPL"],
    ["explain knife.yaml --set axes.line.broadcast.speed=200m/min", "Could the drives go this fast?"],
  ],
  run,
};

async function run(args: Arguments): Promise<ExitStatus> {
  const scenario = load(args.operands[0], args);
  const result = explainResult(await explain(scenario.plan), scenario);
  const status = conclude(args, true, result, () => renderExplanation(result, stdout.style));
  if (args.has("strict")) refuseAny(result.warnings);
  return status;
}
