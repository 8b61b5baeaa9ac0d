import { harmless } from "@ctsync/output";
import { exportRecording } from "@ctsync/recording";
import { openRecordedReport } from "@ctsync/report";
import type { Arguments } from "../arguments.ts";
import { type Command, EXIT, type ExitStatus } from "../command.ts";
import { backlogOfOutputs, Outputs } from "../outputs.ts";
import { clearProgress, startProgress } from "../progress.ts";
import { stderr } from "../screen.ts";

export const command: Command = {
  summary: "Turn a recording into the CSV, VCD or HTML that its run would have written",
  operands: [
    { name: "recording", help: "A .ctrace file, from run --trace", isInput: true },
    { name: "out", help: "A .csv, .vcd or .html file" },
  ],
  flags: {},
  examples: [["export run.ctrace run.vcd", "Open a recording in GTKWave"]],
  run,
};

async function run({ operands: [from, to] }: Arguments, signal: AbortSignal): Promise<ExitStatus> {
  // Not started before the recording is open, which for a FIFO may take for ever.
  let showProgress: ReturnType<typeof startProgress> | undefined;
  const warnings = await exportRecording(from, to, {
    open: (path) => new Outputs([from]).open(path),
    openReport: openRecordedReport,
    backlog: () => backlogOfOutputs(signal),
    signal,
    onProgress(fraction): void {
      showProgress ??= startProgress();
      showProgress(fraction, to);
    },
  });
  clearProgress();
  for (const warning of warnings) stderr.print(`${stderr.style.caution("warning:")} ${harmless(warning)}`);
  return EXIT.passed;
}
