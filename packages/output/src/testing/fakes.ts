import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";

/** A folder that lasts as long as the calling test. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "ctsync-output-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Gives `work` a sink of bytes, and returns what it wrote as text. */
export function written(work) {
  const chunks = [];
  work({ write: (bytes) => chunks.push(Buffer.from(bytes)) });
  return Buffer.concat(chunks).toString();
}
