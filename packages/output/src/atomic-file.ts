import { accessSync, closeSync, constants, openSync, renameSync, rmSync, statSync, writeSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileError } from "./file-errors.ts";
import { descriptorNamedBy, followLinks } from "./follow-links.ts";
import type { OutputFile } from "./output-file.ts";

/** A file that appears whole, on `commit`, or not at all. */
export class AtomicFile implements OutputFile {
  readonly path: string;
  private target: string;
  /** Undefined for a device or a descriptor, which must not be replaced and so is written directly. */
  private temporary: string | undefined;
  private descriptor: number | undefined;

  constructor(path: string) {
    this.path = path;
    this.target = path;
    this.attempt(() => this.open());
  }

  write(data: string | Uint8Array): void {
    const bytes = typeof data === "string" ? Buffer.from(data) : data;
    const descriptor = this.descriptor;
    if (descriptor === undefined) throw new Error(`${this.path} is already closed.`);
    this.attempt(() => {
      for (let done = 0; done < bytes.length; ) done += writeSync(descriptor, bytes, done);
    });
  }

  commit(): void {
    this.attempt(() => {
      this.close();
      if (this.temporary) renameSync(this.temporary, this.target);
      this.temporary = undefined;
    });
  }

  /** Leaves whatever was there before. After `commit` it does nothing. */
  discard(): void {
    try {
      this.close();
      if (this.temporary) rmSync(this.temporary, { force: true });
    } catch {
      // This runs on the way out, where a second failure would hide the first and keep the process from ending.
    }
    this.temporary = undefined;
  }

  private open(): void {
    const existing = statSync(this.path, { throwIfNoEntry: false });
    if (existing ? !existing.isFile() : /[/\\]$|^$/.test(this.path)) {
      this.descriptor = openSync(this.path, "w");
      return;
    }
    // A rename would replace a symbolic link instead of its file, and would ignore a read-only mark.
    this.target = followLinks(this.path);
    if (descriptorNamedBy(this.target)) {
      this.descriptor = openSync(this.target, "a");
      return;
    }
    if (existing) accessSync(this.target, constants.W_OK);
    const temporary = join(dirname(this.target), `.ctsync-${Math.random().toString(36).slice(2)}.tmp`);
    this.descriptor = openSync(temporary, "wx", existing?.mode);
    this.temporary = temporary;
  }

  private close(): void {
    const descriptor = this.descriptor;
    this.descriptor = undefined;
    if (descriptor !== undefined) closeSync(descriptor);
  }

  private attempt(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.discard();
      throw fileError("write", this.path, error);
    }
  }
}
