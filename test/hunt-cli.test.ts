// What a user sees of a hunt. The search itself is tested elsewhere, so these lines are easy to break.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { load } from "js-yaml";
import { chromium } from "playwright-core";
import { describe, expect, it, onTestFinished } from "vitest";
import { huntScenario, InputError, runScenario } from "../dist/index.js";
import { ctsync, project } from "./support/cli.ts";
import { findTool } from "./support/tools.ts";

const executablePath = findTool("chromium", "the browser tests");
const HOSTILE = "x\nseed: 9 \u2028\u001b[2J</script><b>&";

/** Only a lost frame breaks the first check, only a stray byte the second, and nothing the third. */
const LINE = `duration: 300 ms
define: { speed: 60 rpm }
axes:
  line: { role: master, broadcast: { speed: "\${speed}" } }
  unit: { role: slave, program: code/count.dpl, follow: {} }
checks:
  - { name: none lost, axes: unit, signal: var.Lost%, max: 0 }
  - { name: none long, axes: unit, signal: var.Long%, max: 0 }
  - { name: near, axes: unit, signal: shaft, max: 720 deg }
hunt: { faults: [drop, extra], from: 50 ms, most: 1, longest: 1 ms }
`;
const COUNT = `Pos0{
  (A%, B%, C%, Status%) = CTSYNCGetSlaveReferences()
  IF TIME > 20 AND Status% = 0 THEN Lost% = Lost% + 1
  IF TIME > 20 AND Status% = -1 THEN Long% = Long% + 1
}
`;
const line = (more = {}) => project({ "in/a.yaml": LINE, "in/code/count.dpl": COUNT, ...more });
const HUNT = ["hunt", "in/a.yaml", "--runs", "40", "--jobs", "1"];
const HARMLESS = ["--set", "hunt.faults=pulse"];

const casesOf = (xml) => [...xml.matchAll(/<testcase name="(.*?)".*?(\/?)>\n/g)].map(([, name, end]) => [name, !!end]);
const pageOf = (html) => JSON.parse(/id="data">(.*?)<\/script>/s.exec(html)[1]).hunt;
const failedIn = ({ checks }) => checks.filter(({ passed }) => !passed).map(({ name }) => name);

/** From another folder than the hunt's. */
async function replay(path) {
  const { status, stdout } = await ctsync(["run", path, "--inline", "--json"]);
  return { status, ...JSON.parse(stdout).scenarios[0] };
}

