import type { ScenarioResult } from "@ctsync/runner";
import { quote } from "@ctsync/scenario";
import type { CheckSummary, Combination, Varied } from "./results.ts";
import { judgedNothing, mergeSummaries, summaryOf } from "./summary.ts";

const MOST_WARNINGS = 100;

/** Counts the runs of one set of varied values, and keeps the worst of each check, whichever run ends first. */
export class Tally {
  runs = 0;
  passes = 0;
  /** Those in which no check judged anything. */
  emptyPasses = 0;
  readonly warnings = new Set<string>();
  /** By check, the runs that it passed only by being optional. */
  readonly idlePasses: number[] = [];
  private readonly checks: CheckSummary[] = [];
  /** By check, the place in the sweep of its worst run, which settles a tie. */
  private readonly places: number[] = [];

  constructor(readonly vary: Varied) {}

  get combination(): Combination {
    const { vary, runs, passes, checks } = this;
    return { vary, runs, passes, checks };
  }

  add({ passed, warnings, checks, seed }: ScenarioResult, place: number): void {
    this.runs++;
    this.passes += Number(passed);
    this.emptyPasses += Number(passed && checks.every(judgedNothing));
    for (const warning of warnings) if (this.warnings.size < MOST_WARNINGS) this.warnings.add(warning);
    checks.forEach((check, at) => {
      const [held, latest] = [this.checks.slice(at, at + 1), summaryOf(check, seed, this.vary)];
      this.checks[at] = mergeSummaries(place < this.places[at] ? [latest, ...held] : [...held, latest]);
      if (this.checks[at].seed === seed) this.places[at] = place;
      this.idlePasses[at] = (this.idlePasses[at] ?? 0) + Number(check.passed && judgedNothing(check));
    });
  }
}

/** Each check over all the runs. */
export function checksOf(tallies: readonly Tally[]): CheckSummary[] {
  const lists = tallies.map(({ combination }) => combination.checks);
  const length = lists.reduce((most, list) => Math.max(most, list.length), 0);
  return Array.from({ length }, (_, at) => mergeSummaries(lists.flatMap((list) => list.at(at) ?? [])));
}

/** Those of the runs, and one for each check that passed without judging anything. `where` follows the runs' count. */
export function warningsOf(tallies: readonly Tally[], where = ""): string[] {
  const runs = tallies.reduce((sum, tally) => sum + tally.runs, 0);
  const idle = checksOf(tallies).flatMap(({ name }, at) => {
    const count = tallies.reduce((sum, { idlePasses }) => sum + (idlePasses.at(at) ?? 0), 0);
    const share = count < runs ? `${count} of ${runs} runs` : "every run";
    const cause = `The check ${quote(name)} judged nothing in ${share}${where}`;
    return count > 0 ? [`${cause}, and passed there only because it is optional.`] : [];
  });
  const ofRuns = [...new Set(tallies.flatMap(({ warnings }) => [...warnings]))].slice(0, MOST_WARNINGS);
  return [...ofRuns.sort(), ...idle.slice(0, MOST_WARNINGS)];
}
