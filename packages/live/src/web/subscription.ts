import { type Gauge, GaugeReader, type RunEvent, type SampleBlock } from "@ctsync/runner";
import type { Channel } from "@ctsync/scenario";
import type { Watcher } from "../line/live-line.ts";
import type { LineState, Subscription as Wishes } from "../protocol.ts";
import { Feed, type Outlet } from "./feed.ts";

/** What one client has asked to be told. */
export class Subscription implements Watcher {
  readonly channels: readonly Channel[];
  private readonly readers: readonly GaugeReader[];
  private readonly feed: Feed;
  private lastState: LineState | undefined;
  private toldOfRestart = false;

  constructor(
    private readonly outlet: Outlet,
    private readonly gauges: readonly Gauge[],
    private readonly wishes: Wishes,
  ) {
    this.channels = gauges.flatMap(({ channels }) => channels);
    this.readers = gauges.map((gauge) => new GaugeReader(gauge));
    this.feed = new Feed(
      outlet,
      gauges.map(({ channels }) => channels[0]),
      wishes.maxRate,
    );
  }

  take(block: SampleBlock): void {
    const unread = [...block.columns];
    const columns = this.gauges.map(({ channels }, at) => this.readers[at].read(unread.splice(0, channels.length)));
    if (columns.length > 0) this.feed.take({ ...block, columns });
  }

  note(event: RunEvent): void {
    if (this.wishes.events !== false) this.feed.note(event);
  }

  restarted(): void {
    this.finish();
    // Even a full client must know that the cycles count anew, and once is enough until it has been sent more.
    if (!this.outlet.full || !this.toldOfRestart) this.outlet.send({ type: "restarted" });
    this.toldOfRestart = this.outlet.full;
  }

  flush(): void {
    this.feed.flush();
  }

  /** Accounts for every cycle so far. */
  finish(): void {
    this.feed.flush();
    if (!this.outlet.full || !this.toldOfRestart) this.feed.admitLoss();
  }

  /** `current` gives the same object for as long as nothing changes. */
  offerState(current: () => LineState): void {
    if (!this.wishes.state || this.outlet.full) return;
    const state = current();
    if (state !== this.lastState) this.outlet.send({ type: "state", state });
    this.lastState = state;
  }
}
