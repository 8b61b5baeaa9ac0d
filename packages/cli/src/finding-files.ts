import { accessSync, constants, lstatSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, extname } from "node:path";
import type { OutputFile } from "@ctsync/output";
import { FINDING_HEAD } from "@ctsync/stress";
import type { Outputs } from "./outputs.ts";
import { portable } from "./scenarios.ts";

/** What `--out found.yaml` asks for: that file for the first finding, and found-2.yaml and so on for the rest. */
export class FindingFiles {
  /** Those that have been written, in the order of the findings. */
  readonly paths: string[] = [];
  readonly folder: string;
  private readonly first: OutputFile;
  private number = 1;

  constructor(
    private readonly path: string,
    private readonly outputs: Outputs,
  ) {
    this.first = outputs.file("out", path, [".yaml", ".yml"]) as OutputFile;
    this.folder = dirname(path);
  }

  add(yaml: string): void {
    const file = this.paths.length === 0 ? this.first : this.outputs.open(this.nextFree());
    file.write(yaml);
    file.commit();
    this.paths.push(file.path);
  }

  /** What was written, and what an earlier hunt left. That is never removed, as it may be a test by now. */
  notes(): string[] {
    const { paths, path } = this;
    const names = (some: readonly string[]): string => some.map(portable).join(", ");
    const stale = [path, ...this.numbered()].filter((each) => !paths.includes(each) && isOfHunt(each));
    return [
      paths.length > 0 ? `Wrote ${names(paths)}.` : `There is no fault to replay, so ${portable(path)} is not written.`,
      ...(stale.length > 0 ? [`Left from an earlier hunt: ${names(stale)}.`] : []),
    ];
  }

  /** The user named only the first file, so the rest pass over any that a hunt did not write. */
  private nextFree(): string {
    for (;;) {
      const path = this.pathOf(++this.number);
      const isFree = !lstatSync(path, { throwIfNoEntry: false }) || (isOfHunt(path) && isWritable(path));
      if (isFree && !this.outputs.isTaken(path)) return path;
    }
  }

  private numbered(): string[] {
    const names = attempt(() => readdirSync(this.folder)) ?? [];
    const numbers = names.map((name) => Number(/-(\d+)\.\w+$/.exec(name)?.[1]));
    const own = numbers.filter((number, nth) => basename(this.pathOf(number)) === names[nth]);
    return own.sort((a, b) => a - b).map((number) => this.pathOf(number));
  }

  private pathOf(number: number): string {
    const extension = extname(this.path);
    return `${this.path.slice(0, -extension.length)}-${number}${extension}`;
  }
}

function isOfHunt(path: string): boolean {
  return attempt(() => statSync(path).isFile() && readFileSync(path, "utf8").startsWith(FINDING_HEAD)) ?? false;
}

function isWritable(path: string): boolean {
  return attempt(() => accessSync(path, constants.W_OK) === undefined) ?? false;
}

/** Undefined if the system refuses. */
function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
