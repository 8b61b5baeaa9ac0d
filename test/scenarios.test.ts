import { readdirSync, readFileSync } from "node:fs";
import { basename, join, sep } from "node:path";
import { expect, it } from "vitest";
import { SIGNALS } from "../packages/axis-node/src/index.ts";
import { runScenario } from "../packages/library/src/index.ts";
import { Line } from "../packages/runner/src/index.ts";
import { loadScenario, parseScenario } from "../packages/scenario/src/index.ts";
import { ctsync, ROOT } from "./support/cli.ts";

const FOLDER = join(ROOT, "scenarios");
const BASE = join("machines", "press.yaml");
const EXAMPLES = readdirSync(FOLDER, { recursive: true }).filter((file) => file.endsWith(".yaml") && file !== BASE);

// Users pin digests. One of these may change only when the result that it stood for was wrong.
const DIGESTS = JSON.parse(readFileSync(join(ROOT, "test/example-digests.json"), "utf8"));

it.each(EXAMPLES)("%s passes, with no warning, and keeps its digest", async (file) => {
  const { passed, checks, warnings, digest } = await runScenario(join(FOLDER, file), { inline: true });
  expect({ passed, warnings, failed: checks.filter((check) => !check.passed) }).toEqual({
    passed: true,
    warnings: [],
    failed: [],
  });
  expect(checks.length).toBeGreaterThan(0);
  expect(digest).toBe(DIGESTS[file.replaceAll(sep, "/")]);
});

it("a run of the machines' folder skips the press, which is only a base", async () => {
  const { status, stdout } = await ctsync(["run", "scenarios/machines", "--strict", "--inline", "--json"]);
  const ran = JSON.parse(stdout).scenarios.map(({ file }) => basename(file, ".yaml"));
  expect([status, ran]).toEqual([0, ["press-bus-loss", "press-heavy-sleeve", "press-job", "sheeter"]]);
});

const PROBED = [
  // A signal in millimetres needs mechanics.
  ...SIGNALS.filter(({ unit }) => !unit.startsWith("mm")).map(({ name }) => name),
  ...[46, 48, 61, 100, 102, 117, 118, 120, 130, 135, 142].map((number) => `apc.${number}`),
  ...["1.21", "3.02", "5.07", "10.09", "18.11", "18.31", "91.18", "91.19", "91.20"].map((id) => `pr.${id}`),
];
const BOUNDS = [
  { equals: 0 },
  { equals: 1, from: "10 ms" },
  { min: 0 },
  { max: 1 },
  { within: 300 },
  { equals: 0, at: 0 },
];

it.each(EXAMPLES)("on the line of %s, no check that is said to be unable to fail does", async (file) => {
  const { data, folder, plan } = loadScenario(join(FOLDER, file));
  const names = new Set([plan.axes[0], plan.axes[1] ?? plan.axes[0], plan.axes.at(-1)].map(({ name }) => name));
  const checks = [...names].flatMap((axes) =>
    PROBED.flatMap((signal) => BOUNDS.map((bound) => ({ axes, signal, ...bound }))),
  );
  const probed = parseScenario({ ...data, checks }, folder).plan;
  const claims = probed.checks.filter(({ cannotFail }) => cannotFail);
  const line = await Line.open({ ...probed, checks: claims });
  line.step(plan.cycles);
  expect(claims.length).toBeGreaterThan(20);
  expect(line.result().checks.filter(({ passed }) => !passed)).toEqual([]);
});
