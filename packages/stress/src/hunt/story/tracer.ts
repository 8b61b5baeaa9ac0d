import type { Clause } from "@ctsync/runner";
import { type Course, Passes } from "./passes.ts";
import type { Difference } from "./shape.ts";
import {
  type Act,
  actsIn,
  actsOnDrive,
  commandsDrive,
  DRIVE,
  FRAME,
  followsDrive,
  isSameCourse,
  keep,
  type LineAct,
  readsDrive,
  readsFrame,
} from "./trail.ts";
import type { Twins } from "./twins.ts";
import { differs, nameOfSignal, Values } from "./values.ts";

const MOST_VALUES = 3;

/** A line of a program, and the cycle in which it is known to matter. */
export interface Landmark {
  readonly axis: number;
  readonly cycle: number;
  readonly file: string;
  readonly line: number;
}

/** What the tracers of a line share. */
export interface Scene {
  readonly twins: Twins;
  /** By axis. */
  readonly tracers: readonly Tracer[];
  readonly turn: Landmark | null;
  episodeAt(cycle: number): number;
}

/** Follows the differences between the two lines through one axis, and keeps what caused each. */
export class Tracer {
  readonly values: Values;
  /** The turn, and the lines that it led to. */
  readonly turned: LineAct[] = [];
  /** The line at which the program tripped, when it last did. */
  tripped: LineAct | undefined;
  private readonly all: readonly Passes[];
  /** The tests on the line of the turn. If it has none, the comparison is in a statement. */
  private readonly turn: readonly Passes[];
  private readonly byClause: ReadonlyMap<Clause, Passes>;
  private readonly writers = new Map<string, Passes[]>();
  /** By name: the acts that have made it differ, since it last came to. */
  private readonly origins = new Map<string, Act[]>();
  private readonly latest = new Map<Passes, LineAct>();
  /** The episode in which each last ran otherwise than in the clean line. */
  private readonly departed = new Map<Passes, number>();

  constructor(
    private readonly scene: Scene,
    readonly axis: number,
  ) {
    this.values = new Values(scene.twins, axis);
    this.all = Passes.allOf(scene.twins, axis);
    const { turn } = scene;
    const onLine = this.all.filter(
      ({ clause: { at } }) => turn?.axis === axis && at.file === turn.file && at.line === turn.line,
    );
    this.turn = onLine.some(({ isTest }) => isTest) ? onLine.filter(({ isTest }) => isTest) : onLine;
    this.byClause = new Map(this.all.map((passes) => [passes.clause, passes]));
    for (const passes of this.all) {
      for (const name of passes.clause.writes) this.writers.set(name, [...(this.writers.get(name) ?? []), passes]);
    }
  }

  /** What has made a signal differ. */
  causesOf(signal: string): Act[] {
    const name = nameOfSignal(signal);
    return name === undefined ? this.originsOf(DRIVE) : this.originsOf(name);
  }

  /** Compares the lines after a cycle, or a block that ends with it. Says whether anything has newly come to differ. */
  look(cycle: number): boolean {
    const { twins } = this.scene;
    const episode = this.scene.episodeAt(cycle);
    let isNews = false;
    this.values.look(cycle);
    for (const [name, pairs] of this.values.byName) {
      if (!pairs.some((pair) => pair.parted)) continue;
      isNews = true;
      if (!pairs.some((pair) => differs(pair.before))) this.origins.delete(name);
    }
    if (this.all.length === 0) return isNews;
    const hits = [twins.faulty, twins.clean].map((line) => line.axes[this.axis].counts()?.hits ?? []);
    for (const passes of this.all) {
      passes.look(hits);
      if (!passes.differs || this.departed.get(passes) === episode) continue;
      this.departed.set(passes, episode);
      isNews = true;
    }
    return isNews;
  }

