import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { crc32 } from "node:zlib";
import fc from "fast-check";
import { pack, unpack as unpackBlock } from "msgpackr";
import { chromium } from "playwright-core";
import { describe, expect, it, onTestFinished } from "vitest";
import { diffRuns, EmulatorFault, loadScenario } from "../dist/index.js";
import { CTSYNC, project, ROOT } from "./support/cli.ts";
import { unpack } from "./support/report.ts";
import { findTool } from "./support/tools.ts";

/** In the first release's format, but from before it, when #91.21 started at 1. So no release gives its digest. */
const VERSION_1 = join(ROOT, "test", "recordings", "version-1.ctrace");
/** Recorded from the scenario beside it, by a build of 057776f. Never record it again. */
const FIRST_RELEASE = join(ROOT, "test", "recordings", "first-release");
const LINE = {
  duration: "600 ms",
  axes: {
    line: {
      role: "master",
      mechanics: { circumference: "500 mm" },
      broadcast: { speed: "300 rpm", accel: "1000 rpm/s" },
    },
    unit: { role: "slave", mechanics: { circumference: "500 mm" }, follow: { accel: "5000 rpm/s" } },
  },
  checks: [{ name: "in register", axes: "unit", signal: "lockError", within: "5 mm" }],
};
const DROP = { timeline: [{ at: "400 ms", axes: "unit", fault: { kind: "drop", for: "1 ms" } }] };
const line = (more = {}) => JSON.stringify({ ...LINE, ...more });
const pageData = (html) => JSON.parse(/id="data">(.*?)<\/script>/s.exec(html)[1]).diff;

async function diff(files, ...args) {
  const { status, stdout, stderr } = await files.run("diff", ...args, "--json", "--inline");
  expect(stderr).toBe("");
  const result = JSON.parse(stdout);
  expect(status).toBe(result.same ? 0 : 1);
  return result;
}

/** A recording with each block as `change` gives it back, or without it. */
function rewritten(path, change) {
  const bytes = readFileSync(path);
  const parts = [bytes.subarray(0, 12)];
  for (let at = 12; at < bytes.length; at += 12 + bytes.readUInt32LE(at)) {
    const block = change(unpackBlock(bytes.subarray(at + 12, at + 12 + bytes.readUInt32LE(at))));
    if (!block) continue;
    const [payload, head] = [Buffer.from(pack(block)), Buffer.alloc(12)];
    head.writeUInt32LE(payload.length, 0);
    head.writeUInt32LE(crc32(payload), 4);
    head.writeUInt32LE(crc32(head.subarray(0, 8)), 8);
    parts.push(head, payload);
  }
  return Buffer.concat(parts);
}

