import { statSync } from "node:fs";
import { extname, resolve } from "node:path";
import { AtomicFile, fileError, followLinks, type OutputFile } from "@ctsync/output";
import { InputError } from "@ctsync/scenario";
import { catchSignals } from "./signals.ts";
import type { Outlet } from "./streams/outlet.ts";
import { outletAt } from "./streams/outlet-at.ts";
import { StreamedFile } from "./streams/streamed-file.ts";

/** What a slip such as `ctsync run --junit a.yaml b.yaml` would otherwise destroy. */
const SOURCE_EXTENSIONS = [".yaml", ".yml", ".dpl", ".ts", ".js"];

const files: AtomicFile[] = [];
const streams: StreamedFile[] = [];

/** The files that one command writes. None may replace an input or another, and none is left half-written. */
export class Outputs {
  private readonly inputs: readonly string[];
  private readonly claimed = new Set<string>();

  constructor(inputs: readonly string[]) {
    this.inputs = inputs;
  }

  /** Opens a file now, so that an unwritable one fails before the work. `extensions` are those that it may have. */
  file(
    flag: string,
    path: string | undefined,
    extensions: readonly string[] = [],
    usual = ".xml",
  ): OutputFile | undefined {
    if (path === undefined) return undefined;
    const extension = extname(path).toLowerCase();
    if (extensions.length > 0 ? !extensions.includes(extension) : SOURCE_EXTENSIONS.includes(extension)) {
      throw new InputError(`--${flag} cannot write ${path}.`, `Give a name that ends in ${extensions[0] ?? usual}.`);
    }
    return this.open(path);
  }

  open(path: string): OutputFile {
    this.claim(path);
    catchSignals();
    const outlet = outletFor(path);
    const file = outlet ? new StreamedFile(path, outlet) : new AtomicFile(path);
    if (file instanceof StreamedFile) streams.push(file);
    else files.push(file);
    return file;
  }

  /** Whether a path is an input, or an output already. */
  isTaken(path: string): boolean {
    const identity = identify(path);
    return this.claimed.has(identity) || this.inputs.some((input) => identify(input) === identity);
  }

  private claim(path: string): void {
    const identity = identify(path);
    const input = this.inputs.find((each) => identify(each) === identity);
    if (input !== undefined) throw new InputError(`Cannot write ${path}: it is an input.`, "Choose another name.");
    if (this.claimed.has(identity)) throw new InputError(`Two outputs are both ${path}.`, "Give each its own name.");
    this.claimed.add(identity);
  }
}

/** Whether anything is written that does not go to standard output. */
export function hasOpenOutputs(): boolean {
  return files.length > 0 || streams.some((stream) => !stream.isStandardOutput);
}

/** Resolves once the readers of streamed outputs have caught up. Work that waits for it does not pile up in memory. */
export function backlogOfOutputs(signal: AbortSignal): Promise<void> | undefined {
  signal.throwIfAborted();
  const backlogs = streams.flatMap((stream) => stream.backlog() ?? []);
  if (backlogs.length === 0) return undefined;
  return new Promise((resolve, reject) => {
    const onAbort = (): void => reject(signal.reason);
    signal.addEventListener("abort", onAbort);
    Promise.all(backlogs)
      .then(() => resolve(), reject)
      .finally(() => signal.removeEventListener("abort", onAbort));
  });
}

/** Waits until each streamed output has been delivered whole. */
export async function closeStreams(signal: AbortSignal): Promise<void> {
  for (const stream of streams) stream.commit();
  if (streams.length > 0) await backlogOfOutputs(signal);
}

/** Removes whatever is unfinished. */
export function discardOutputs(): void {
  for (const file of files) file.discard();
}

function outletFor(path: string): Outlet | undefined {
  try {
    return outletAt(path);
  } catch (error) {
    throw fileError("write", path, error);
  }
}

/** The same for every path to one file, through links or in another case. */
function identify(path: string): string {
  try {
    const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
    return stats?.ino ? `${stats.dev}:${stats.ino}` : followLinks(path);
  } catch {
    return resolve(path);
  }
}