  /** After a look at one cycle, works out which wires and lines acted in it. */
  trace(cycle: number): void {
    if (this.values.byName.size + this.all.length === 0) return;
    const isPowered = this.scene.twins.read(this.axis, "powered")[0] === 1;
    if (isPowered) this.traceWires(cycle);
    const tripped = this.findTrip(cycle);
    // A program that has stopped skips every line, and none of them is to blame.
    const isRunning = isPowered && this.all.some(({ times }) => times > 0);
    const isStopped = !isRunning && (!isPowered || this.scene.twins.read(this.axis, "trip")[0] !== 0);
    const acts = this.all.flatMap((passes) => {
      const course = passes === tripped ? ({ effect: "tripped" } as const) : this.courseOf(passes, cycle);
      const isMoot = course?.effect === "skipped" && (isStopped || tripped !== undefined);
      return course && !isMoot ? [this.record(passes, course, cycle)] : [];
    });
    for (const act of acts) this.link(act, cycle);
    this.tripped = acts.find(({ passes }) => passes === tripped) ?? this.tripped;
    if (cycle === this.scene.turn?.cycle)
      this.turned.push(...acts.filter(({ passes }) => this.isOfTurn(passes, cycle)));
  }

  private originsOf(name: string): Act[] {
    const own = this.origins.get(name) ?? [];
    if (name !== FRAME) return own.length === 0 && followsDrive(name) ? this.originsOf(DRIVE) : own;
    const { twins, tracers } = this.scene;
    const masters = tracers.filter(({ axis }) => axis !== this.axis && twins.faulty.axes[axis].status().master);
    return masters.flatMap((master) => master.originsOf(DRIVE));
  }

  private blame(name: string, act: Act): void {
    const acts = this.origins.get(name) ?? [];
    this.origins.set(name, acts);
    keep(acts, act);
  }

  private traceWires(cycle: number): void {
    const { axis } = this;
    const { twins, tracers } = this.scene;
    const { wires, axes } = twins.faulty.plan;
    for (const { sources, signal, targets, parameter } of wires) {
      const name = `#${parameter}`;
      const [pair] = this.values.of(name);
      if (!targets.includes(axis) || !pair?.parted || this.writersOf(name).length > 0) continue;
      const heard = wires.flatMap((wire) =>
        wire.parameter === parameter && wire.targets.includes(axis) ? wire.sources : [],
      );
      // Of several that feed one bit, only one that differs now can be named.
      const source = sources.find((each) => {
        const [value, clean] = twins.read(each, signal);
        const isBlamed = value !== clean || tracers[each].causesOf(signal).length > 0;
        return each !== axis && (heard.length === 1 || isBlamed || twins.read(each, "powered")[0] === 0);
      });
      if (source === undefined) continue;
      const act = {
        ...{ axis, cycle, episode: this.scene.episodeAt(cycle), causes: [...tracers[source].causesOf(signal)] },
        ...{ from: `${axes[source].name}.${signal}`, carried: pair.now },
      };
      this.blame(name, act);
      if (actsOnDrive(name)) this.blame(DRIVE, act);
    }
  }

  /** The statement or test that a trip of this cycle names. */
  private findTrip(cycle: number): Passes | undefined {
    const { twins } = this.scene;
    if (twins.read(this.axis, "trip")[0] === 0) return undefined;
    const trip = twins.faulty.axes[this.axis].report().trips.find((each) => each.cycle === cycle);
    const named = this.all.filter(({ clause: { at } }) => trip?.message.endsWith(` at ${at.file}:${at.line}`));
    // A test that trips goes neither way.
    return named.findLast(({ times, isTest }) => times > 0 && !isTest) ?? named.find(({ isTest }) => isTest);
  }

  /** It is the turn, or a statement straight under that. */
  private isOfTurn(passes: Passes, cycle: number): boolean {
    const isUnder = !passes.isTest && this.turn.some(({ clause }) => clause === passes.clause.under);
    return cycle === this.scene.turn?.cycle && (isUnder || this.turn.includes(passes));
  }

