/**
 * The samples of one signal in one block, in the smallest form that is exact: one number when they are all the same,
 * or else little-endian bytes, four to an integer or eight to a double.
 */
export type StoredColumn = number | Buffer;

export function storeColumn(samples: Float64Array): StoredColumn {
  let constant = true;
  let whole = true;
  for (let row = 0; row < samples.length && (constant || whole); row++) {
    constant &&= samples[row] === samples[0];
    whole &&= (samples[row] | 0) === samples[row];
  }
  if (constant) return samples[0];
  const { buffer, byteOffset, byteLength } = whole ? new Int32Array(samples) : samples;
  return Buffer.from(buffer, byteOffset, byteLength);
}

/** Undefined when what is stored is not `count` samples. */
export function restoreColumn(stored: unknown, count: number): Float64Array | undefined {
  if (typeof stored === "number") return new Float64Array(count).fill(stored);
  if (!(stored instanceof Uint8Array)) return undefined;
  // A copy, since a typed array must start on a multiple of its element's size.
  const { buffer } = new Uint8Array(stored);
  if (stored.length === count * 8) return new Float64Array(buffer);
  return stored.length === count * 4 ? new Float64Array(new Int32Array(buffer)) : undefined;
}