describe("diff", () => {
  it("finds what a comparison of two CSV traces finds, for scenarios and recordings in any mix", async () => {
    const files = project();
    const signals = ["shaft", "followingError", "busStatus", "position"];
    const side = fc.record({
      cycles: fc.constantFrom(256, 257, 8191, 8193),
      every: fc.constantFrom(1, 1, 2, 3),
      dropAt: fc.constantFrom(253, 254, 255, 8189, 8190, 8191),
    });
    const traceOf = async (name, { cycles, every, dropAt }) => {
      const timeline = dropAt < cycles ? [{ ...DROP.timeline[0], at: `${dropAt} ms` }] : [];
      files.write(
        `${name}.yaml`,
        line({ duration: `${cycles} ms`, timeline, record: { signals, every: `${every} ms` } }),
      );
      await files.run("run", `${name}.yaml`, "--inline", "--trace", `${name}.ctrace`);
      await files.run("run", `${name}.yaml`, "--inline", "--trace", `${name}.csv`, "--set", "record.every=1ms");
      const [head, ...rows] = files
        .read(`${name}.csv`)
        .trimEnd()
        .split("\n")
        .map((row) => row.split(","));
      return (column) => rows.map((row) => Number(row[head.indexOf(column)]));
    };
    const property = fc.asyncProperty(side, side, async (ofA, ofB) => {
      const [a, b] = await Promise.all([traceOf("a", ofA), traceOf("b", ofB)]);
      for (const kinds of [
        ["yaml", "yaml"],
        ["ctrace", "yaml"],
        ["yaml", "ctrace"],
        ["ctrace", "ctrace"],
      ]) {
        const result = await diffRuns(files.path(`a.${kinds[0]}`), files.path(`b.${kinds[1]}`), { inline: true });
        const cycles = [...Array(Math.min(ofA.cycles, ofB.cycles)).keys()].filter((cycle) =>
          [ofA, ofB].every(({ every }, at) => kinds[at] === "yaml" || cycle % every === 0),
        );
        expect([result.compared.samples, result.signals.length]).toEqual([cycles.length, 8]);
        for (const { axis, signal, breaches, first, largest } of result.signals) {
          const [inA, inB] = [a, b].map((trace) => trace(`${axis}.${signal}`));
          const odd = cycles.filter((cycle) => inA[cycle] !== inB[cycle]);
          const most = Math.max(0, ...odd.map((cycle) => Math.abs(inB[cycle] - inA[cycle])));
          expect([breaches, first?.cycle, Math.abs(largest?.difference ?? 0)]).toEqual([odd.length, odd[0], most]);
        }
      }
    });
    const edges = [
      [
        { cycles: 8193, every: 1, dropAt: 8190 },
        { cycles: 8193, every: 1, dropAt: 8191 },
      ],
    ];
    await fc.assert(property, { numRuns: 5, examples: edges, endOnFailure: true });
  });

  it("shows the cause first, for two scenarios that name no signals", async () => {
    const files = project({ "a.yaml": line(), "b.yaml": line(DROP) });
    const { status, stdout } = await files.run("diff", "a.yaml", "b.yaml");
    expect(status).toBe(1);
    expect(stdout).toMatch(/in register +PASS +[\d.]+ mm +(PASS|FAIL) +-?[\d.]+ mm/);
    expect(stdout).toMatch(/The first difference is in cycle 400, at 0.4 s: busStatus on unit is 1 in a, and 0 in b\./);
    expect(stdout).toMatch(/^DIFFERENT /m);
  });

  it("says what it could not see, when only the digests differ", async () => {
    const record = { axes: "line", signals: ["sent1"] };
    const files = project({ "a.yaml": line({ record, checks: [] }), "b.yaml": line({ record, checks: [], ...DROP }) });
    const result = await diff(files, "a.yaml", "b.yaml");
    expect(result).toMatchObject({ version: 1, differences: ["digest"], first: null });
    expect(result.notes).toEqual([expect.stringContaining("name more signals under `record`")]);
    expect((await diff(files, "a.yaml", "b.yaml", "--within", "0")).same).toBe(true);
    // A tolerance that names a signal has it compared.
    expect((await diff(files, "a.yaml", "b.yaml", "--within", "unit.speed=0.1rpm")).first.signal).toBe("speed");
  });

  it("gives --set to the last scenario, and --seed and --duration to each", async () => {
    const files = project({ "a.yaml": line({ bus: { frameLoss: "5%" } }) });
    const both = await diff(files, "a.yaml", "a.yaml", "--seed", "4", "--duration", "50ms");
    expect(both).toMatchObject({ same: true, a: { seed: 4, cycles: 50 }, b: { seed: 4, cycles: 50 } });
    expect(both.notes.join()).toContain("`--set` changes only b");
    const seeds = await diff(files, "a.yaml", "a.yaml", "--seed", "4", "--set", "seed=5");
    expect(seeds).toMatchObject({ same: false, a: { seed: 4, settings: [] }, b: { seed: 5, settings: ["seed=5"] } });
    await files.run("run", "a.yaml", "--seed", "5", "--trace", "a.ctrace");
    expect((await diff(files, "a.yaml", "a.ctrace", "--set", "seed=5")).same).toBe(true);
  });

  it("holds a scenario to a golden master, in what that holds", async () => {
    const record = { signals: ["shaft", "speed", "lag"], every: "2 ms" };
    const signals = { lag: "line.linePosition - position" };
    const files = project({ "old.yaml": line({ record, signals }), "new.yaml": line({ record: ["locked"], signals }) });
    await files.run("run", "old.yaml", "--trace", "golden.ctrace");
    const differences = async (...args) => (await diff(files, "golden.ctrace", "new.yaml", ...args)).differences;
    const heavier = ["--set", "axes.unit.drive.loadInertia=1.1"];
    const wide = ["--within", "1mm", "--within", "50 rpm"];
    expect(await differences()).toEqual([]);
    expect(await differences(...heavier)).toEqual(["signals", "checks", "digest"]);
    expect(await differences(...heavier, ...wide)).toEqual([]);
    expect(await differences(...heavier, "--within", "1mm")).toEqual([]);
    expect(await differences(...heavier, "--within", "1mm", "--within", "0rpm")).toEqual(["signals"]);
    expect(await differences(...wide, "--set", "checks.0.within=1um")).toEqual(["checks"]);
    expect(await differences(...wide, "--set", "timeline=[{ at: 599 ms, axes: unit, trip: 120 }]")).toEqual(["trips"]);
    expect(await differences(...wide, "--set", "signals={}")).toEqual(["unmatched"]);
    expect(await differences(...wide, "--set", "axes.extra={}")).toEqual(["unmatched"]);
    expect(await differences(...wide, "--duration", "601ms")).toEqual(["length"]);
    expect(await differences("--within", "1e9", "--set", "period=500us")).toEqual(["period"]);
  });

  it("tells a variable that is gone, and a changed PRINT, which no digest does", async () => {
    const program = (name) => `Initial {\n${name}% = 1\nPRINT "${name}"\n}\n`;
    const scenario = (name) =>
      JSON.stringify({ duration: "5 ms", axes: { x: { program: `${name}.dpl` } }, record: ["var.*", "speed"] });
    const files = project({
      "A.dpl": program("A"),
      "B.dpl": program("B"),
      "a.yaml": scenario("A"),
      "b.yaml": scenario("B"),
    });
    expect(await diff(files, "a.yaml", "b.yaml")).toMatchObject({
      differences: ["unmatched", "prints"],
      unmatched: [
        { axis: "x", signal: "var.A%", onlyIn: "a" },
        { axis: "x", signal: "var.B%", onlyIn: "b" },
      ],
    });
    // It reads as 0 where it is gone, which a tolerance must not excuse. Axis y never had it.
    await files.run("run", "a.yaml", "--set", "axes.y={}", "--set", "record=[var.A%, speed]", "--trace", "a.ctrace");
    files.write(
      "old.ctrace",
      rewritten(files.path("a.ctrace"), ({ scales, ...block }) => block),
    );
    for (const recording of ["a.ctrace", "old.ctrace"]) {
      const against = (file) => diff(files, recording, file, "--set", "axes.y={}", "--within", "5");
      expect((await against("a.yaml")).same).toBe(true);
      expect((await against("b.yaml")).unmatched).toEqual([{ axis: "x", signal: "var.A%", onlyIn: "a" }]);
    }
  });

  it("tells a variable that a script no longer makes, whatever the tolerance", async () => {
    const script = (body) => `export default { pos0(drive) { ${body} } };`;
    const programs = {
      made: script("drive.variables.Gap = 2;"),
      renamed: script("drive.variables.Space = 2;"),
      zero: script("drive.variables.Gap = 0;"),
      computed: script('drive.variables["G" + "ap"] = 3;'),
    };
    const files = project();
    for (const [name, text] of Object.entries(programs)) {
      files.write(`${name}.js`, text);
      files.write(`${name}.yaml`, `{ duration: 5 ms, axes: { x: { program: ${name}.js } }, record: [var.Gap, speed] }`);
    }
    for (const name of ["made", "renamed"]) await files.run("run", `${name}.yaml`, "--trace", `${name}.ctrace`);
    const against = (file) => diff(files, "made.ctrace", file, "--within", "5");
    for (const file of ["renamed.yaml", "renamed.ctrace"]) {
      expect((await against(file)).unmatched).toEqual([{ axis: "x", signal: "var.Gap", onlyIn: "a" }]);
    }
    for (const file of ["zero.yaml", "computed.yaml"]) expect((await against(file)).same).toBe(true);
    expect((await diff(files, "renamed.ctrace", "renamed.yaml")).same).toBe(true);
  });

  it("finds today's run the same as the first release's, and exports the two alike", async () => {
    const files = project();
    const [recording, scenario] = [`${FIRST_RELEASE}.ctrace`, `${FIRST_RELEASE}.yaml`];
    const result = await diff(files, recording, scenario);
    expect(result).toMatchObject({ same: true, compared: { samples: 60 }, trips: [{ code: 50, changes: [] }] });
    expect((await diff(files, recording, scenario, "--seed", "2")).differences).toContain("signals");
    await files.run("export", recording, "then.csv");
    await files.run("run", scenario, "--trace", "now.csv");
    expect(files.read("then.csv")).toBe(files.read("now.csv"));
  });

  it("reads the first format of recording, and works out its margins", async () => {
    const scenario = {
      duration: "20 ms",
      axes: { line: { role: "master", broadcast: { speed: "60 rpm" } } },
      checks: [{ name: "heard", signal: "busStatus", equals: 1, from: "1 ms" }],
    };
    const result = await diffRuns(pathToFileURL(VERSION_1), scenario, { within: 0 });
    expect(result).toMatchObject({ same: true, checks: [{ a: { margin: 0 }, b: { margin: 0 } }] });
    const faster = await diffRuns(VERSION_1, loadScenario(scenario), {
      set: { "axes.line.broadcast.speed": "120 rpm" },
      within: 1000,
    });
    // 60 rpm more is 65.536 counts in each cycle, which passes 1,000 in the 16th.
    expect(faster.first).toMatchObject({ signal: "sent1", cycle: 16 });
  });

  it("works out the units of a recording that does not state them", async () => {
    const inches = JSON.parse(line({ signals: { lag: "line.linePosition - position" } }).replaceAll("500 mm", "20 in"));
    const files = project({
      "a.yaml": JSON.stringify({ ...inches, axes: { bare: {}, ...inches.axes }, record: ["shaft", "speed", "lag"] }),
    });
    await files.run("run", "a.yaml", "--trace", "a.ctrace");
    files.write(
      "old.ctrace",
      rewritten(files.path("a.ctrace"), ({ scales, ...block }) => block),
    );
    const { signals } = await diff(files, "old.ctrace", "old.ctrace", "--within", "20in", "--within", "20in/s");
    const tolerances = signals
      .filter(({ axis }) => axis === "unit")
      .map(({ tolerance }) => Number(tolerance.toFixed(6)));
    expect(tolerances).toEqual([65536, 60, 508]);
    expect((await diff(files, "old.ctrace", "a.yaml")).same).toBe(true);
  });

  it("takes no angle for counts that a program has resized", async () => {
    const scenario = {
      duration: "5 ms",
      axes: { x: { setup: ["APCSetNumOfTurnsBits(8)"] }, y: {} },
      record: ["followingError"],
    };
    const { signals } = await diffRuns(scenario, scenario, { within: "1 rev", inline: true });
    expect(signals.map(({ tolerance }) => tolerance)).toEqual([null, 65536]);
  });

  it("refuses a recording that is not whole, and other bad input, and leaves no report", async () => {
    const files = project({ "a.yaml": line(), "bad.yaml": "duration: 5\n", "empty.ctrace": "" });
    await files.run("run", "a.yaml", "--trace", "a.ctrace");
    const whole = readFileSync(files.path("a.ctrace"));
    files.write("cut.ctrace", whole.subarray(0, -1));
    files.write("flipped.ctrace", Buffer.from(whole.with(9000, whole[9000] ^ 1)));
    files.write(
      "short.ctrace",
      rewritten(files.path("a.ctrace"), (block) => block.first !== 512 && block),
    );
    files.write(
      "mute.ctrace",
      rewritten(files.path("a.ctrace"), (block) => block.kind !== "result" && block),
    );
    const before = files.list();
    for (const [args, message] of [
      [["cut.ctrace", "cut.ctrace"], "cut.ctrace was cut short"],
      [["a.yaml", "cut.ctrace", "--duration", "10ms"], "cut.ctrace was cut short"],
      [["flipped.ctrace", "a.yaml"], "fails its checksum"],
      [["a.ctrace", "short.ctrace"], "does not have its run's samples"],
      [["a.ctrace", "mute.ctrace"], "holds no result"],
      [["a.ctrace", "empty.ctrace"], "is not a recording"],
      [["a.ctrace", "bad.yaml"], "bad.yaml:1:11"],
      [["a.csv", "a.yaml"], "has no verdicts"],
      [["a.ctrace", "a.ctrace", "--set", "seed=2"], "--set changes a scenario"],
      [["a.ctrace", "a.yaml", "--within", "torque=1"], "applies to nothing"],
    ]) {
      const { status, stdout, stderr } = await files.run("diff", ...args, "--report", "r.html");
      expect([status, stdout, stderr]).toEqual([2, "", expect.stringContaining(message)]);
    }
    expect(files.list()).toEqual(before);
  });

  it.skipIf(process.platform === "win32")("takes either kind from a pipe", async () => {
    const files = project({ "a.yaml": line() });
    await files.run("run", "a.yaml", "--trace", "a.ctrace");
    const script = '"$1" "$2" diff <(cat a.ctrace) <(cat a.yaml)';
    const { status, stdout } = spawnSync("bash", ["-c", script, "", process.execPath, CTSYNC], {
      cwd: files.folder,
      encoding: "utf8",
    });
    expect([status, stdout]).toEqual([0, expect.stringMatching(/^SAME /m)]);
  });

  it.skipIf(process.platform === "win32")("stops for Ctrl-C while a program loops, and leaves no report", async () => {
    const files = project({
      "a.yaml": "{ duration: 1 h, axes: { x: {} } }",
      "b.yaml": "{ duration: 1 h, axes: { x: { program: p.js } } }",
      "p.js":
        'import { writeSync } from "node:fs";\nexport default { initial() { writeSync(2, "looping"); for (;;); } };',
    });
    const { child, finished, waitFor } = files.start("diff", "a.yaml", "b.yaml", "--report", "r.html");
    await waitFor(/looping/);
    child.kill("SIGINT");
    expect((await finished).signal).toBe("SIGINT");
    expect(files.list()).toEqual(["a.yaml", "b.yaml", "p.js"]);
  });

  it("ends both runs when one fails, or when it is aborted", async () => {
    const files = project({
      "p.js": 'export default { pos0(drive) { if (drive.timeMs === 20000) throw new Error("no"); } };',
    });
    const long = { duration: "30 d", axes: { x: {} } };
    const broken = { ...long, axes: { x: { program: "p.js" } } };
    await expect(diffRuns(long, broken, { folder: files.folder })).rejects.toThrow(EmulatorFault);
    await expect(diffRuns(long, long, { signal: AbortSignal.timeout(200) })).rejects.toThrow("timeout");
  });
});

