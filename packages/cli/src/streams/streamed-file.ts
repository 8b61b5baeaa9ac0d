import { fileError, type OutputFile } from "@ctsync/output";
import { stderr, stdout } from "../screen.ts";
import type { Outlet } from "./outlet.ts";

/** An output that goes to its reader as it is written, and so cannot be taken back. */
export class StreamedFile implements OutputFile {
  readonly path: string;
  private readonly outlet: Outlet;

  constructor(path: string, outlet: Outlet) {
    this.path = path;
    this.outlet = outlet;
  }

  get isStandardOutput(): boolean {
    return this.outlet === stdout;
  }

  write(data: string | Uint8Array): void {
    this.outlet.write(Buffer.from(data));
    this.check();
  }

  commit(): void {
    if (!this.isStandardOutput && this.outlet !== stderr) this.outlet.end();
  }

  discard(): void {
    this.commit();
  }

  /** Resolves once the reader has all that was written. Undefined if it has already. */
  backlog(): Promise<void> | undefined {
    this.check();
    return this.outlet.backlog()?.then(() => this.check());
  }

  private check(): void {
    // A failure of standard output is dealt with for the whole process.
    if (this.outlet.failure && !this.isStandardOutput) throw fileError("write", this.path, this.outlet.failure);
  }
}
