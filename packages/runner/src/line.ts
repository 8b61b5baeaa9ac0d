import type { AxisNode } from "@ctsync/axis-node";
import { NamedSignals, type SampleSink } from "@ctsync/checks";
import type { Fault } from "@ctsync/ctsync-bus";
import { type Channel, InputError, type Plan, type UntimedStep } from "@ctsync/scenario";
import { AxisGroup, type Exchange } from "./axes/axis-group.ts";
import { splitPlan } from "./axes/axis-plan.ts";
import { allocateLinks, openLinks } from "./axes/links.ts";
import { asInputError } from "./fault.ts";
import type { RunEvent, ScenarioResult } from "./result/result.ts";
import { byTime, ResultBuilder, runEvent } from "./result/result-builder.ts";
import { Collector } from "./samples/collector.ts";
import { LastSamples } from "./samples/last-samples.ts";
import { blockFrom, createSampleStore, type SampleStore } from "./samples/sample-store.ts";

export interface LineOptions {
  /** Lets `apply` make any node of a 2-wire bus the master. */
  readonly anyMaster?: boolean;
  /** Works out every named signal from the start, so that any can be read or watched. Else only those recorded are. */
  readonly everySignal?: boolean;
  /** Called in time order, before the sinks get the samples of the same cycles. */
  readonly onEvent?: (event: RunEvent) => void;
  /** Tells each piece of random damage as the timed fault that would do the same. */
  readonly onNoise?: (axis: number, cycle: number, fault: Fault) => void;
  /** Counts where each axis's DPL goes, which its `counts` then gives at any time. */
  readonly coverage?: boolean;
  /** Shared memory in which to show another thread that the line is moving. */
  readonly vitals?: Int32Array;
}

const BLOCK_CYCLES = 511;

interface Sampling {
  readonly collector: Collector;
  readonly store: SampleStore;
}

/** A scenario on this thread, stepped by hand. It may be stepped past the end of its plan. */
export class Line {
  /** In the plan's order. Read them freely, but step only the line. */
  readonly axes: readonly AxisNode[];
  private readonly builder: ResultBuilder;
  private readonly named: NamedSignals;
  private readonly latest: LastSamples;
  private readonly sinks = new Set<SampleSink>();
  /** Made when it is next needed, after any change to the sinks. */
  private sampling: Sampling | undefined;
  /** With every axis and reader on one thread, nothing is ever waited for. */
  private readonly exchange: Exchange;

  private constructor(
    readonly plan: Plan,
    private readonly group: AxisGroup,
    everySignal: boolean,
    tellEvents: () => void,
  ) {
    this.axes = group.nodes;
    this.builder = new ResultBuilder(plan);
    const all = plan.signals.flatMap(({ name }) => plan.axes.map((_, axis) => ({ axis, signal: name })));
    this.latest = new LastSamples(everySignal ? all : this.builder.finals.channels);
    this.named = new NamedSignals(plan.signals, this.latest.channels);
    // A listener may change the sinks, and the block in hand must still go to those that it was sampled for.
    let ofBlock: Sampling;
    this.exchange = {
      open: (firstCycle, endCycle) => {
        this.sampling ??= this.planSampling();
        ofBlock = this.sampling;
        return blockFrom(ofBlock.store, firstCycle, endCycle);
      },
      close: (block) => {
        const { collector, store } = ofBlock;
        tellEvents();
        collector.deliver(store, block);
      },
    };
  }

  static async open(plan: Plan, options: LineOptions = {}): Promise<Line> {
    const { anyMaster, everySignal = false, onEvent, onNoise, vitals } = options;
    const axes = splitPlan(plan, { anyMaster, coverage: options.coverage });
    const links = openLinks(allocateLinks(axes, BLOCK_CYCLES));
    const events: RunEvent[] = [];
    const group = await AxisGroup.start(
      axes,
      (axis) => ({
        links,
        onEvent: onEvent && ((event) => events.push(runEvent(plan, axis, event))),
        onNoise: onNoise && ((cycle, fault) => onNoise(axis, cycle, fault)),
      }),
      vitals,
    ).catch(asInputError);
    const axisOrder = new Map(axes.map(({ name, axis }) => [name, axis]));
    const byAxis = (a: RunEvent, b: RunEvent): number => Number(axisOrder.get(a.axis)) - Number(axisOrder.get(b.axis));
    return new Line(plan, group, everySignal, () => {
      for (const event of events.splice(0).sort((a, b) => byTime(a, b) || byAxis(a, b))) onEvent?.(event);
    });
  }

  /** The next cycle to run. */
  get cycle(): number {
    return this.group.cycle;
  }

  /** When it returns, the sinks have had every cycle. */
  step(count = 1): void {
    if (!Number.isSafeInteger(count) || count < 0) {
      throw new InputError(`Cannot step ${count} cycles. Give a whole number, 0 or more.`);
    }
    this.group.run(this.cycle + count, this.exchange);
  }

  /** Does a step's actions once, in the next cycle, whatever times it names. */
  apply(step: UntimedStep): void {
    for (const axis of step.axes) for (const action of step.actions) this.axes[axis].apply(action);
  }

  /** Of the last cycle that ran. */
  read({ axis, signal }: Channel): number {
    if (this.named.has(signal)) return this.latest.of({ axis, signal }) ?? Number.NaN;
    const sample = new Float64Array(1);
    this.axes[axis].probe(signal)(sample, 0);
    return sample[0];
  }

  addSink(sink: SampleSink): void {
    this.sinks.add(sink);
    this.sampling = undefined;
  }

  removeSink(sink: SampleSink): void {
    if (this.sinks.delete(sink)) this.sampling = undefined;
  }

  /** The result of the cycles run so far. */
  result(): ScenarioResult {
    return this.builder.result(this.cycle, this.group.outcomes(), 0);
  }

  private planSampling(): Sampling {
    const { judges, finals } = this.builder;
    const collector = new Collector(judges, this.named, [finals, this.latest, ...this.sinks]);
    const store = createSampleStore(collector.taps.length, BLOCK_CYCLES, 1);
    this.group.setTaps(collector.taps, store);
    return { collector, store };
  }
}
