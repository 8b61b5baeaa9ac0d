import { type Channel, type Check, termsBehind } from "@ctsync/scenario";

/** A check as the parts that are judged apart: one for each of its axes, or one in all for a spread. */
export class Lanes {
  /** By lane, the signals that it is worked out from. */
  private readonly reads: readonly (readonly Channel[])[];

  constructor(private readonly check: Check) {
    const { terms, values, selections, spread } = check;
    this.reads = selections.map(({ holds, event, marks }, nth) => {
      const outputs = [...(spread ? values : [values[nth]]), holds, event, marks?.term].flatMap((term) => term ?? []);
      return termsBehind(terms, outputs).flatMap((index) => (terms[index].op === "signal" ? [terms[index]] : []));
    });
  }

  /** The signals of the lanes that read more than one axis. A rerun may need these of an axis that it leaves out. */
  get shared(): Channel[] {
    return this.reads.filter((channels) => channels.some(({ axis }) => axis !== channels[0].axis)).flat();
  }

  /** The check with only the lanes that read any of some axes, if there are any. */
  reading(axes: ReadonlySet<number>): Check | undefined {
    const { check } = this;
    const kept = this.reads.map((channels) => channels.some(({ axis }) => axes.has(axis)));
    if (!kept.includes(true)) return undefined;
    if (check.spread) return check;
    const narrowed = <T>(byLane: readonly T[]): T[] => byLane.filter((_, nth) => kept[nth]);
    return {
      ...check,
      axes: narrowed(check.axes),
      values: narrowed(check.values),
      selections: narrowed(check.selections),
    };
  }
}
