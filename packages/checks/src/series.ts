import type { Channel, Check, Tracking } from "@ctsync/scenario";
import { Readings, type Samples } from "./readings.ts";
import type { SampleBlock } from "./samples.ts";
import { DelayLine, subtractGeared, Travel } from "./tracking.ts";

/** Gives the values of a check for each of its axes, in the cycles of a block that lie in the check's time. */
export interface Series {
  readonly channels: readonly Channel[];
  /** The first cycle whose samples it needs. */
  readonly firstCycle: number;
  /** The values are 32-bit counters, whose differences wrap. */
  readonly wraps: boolean;
  valuesIn(block: SampleBlock): readonly Float64Array[];
}

export function seriesFor(check: Check): Series {
  return check.tracks ? new TrackingSeries(check, check.tracks) : new PlainSeries(check);
}

/** An array that is kept from block to block. */
export class Scratch {
  private values = new Float64Array(0);

  take(length: number): Float64Array {
    if (length > this.values.length) this.values = new Float64Array(length);
    return this.values.subarray(0, length);
  }
}

/** Each axis's signal, in the unit of the check's bound. */
class PlainSeries implements Series {
  readonly channels: readonly Channel[];
  readonly firstCycle: number;
  readonly wraps: boolean;
  private readonly readings: Readings;
  private readonly scratches: readonly Scratch[];

  constructor(private readonly check: Check) {
    this.readings = new Readings(check.reading, check.axes);
    this.channels = this.readings.channels;
    this.firstCycle = check.firstCycle;
    this.wraps = this.readings.wraps && check.reading.scale === null;
    this.scratches = check.axes.map(() => new Scratch());
  }

  valuesIn(block: SampleBlock): readonly Float64Array[] {
    const { check, readings } = this;
    const all = check.axes.map((_, nth) => readings.clip(block, nth, check.firstCycle, check.lastCycle));
    return all.map(({ values, scales }, nth) => {
      if (!scales) return values;
      const scaled = this.scratches[nth].take(values.length);
      for (let row = 0; row < values.length; row++) scaled[row] = values[row] * scales[row];
      if (check.spread && readings.wraps) bringNear(all[0], scaled, scales);
      return scaled;
    });
  }
}

/** Scaled counters wrap at spans of their own. This takes whole spans off one, to bring it nearest to the datum's. */
function bringNear({ values, scales: datumScales }: Samples, scaled: Float64Array, scales: Float64Array): void {
  for (let row = 0; row < scaled.length; row++) {
    const datumScale = datumScales?.[row] ?? 1;
    const span = 2 ** 32 * Math.min(datumScale, scales[row]);
    scaled[row] -= span * Math.round((scaled[row] - values[row] * datumScale) / span);
  }
}

interface Follower {
  readonly travel: Travel;
  readonly scratch: Scratch;
}

interface Leader extends Follower {
  readonly delay: DelayLine;
}

/** Each axis's travel, less the geared and delayed travel of the signal that it tracks. */
class TrackingSeries implements Series {
  readonly channels: readonly Channel[];
  readonly firstCycle: number;
  readonly wraps = false;
  private readonly own: Readings;
  private readonly tracked: Readings;
  private readonly followers: readonly Follower[];
  /** One that all the axes track, or one for each. */
  private readonly leaders: readonly Leader[];

  constructor(
    private readonly check: Check,
    private readonly tracks: Tracking,
  ) {
    const own = new Readings(check.reading, check.axes);
    const tracked = new Readings(
      tracks.reading,
      tracks.axis === null ? check.axes : [tracks.axis],
      own.channels.length,
    );
    this.own = own;
    this.tracked = tracked;
    this.channels = [...own.channels, ...tracked.channels];
    this.firstCycle = Math.max(0, tracks.sinceCycle - tracks.lagCycles);
    this.followers = own.axes.map(() => ({ travel: new Travel(own.wraps), scratch: new Scratch() }));
    const cyclesBeforeTheRun = Math.max(0, tracks.lagCycles - tracks.sinceCycle);
    this.leaders = tracked.axes.map(() => ({
      travel: new Travel(tracked.wraps),
      scratch: new Scratch(),
      delay: new DelayLine(cyclesBeforeTheRun),
    }));
  }

  valuesIn(block: SampleBlock): readonly Float64Array[] {
    const { check, tracks, own, tracked } = this;
    const errors = this.followers.map((follower, nth) =>
      travelOf(follower, own.clip(block, nth, tracks.sinceCycle, check.lastCycle)),
    );
    const leads = this.leaders.map((leader, nth) => {
      leader.delay.push(
        travelOf(leader, tracked.clip(block, nth, this.firstCycle, check.lastCycle - tracks.lagCycles)),
      );
      const delayed = leader.scratch.take(errors[0].length);
      leader.delay.shift(delayed);
      return delayed;
    });
    const unjudged = Math.max(0, check.firstCycle - Math.max(block.firstCycle, tracks.sinceCycle));
    return errors.map((error, nth) => {
      subtractGeared(error, leads[tracks.axis === null ? nth : 0], tracks.ratio);
      return error.subarray(unjudged);
    });
  }
}

function travelOf({ travel, scratch }: Follower, samples: Samples): Float64Array {
  const values = scratch.take(samples.values.length);
  travel.measure(samples, values);
  return values;
}
