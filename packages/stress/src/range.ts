import { InputError, inOneUnit, type Scenario } from "@ctsync/scenario";
import type { Range } from "./options.ts";

/** A range as numbers, in one unit. */
export interface Amounts {
  readonly from: number;
  readonly to: number;
  readonly unit: string;
  /** The scenario has a use only for the whole numbers in it. */
  readonly whole: boolean;
}

export function amountsIn(scenario: Scenario, written: Range): Amounts {
  const { path, from, to } = written;
  const range = amountsOf(written);
  if (!range || range.from === range.to || path === "seed" || mixesCountsWithLength(written)) {
    throw new InputError(
      `${path} cannot be searched from ${from} to ${to}.`,
      "Give two different amounts of one kind, like 0..50%.",
    );
  }
  const having = (text: string): Scenario => scenario.with({ set: [`${path}=${text}`] });
  const fractional = Math.min(range.from, range.to) + Math.abs(range.to - range.from) / Math.PI;
  return { ...range, whole: !takesFractions(having, fractional, range.unit) };
}

/** To 12 figures, since 120 m/min comes back from mm/s as a hair less, and would then be tried again. */
function amountsOf({ from, to }: Range): ReturnType<typeof inOneUnit> {
  const range = inOneUnit(from, to);
  return range && { ...range, from: Number(range.from.toPrecision(12)), to: Number(range.to.toPrecision(12)) };
}

/** A bare number is metres only along the cable. As a position it is counts, which only mechanics relate to a length. */
function mixesCountsWithLength({ path, from, to }: Range): boolean {
  const unit = inOneUnit(from, to)?.unit;
  const isLength = Boolean(unit && inOneUnit(`1${unit}`, "1 mm"));
  const hasBareEnd = [from, to].map((text) => inOneUnit(text, text)).some((end) => end?.unit === "" && end.from !== 0);
  return isLength && hasBareEnd && !/^bus\.|\.cut$/.test(path);
}

/**
 * A count is refused if it has a fraction, and a parameter is warned of, wherever a `${name}` has taken the value. The
 * bound of a check's count takes one, to no purpose.
 */
function takesFractions(having: (text: string) => Scenario, fractional: number, unit: string): boolean {
  try {
    const { problems, plan } = having(`${fractional}${unit}`);
    const isRounded = problems.some(
      ({ file, message }) => `${file} ${message}`.includes(String(fractional)) && message.includes("0 decimal"),
    );
    return (
      !isRounded && !plan.checks.some(({ measure, min, max }) => measure === "count" && [min, max].includes(fractional))
    );
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
