import { InputError, inOneUnit, type Scenario } from "@ctsync/scenario";
import type { MarginOptions, Range } from "../options.ts";
import { Pool } from "../pool/pool.ts";
import type { MarginResult, SweepRun, Trial } from "../results.ts";
import { planWith, runOf } from "../runs.ts";
import { Tally, warningsOf } from "../tally.ts";
import { Border, type Sample } from "./border.ts";

const USUAL_SEED_COUNT = 5;
/** Bounds a search for a border at zero, which no share of the value can reach. */
const MOST_TRIALS = 40;
const CONFIDENCE = 0.95;

interface Attempt extends Sample {
  readonly text: string;
  readonly tally: Tally;
  /** The first of its runs that failed. */
  readonly failure: SweepRun | undefined;
}

/** Bisects between a value that passes and one that fails. With several borders between them, it finds one. */
export function findMargin(scenario: Scenario, options: MarginOptions): Promise<MarginResult> {
  const startedMs = performance.now();
  const { path, from, to } = options.range;
  const { seeds = Array.from({ length: USUAL_SEED_COUNT }, (_, index) => scenario.plan.seed + index) } = options;
  const range = amountsOf(options.range);
  if (!range || range.from === range.to || path === "seed" || mixesCountsWithLength(options.range)) {
    throw new InputError(
      `${path} cannot be searched from ${from} to ${to}.`,
      "Give two different amounts of one kind, like 0..50%.",
    );
  }
  const having = (text: string): Scenario => scenario.with({ set: [`${path}=${text}`] });
  const warnings = [from, to].flatMap((text) => planWith(scenario, { [path]: text }).warnings);
  const fractional = Math.min(range.from, range.to) + Math.abs(range.to - range.from) / Math.PI;
  const whole = !takesFractions(having, fractional, range.unit);
  const attempts: Attempt[] = [];

  return Pool.lend(options, async (pool) => {
    const runsAt = async (text: string, chosen: readonly number[]): Promise<{ runs: SweepRun[]; tally: Tally }> => {
      const tally = new Tally({ [path]: text });
      const plan = planWith(scenario, tally.vary);
      const runs: SweepRun[] = [];
      await pool.runAll(
        chosen.map((seed) => ({ plan, seed })),
        ({ result }, index) => {
          runs[index] = runOf(result, tally.vary);
          tally.add(result, index);
        },
      );
      return { runs, tally };
    };
    const attempt = async (value: number, text = `${value}${range.unit}`): Promise<Attempt> => {
      const { runs, tally } = await runsAt(text, seeds);
      const verdicts = runs.map(({ passed }) => passed);
      const done = { value, text, tally, verdicts, failure: runs.find(({ passed }) => !passed) };
      attempts.push(done);
      options.onTrial?.(trialOf(done));
      return done;
    };
    const search = async (): Promise<Border<Attempt>> => {
      for (;;) {
        const border = new Border(attempts, { whole, doubted: false });
        const value = border.next();
        if (value === undefined || attempts.length >= MOST_TRIALS) return border;
        await attempt(value);
      }
    };
    /** A lone seed cannot disagree with itself, so its neighbour is asked about the two values that it found. */
    const isDoubted = async ({ lastPass, firstFail }: Border<Attempt>): Promise<boolean> => {
      const passes = async ({ text }: Attempt): Promise<boolean> =>
        (await runsAt(text, [(seeds[0] ^ 1) >>> 0])).runs[0].passed;
      return seeds.length === 1 && (!(await passes(lastPass)) || (await passes(firstFail)));
    };

    const ends = [await attempt(range.from, from), await attempt(range.to, to)];
    const bracketed = !ends[0].failure !== !ends[1].failure;
    const border = bracketed ? new Border(attempts, { whole, doubted: await isDoubted(await search()) }) : undefined;
    const pass = border?.lastPass ?? ends.findLast(({ failure }) => !failure);
    const fail = border?.firstFail ?? ends.find(({ failure }) => failure);
    const { seedsDisagree = false, monotonic = true } = border ?? {};
    return {
      version: 1,
      name: scenario.plan.name,
      file: scenario.file,
      path,
      seeds,
      bracketed,
      lastPass: pass?.text ?? null,
      firstFail: fail?.text ?? null,
      failingRun: fail?.failure ?? null,
      blurred: seedsDisagree || !monotonic,
      seedsDisagree,
      monotonic,
      allFail: border?.allFail?.text ?? null,
      // The chance of failing at which so many passes in a row would be as rare as 1 - CONFIDENCE.
      riskAtLastPass: seedsDisagree ? 1 - (1 - CONFIDENCE) ** (1 / seeds.length) : null,
      trials: attempts.map(trialOf),
      wallSeconds: (performance.now() - startedMs) / 1000,
      warnings: [...new Set([...warnings, ...(pass ? warningsOf([pass.tally], ` at ${pass.text}`) : [])])],
    };
  });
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

function trialOf({ text, failure, tally: { runs, passes, emptyPasses } }: Attempt): Trial {
  return { value: text, passed: !failure, runs, passes, ...(emptyPasses > 0 && { emptyPasses }) };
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
