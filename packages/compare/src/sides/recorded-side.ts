import { setImmediate } from "node:timers/promises";
import { type BlockReader, RecordingReader, type Rows, type StoredResult } from "@ctsync/recording";
import type { SignalScale } from "@ctsync/scenario";
import { olderScale } from "./older-scale.ts";
import { type Column, keyOf, type ReadOptions, type Side } from "./side.ts";

/** A `.ctrace` of any release. Making one reads its header. */
export class RecordedSide implements Side {
  readonly name: string;
  readonly file: string;
  readonly scenario = undefined;
  readonly settings = [];
  readonly periodUs: number;
  readonly cycles: number;
  readonly everyCycles: number;
  readonly axes: readonly string[];
  readonly recorded: readonly Column[];
  private readonly recording: RecordingReader;
  private readonly places: ReadonlyMap<string, number>;

  constructor(private readonly blocks: BlockReader) {
    this.file = blocks.path;
    this.recording = new RecordingReader(blocks);
    const { layout, outline } = this.recording;
    this.name = layout.name;
    this.periodUs = layout.periodUs;
    this.cycles = outline.cycles;
    this.everyCycles = layout.everyCycles;
    this.axes = outline.axes.map((axis) => String(Object(axis).name));
    this.recorded = layout.columns;
    this.places = new Map(layout.columns.map((column, place) => [keyOf(column), place]));
  }

  scaleOf(column: Column): SignalScale | undefined {
    const place = this.places.get(keyOf(column));
    if (place === undefined) return undefined;
    const { scales, outline } = this.recording;
    if (scales) return scales[place];
    const plotted = Object(outline.recorded);
    if (plotted[place] !== null) return olderScale(column.signal, plotted[place]);
    // It has nothing to plot on this axis, so only another can tell its unit.
    const other = this.recorded.findIndex(({ signal }, at) => signal === column.signal && plotted[at]);
    return { ...olderScale(column.signal, plotted[other]), turnMm: null };
  }

  async *read(columns: readonly Column[], { signal }: ReadOptions): AsyncGenerator<Rows, StoredResult> {
    const places = columns.flatMap((column) => this.places.get(keyOf(column)) ?? []);
    for await (const rows of this.recording.rows()) {
      yield { ...rows, columns: places.map((place) => rows.columns[place]) };
      // Nothing else would give Ctrl-C a turn.
      await setImmediate();
      signal.throwIfAborted();
    }
    return this.recording.wholeResult();
  }

  close(): void {
    this.blocks.close();
  }
}
