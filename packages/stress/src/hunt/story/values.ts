import { countedUnits, describeParameter, sharedName } from "@ctsync/runner";
import { formatParameter } from "@ctsync/scenario";
import type { Difference } from "./shape.ts";
import { readerOf, type Twins } from "./twins.ts";

/** A longer array costs too much to compare. */
const MOST_ELEMENTS = 256;

/** A variable, an element or a parameter in both lines, as it stands and as it did at the look before. */
export class Pair {
  value = 0;
  clean = 0;
  before: Difference;
  /** The cycle from which it has been seen to differ. */
  since = 0;

  constructor(
    readonly name: string,
    private readonly readers: readonly (() => number)[],
  ) {
    this.before = this.now;
  }

  get now(): Difference {
    return { name: this.name, value: this.value, clean: this.clean };
  }

  /** It differs, and one of the two has just changed. */
  get moved(): boolean {
    const { before } = this;
    return differs(this) && (before.value !== this.value || before.clean !== this.clean);
  }

  get parted(): boolean {
    return differs(this) && !differs(this.before);
  }

  look(cycle: number): void {
    if (this.before.value !== this.value || this.before.clean !== this.clean) this.before = this.now;
    this.value = this.readers[0]();
    this.clean = this.readers[1]();
    if (this.parted) this.since = cycle;
  }
}

export function differs({ value, clean }: Difference): boolean {
  return !Object.is(value, clean);
}

/** What an outline calls a signal, or undefined if it is neither a variable nor a parameter. */
export function nameOfSignal(signal: string): string | undefined {
  if (signal.startsWith("pr.")) return `#${Number(signal.slice("pr.".length).replace(".", ""))}`;
  return signal.startsWith("var.") ? sharedName(signal.slice("var.".length)).replace(/\[\d+\]$/, "[]") : undefined;
}

/** All that one axis's program and wires can touch, in both lines. */
export class Values {
  /** By the outline's name, which the elements of an array and the copies of a block's variable share. */
  readonly byName = new Map<string, Pair[]>();
  private readonly signals = new Set<string>();

  constructor(
    private readonly twins: Twins,
    private readonly axis: number,
  ) {
    const { plan } = twins.faulty;
    for (const { variables, arrays, parameters } of countedUnits(plan, axis)) {
      for (const { name } of variables) this.addVariable(name);
      for (const { id } of parameters) this.addParameter(id);
      for (const { name, length, values } of arrays) {
        if (values === null && length <= MOST_ELEMENTS)
          for (let at = 0; at < length; at++) this.addVariable(`${name}[${at}]`);
      }
    }
    for (const { targets, parameter } of plan.wires) if (targets.includes(axis)) this.addParameter(parameter);
  }

  of(name: string): readonly Pair[] {
    return this.byName.get(name) ?? [];
  }

  look(cycle: number): void {
    const { faulty, clean } = this.twins;
    // A script's variables are known only once it has written them.
    if (faulty.plan.axes[this.axis].program?.kind === "script") {
      for (const line of [faulty, clean])
        for (const name of line.axes[this.axis].report().scriptVariables) this.addVariable(name);
    }
    for (const pairs of this.byName.values()) for (const pair of pairs) pair.look(cycle);
  }

  private addVariable(name: string): void {
    this.add(name, `var.${name}`);
  }

  private addParameter(id: number): void {
    if (describeParameter(id)) this.add(`#${formatParameter(id)}`, `pr.${formatParameter(id)}`);
  }

  private add(shown: string, signal: string): void {
    if (this.signals.has(signal)) return;
    this.signals.add(signal);
    const readers = [this.twins.faulty, this.twins.clean].map((line) => readerOf(line.axes[this.axis], signal));
    const name = nameOfSignal(signal) ?? shown;
    const pairs = this.byName.get(name) ?? [];
    pairs.push(new Pair(shown, readers));
    this.byName.set(name, pairs);
  }
}
