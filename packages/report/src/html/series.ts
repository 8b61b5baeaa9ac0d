import { type Gauge, GaugeReader, type SampleBlock } from "@ctsync/runner";
import type { Channel } from "@ctsync/scenario";

/** Past this many series, further checks and recorded signals are not plotted. */
const MAX_SERIES = 2000;
/** Their range is small beside their precision, even in a length. */
const SMALL_SIGNALS = ["speed", "velocity", "lineRpm", "lineSpeed", "phase", "torque"];

/** Gives some series from a block of its own channels. */
type SeriesSource = (block: SampleBlock) => readonly Float64Array[];

/** The series that a report keeps, and the channels that it samples for them. */
export class SeriesList {
  readonly channels: Channel[] = [];
  /** For each series, whether single precision will do. It will not for a counter. */
  readonly rounded: boolean[] = [];
  private readonly ofGauge = new Map<string, number>();
  private readonly sources: SeriesSource[] = [];

  get isFull(): boolean {
    return this.rounded.length > MAX_SERIES;
  }

  /** A column for each series. */
  valuesIn(block: SampleBlock): Float64Array[] {
    return this.sources.flatMap((source) => source(block));
  }

  /** Gives the first of the new series. `rounded` has an item for each. */
  add(channels: readonly Channel[], rounded: readonly boolean[], source: SeriesSource): number {
    const first = this.channels.length;
    const end = this.channels.push(...channels);
    this.sources.push((block) => source({ ...block, columns: block.columns.slice(first, end) }));
    return this.rounded.push(...rounded) - rounded.length;
  }

  /** Gives its series, which plots share if they show the same channel in the same unit. */
  addGauge(gauge: Gauge): number {
    const key = JSON.stringify(gauge);
    const reader = new GaugeReader(gauge);
    const rounded = gauge.channels.length > 1 || SMALL_SIGNALS.includes(gauge.channels[0].signal);
    const series =
      this.ofGauge.get(key) ?? this.add(gauge.channels, [rounded], ({ columns }) => [reader.read(columns)]);
    this.ofGauge.set(key, series);
    return series;
  }
}
