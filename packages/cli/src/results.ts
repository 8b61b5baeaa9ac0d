import { toJson, type View } from "@ctsync/report";
import type { Arguments } from "./arguments.ts";
import { EXIT, type ExitStatus } from "./command.ts";
import { clearProgress } from "./progress.ts";
import { stdout } from "./screen.ts";
import type { Flag } from "./syntax.ts";

export const JSON_FLAG: Flag = { help: "Print the result as one JSON document" };
export const RESULT_FLAGS: Readonly<Record<string, Flag>> = {
  json: JSON_FLAG,
  junit: { help: "Write the result as JUnit XML", example: "results.xml" },
  report: { help: "Write a self-contained HTML report", example: "report.html" },
  verbose: { help: "Show everything that a long result folds or leaves out" },
};
export const HTML = [".html", ".htm"];

export function viewOf(args: Arguments): View {
  return { style: stdout.style, verbose: args.has("verbose") };
}

/** Prints a result for people, or with `--json` for programs, and gives the exit status for it. */
export function conclude(args: Arguments, passed: boolean, result: object, render: () => string): ExitStatus {
  clearProgress();
  stdout.print(args.has("json") ? toJson(result) : render());
  return passed ? EXIT.passed : EXIT.failed;
}
