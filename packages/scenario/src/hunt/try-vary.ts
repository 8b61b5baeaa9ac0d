import type { ProblemLog } from "../input/problem-log.ts";
import type { Plan } from "../plan.ts";
import { InputError, type Problem } from "../problem.ts";
import { quote } from "../wording.ts";
import type { VaryEntry } from "./vary.ts";

interface Loaded {
  readonly plan: Plan;
  readonly problems: readonly Problem[];
}

/** What each run must share with the clean one, for their faults and margins to be compared. */
const SHARED: readonly (readonly [what: string, of: (plan: Plan) => unknown])[] = [
  ["the period", ({ periodUs }) => periodUs],
  ["the duration", ({ cycles }) => cycles],
  ["the seed", ({ seed }) => seed],
  ["which axes there are", ({ axes }) => axes.map(({ name }) => name).join("\n")],
  ["a program", (plan) => programsOf(plan).join("\n")],
  ["which checks there are", ({ checks }) => checks.length],
];

/** By axis, the file of its program, or nothing. */
export function programsOf({ axes }: Pick<Plan, "axes">): string[] {
  return axes.map(({ program }) => (program?.kind === "dpl" ? program.unit.file : (program?.file ?? "")));
}

/** Loads the scenario with each sample in turn, and logs what is wrong at the place in `vary` that caused it. */
export function tryVary(entry: VaryEntry, own: Loaded, having: (setting: string) => Loaded, log: ProblemLog): void {
  const { key, variation, samples } = entry;
  const outcomes = samples.map(({ text }) => problemsWith(() => having(`${variation.path}=${text}`), own));
  outcomes.forEach((problems, index) => {
    const { text, at } = samples[index];
    for (const { severity, message, hint } of problems) {
      // What is said of every value alike is said of the path.
      if (samples.length > 1 && outcomes.every((each) => each.some((other) => other.message === message)))
        log.add(severity, key, message, hint);
      else log.add(severity, at, `With ${quote(variation.path)} at ${quote(text)}: ${message}`, hint);
    }
  });
}

function problemsWith(load: () => Loaded, own: Loaded): Pick<Problem, "severity" | "message" | "hint">[] {
  try {
    const { plan, problems } = load();
    const changed = SHARED.find(([, of]) => of(plan) !== of(own.plan));
    if (!changed) return problems.filter(({ message }) => !own.problems.some((known) => known.message === message));
    const message = `This changes ${changed[0]}, which a hunt cannot vary.`;
    return [{ severity: "error", message, hint: "Hunt once for each value, with `--set`." }];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.problems.filter(({ severity }) => severity === "error").slice(0, 1);
  }
}
