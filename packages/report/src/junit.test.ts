import fc from "fast-check";
import { expect, test } from "vitest";
import { runsToJUnit } from "./junit.ts";
import { fakeAxis, fakeCheck, fakeRun } from "./testing/fakes.ts";

const xmlOf = (fields) => [...runsToJUnit([fakeRun(fields)])].join("\n");

test("has a case for each check and for an unexpected trip, each with a name of its own", () => {
  const trips = [{ code: 50, time: 0.75, message: "Division by zero.", expected: false }];
  const checks = [fakeCheck(), fakeCheck({ passed: false, worst: 25 })];
  const replay = "Replay: ctsync run line.yaml --seed 7";
  const breach =
    "followingError on unit was 25 counts at 0.5 s, and must be within 20 counts. That is 5 counts too far.";
  const trip = "unit tripped with code 50 at 0.75 s: Division by zero.";
  expect(xmlOf({ checks, axes: { unit: fakeAxis({ trips }) }, wallSeconds: 0.3 })).toBe(`\
<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="ctsync" tests="3" failures="2" errors="0" time="0.300">
  <testsuite name="Line" file="line.yaml" tests="3" failures="2" errors="0" time="0.300" skipped="0">
    <properties>
      <property name="seed" value="7"/>
      <property name="digest" value="0123456789abcdef"/>
    </properties>
    <testcase name="tight" classname="Line" file="line.yaml" time="0.100"/>
    <testcase name="tight (2)" classname="Line" file="line.yaml" time="0.100">
      <failure message="${breach}" type="failure">${breach}\n${replay}</failure>
    </testcase>
    <testcase name="no unexpected trip" classname="Line" file="line.yaml" time="0.100">
      <failure message="${trip}" type="failure">${trip}\n${replay}</failure>
    </testcase>
  </testsuite>
</testsuites>`);
});

test("a scenario with no checks still has a case", () => {
  expect(xmlOf({ checks: [] })).toContain('tests="1" failures="0"');
});

test("names stay text, and hold nothing that XML forbids", () => {
  const xml = xmlOf({ checks: [fakeCheck({ name: '"><b>&\0\uffff\ud800' })], warnings: ["]]></system-err>"] });
  expect(xml).toContain('name="&quot;&gt;&lt;b&gt;&amp;\\x00\\uffff\\ud800"');
  expect(xml).toContain("<system-err>]]&gt;&lt;/system-err&gt;</system-err>");
});

/** The class name and name of each case, for scenarios given as a name, a file, and the names of checks. */
function casesOf(...scenarios) {
  const runs = scenarios.map(([name, file, ...checks]) =>
    fakeRun({ name, file, checks: checks.map((each) => fakeCheck({ name: each })) }),
  );
  const xml = [...runsToJUnit(runs)].join("\n");
  return [...xml.matchAll(/<testcase name="(.*?)" classname="(.*?)"/g)].map(([, name, suite]) => [suite, name]);
}

test("a case that an earlier scenario of that name has too gains its file, and no other is renamed", () => {
  expect(
    casesOf(["Line", "a.yaml", "tight"], ["Line", "b.yaml", "tight", "own"], ["Other", "c.yaml", "tight"]),
  ).toEqual([
    ["Line", "tight"],
    ["Line", "tight (b.yaml)"],
    ["Line", "own"],
    ["Other", "tight"],
  ]);
});

test("a new name is never one that a later case has already", () => {
  const cases = casesOf(["Line", "a", "x"], ["Line", "b", "x"], ["Line", "c", "x (b)"]);
  expect(cases.map(([, name]) => name)).toEqual(["x", "x (b) (b)", "x (b)"]);
});

test("no two cases have one key in GitLab, which joins the suite, the class and the name with underscores", () => {
  const name = fc.constantFrom("a", "a_a", "a_a_a", "a (2)", "a (f)", "\n", "\\n");
  const scenario = fc.tuple(name, fc.constant("f"), fc.array(name, { maxLength: 4 })).map((parts) => parts.flat());
  fc.assert(
    fc.property(fc.array(scenario, { minLength: 1 }), (scenarios) => {
      const keys = casesOf(...scenarios).map(([suite, each]) => `${suite}_${suite}_${each}`);
      expect([...new Set(keys)]).toEqual(keys);
    }),
  );
});
