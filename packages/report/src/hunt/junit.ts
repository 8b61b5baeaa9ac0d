import type { Failure, HuntResult } from "@ctsync/stress";
import { type TestCase, xmlLines } from "../junit.ts";
import { explainCheck } from "../text/checks.ts";
import { explainFailure } from "../text/findings.ts";
import { capitalised } from "../text/numbers.ts";
import { describeFinding, describeOutcome, type Quarry } from "./wording.ts";

/** One suite, with a case for each check, one for trips, and one that fails if the hunt was cut short. */
export function huntToJUnit(result: HuntResult, quarry: Quarry): Iterable<string> {
  const { name, file, wallSeconds, seed, runs, shard, warnings, interrupted } = result;
  const cases = [
    ...quarry.planOf({ vary: {} }).checks.map((check, nth) => caseOf(check.name, nth, result, quarry)),
    caseOf("no unexpected trip", null, result, quarry),
    ...(interrupted
      ? [{ name: "the hunt is finished", reasons: describeOutcome(result, quarry), replay: quarry.replayOf() }]
      : []),
  ];
  const part = shard && `${shard.index}/${shard.count}`;
  // A CI server merges the files of all its jobs, and keeps one case of each name: also of `run` on the same scenario.
  const named = cases.map((each) => ({ ...each, name: `hunt${part ? ` ${part}` : ""}: ${each.name}` }));
  const properties = { seed, runs, ...(part && { shard: part }) };
  return xmlLines([{ name, file, seconds: wallSeconds, properties, cases: named, warnings }]);
}

function caseOf(name: string, check: Failure["check"], { findings, checks }: HuntResult, quarry: Quarry): TestCase {
  const breaches = findings.flatMap((finding) => {
    const failure = [finding.failure, ...finding.alsoFails].find((each) => each.check === check);
    if (failure) return [{ finding, failure }];
    const kindred = finding.sameCause.find((each) => each.failure.check === check);
    const untold = { alsoFails: [], sameCause: [], shrunk: finding.shrunk, story: null };
    return kindred ? [{ finding: { ...kindred, ...untold }, failure: kindred.failure }] : [];
  });
  const gists = breaches.slice(0, 1).map(({ finding, failure }) => {
    return `${finding.run === 0 ? "With no fault: " : ""}${explainFailure(failure, quarry.planOf(finding))}`;
  });
  const stories = breaches.flatMap(({ finding }) => {
    const { origin, story, yaml } = describeFinding(finding, quarry);
    return finding.run === 0 ? [] : ["", `${capitalised(origin)}:`, ...story, ...(yaml ? yaml.split("\n") : [])];
  });
  const reasons = [...gists, ...stories];
  const call = check === null ? undefined : checks.at(check);
  // A run may have broken the check before it was shrunk, or have been put down to a cause that was known.
  if (reasons.length === 0 && call?.passed === false && check !== null)
    reasons.push(...explainCheck(quarry.planOf(call).checks[check], call), `That was in run ${call.run}.`);
  return { name, reasons, replay: quarry.replayOf(breaches.at(0)?.finding) };
}
