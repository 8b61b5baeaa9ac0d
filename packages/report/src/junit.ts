import { harmless } from "@ctsync/output";
import type { SweepResult } from "@ctsync/stress";
import { withUniqueCases } from "./junit-names.ts";
import { snapshotsAsText } from "./terminal/snapshots.ts";
import { explainCheck } from "./text/checks.ts";
import {
  describeCase,
  explainFailures,
  explainTrip,
  type FinishedRun,
  type Subject,
  tripsOf,
} from "./text/findings.ts";

export interface TestCase {
  readonly name: string;
  /** Why it failed, with the gist first. Empty when it passed. */
  readonly reasons: readonly string[];
  readonly replay: string;
}

interface TestSuite {
  readonly name: string;
  readonly file: string;
  readonly seconds: number;
  readonly properties: Readonly<Record<string, string | number>>;
  readonly cases: readonly TestCase[];
  readonly warnings: readonly string[];
}

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** A suite for each scenario, with a case for each check, one for an unexpected trip and one for refused warnings. */
export function runsToJUnit(runs: readonly FinishedRun[]): Iterable<string> {
  return xmlLines(
    runs.map((run) => {
      const { name, file, wallSeconds, seed, digest, warnings } = run.result;
      return { name, file, seconds: wallSeconds, properties: { seed, digest }, cases: casesOf(run), warnings };
    }),
  );
}

/** One suite, with a case for each run. */
export function sweepToJUnit(result: SweepResult, subject: Subject): Iterable<string> {
  const { name, file, wallSeconds, shard, warnings } = result;
  const cases = result.runs.map((run) => ({
    name: describeCase(run),
    reasons: explainFailures(run, subject),
    replay: run.passed ? "" : subject.replayOf(run),
  }));
  const properties: TestSuite["properties"] = shard ? { shard: `${shard.index}/${shard.count}` } : {};
  return xmlLines([{ name, file, seconds: wallSeconds, properties, cases, warnings }]);
}

function casesOf({ plan, result, replay }: FinishedRun): TestCase[] {
  const cases = result.checks.map((check, index) => ({
    name: check.name,
    reasons: check.passed ? [] : [...explainCheck(plan.checks[index], check), ...snapshotsAsText(result, index)],
    replay,
  }));
  const trips = tripsOf(result).filter(({ expected }) => !expected);
  // Some CI servers take a suite with no cases for an error.
  if (trips.length > 0 || cases.length === 0) {
    cases.push({
      name: "no unexpected trip",
      reasons: [...trips.map(explainTrip), ...snapshotsAsText(result, "trips")],
      replay,
    });
  }
  if (result.refusal) cases.push({ name: "no warning", reasons: [result.refusal, ...result.warnings], replay });
  return cases;
}

export function* xmlLines(suites: readonly TestSuite[]): Iterable<string> {
  const seconds = suites.reduce((sum, suite) => sum + suite.seconds, 0);
  yield '<?xml version="1.0" encoding="UTF-8"?>';
  yield `<testsuites${attributes({
    name: "ctsync",
    ...totals(
      suites.flatMap(({ cases }) => cases),
      seconds,
    ),
  })}>`;
  for (const suite of withUniqueCases(suites)) yield* suiteLines(suite);
  yield "</testsuites>";
}

function* suiteLines({ name, file, seconds, properties, cases, warnings }: TestSuite): Iterable<string> {
  yield `  <testsuite${attributes({ name, file, ...totals(cases, seconds), skipped: 0 })}>`;
  if (Object.keys(properties).length > 0) {
    yield "    <properties>";
    for (const [key, value] of Object.entries(properties)) yield `      <property${attributes({ name: key, value })}/>`;
    yield "    </properties>";
  }
  // The cases are judged together, so each is given an equal share of the time.
  const time = (seconds / cases.length).toFixed(3);
  for (const { name: caseName, reasons, replay } of cases) {
    const opening = `    <testcase${attributes({ name: caseName, classname: name, file, time })}`;
    if (reasons.length === 0) {
      yield `${opening}/>`;
      continue;
    }
    const detail = [...reasons, `Replay: ${replay}`].map(escapeXml).join("\n");
    yield `${opening}>`;
    yield `      <failure${attributes({ message: reasons[0], type: "failure" })}>${detail}</failure>`;
    yield "    </testcase>";
  }
  if (warnings.length > 0) yield `    <system-err>${warnings.map(escapeXml).join("\n")}</system-err>`;
  yield "  </testsuite>";
}

function totals(cases: readonly TestCase[], seconds: number): Record<string, string | number> {
  const failures = cases.filter(({ reasons }) => reasons.length > 0).length;
  return { tests: cases.length, failures, errors: 0, time: seconds.toFixed(3) };
}

function attributes(values: Record<string, string | number>): string {
  return Object.entries(values)
    .map(([key, value]) => ` ${key}="${escapeXml(String(value))}"`)
    .join("");
}

function escapeXml(text: string): string {
  return harmless(text).replace(/[&<>"]/g, (character) => ENTITIES[character]);
}