describe("the report of a diff", () => {
  const HOSTILE = "</script><img src=x>";
  const executablePath = findTool("chromium", "the browser test of diff");

  it("keeps a difference of one cycle in a long run, and the tail of the longer", async () => {
    const record = { axes: "unit", signals: ["busStatus"] };
    const files = project({
      "a.yaml": line({ record, duration: "100 s" }),
      "b.yaml": line({ record, duration: "101 s", ...DROP }),
    });
    const { first } = await diff(files, "a.yaml", "b.yaml", "--report", "r.html");
    const { captures, signals } = pageData(files.read("r.html"));
    const [whole, closeUp] = captures;
    const { a, b, difference } = signals[0].series;
    expect(unpack(whole.series[difference].min).filter((value) => value < 0)).toHaveLength(1);
    expect([a, b].map((series) => unpack(whole.series[series].min).at(-1))).toEqual([Number.NaN, 1]);
    expect(unpack(closeUp.edges)[unpack(closeUp.series[difference].min).indexOf(-1)]).toBe(first.cycle);
  });

  it.skipIf(!executablePath)("overlays the runs in Chromium, and keeps names as text", async () => {
    const named = { name: HOSTILE, checks: [{ ...LINE.checks[0], name: HOSTILE }] };
    const files = project({ "a.yaml": line(named), "b.yaml": line({ ...named, ...DROP }) });
    await diff(files, "a.yaml", "b.yaml", "--report", "r.html");
    const browser = await chromium.launch({ executablePath });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    await page.goto(pathToFileURL(files.path("r.html")).href);
    expect(await page.locator("header").innerText()).toContain(`DIFFERENT\n${HOSTILE}`);
    expect(await page.locator("figcaption b").first().innerText()).toBe("busStatus on unit");
    await page.locator("tr", { hasText: "torque" }).getByRole("button").last().click();
    expect((await page.locator("figcaption b").allInnerTexts()).slice(0, 2)).toEqual([
      "torque on unit",
      "torque on unit: b − a",
    ]);
    expect(await page.locator("figcaption output").first().innerText()).toMatch(/\((a|b)\) to .*\((a|b)\)/);
    expect([errors, await page.locator("img").count()]).toEqual([[], 0]);
  });
});
