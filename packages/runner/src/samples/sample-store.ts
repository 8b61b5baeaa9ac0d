import type { Channel } from "@ctsync/scenario";

/** A channel that is wanted in some cycles, and the column of the store that it fills. */
export interface Tap extends Channel {
  readonly column: number;
  /** Inclusive. */
  readonly firstCycle: number;
  readonly lastCycle: number;
}

export function keyOf({ axis, signal }: Channel): string {
  return `${axis} ${signal}`;
}

/** Room for the samples of a block of cycles, in one page, or in two so that one is filled while the other is read. */
export interface SampleStore {
  readonly values: Float64Array;
  readonly columns: number;
  readonly blockCycles: number;
  readonly pages: number;
}

const BUDGET_BYTES = 32 * 2 ** 20;
/** Columns that lie a power of two apart would evict each other from the cache. */
const PADDING = 8;

/** The store is in shared memory. With many columns its blocks are shorter than was asked for. */
export function createSampleStore(columns: number, mostBlockCycles: number, pages: number): SampleStore {
  const affordable = Math.floor(BUDGET_BYTES / (Float64Array.BYTES_PER_ELEMENT * pages * columns));
  const blockCycles = Math.max(1, Math.min(mostBlockCycles, affordable));
  const bytes = Float64Array.BYTES_PER_ELEMENT * pages * columns * (blockCycles + PADDING);
  return { values: new Float64Array(new SharedArrayBuffer(bytes)), columns, blockCycles, pages };
}

/** Consecutive cycles that are run, and then collected, together. */
export interface Block {
  readonly firstCycle: number;
  /** Exclusive. */
  readonly endCycle: number;
  readonly page: number;
}

/** The longest block from a cycle that fits a page and ends by `endCycle`. Whole blocks take the pages in turn. */
export function blockFrom({ blockCycles, pages }: SampleStore, firstCycle: number, endCycle: number): Block {
  const page = Math.floor(firstCycle / blockCycles) % pages;
  return { firstCycle, endCycle: Math.min(endCycle, firstCycle + blockCycles), page };
}

export function columnStart(store: SampleStore, column: number, block: Block): number {
  return (block.page * store.columns + column) * (store.blockCycles + PADDING);
}

export function overlaps(span: { readonly firstCycle: number; readonly lastCycle: number }, block: Block): boolean {
  return span.firstCycle < block.endCycle && span.lastCycle >= block.firstCycle;
}
