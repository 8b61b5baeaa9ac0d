import { type HuntVariation, InputError, type Plan, programsOf, type Scenario } from "@ctsync/scenario";
import { lastPlace, leadingPlace, roundTo } from "../margin/digits.ts";
import { amountsIn } from "../range.ts";
import type { Varied } from "../results.ts";
import { settingsOf } from "../runs.ts";

/** A range has between a thousand and ten thousand values, unless it is of whole numbers. */
const DIGITS = 3;
/** Whole ends that are this far apart are taken to ask for whole numbers. */
const WIDE_ENOUGH = 50;
const PLANS_KEPT = 64;

/** For each varied path, which of its values is used. Null leaves it as the scenario has it. */
export type Variant = readonly (number | null)[];

/** One varied path, as a row of values. */
export interface Dial {
  readonly path: string;
  readonly count: number;
  /** Its values are in order of size. */
  readonly isRange: boolean;
  textAt(index: number): string;
}

/** The scenarios that a hunt's `vary` can make. */
export class Variants {
  readonly dials: readonly Dial[];
  readonly asWritten: Variant;
  /** What was wrong with the first variant that the scenario refused, if it has refused any. */
  refusal: string | undefined;
  private readonly plans = new Map<string, Plan | undefined>();

  constructor(private readonly scenario: Scenario) {
    this.dials = scenario.hunt.vary.map((variation) => dialFor(variation, scenario));
    this.asWritten = this.dials.map(() => null);
  }

  valuesOf(variant: Variant): Varied {
    const entries = variant.flatMap((index, nth) => {
      const { path, textAt } = this.dials[nth];
      return index === null ? [] : [[path, textAt(index)]];
    });
    return Object.fromEntries(entries);
  }

  /** Undefined for values that the scenario refuses, as it may some that lie between two that it takes. */
  planOf(variant: Variant): Plan | undefined {
    if (isAsWritten(variant)) return this.scenario.plan;
    const { plans } = this;
    const key = variant.join();
    const plan = plans.has(key) ? plans.get(key) : this.tryToPlan(variant);
    plans.delete(key);
    plans.set(key, plan);
    if (plans.size > PLANS_KEPT) plans.delete([...plans.keys()][0]);
    return plan;
  }

  private tryToPlan(variant: Variant): Plan | undefined {
    try {
      return this.plan(variant);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.refusal ??= `${settingsOf(this.valuesOf(variant)).join(", ")}: ${error.problems[0].message}`;
      return undefined;
    }
  }

  private plan(variant: Variant): Plan {
    const set = settingsOf(this.valuesOf(variant));
    const { plan } = this.scenario.with({ set });
    if (shapeOf(plan) === shapeOf(this.scenario.plan)) return plan;
    throw new InputError("It changes the duration, the period, a role, a program, or which axes or checks there are.");
  }
}

export function isAsWritten(variant: Variant): boolean {
  return variant.every((index) => index === null);
}

function shapeOf(plan: Plan): string {
  const { cycles, periodUs, axes, checks } = plan;
  return JSON.stringify([
    cycles,
    periodUs,
    checks.length,
    axes.map(({ name, role }) => [name, role]),
    programsOf(plan),
  ]);
}

function dialFor(variation: HuntVariation, scenario: Scenario): Dial {
  const { path } = variation;
  if ("values" in variation) {
    return { path, count: variation.values.length, isRange: false, textAt: (index) => variation.values[index] };
  }
  const { from, to, unit, whole } = amountsIn(scenario, variation);
  const [low, high] = [Math.min(from, to), Math.max(from, to)];
  const isWhole = whole || (Number.isInteger(low) && Number.isInteger(high) && high - low >= WIDE_ENOUGH);
  const place = isWhole ? 0 : leadingPlace(high - low) - DIGITS;
  const count = Math.ceil(roundTo((high - low) / 10 ** place, -6)) + 1;
  const valueAt = (index: number): number =>
    index === count - 1 ? high : roundTo(low + index * 10 ** place, Math.min(place, lastPlace(low)));
  return { path, count, isRange: true, textAt: (index) => `${valueAt(index)}${unit}` };
}
