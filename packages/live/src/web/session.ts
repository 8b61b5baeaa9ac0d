import { describeParameter, firstCycleFrom, formatParameter, parseParameter } from "@ctsync/axis-node";
import { type Gauge, machineGauge, ownGauge } from "@ctsync/runner";
import { type Channel, parseQuantity } from "@ctsync/scenario";
import { LIMITS } from "../limits.ts";
import { clockOf, describeChannel, describeLine, stateOf } from "../line/describe.ts";
import type { LiveLine } from "../line/live-line.ts";
import type { Pacer } from "../line/pacer.ts";
import { saveRun } from "../line/save.ts";
import type { Clock, ParameterReading, Request, RequestType, ResultOf, Selection } from "../protocol.ts";
import { Refusal, unknownName } from "../refusal.ts";
import type { Encoding } from "./codec.ts";
import type { Outbox } from "./outbox.ts";
import { Subscription } from "./subscription.ts";

type Handlers = { [T in RequestType]: (request: Request<T>, encoding: Encoding) => ResultOf<T> | Promise<ResultOf<T>> };

/** Does what one client asks. */
export class Session {
  subscription: Subscription | undefined;
  private readonly gone = new AbortController();
  private readonly handlers: Handlers = {
    hello: ({ version = 1 }) => {
      if (version !== 1)
        throw new Refusal("version", `This server speaks version 1 of the protocol, and not ${version}.`);
      return describeLine(this.live.plan);
    },
    state: () => stateOf(this.live, this.pacer),
    result: () => this.live.line.result(),
    run: ({ untilCycle }) => this.withClock(() => this.pacer.run(untilCycle)),
    pause: () => this.withClock(() => this.pacer.pause()),
    step: (request) => this.withClock(() => this.step(request)),
    restart: ({ paused }) => this.withClock(() => this.restart(paused ?? !this.pacer.running)),
    speed: ({ speed }) => this.withClock(() => this.pacer.setSpeed(speed)),
    subscribe: (request, encoding) => this.subscribe(request, encoding),
    unsubscribe: () => this.withClock(() => this.unsubscribe()),
    read: (request) => {
      const channels = this.select(request);
      const gauges = channels.map((channel) => ownGauge(this.live.plan, channel));
      return { ...this.describe(gauges), values: channels.map((channel) => this.live.line.read(channel)) };
    },
    get: ({ axis, parameters }) => ({
      parameters: parameters.map((name) => this.reading(axis, name)),
      cycle: this.live.cycle,
    }),
    set: ({ axes, values }) => this.live.apply({ axes, set: values }),
    do: ({ axes, statements }) => this.live.apply({ axes, do: statements }),
    fault: ({ type: _, id: __, axes, ...fault }) => this.live.apply({ axes, fault }),
    apply: ({ step }) => this.live.apply(step),
    save: () => saveRun(this.live),
  };

  constructor(
    private readonly live: LiveLine,
    private readonly pacer: Pacer,
    private readonly outbox: Outbox,
  ) {}

  async handle<T extends RequestType>(request: Request<T>, encoding: Encoding): Promise<ResultOf<T>> {
    return this.handlers[request.type](request, encoding);
  }

  get closed(): boolean {
    return this.gone.signal.aborted;
  }

  close(): void {
    this.gone.abort();
    this.unsubscribe();
  }

  /** The reply follows the samples of every cycle that it counts. */
  private async withClock(act: () => unknown): Promise<Clock> {
    await act();
    this.subscription?.finish();
    return clockOf(this.live, this.pacer);
  }

  private step({ cycles, for: time }: Request<"step">): Promise<void> {
    if (cycles !== undefined && time !== undefined)
      throw new Refusal("invalid", 'In step, give "cycles" or "for", and not both.');
    const count =
      time === undefined ? (cycles ?? 1) : firstCycleFrom(parseQuantity(time, "time"), this.live.plan.periodUs);
    if (count < 0) throw new Refusal("invalid", "A line cannot step backwards. Restart it instead.");
    return this.pacer.step(count, () => !this.outbox.worthWaitingFor, this.gone.signal);
  }

  private async restart(paused: boolean): Promise<void> {
    this.pacer.pause();
    await this.live.restart();
    this.pacer.pause();
    if (!paused) this.pacer.run();
  }

  private subscribe(request: Request<"subscribe">, encoding: Encoding): ResultOf<"subscribe"> {
    const { outbox } = this;
    const gaugeOf = request.machineUnits ? machineGauge : ownGauge;
    const gauges = this.select(request).map((channel) => gaugeOf(this.live.plan, channel));
    this.unsubscribe();
    const outlet = {
      get full(): boolean {
        return outbox.full;
      },
      send: (notice: Parameters<Outbox["send"]>[0]): void => outbox.send(notice, encoding),
    };
    this.subscription = new Subscription(outlet, gauges, request);
    this.live.watch(this.subscription);
    return this.describe(gauges);
  }

  private unsubscribe(): void {
    this.subscription?.finish();
    if (this.subscription) this.live.unwatch(this.subscription);
    this.subscription = undefined;
  }

  private select({ channels = [], axes, signals }: Selection): Channel[] {
    const listed = channels.flatMap(({ axis, signal }) => this.live.channels(axis, signal));
    const chosen = signals ? [...listed, ...this.live.channels(axes, signals)] : listed;
    if (chosen.length <= LIMITS.channels) return chosen;
    throw new Refusal(
      "limit",
      `That is ${chosen.length} channels, and the limit is ${LIMITS.channels}. Choose fewer axes or signals.`,
    );
  }

  private describe(gauges: readonly Gauge[]): ResultOf<"subscribe"> {
    return {
      channels: gauges.map((gauge) => describeChannel(this.live.plan, gauge)),
      cycle: this.live.cycle,
    };
  }

  private reading(axisName: string, parameter: string): ParameterReading {
    const { axes } = this.live.plan;
    const names = axes.map(({ name }) => name);
    if (!names.includes(axisName)) throw unknownName("axis", axisName, names);
    const info = describeParameter(parseParameter(parameter) ?? -1);
    if (!info)
      throw new Refusal("invalid", `There is no parameter ${JSON.stringify(parameter)}. Write one like "18.11".`);
    const { id, name, decimals, min, max, access } = info;
    const value = this.live.parameter(names.indexOf(axisName), id);
    const scale = 10 ** decimals;
    return {
      parameter: formatParameter(id),
      name,
      value,
      decimals,
      min: min / scale,
      max: max / scale,
      writable: access !== "read-only",
    };
  }
}