describe("a hunt that finds something", () => {
  it("tells each finding, the margins and what it tried", async () => {
    const { status, stdout, stderr } = await line().run(...HUNT, "--seed", "3");
    expect([status, stderr]).toEqual([1, ""]);
    expect(stdout).toMatch(/FAIL {2}none lost, found in run \d+\n/);
    expect(stdout).toMatch(/timeline:\n +- \{at: \d+ ms, axes: unit, fault: \{kind: drop\}\}/);
    expect(stdout).toContain("Replay: ctsync hunt in/a.yaml --seed 3 --runs 40 --out found.yaml");
    expect(stdout).toMatch(/none long +at most 0 +0 +-1 +\d+ +FAIL\n +near +at most 720 deg +6\d\d deg +6\d\d deg/);
    expect(stdout).toMatch(/Faults +drop in \d+, extra in \d+\n[\s\S]*FAILED 2 findings in 40 runs\./);
  });

  it("writes each as a scenario that makes the very same run", async () => {
    const files = line();
    mkdirSync(files.path("out/deep"), { recursive: true });
    const overrides = ["--seed", "7", "--duration", "250ms", "--set", "bus.jitter=1us"];
    const vary = ["--set", "hunt.vary.define.speed=100 rpm..200 rpm"];
    const { stdout } = await files.run(...HUNT, ...overrides, ...vary, "--out", "out/deep/f.yaml", "--json");
    const { findings } = JSON.parse(stdout);
    expect(findings.map(({ file }) => file)).toEqual(["out/deep/f.yaml", "out/deep/f-2.yaml"]);
    for (const { file, check, story } of findings) {
      const run = await replay(files.path(file));
      expect(run).toMatchObject({ status: 1, digest: story.digest, seed: 7, cycles: 250, warnings: [] });
      expect([failedIn(run), run.checks.length]).toEqual([[check], 3]);
      expect(load(files.read(file))).not.toHaveProperty("hunt");
    }
  });

  it("writes the varied value that breaks the line by itself", async () => {
    const files = line();
    const hunt = "hunt={ faults: [], vary: { checks.2.max: [720 deg, 1 deg] } }";
    const { stdout } = await files.run(...HUNT, "--set", hunt, "--out", "f.yaml", "--json");
    expect(JSON.parse(stdout).findings).toMatchObject([{ steps: [], vary: { "checks.2.max": "1 deg" } }]);
    expect(failedIn(await replay(files.path("f.yaml")))).toEqual(["near"]);
  });

  it("expects the trip that it brought about, and keeps the order of the axes", async () => {
    const files = project({
      "a.yaml": `
        duration: 300 ms
        bus: { length: 200 m }
        axes: { line: { role: master }, 2: { role: slave, follow: {} }, 1: { role: slave, follow: {} } }
        checks: [{ name: healthy, axes: 2, signal: pr.10.01, equals: 1, from: 50 ms }]
        hunt: { faults: trip, axes: 2, from: 60 ms, most: 1 }
      `,
    });
    const { stdout } = await files.run("hunt", "a.yaml", "--runs", "10", "--out", "f.yaml", "--json");
    const run = await replay(files.path("f.yaml"));
    expect([run.digest, failedIn(run)]).toEqual([JSON.parse(stdout).findings[0].story.digest, ["healthy"]]);
    expect(run.axes[2].trips).toMatchObject([{ code: 120, expected: true }]);
  });

  it("never writes over a user's file or an input, and names what an earlier hunt left", async () => {
    const old = "# Found by ctsync hunt.\n";
    const files = line({ "in/f-2.yaml": "mine", "in/f-3.yaml": old + LINE, "in/f-4.yaml": old, "in/f-9.yaml": old });
    const { stdout } = await files.run("hunt", "in/f-3.yaml", "--runs", "40", "--out", "in/f.yaml");
    expect(stdout).toContain("Wrote in/f.yaml, in/f-4.yaml.\nLeft from an earlier hunt: in/f-3.yaml, in/f-9.yaml.");
    expect(stdout).toContain("Replay: ctsync run in/f-4.yaml");
    expect([2, 3, 9].map((number) => files.read(`in/f-${number}.yaml`))).toEqual(["mine", old + LINE, old]);
  });

  it("keeps a user's text as text in every output", async () => {
    const files = line();
    const name = ["--set", `checks.0.name=${JSON.stringify(HOSTILE)}`, "--set", "hunt.faults=drop"];
    const { stdout } = await files.run(...HUNT, ...name, "--out", "f.yaml", "--junit", "j.xml", "--report", "r.html");
    expect(stdout).not.toContain("\u001b");
    expect(load(files.read("f.yaml"))).toMatchObject({ seed: 1, checks: [{ name: HOSTILE }, {}, {}] });
    expect(files.read("j.xml") + files.read("r.html")).not.toContain("<b>&");
    expect(pageOf(files.read("r.html")).findings[0].title).toBe(HOSTILE);
  });

  it("gives each shard its own cases, and the report a plot of each finding", async () => {
    const files = line();
    const { stdout } = await files.run(...HUNT, "--shard", "2/2", "--junit", "j.xml", "--report", "r.html", "--json");
    expect(casesOf(files.read("j.xml"))).toEqual([
      ["hunt 2/2: none lost", false],
      ["hunt 2/2: none long", false],
      ["hunt 2/2: near", true],
      ["hunt 2/2: no unexpected trip", true],
    ]);
    const digests = JSON.parse(stdout).findings.map(({ story }) => story.digest);
    expect(pageOf(files.read("r.html")).findings.map(({ run }) => run.digest)).toEqual(digests);
  });
});

it.skipIf(!executablePath)("the report tells and plots the finding that is chosen", async () => {
  const files = line();
  await files.run(...HUNT, "--report", "r.html");
  const browser = await chromium.launch({ executablePath });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  await page.goto(pathToFileURL(files.path("r.html")).href);
  for (const [name, kind] of Object.entries({ "none long": "extra", "none lost": "drop" })) {
    await page.getByRole("button", { name }).click();
    await page.getByRole("button", { name: "The step at" }).click();
    expect(await page.getByRole("region", { name: "Story" }).innerText()).toContain(`{kind: ${kind}}`);
    expect(await page.locator("figcaption").first().innerText()).toContain(name);
  }
  expect(errors).toEqual([]);
});

describe("a hunt that finds nothing", () => {
  it("says that this is no proof, and writes no scenario", async () => {
    const files = line();
    const { status, stdout } = await files.run(...HUNT, ...HARMLESS, "--out", "f.yaml");
    expect([status, files.list()]).toEqual([0, line().list()]);
    expect(stdout).toMatch(/PASSED Nothing found in 40 runs\..*\nThat is no proof.*\n.*f\.yaml is not written/);
  });

  it("says when only trips were looked for", async () => {
    expect((await line().run(...HUNT, "--set", "checks=[]")).stdout).toContain("only trips were looked for");
  });
});

it("a scenario that fails with no fault is reported as that", async () => {
  const files = line();
  const outputs = ["--out", "f.yaml", "--junit", "j.xml"];
  const { status, stdout } = await files.run(...HUNT, "--set", "checks.2.max=1deg", ...outputs);
  expect([status, files.list().includes("f.yaml")]).toEqual([1, false]);
  expect(stdout).toMatch(/FAIL {2}near: .*\n +Replay: ctsync run in\/a.yaml --seed 1 --set checks.2.max=1deg\n/);
  expect(stdout).toContain("FAILED The scenario fails with no fault, so nothing was searched.");
  expect(casesOf(files.read("j.xml"))).toContainEqual(["hunt: near", false]);
});