  private courseOf(passes: Passes, cycle: number): Course | undefined {
    const { clause, times, isTest } = passes;
    const { twins } = this.scene;
    const departure = passes.departure();
    if (departure && departure.effect !== "repeated") return departure;
    if (times === 0) return undefined;
    if (this.isOfTurn(passes, cycle)) {
      if (isTest || twins.faulty === twins.clean) return passes.course();
      if (this.turn.includes(passes)) return { effect: "passed" };
    }
    const written = [...clause.writes].filter((name) => this.values.of(name).some((pair) => pair.moved));
    const isOutput = commandsDrive(clause) || clause.steers;
    if (written.length === 0 && !isOutput) return undefined;
    // A count that is out, and goes on counting, has done nothing new.
    const isGiven = [...clause.reads].some((name) => !clause.writes.has(name) && this.isGiven(passes, name));
    if (isTest) return isGiven ? departure : undefined;
    if (written.length > 0 && readsFrame(clause)) return { effect: "read" };
    const isOnlyWriter = (name: string): boolean =>
      this.writersOf(name).length === 1 && this.values.of(name).some((pair) => pair.parted);
    if (departure && written.length > 0) return departure;
    return isGiven || written.some(isOnlyWriter) ? { effect: "passed" } : undefined;
  }

  /** Those that ran in this cycle, in either line. */
  private writersOf(name: string): Passes[] {
    return (this.writers.get(name) ?? []).filter(({ times, cleanTimes }) => times + cleanTimes > 0);
  }

  /** What differed of a name when a line read it, if the order of the cycle's writes allows that to be known. */
  private givenTo(passes: Passes, name: string): Difference[] | undefined {
    const pairs = this.values.of(name);
    const order = this.writersOf(name).map((writer) => writer.precedes(passes));
    if (pairs.length === 0 || this.mayChangeAfter(passes, name)) return undefined;
    if (order.every((isBefore) => isBefore === true)) return pairs.filter(differs).map(({ now }) => now);
    return order.every((isBefore) => isBefore === false)
      ? pairs.map(({ before }) => before).filter(differs)
      : undefined;
  }

  /** A later line can change a parameter without naming it, as one that trips the drive does #10.01. */
  private mayChangeAfter(passes: Passes, name: string): boolean {
    const hasChanged = this.values
      .of(name)
      .some(({ before, now }) => before.value !== now.value || before.clean !== now.clean);
    const isLaterOrder = (other: Passes): boolean =>
      (hasChanged ? other.times + other.cleanTimes > 0 : other.times !== other.cleanTimes) &&
      other.precedes(passes) !== true &&
      [...other.clause.writes].some(actsOnDrive);
    return followsDrive(name) && this.writersOf(name).length === 0 && this.all.some(isLaterOrder);
  }

  private isGiven(passes: Passes, name: string): boolean {
    const given = this.givenTo(passes, name);
    return given ? given.length > 0 : this.values.of(name).some((pair) => differs(pair) || differs(pair.before));
  }

  private record(passes: Passes, course: Course, cycle: number): LineAct {
    const { axis, values } = this;
    const { clause } = passes;
    const last = this.latest.get(passes);
    const episode = this.scene.episodeAt(cycle);
    const isTurn = this.isOfTurn(passes, cycle) && this.turn.includes(passes);
    const goesOn = last?.lastCycle === cycle - 1 && isSameCourse(last.course, course) && !this.isOfTurn(passes, cycle);
    const act =
      last && goesOn && last.episode === episode
        ? last
        : {
            axis,
            cycle,
            episode,
            causes: [],
            passes,
            course,
            lastCycle: cycle,
            isTurn,
            ...this.valuesOf(passes, course),
          };
    act.lastCycle = cycle;
    this.latest.set(passes, act);
    if (course.effect === "tripped") return act;
    // After a restart, Initial only sets the drive up as it was.
    const isSetUp = clause.section === "Initial" && course.effect === "ran";
    for (const name of clause.writes) {
      const pairs = values.of(name);
      // A name that cannot be compared, or is written again, may have carried the harm unseen.
      const isUnseen = pairs.length === 0 || (!pairs.some(differs) && this.writersOf(name).length > 1);
      if (isUnseen && pairs.length > 0) this.origins.set(name, (this.origins.get(name) ?? []).filter(actsIn(cycle)));
      if (!isUnseen && !pairs.some((pair) => pair.moved)) continue;
      this.blame(name, act);
      if (actsOnDrive(name) && !isSetUp) this.blame(DRIVE, act);
    }
    if (commandsDrive(clause) && !isSetUp) this.blame(DRIVE, act);
    return act;
  }

