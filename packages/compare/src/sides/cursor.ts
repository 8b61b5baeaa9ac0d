import { Scratch } from "@ctsync/checks";
import type { Rows, StoredResult } from "@ctsync/recording";

/** Reads one side's samples at the moments that both sides have, in pieces of whatever length suits the other. */
export class RowCursor {
  /** Once it has given all its rows. */
  result: StoredResult | undefined;
  private rows: Rows = { first: 0, count: 0, columns: [] };
  /** The next row that is wanted, from the start of the run. */
  private wanted = 0;
  private readonly picked: Scratch[] = [];

  /** It gives every `stride`th row. */
  constructor(
    private readonly source: AsyncIterator<Rows, StoredResult>,
    private readonly stride: number,
  ) {}

  /** How many rows `take` can give now. */
  get ready(): number {
    return Math.max(0, Math.ceil((this.rows.first + this.rows.count - this.wanted) / this.stride));
  }

  /** Waits until some rows are ready, or there are no more. */
  async fill(): Promise<void> {
    while (!this.result && this.ready === 0) {
      const next = await this.source.next();
      if (next.done) this.result = next.value;
      else this.rows = next.value;
    }
  }

  /** Each column is `count` long, and holds until the next call. */
  take(count: number): Float64Array[] {
    const { stride, picked } = this;
    const from = this.wanted - this.rows.first;
    this.wanted += count * stride;
    return this.rows.columns.map((column, at) => {
      if (stride === 1) return column.subarray(from, from + count);
      picked[at] ??= new Scratch();
      const values = picked[at].take(count);
      for (let row = 0; row < count; row++) values[row] = column[from + row * stride];
      return values;
    });
  }
}
