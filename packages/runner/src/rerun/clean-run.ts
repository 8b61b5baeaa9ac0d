import type { AxisNode, Link, Step } from "@ctsync/axis-node";
import { type CheckResult, Judge, NamedSignals, type SampleSink } from "@ctsync/checks";
import type { Plan } from "@ctsync/scenario";
import { AxisGroup } from "../axes/axis-group.ts";
import { type AxisPlan, splitPlan } from "../axes/axis-plan.ts";
import { downstreamOf, withSources } from "../axes/dependence.ts";
import { allocateLinks, linkBytes, openLinks } from "../axes/links.ts";
import type { AxisOutcome } from "../axes/sampled-axis.ts";
import { asInputError } from "../fault.ts";
import type { RunEvent, TripResult } from "../result/result.ts";
import { digestOf, runEvent, tripResults } from "../result/result-builder.ts";
import { Collector } from "../samples/collector.ts";
import { type Block, blockFrom, createSampleStore, keyOf, type SampleStore } from "../samples/sample-store.ts";
import { KeptSamples } from "./kept-samples.ts";
import { Lanes } from "./lanes.ts";

const BLOCK_CYCLES = 511;
const BUDGET_BYTES = 64 * 2 ** 20;
const NO_NAMED_SIGNALS = new NamedSignals([], []);

export interface CleanRunOptions {
  /** Shared memory in which to show another thread that the line is moving. */
  readonly vitals?: Int32Array;
  /** The most to keep. Past it, a rerun also runs the axes that it reads, which gives the same result. */
  readonly budgetBytes?: number;
}

export interface RerunOptions {
  /** Runs and judges the whole line, which needs no clean run before it. */
  readonly everyAxis?: boolean;
  /** Has each node that runs note how its program's comparisons go. */
  readonly logsTests?: boolean;
  readonly sinks?: readonly SampleSink[];
}

/** What some steps did to a line. */
export interface Rerun {
  /** As a run of the whole line would give it. */
  readonly digest: string;
  /** In the plan's order. Each is judged only on the lanes that read these axes, and is null if none does. */
  readonly checks: readonly (CheckResult | null)[];
  /** Those that the steps can have changed, in the plan's order. */
  readonly axes: readonly RerunAxis[];
}

export interface RerunAxis {
  readonly axis: number;
  readonly node: AxisNode;
  readonly trips: readonly TripResult[];
  readonly events: readonly RunEvent[];
}

/**
 * A run that is kept, so that the line can be run again with more steps at the cost of only the axes downstream of
 * them. The others are stood in for by their links and samples, of every cycle.
 */
export class CleanRun {
  private readonly line: readonly AxisPlan[];
  private readonly lanes: readonly Lanes[];
  private kept: { readonly links: readonly Link[]; readonly samples: KeptSamples } | undefined;
  /** By axis. It is empty until the clean run has been made, which is when it is first needed. */
  private digests: readonly string[] = [];
  /** One run at a time uses it. */
  private store = createSampleStore(1, BLOCK_CYCLES, 1);

  constructor(
    private readonly plan: Plan,
    private readonly options: CleanRunOptions = {},
  ) {
    this.line = splitPlan(plan).map((axis) => ({ ...axis, recording: { signals: [], everyCycles: 1 } }));
    this.lanes = plan.checks.map((check) => new Lanes(check));
  }

  /** The steps come last in the timeline. They may not change a role, as that would change who reads whom. */
  async rerun(steps: readonly Step[], { everyAxis, logsTests, sinks = [] }: RerunOptions = {}): Promise<Rerun> {
    if (!everyAxis && this.digests.length === 0) await this.keep();
    const { plan, line, kept } = this;
    const changed = new Set((everyAxis ? line : downstreamOf(line, steps)).map(({ axis }) => axis));
    const checks = everyAxis ? plan.checks : this.lanes.map((lanes) => lanes.reading(changed));
    const judges = checks.map((check) => check && new Judge(check, plan));
    const judging = judges.filter((judge) => judge !== undefined);
    const collector = new Collector(judging, NO_NAMED_SIGNALS, sinks);
    const standIns = collector.taps.filter(({ axis }) => !changed.has(axis));
    const running = kept
      ? line.filter(({ axis }) => changed.has(axis))
      : withSources(line, [...changed, ...standIns.map(({ axis }) => axis)]);

    const fresh = openLinks(allocateLinks(line, BLOCK_CYCLES, running));
    const links = Object.assign([...(kept?.links ?? [])], fresh);
    const stepped = running.map((each) => ({
      ...each,
      setup: { ...each.setup, logsTests },
      steps: [...each.steps, ...steps.filter(({ axes }) => axes.includes(each.axis))],
    }));
    const ran = await this.run(stepped, links, collector, (store, block) => {
      kept?.samples.restore(standIns, store, block);
      collector.deliver(store, block);
    });

    return {
      digest: digestOf(line.map(({ axis }) => ran.get(axis)?.digest ?? this.digests[axis])),
      checks: judges.map((judge) => judge?.result() ?? null),
      axes: [...ran]
        .filter(([axis]) => changed.has(axis))
        .map(([axis, { node, trips, events }]) => ({
          axis,
          node,
          trips: tripResults(plan, axis, trips, judging),
          events: events.map((event) => runEvent(plan, axis, event)),
        })),
    };
  }

  private async keep(): Promise<void> {
    const { budgetBytes = BUDGET_BYTES } = this.options;
    const { plan, line } = this;
    const shared = new Set(this.lanes.flatMap((lanes) => lanes.shared.map(keyOf)));
    const judges = plan.checks.map((check) => new Judge(check, plan));
    const taps = new Collector(judges, NO_NAMED_SIGNALS, []).taps
      .filter((tap) => shared.has(keyOf(tap)))
      .map((tap, column) => ({ ...tap, column }));
    const fits = KeptSamples.bytes(taps) + linkBytes(line, plan.cycles) <= budgetBytes;
    const links = openLinks(allocateLinks(line, fits ? plan.cycles : BLOCK_CYCLES));
    const samples = new KeptSamples(fits ? taps : []);
    const ran = await this.run(line, links, { taps: fits ? taps : [] }, (store, block) => samples.keep(store, block));
    this.digests = [...ran.values()].map(({ digest }) => digest);
    this.kept = fits ? { links, samples } : undefined;
  }

  private async run(
    axes: readonly AxisPlan[],
    links: readonly Link[],
    { taps }: Pick<Collector, "taps">,
    take: (store: SampleStore, block: Block) => void,
  ): Promise<Map<number, AxisOutcome & { readonly node: AxisNode }>> {
    if (axes.length === 0) return new Map();
    const group = await AxisGroup.start(axes, () => ({ links }), this.options.vitals).catch(asInputError);
    if (taps.length > this.store.columns) this.store = createSampleStore(taps.length, BLOCK_CYCLES, 1);
    const { store } = this;
    group.setTaps(taps, store);
    group.run(this.plan.cycles, {
      open: (firstCycle, endCycle) => blockFrom(store, firstCycle, endCycle),
      close: (block) => take(store, block),
    });
    return new Map(group.outcomes().map((outcome, nth) => [axes[nth].axis, { ...outcome, node: group.nodes[nth] }]));
  }
}
