import { CHECKSUMS, type Checksum } from "./checksum.ts";
import type { ChecksumKind, Field } from "./settings.ts";

// A frame is Reference1 and Reference2 (32 bits each, little-endian), AuxRef (8 bits) and a checksum of those 9 bytes.
export const FRAME_BYTES = 10;
export const FRAME_BITS = FRAME_BYTES * 8;
export const REF2_AT = 4;
export const AUX_AT = 8;
const CHECKSUM_AT = 9;
/** Those before the checksum. */
export const DATA_BITS = CHECKSUM_AT * 8;

/** The manual's name for each field, and its bits in the order sent. */
export const FIELD_LAYOUT: Readonly<Record<Field, { name: string; firstBit: number; bits: number }>> = {
  ref1: { name: "Reference1", firstBit: 0, bits: 32 },
  ref2: { name: "Reference2", firstBit: REF2_AT * 8, bits: 32 },
  aux: { name: "AuxRef", firstBit: AUX_AT * 8, bits: 8 },
};

/** Undefined for a bit of the checksum. */
export function fieldOfBit(bit: number): Field | undefined {
  return bit < REF2_AT * 8 ? "ref1" : bit < AUX_AT * 8 ? "ref2" : bit < DATA_BITS ? "aux" : undefined;
}

/** The time of one byte with its start and stop bits, at 896,875 bit/s. */
export const BYTE_US = 10 / 0.896875;
/** When a frame leaves, from the start of the master's POS0. */
export const FRAME_START_US = 100;

/** What `CTSyncGetSlaveReferences` reports. */
export const BUS_STATUS = { good: 1, tooFewBytes: 0, tooManyBytes: -1, badChecksum: -2, outsideCtSync: -3 } as const;

export interface References {
  ref1: number;
  ref2: number;
  aux: number;
}

export function writeFrame(references: References, checksum: Checksum, bytes: Uint8Array, at: number): void {
  writeInt32(references.ref1, bytes, at);
  writeInt32(references.ref2, bytes, at + REF2_AT);
  bytes[at + AUX_AT] = references.aux;
  bytes[at + CHECKSUM_AT] = checksum(bytes, at, at + CHECKSUM_AT);
}

/** Flips bits of a frame's data, and then whichever of its checksum make that hold again. */
export function forgeFrame(bytes: Uint8Array, flips: Uint8Array, checksum: Checksum): void {
  for (let at = 0; at < CHECKSUM_AT; at++) bytes[at] ^= flips[at];
  bytes[CHECKSUM_AT] = checksum(bytes, 0, CHECKSUM_AT);
}

export function checksumHolds(bytes: Uint8Array, at: number, checksum: Checksum): boolean {
  return checksum(bytes, at, at + CHECKSUM_AT) === bytes[at + CHECKSUM_AT];
}

/** Gives the status of the `length` bytes that came in one cycle. Only a good frame changes `into`. */
export function readFrame(bytes: Uint8Array, at: number, length: number, checksum: Checksum, into: References): number {
  if (length !== FRAME_BYTES) return length < FRAME_BYTES ? BUS_STATUS.tooFewBytes : BUS_STATUS.tooManyBytes;
  if (!checksumHolds(bytes, at, checksum)) return BUS_STATUS.badChecksum;
  into.ref1 = readInt32(bytes, at);
  into.ref2 = readInt32(bytes, at + REF2_AT);
  into.aux = bytes[at + AUX_AT];
  return BUS_STATUS.good;
}

/** The ten bytes that a master sends. */
export function encodeFrame(references: References, checksum: ChecksumKind = "sum8"): Uint8Array {
  const bytes = new Uint8Array(FRAME_BYTES);
  writeFrame(references, CHECKSUMS[checksum], bytes, 0);
  return bytes;
}

export type DecodedFrame = ({ status: 1 } & References) | { status: 0 | -1 | -2 };

/** What a receiver makes of the bytes of one cycle: status 1 good, 0 too few, -1 too many, -2 a bad checksum. */
export function decodeFrame(bytes: Uint8Array, checksum: ChecksumKind = "sum8"): DecodedFrame {
  const references = { ref1: 0, ref2: 0, aux: 0 };
  const status = readFrame(bytes, 0, bytes.length, CHECKSUMS[checksum], references) as DecodedFrame["status"];
  return status === BUS_STATUS.good ? { status, ...references } : { status };
}

function writeInt32(value: number, bytes: Uint8Array, at: number): void {
  bytes[at] = value;
  bytes[at + 1] = value >> 8;
  bytes[at + 2] = value >> 16;
  bytes[at + 3] = value >> 24;
}

function readInt32(bytes: Uint8Array, at: number): number {
  return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
}
