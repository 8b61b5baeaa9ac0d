import { renderRisk } from "@ctsync/report";
import { estimateRisk, RISK_RUNS } from "@ctsync/stress";
import type { Arguments } from "../arguments.ts";
import type { Command, ExitStatus } from "../command.ts";
import { startProgress } from "../progress.ts";
import { conclude, JSON_FLAG } from "../results.ts";
import { FILE, load, OVERRIDES, SEED } from "../scenarios.ts";
import { stdout } from "../screen.ts";
import { POOL_FLAGS, poolOptions } from "../stress.ts";

export const command: Command = {
  summary: "Work out how often the scenario's noise would fail its checks, however rare",
  operands: [FILE],
  flags: {
    runs: { help: `The most runs to make, if not ${RISK_RUNS.usual}`, example: "20000" },
    seed: SEED,
    jobs: POOL_FLAGS.jobs,
    ...OVERRIDES,
    json: JSON_FLAG,
  },
  examples: [["risk line.yaml --set bus.bitErrorRate=1e-7", "How often will a good cable break it?"]],
  run,
};

async function run(args: Arguments, signal: AbortSignal): Promise<ExitStatus> {
  const runs = args.integer("runs", 1, RISK_RUNS.most);
  const { jobs } = poolOptions(args, signal);
  const scenario = load(args.operands[0], args);
  const showProgress = startProgress();
  const onProgress = (done: number, all: number, failed: number): void =>
    showProgress(done / all, `${done} of ${all} runs, ${failed} failed`);
  const result = await estimateRisk(scenario, { runs, jobs, signal, onProgress });
  // It measures and does not judge: no rate is a failure until the user says so.
  return conclude(args, true, result, () => renderRisk(result, stdout.style));
}
