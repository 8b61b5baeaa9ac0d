import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const beside = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
export const CTSYNC = beside("../../dist/ctsync.js");

const SCRATCH = mkdtempSync(join(tmpdir(), "ctsync-bench-"));
process.on("exit", () => rmSync(SCRATCH, { recursive: true, force: true }));

/** Of a whole process. */
export interface Cost {
  readonly seconds: number;
  readonly megabytes: number;
  readonly stdout: string;
}

export type Job = () => Cost;

/** Writes a file that lasts until the benchmark ends, and gives its path. */
export function scratch(name: string, text = ""): string {
  writeFileSync(join(SCRATCH, name), text);
  return join(SCRATCH, name);
}

/** A run that ends with another status measures something else, so it stops the benchmark. */
export function node(args: readonly string[], status = 0): Job {
  return () => {
    const startedMs = performance.now();
    const run = spawnSync(process.execPath, ["--require", beside("peak-memory.cjs"), ...args], {
      stdio: ["ignore", "pipe", "pipe", "pipe"],
      encoding: "utf8",
      maxBuffer: 2 ** 28,
    });
    const seconds = (performance.now() - startedMs) / 1000;
    if (run.status !== status) throw new Error(`${args.join(" ")} gave ${run.status}:\n${run.stdout}${run.stderr}`);
    return { seconds, megabytes: Number(run.output[3]) / 1024, stdout: run.stdout };
  };
}

export function ctsync(...args: string[]): Job {
  return node([CTSYNC, ...args]);
}

/** Runs the jobs in turn, round after round, so that a slow spell of the machine falls on all of them. */
export function inTurn(rounds: number, ...jobs: Job[]): Cost[][] {
  return Array.from({ length: rounds }, () => jobs.map((job) => job()));
}

export function median<T>(rounds: readonly T[], of: (round: T) => number): number {
  const sorted = rounds.map(of).sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** One line of the benchmark's table. */
export type Row = readonly [what: string, figure: string, ratio: string];

/** The median time of one job, and the median of its ratios to another's in the same round. */
export function compare(what: string, rounds: readonly Cost[][], job: number, base: number, baseName: string): Row {
  const seconds = median(rounds, (costs) => costs[job].seconds);
  const ratio = median(rounds, (costs) => costs[job].seconds / costs[base].seconds);
  return [what, `${seconds.toFixed(2)} s`, `${ratio.toFixed(2)} × ${baseName}`];
}

/** The same for peak memory. */
export function compareMemory(
  what: string,
  rounds: readonly Cost[][],
  job: number,
  base: number,
  baseName: string,
): Row {
  const [own, other] = [job, base].map((each) => median(rounds, (costs) => costs[each].megabytes));
  return [what, `${own.toFixed(0)} MB`, `${(own / other).toFixed(2)} × ${baseName}`];
}
