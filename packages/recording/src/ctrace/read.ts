import { secondsAt } from "@ctsync/axis-node";
import { InputError, type SignalScale } from "@ctsync/scenario";
import type { Rows, TraceLayout } from "../traces/layout.ts";
import { ROWS_PER_BATCH } from "../traces/row-sink.ts";
import type { BlockReader } from "./blocks.ts";
import { restoreColumn } from "./columns.ts";
import { type Fields, isCount, isMap, isResult, isScale, type StoredResult } from "./fields.ts";

/** What a `ReportGatherer` gave, as far as it is checked here. */
export interface StoredReport {
  readonly version: 1;
  readonly cycles: number;
  readonly axes: readonly unknown[];
  readonly recorded?: unknown;
}

/** The contents of a recording, in the order in which they were written. Nothing is handed on unchecked. */
export class RecordingReader {
  readonly layout: TraceLayout;
  /** One for each column. An older recording has none. */
  readonly scales: readonly SignalScale[] | undefined;
  rowsRead = 0;
  /** The last block has been read, so nothing is missing. */
  whole = false;
  /** What the HTML report shows of the scenario alone, and of the whole run once that has been read. */
  readonly outline: StoredReport;
  report: StoredReport | undefined;
  private storedResult: unknown;
  private readonly blocks: BlockReader;

  constructor(blocks: BlockReader) {
    this.blocks = blocks;
    const header = this.nextBlock();
    if (!header) {
      const message = `${blocks.path} was cut short within its first block, so it holds nothing.`;
      throw new InputError(message, "Copy the file again, or repeat the run.");
    }
    if (header.kind !== "header" || !isLayout(header)) throw blocks.damaged("is not a header");
    this.layout = header;
    const { scales, columns } = header;
    this.scales =
      Array.isArray(scales) && scales.length === columns.length && scales.every(isScale) ? scales : undefined;
    this.outline = this.reportIn(header.outline);
  }

  /** Reads to the end. A kind of block that is not known is passed over, so that a later writer may add some. */
  async *rows(): AsyncIterable<Rows> {
    const next = (): Promise<Fields | undefined> => this.blocks.arrival().then(() => this.nextBlock());
    for (let block = await next(); block; block = await next()) {
      if (block.kind === "samples") yield this.samples(block);
      if (block.kind === "result") this.storedResult = block.result;
      if (block.kind === "report") this.report = this.reportIn(block.json);
      if (block.kind === "end") {
        this.whole = true;
        return;
      }
    }
  }

  /** The run's result, for a recording that has been read. It is an error if that lacks any part of the run. */
  wholeResult(): StoredResult {
    const { storedResult: result, layout, outline, blocks } = this;
    if (!this.whole) throw new InputError(this.describeCut(), "Copy the file again, or repeat the run.");
    if (!isResult(result)) throw blocks.damaged("ends a recording that holds no result");
    if (result.cycles !== outline.cycles || this.rowsRead !== Math.ceil(result.cycles / layout.everyCycles)) {
      throw blocks.damaged("ends a recording that does not have its run's samples");
    }
    return result;
  }

  /** For a recording that has been read and is not whole, a sentence that says how far it goes. */
  describeCut(): string {
    const { rowsRead, layout, blocks } = this;
    const lastSeconds = secondsAt((rowsRead - 1) * layout.everyCycles, layout.periodUs);
    const extent = rowsRead > 0 ? `Its last whole block of samples ends at ${lastSeconds} s` : "It has no samples";
    return `${blocks.path} was cut short. ${extent}.`;
  }

  private reportIn(json: unknown): StoredReport {
    try {
      const data: StoredReport = JSON.parse(String(json));
      if (data.version === 1 && Number.isSafeInteger(data.cycles) && Array.isArray(data.axes)) return data;
    } catch {
      // Told below, like any other wrong content.
    }
    throw this.blocks.damaged("holds no report");
  }

  private nextBlock(): Fields | undefined {
    const block = this.blocks.next();
    if (block === undefined || isMap(block)) return block;
    throw this.blocks.damaged("is not a map");
  }

  private samples({ first, count, columns: stored }: Fields): Rows {
    if (first !== this.rowsRead) throw this.blocks.damaged("is out of order");
    if (!isCount(count) || count > ROWS_PER_BATCH) throw this.blocks.damaged("has an impossible number of rows");
    const columns = Array.isArray(stored) ? stored.map((column) => restoreColumn(column, count)) : [];
    if (columns.length !== this.layout.columns.length || !columns.every((column) => column !== undefined)) {
      throw this.blocks.damaged("does not have the header's columns");
    }
    this.rowsRead += count;
    return { first, count, columns };
  }
}

function isLayout(header: Fields): header is Fields & TraceLayout {
  const { name, periodUs, everyCycles, columns } = header;
  return (
    typeof name === "string" &&
    isCount(periodUs) &&
    isCount(everyCycles) &&
    Array.isArray(columns) &&
    columns.every((column) => isMap(column) && typeof column.axis === "string" && typeof column.signal === "string")
  );
}