it.each([
  [["--runs", "0"], "--runs cannot be"],
  [["--shard", "3/2"], "--shard cannot be"],
  [["--out", "in/a.yaml"], "it is an input"],
  [["--out", "found.txt"], "ends in .yaml"],
  [["--out", "no/f.yaml"], "its folder does not exist"],
  [["--duration", "40ms", "--out", "f.yaml"], "in/a.yaml:10:38"],
  [["--set", "hunt.vary.bus.lenght=1..2"], "Did you mean `length`?"],
])("%j is bad usage", async (flags, message) => {
  const files = line();
  const { status, stdout, stderr } = await files.run("hunt", "in/a.yaml", ...flags);
  expect([status, stdout, files.list()]).toEqual([2, "", line().list()]);
  expect(stderr).toContain(message);
});

it("the key stops no run, and `validate` tries what it varies", async () => {
  const files = line({ "b.yaml": "extends: in/a.yaml\nhunt:\n  vary: { bus.frameLoss: 0..200% }\n" });
  const statuses = ["run", "validate"].map((command) => files.run(command, "in/a.yaml", "--duration", "40ms"));
  expect((await Promise.all([...statuses, files.run("run", "b.yaml")])).map(({ status }) => status)).toEqual([0, 0, 0]);
  const { status, stderr } = await files.run("validate", "b.yaml");
  expect([status, stderr]).toEqual([2, expect.stringMatching(/b.yaml:3:26.*`200%` is out of range/s)]);
});

it("a shrunk scenario leaves the key out, as its times no longer fit", async () => {
  const files = line();
  await files.run("sweep", "in/a.yaml", "--seeds", "1", "--set", "checks.2.max=0.1deg", "--shrink", "s.yaml");
  expect(load(files.read("s.yaml"))).not.toHaveProperty("hunt");
});

describe.skipIf(process.platform === "win32").each(["SIGINT", "SIGTERM"])("%s", (signal) => {
  /** A program that says when its thread has begun so many runs. */
  const herald = (runs) =>
    `globalThis.n ??= 0;
    export default { pos0(drive) { if (drive.timeMs === 9 && ++globalThis.n === ${runs}) console.error("now"); } };`;

  async function interrupt(runs, ...flags) {
    const files = line({ "in/p.js": herald(runs) });
    const axis = ["--set", "axes.herald={ role: slave, program: p.js }"];
    const outputs = ["--out", "f.yaml", "--junit", "j.xml", "--report", "r.html"];
    const started = files.start("hunt", "in/a.yaml", "--runs", "1000000", "--jobs", "1", ...axis, ...outputs, ...flags);
    await started.waitFor(/now/);
    started.child.kill(signal);
    const ended = await started.finished;
    expect([ended.signal, files.list().filter((name) => name.startsWith("."))]).toEqual([signal, []]);
    expect(casesOf(files.read("j.xml"))).toContainEqual(["hunt: the hunt is finished", false]);
    expect(pageOf(files.read("r.html"))).toMatchObject({ passed: false, interrupted: true });
    return { files, stdout: ended.stdout };
  }

  it("gives what was found by then", async () => {
    const { files, stdout } = await interrupt(200, "--json");
    const result = JSON.parse(stdout);
    expect(result).toMatchObject({ passed: false, interrupted: true });
    expect(failedIn(await replay(files.path("f.yaml")))).toContain(result.findings[0].check);
  });

  it.each([1, 20])("never reads as a pass, after %i runs", async (runs) => {
    const { stdout } = await interrupt(runs, ...HARMLESS);
    expect(stdout).toMatch(/UNFINISHED Nothing found in \d+ runs?, when the hunt was cut short/);
    expect(stdout).not.toContain("PASS");
  });
});

describe("the library", () => {
  it("gives each finding's scenario, for the folder that it will be saved in", async () => {
    const files = line();
    const { findings } = await huntScenario(files.path("in/a.yaml"), { runs: 40, outFolder: files.path("out") });
    files.write("out/f.yaml", findings[0].yaml);
    const run = await runScenario(join(files.folder, "out", "f.yaml"), { inline: true });
    expect([run.digest, failedIn(run)]).toEqual([findings[0].story.digest, [findings[0].check]]);
  });

  it("gives what it has when it is aborted", async () => {
    const result = await huntScenario(line().path("in/a.yaml"), { signal: AbortSignal.abort() });
    expect(result).toMatchObject({ passed: false, interrupted: true, runs: 0 });
  });

  it.each([{ runs: 0 }, { runs: "5" }, { jobs: 1.5 }, { shard: "0/2" }, { seed: -1 }])(
    "refuses %j",
    async (options) => {
      const hunted = huntScenario(line().path("in/a.yaml"), options);
      await expect(hunted).rejects.toThrow(InputError);
      await expect(hunted).rejects.toThrow(Object.keys(options)[0]);
    },
  );
});
