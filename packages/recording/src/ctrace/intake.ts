import { closeSync, fstatSync, openSync, read, readSync } from "node:fs";
import { promisify } from "node:util";
import { fileError } from "@ctsync/output";

const readLater = promisify(read);

/** A file or a pipe that is read in order. Every failure is an `InputError` that names it. */
export class Intake {
  readonly size: number;
  /** A read may have to wait for a writer. */
  readonly mayWait: boolean;
  private readonly path: string;
  private readonly descriptor: number;
  private ahead = Buffer.alloc(0);

  constructor(path: string) {
    this.path = path;
    try {
      this.descriptor = openSync(path, "r");
    } catch (error) {
      throw fileError("read", path, error);
    }
    const stats = fstatSync(this.descriptor);
    this.size = stats.size;
    this.mayWait = !stats.isFile();
  }

  /** Fewer bytes than asked for means that the file has ended. */
  read(length: number): Buffer {
    const bytes = Buffer.allocUnsafe(length);
    let filled = this.ahead.copy(bytes);
    this.ahead = this.ahead.subarray(filled);
    try {
      for (let count = 1; count > 0 && filled < length; filled += count) {
        count = readSync(this.descriptor, bytes, filled, length - filled, null);
      }
    } catch (error) {
      throw fileError("read", this.path, error);
    }
    return bytes.subarray(0, filled);
  }

  /** Has `read` give these first. */
  putBack(bytes: Buffer): void {
    this.ahead = Buffer.concat([bytes, this.ahead]);
  }

  /** Gives what `read` will, and waits for it with this thread free to hear a signal. */
  async peek(length: number): Promise<Buffer> {
    const bytes = Buffer.allocUnsafe(Math.max(length, this.ahead.length));
    let filled = this.ahead.copy(bytes);
    try {
      for (let count = 1; count > 0 && filled < length; filled += count) {
        count = (await readLater(this.descriptor, bytes, filled, length - filled, null)).bytesRead;
      }
    } catch (error) {
      throw fileError("read", this.path, error);
    }
    this.ahead = bytes.subarray(0, filled);
    return this.ahead.subarray(0, length);
  }

  close(): void {
    closeSync(this.descriptor);
  }
}
