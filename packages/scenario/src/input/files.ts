import { closeSync, existsSync, openSync, readdirSync, readSync } from "node:fs";
import { basename, dirname, isAbsolute, join } from "node:path";
import { LIMITS } from "../limits.ts";
import { didYouMean } from "../wording.ts";
import { decode } from "./decode.ts";
import type { ProblemLog } from "./problem-log.ts";
import { Source, type Span } from "./source.ts";

const CHUNK_BYTES = 65536;

/** A path as written on any system, from a folder. Backslashes and either Unicode form of an accent find the file. */
export function locateFile(folder: string, written: string): string {
  const slashed = written.replaceAll("\\", "/");
  const paths = [slashed, written, slashed.normalize("NFC"), slashed.normalize("NFD")].map((path) =>
    isAbsolute(path) ? path : join(folder, path),
  );
  return paths.find(existsSync) ?? paths[0];
}

/** The one way in for scenarios, programs and tables. A file that cannot be read is an error at `namedAt`. */
export function readSource(path: string, namedAt: Span, log: ProblemLog): Source | undefined {
  const bytes = readBytes(path, namedAt, log);
  return bytes && decodeSource(path, bytes, namedAt, log);
}

export function readBytes(path: string, namedAt: Span, log: ProblemLog): Buffer | undefined {
  let bytes: Buffer | undefined;
  try {
    bytes = readUpTo(path, LIMITS.fileBytes);
  } catch (error) {
    return log.error(namedAt, ...explainFileError(path, error));
  }
  if (!bytes) {
    const limit = `${LIMITS.fileBytes / 2 ** 20} MB`;
    return log.error(namedAt, `${path} is larger than ${limit}, the limit for an input file.`, "Make it smaller.");
  }
  return bytes;
}

export function decodeSource(path: string, bytes: Buffer, namedAt: Span, log: ProblemLog): Source | undefined {
  const decoded = decode(bytes);
  if ("what" in decoded) {
    return log.error(namedAt, `${path} is ${decoded.what}.`, "Save it as UTF-8 text, or a table as CSV or .xlsx.");
  }
  const source = new Source(path, decoded.text);
  if (decoded.doubtAt >= 0) {
    const message = "This text does not look like UTF-8, UTF-16 or Windows-1252, so its letters may be misread.";
    log.warn(source.span(decoded.doubtAt, 1), message, "Save the file as UTF-8.");
  }
  return source;
}

/** Undefined when there is more. A pipe has no size to ask for, so this counts as it reads. */
function readUpTo(path: string, limit: number): Buffer | undefined {
  const file = openSync(path, "r");
  try {
    const chunks: Buffer[] = [];
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
    for (let total = 0; total <= limit; ) {
      const count = readSync(file, chunk);
      if (count === 0) return Buffer.concat(chunks);
      chunks.push(Buffer.from(chunk.subarray(0, count)));
      total += count;
    }
    return undefined;
  } finally {
    closeSync(file);
  }
}

export function explainFileError(path: string, error: unknown): [message: string, hint: string] {
  const { code } = error as NodeJS.ErrnoException;
  if (code === "ENOENT" || code === "ENOTDIR") {
    return [`${path} does not exist.`, didYouMean(basename(path), filesBeside(path), "Check the path.")];
  }
  if (code === "EISDIR") return [`${path} is a folder.`, "Name a file."];
  return [`${path} cannot be read (${code}).`, "Check the path, and that you may read it."];
}

function filesBeside(path: string): string[] {
  try {
    return readdirSync(dirname(path));
  } catch {
    return [];
  }
}
