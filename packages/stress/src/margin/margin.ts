import type { Scenario } from "@ctsync/scenario";
import type { MarginOptions } from "../options.ts";
import { Pool } from "../pool/pool.ts";
import { amountsIn } from "../range.ts";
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
  const range = amountsIn(scenario, options.range);
  const warnings = [from, to].flatMap((text) => planWith(scenario, { [path]: text }).warnings);
  const { whole } = range;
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

function trialOf({ text, failure, tally: { runs, passes, emptyPasses } }: Attempt): Trial {
  return { value: text, passed: !failure, runs, passes, ...(emptyPasses > 0 && { emptyPasses }) };
}