  private valuesOf(passes: Passes, { effect }: Course): Pick<LineAct, "given" | "left"> {
    const { reads, writes } = passes.clause;
    // Of an array or a block's variable, it is not known which element or copy a line had.
    const isPlain = (name: string): boolean => this.values.of(name).length === 1;
    const isLast = (name: string): boolean =>
      this.writersOf(name).every((writer) => writer === passes || writer.precedes(passes));
    const isOwn = (name: string): boolean => !name.includes(".") || name.startsWith(`${passes.clause.section}.`);
    const inputs = effect === "skipped" ? [] : [...reads].filter((name) => isOwn(name) && isPlain(name));
    const outputs = effect === "tripped" ? [] : [...writes].filter((name) => isOwn(name) && isLast(name));
    const left = outputs.flatMap((name) => this.values.of(name).filter((pair) => pair.moved));
    return {
      given: inputs.flatMap((name) => this.givenTo(passes, name) ?? []).slice(0, MOST_VALUES),
      left: left.slice(0, MOST_VALUES).map(({ now }) => now),
    };
  }

  private link(act: LineAct, cycle: number): void {
    const { passes, course } = act;
    const { clause, times, cleanTimes } = passes;
    const isEarlier = (cause: Act): boolean =>
      cause !== act &&
      (cause.cycle < cycle ||
        !("passes" in cause) ||
        cause.axis !== this.axis ||
        passes.precedes(cause.passes) !== true);
    const fromValues = [...clause.reads].flatMap((name) => {
      const isCounted = this.isGiven(passes, name) || this.values.of(name).length === 0;
      return isCounted
        ? this.originsOf(name)
        : this.givenTo(passes, name)
          ? []
          : this.originsOf(name).filter(actsIn(cycle));
    });
    const isSteered = course.effect === "tripped" ? cleanTimes === 0 : times !== cleanTimes;
    const causes = [
      ...(isSteered ? this.steeredBy(passes, cycle) : []),
      ...(course.effect === "skipped" ? [] : fromValues),
      ...(readsFrame(clause) ? this.originsOf(FRAME) : []),
      ...(readsDrive(clause) && course.effect !== "skipped" ? this.originsOf(DRIVE) : []),
    ];
    for (const cause of causes.filter(isEarlier)) keep(act.causes, cause);
  }

  /** Why a line ran in one run and not in the other: the test above it, or else the latest jump, wait or call. */
  private steeredBy(passes: Passes, cycle: number): Act[] {
    const { under, section } = passes.clause;
    const above = under && this.byClause.get(under);
    const test = above && this.latest.get(above);
    if (test?.lastCycle === cycle) return [test];
    const steering = [...this.latest.values()].filter(({ passes: other, course: { effect }, lastCycle }) => {
      if (other === passes || !other.clause.steers || (other.isTest && effect === "skipped")) return false;
      if (other.clause.section !== section) return passes.isCalled && !other.isTest && effect !== "passed";
      return effect !== "passed" && (lastCycle < cycle || passes.precedes(other) !== true);
    });
    const latest = Math.max(...steering.map(({ lastCycle }) => lastCycle));
    return test && test.lastCycle >= latest ? [test] : steering.filter(({ lastCycle }) => lastCycle === latest);
  }
}
