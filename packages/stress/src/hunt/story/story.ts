import { type RunEvent, secondsAt } from "@ctsync/runner";
import type { Channel, Plan } from "@ctsync/scenario";
import type { Site } from "../../pool/site.ts";
import type { Failure } from "../../results.ts";
import { failuresOf } from "../../runs.ts";
import type { Injection } from "../injection.ts";
import { chooseActs } from "./choose.ts";
import { BLOCK_CYCLES, Comparison } from "./comparison.ts";
import type { Story, StoryLine, StoryMotion, StoryVariable } from "./shape.ts";
import type { Landmark } from "./tracer.ts";
import type { Act, LineAct } from "./trail.ts";
import { differs, nameOfSignal } from "./values.ts";

const MOST_VARIABLES = 4;
const MOST_EVENTS = 5;
/** The signals that follow from where the shaft is. */
const OF_MOTION = /^(shaft|speed|position|velocity|torque|followingError|lockError|locked)$|^apc\./;

export interface StoryOrder {
  readonly faults: readonly Injection[];
  readonly failure: Failure;
  /** The first comparison of a program that went a way in which it went in no run that passed, if one did. */
  readonly turn: Landmark | null;
}

/**
 * Runs the whole line with the faults beside the line with none, and follows what differs back from the failure. If
 * something first differs far from any fault, both run again to find the very cycle.
 */
export async function tellStory(site: Site, order: StoryOrder): Promise<Story> {
  const { plan } = site;
  const { failure } = order;
  const faults = order.faults.toSorted((a, b) => a.cycle - b.cycle);
  const lastCycle = lastCycleOf(failure, plan);
  const first = await Comparison.run(site, order, lastCycle);
  const closer = first.blurred.length > 0 ? await Comparison.run(site, order, lastCycle, first.blurred) : first;

  const watched = watchedBy(failure, plan);
  const turned = closer.tracers.flatMap((tracer) => tracer.turned);
  const acts = chooseActs(endsOf(closer, failure, watched), turned);
  const concerned = [failure.axis, ...[...faults, ...acts].map(({ axis }) => plan.axes[axis].name)];
  const told = {
    lines: acts.flatMap((act) => ("passes" in act ? [lineOf(act, plan)] : [])),
    events: eventsOf([...closer.twins.news.values()], concerned),
    wires: acts.flatMap((act) =>
      "carried" in act ? [{ ...whereAndWhen(act, plan), from: act.from, ...act.carried }] : [],
    ),
    variables: variablesOf(closer, acts, watched, faults),
    motion: motionOf(closer, watched),
  };

  first.readOn();
  first.twins.finish(BLOCK_CYCLES);
  const result = first.twins.faulty.result();
  const confirmed = failuresOf(result).some((each) => isSameFailure(each, failure));
  return { digest: result.digest, confirmed, faults: first.readings.result().sort((a, b) => a.time - b.time), ...told };
}

function isSameFailure(a: Failure, b: Failure): boolean {
  return a.check === b.check && a.axis === b.axis && a.time === b.time && Object.is(a.value + 0, b.value + 0);
}

/** A check of a whole window fails only when that ends. */
function lastCycleOf({ check, time, value }: Failure, { checks, cycles, periodUs }: Plan): number {
  const broken = check === null ? undefined : checks[check];
  const isOfWindow = broken && (broken.ever || broken.measure !== null || Number.isNaN(value));
  return Math.min(cycles - 1, isOfWindow ? broken.lastCycle : Math.round((time * 1e6) / periodUs));
}

/** The signals that failed, with those of the axis that the failure names first. */
function watchedBy({ check, axis: name }: Failure, { checks, axes }: Plan): Channel[] {
  const axis = Math.max(
    0,
    axes.findIndex((each) => each.name === name),
  );
  if (check === null) return [{ axis, signal: "trip" }];
  const { reads, spread, axes: judged } = checks[check];
  // Each of a check's axes is judged by itself, but for a spread.
  const others = reads.filter((each) => each.axis !== axis && (spread || !judged.includes(each.axis)));
  return [...reads.filter((each) => each.axis === axis), ...others];
}

