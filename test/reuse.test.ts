// biome-ignore-all lint/suspicious/noTemplateCurlyInString: a scenario's `${name}` is what is being tested
import { rmSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { loadScenario, runScenario } from "../packages/library/src/index.ts";
import { project } from "./support/cli.ts";
import { served } from "./support/served.ts";

const FILES = {
  "machine/base.yaml": `
    define: { gain: 4000, top: 600 rpm }
    axes:
      line: { role: master, broadcast: { speed: "\${top}", accel: 5000 rpm/s } }
      unit: { count: 3, role: slave, follow: { accel: 9000 rpm/s }, setup: ["APCSetPGain(\${gain})"] }
      unit2: { program: count.dpl }
  `,
  "machine/count.dpl": "POS0 {\n  n% = n% + 1\n}\n",
  "tests/noise.yaml": `
    extends: ../machine/base.yaml
    duration: 600 ms
    define: { top: 300 rpm }
    axes: { unit2: { drive: { loadInertia: 2 } } }
    timeline: [{ at: 300 ms, axes: unit2, noise: { frameLoss: 20%, jitter: 1 us, for: 100 ms } }]
    checks: [{ name: counts, axes: unit2, signal: var.n%, min: 500, at: end }]
  `,
};
const filesRun = async (files, ...args) =>
  JSON.parse((await files.run(...args, "--json")).stdout).scenarios.map(({ file }) => file.replaceAll("\\", "/"));

describe("a file that is only a base", () => {
  it("is skipped beside a file that extends it, with or without --duration", async () => {
    const files = project(FILES);
    for (const args of ["run .", "validate .", "run */*.yaml --duration 700ms"])
      expect(await filesRun(files, ...args.split(" "))).toEqual(["tests/noise.yaml"]);
  });

  it("is not one that inherits a duration", async () => {
    const files = project({ ...FILES, "b.yaml": "extends: tests/noise.yaml", "c.yaml": "extends: b.yaml" });
    expect(await filesRun(files, "validate", ".")).toEqual(["b.yaml", "c.yaml", "tests/noise.yaml"]);
  });

  it("is an error when nothing in the run extends it", async () => {
    const files = project({ ...FILES, "open.yaml": "define: {}\nseed: ${seed}" });
    for (const path of ["machine", "machine/base.yaml", "open.yaml", "."])
      expect(await files.run("run", path)).toMatchObject({ status: 2, stderr: expect.stringContaining("only a base") });
  });

  it("is not skipped in a circle", async () => {
    const { status, stderr } = await project({ "a.yaml": "extends: b.yaml", "b.yaml": "extends: a.yaml" }).run(
      "run",
      ".",
    );
    expect([status, stderr]).toEqual([2, expect.stringContaining("a.yaml -> b.yaml -> a.yaml")]);
  });

  it("is never overwritten", async () => {
    const files = project(FILES);
    const before = files.read("machine/base.yaml");
    const { status } = await files.run("sweep", "tests/noise.yaml", "--shrink", "machine/base.yaml");
    expect([status, files.read("machine/base.yaml")]).toEqual([2, before]);
  });
});

it("the library's objects extend from their folder, and a loaded scenario keeps the bases that it read", async () => {
  const files = project(FILES);
  const options = { inline: true, set: { "define.gain": 2000, "axes.unit3.drive.load": "10%" } };
  const digestOf = async (source, more = {}) => (await runScenario(source, { ...options, ...more })).digest;
  const digest = await digestOf({ extends: "tests/noise.yaml" }, { folder: files.folder });
  const loaded = loadScenario(files.path("tests/noise.yaml"));
  rmSync(files.path("machine/base.yaml"));
  expect(await digestOf(loaded)).toBe(digest);
  expect(await digestOf(loaded, { set: { ...options.set, "define.gain": 2001 } })).not.toBe(digest);
});

it("--shrink writes one file that fails in the same way from another folder", async () => {
  const check = "{ name: whole, axes: unit2, signal: busStatus, equals: 1, from: 10 ms }";
  const files = project({ ...FILES, "a.yaml": `extends: tests/noise.yaml\nchecks: [${check}]`, "out/deep/.keep": "" });
  const swept = await files.run(
    "sweep",
    "a.yaml",
    "--vary",
    "define.gain=3000",
    "--shrink",
    "out/deep/s.yaml",
    "--json",
  );
  const [{ time }] = JSON.parse(swept.stdout).runs[0].failures;
  const text = files.read("out/deep/s.yaml");
  expect(text).not.toMatch(/extends|define|\$\{|noise|unit[13]/);
  for (const part of ["../../machine/count.dpl", "APCSetPGain(3000)", "loadInertia: 2", "kind: drop"])
    expect(text).toContain(part);
  rmSync(files.path("machine/base.yaml"));
  const [{ checks }] = JSON.parse((await files.run("run", "out/deep/s.yaml", "--json")).stdout).scenarios;
  expect(checks).toMatchObject([{ name: "whole", passed: false, axis: "unit2" }]);
  expect(checks[0].firstFailure.time).toBeLessThanOrEqual(time);
});

it("Save writes one file that gives the same digest, with a spell of noise still running", async () => {
  const server = await served(["--paused", "--set", "define.gain=3000"], "extends: tests/noise.yaml", FILES);
  const { ask } = await server.connect();
  await ask("step", { cycles: 320 });
  for (const time of ["30 ms", "1 s"]) {
    await ask("apply", { step: { axes: "unit*", noise: { frameLoss: "50%", for: time } } });
    await ask("step", { cycles: 60 });
  }
  const { yaml, digest } = await ask("save");
  expect(yaml).not.toMatch(/extends|define|count:|\$\{/);
  server.files.write("saved.yaml", yaml);
  rmSync(server.files.path("machine/base.yaml"));
  const { stdout } = await server.files.run("run", "saved.yaml", "--json");
  expect(JSON.parse(stdout).scenarios[0].digest).toBe(digest);
});
