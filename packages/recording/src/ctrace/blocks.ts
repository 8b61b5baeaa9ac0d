import { crc32 } from "node:zlib";
import type { ByteSink } from "@ctsync/output";
import { InputError } from "@ctsync/scenario";
import { Packr } from "msgpackr";
import { Intake } from "./intake.ts";

// The envelope of a recording: a signature, a version, and then checksummed blocks of MessagePack.

export const VERSION = 1;
/** As in PNG, the high byte and the line ends show up a transfer that took the file for text. */
const SIGNATURE = Buffer.from("\x89CTRACE\r\n\x1a\n", "latin1");
const PREAMBLE_BYTES = SIGNATURE.length + 1;
/** The payload's length and CRC-32, then the CRC-32 of those two, which tells a damaged length from a cut file. */
const HEAD_BYTES = 12;
const MAX_PAYLOAD_BYTES = 1 << 28;

/** Plain maps, which any MessagePack library reads. */
const packr = new Packr({ useRecords: false, variableMapSize: true, mapsAsObjects: true });

export function writePreamble(sink: ByteSink): void {
  sink.write(Buffer.concat([SIGNATURE, Uint8Array.of(VERSION)]));
}

export function writeBlock(sink: ByteSink, block: object): void {
  const payload = packr.pack(block);
  const head = Buffer.alloc(HEAD_BYTES);
  head.writeUInt32LE(payload.length, 0);
  head.writeUInt32LE(crc32(payload), 4);
  head.writeUInt32LE(crc32(head.subarray(0, 8)), 8);
  sink.write(head);
  sink.write(payload);
}

/**
 * Opens a file that may be a recording, and gives undefined if it is not. A pipe can be read only once, so of one that
 * holds something else it gives the text, up to `mostBytes`.
 */
export function openIfRecording(path: string, mostBytes: number): BlockReader | string | undefined {
  const intake = new Intake(path);
  let isRecording = false;
  try {
    const start = intake.read(1);
    intake.putBack(start);
    isRecording = start[0] === SIGNATURE[0];
    if (isRecording) return new BlockReader(path, intake);
    if (!intake.mayWait) return undefined;
    const bytes = intake.read(mostBytes + 1);
    if (bytes.length > mostBytes)
      throw new InputError(`${path} is no recording, and too long for a scenario.`, "Check the path.");
    return bytes.toString();
  } finally {
    if (!isRecording) intake.close();
  }
}

export class BlockReader {
  readonly path: string;
  private readonly intake: Intake;
  private offset = 0;
  private blockOffset = 0;

  /** @internal An intake's types are Node's, which the library's users need not have. */
  constructor(path: string, intake = new Intake(path)) {
    this.path = path;
    this.intake = intake;
    try {
      this.checkPreamble();
    } catch (error) {
      this.close();
      throw error;
    }
  }

  get fractionRead(): number {
    return this.offset / this.intake.size;
  }

  /** Resolves once `next` need not wait for the writer of a pipe. */
  async arrival(): Promise<void> {
    if (!this.intake.mayWait) return;
    const head = await this.intake.peek(HEAD_BYTES);
    const length = head.length < HEAD_BYTES ? 0 : head.readUInt32LE(0);
    if (length <= MAX_PAYLOAD_BYTES) await this.intake.peek(HEAD_BYTES + length);
  }

  /** The next block, or undefined where the file ends, whether between blocks or within one. */
  next(): unknown {
    this.blockOffset = this.offset;
    const head = this.read(HEAD_BYTES);
    if (head.length < HEAD_BYTES) return undefined;
    const length = head.readUInt32LE(0);
    if (crc32(head.subarray(0, 8)) !== head.readUInt32LE(8)) throw this.damaged("fails its checksum");
    if (length > MAX_PAYLOAD_BYTES) throw this.damaged("is longer than 256 MB");
    const payload = this.read(length);
    if (payload.length < length) return undefined;
    if (crc32(payload) !== head.readUInt32LE(4)) throw this.damaged("fails its checksum");
    try {
      return packr.unpack(payload) ?? null;
    } catch {
      throw this.damaged("is not MessagePack");
    }
  }

  /** The error for a fault in the block that was read last. */
  damaged(fault: string): InputError {
    const message = `${this.path} is damaged: the block at byte ${this.blockOffset} ${fault}.`;
    return new InputError(message, "Copy the file again, or repeat the run.");
  }

  close(): void {
    this.intake.close();
  }

  private checkPreamble(): void {
    const preamble = this.read(PREAMBLE_BYTES);
    const start = preamble.subarray(0, SIGNATURE.length);
    if (start.length === 0 || !start.equals(SIGNATURE.subarray(0, start.length))) {
      throw new InputError(`${this.path} is not a recording.`, 'Make one with "ctsync run --trace run.ctrace".');
    }
    const version = preamble.at(SIGNATURE.length) ?? VERSION;
    if (version === 0) throw this.damaged("has no version");
    if (version > VERSION) {
      const message = `${this.path} is a recording of version ${version}, and this ctsync reads up to ${VERSION}.`;
      throw new InputError(message, "Upgrade ctsync.");
    }
  }

  private read(length: number): Buffer {
    const bytes = this.intake.read(length);
    this.offset += bytes.length;
    return bytes;
  }
}