/** The acts that bore straight on the failure. */
function endsOf({ tracers }: Comparison, failure: Failure, watched: readonly Channel[]): Act[] {
  const ofChannel = ({ axis, signal }: Channel): Act[] => {
    const { tripped, values } = tracers[axis];
    if (tripped && failure.kind === "trip" && failure.name.includes(tripped.passes.clause.at.file)) return [tripped];
    const name = nameOfSignal(signal);
    const hasStopped = tripped && (name === undefined || values.of(name).some(differs));
    return [...(hasStopped ? [tripped] : []), ...tracers[axis].causesOf(signal)];
  };
  // In a spread, the many slaves that fared alike would each have the same to tell.
  const isSpread = failure.check !== null && watched.length > 2;
  const own = watched.filter(({ axis }) => axis === watched[0].axis).flatMap(ofChannel);
  return isSpread && own.length > 0 ? own : watched.flatMap(ofChannel);
}

function whereAndWhen({ axis, cycle }: Act, { axes, periodUs }: Plan): { axis: string; time: number } {
  return { axis: axes[axis].name, time: secondsAt(cycle, periodUs) };
}

function lineOf(act: LineAct, plan: Plan): StoryLine {
  const { passes, course, isTurn: turn, given, left } = act;
  const { file, line } = passes.clause.at;
  return { ...whereAndWhen(act, plan), file, line, text: passes.text, ...course, turn, given, left };
}

/** Those of the axes that the story is about. A trip anywhere is worth telling. */
function eventsOf(news: readonly RunEvent[], concerned: readonly string[]): RunEvent[] {
  const rank = ({ kind, axis }: RunEvent): number => (kind === "trip" ? -1 : concerned.indexOf(axis));
  const worth = news.filter(({ kind, axis }) => kind === "trip" || concerned.includes(axis));
  const best = worth.toSorted((a, b) => rank(a) - rank(b)).slice(0, MOST_EVENTS);
  return worth.filter((event) => best.includes(event));
}

/** Those that the failure or the story's lines bear on. Where no line can be told, as of a script, any will do. */
function variablesOf(
  { tracers, twins }: Comparison,
  acts: readonly Act[],
  watched: readonly Channel[],
  faults: readonly Injection[],
): StoryVariable[] {
  const { axes, periodUs } = twins.faulty.plan;
  const found = tracers.flatMap(({ axis, values }) => {
    const isConcerned = axis === watched[0]?.axis || faults.some((fault) => fault.axis === axis);
    const wasOff = faults.some((fault) => fault.axis === axis && fault.kind === "power");
    const isOn = twins.read(axis, "powered")[0] === 1;
    const takesAny = isConcerned && isOn && (axes[axis].program?.kind === "script" || (wasOff && acts.length === 0));
    const clauses = acts.flatMap((act) => (act.axis === axis && "passes" in act ? [act.passes.clause] : []));
    return [...values.byName].flatMap(([name, pairs]) => {
      const isWatched = watched.some((each) => each.axis === axis && nameOfSignal(each.signal) === name);
      const isTold = clauses.some(({ reads, writes }) => reads.has(name) || writes.has(name));
      // What parted only in the cycle of the failure has not been seen to stay so.
      const stayed = pairs.filter((pair) => differs(pair) && (!pair.parted || takesAny));
      if (name.startsWith("#") || !(isWatched || isTold || takesAny)) return [];
      return stayed.map((pair) => ({
        axis,
        pair,
        rank: isWatched && axis === watched[0].axis ? 0 : name.includes(".") ? 2 : 1,
      }));
    });
  });
  return found
    .sort((a, b) => a.rank - b.rank || a.pair.since - b.pair.since)
    .slice(0, MOST_VARIABLES)
    .sort((a, b) => a.pair.since - b.pair.since)
    .map(({ axis, pair }) => ({ axis: axes[axis].name, ...pair.now, since: secondsAt(pair.since, periodUs) }));
}

/** Of the first of the watched shafts that is a count or more from its place. */
function motionOf({ twins }: Comparison, watched: readonly Channel[]): StoryMotion | null {
  const { axes, periodUs } = twins.faulty.plan;
  for (const { axis } of watched.filter(({ signal }) => OF_MOTION.test(signal))) {
    const [[shaft, cleanShaft], [speed, cleanSpeed], [locked]] = ["shaft", "speed", "locked"].map((signal) =>
      twins.read(axis, signal),
    );
    const [offset, time] = [shaft - cleanShaft, secondsAt(twins.cycle - 1, periodUs)];
    if (Math.abs(offset) >= 1) return { axis: axes[axis].name, time, offset, speed, cleanSpeed, locked: locked === 1 };
  }
  return null;
}
