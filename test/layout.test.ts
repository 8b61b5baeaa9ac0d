import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { project, ROOT } from "./support/cli.ts";

const BIOME = createRequire(import.meta.url).resolve("@biomejs/biome/bin/biome");

/** Lints some files by this repository's rules, and gives the rules that they break. */
function rulesBrokenBy(sources) {
  const { $schema, vcs, ...config } = JSON.parse(readFileSync(join(ROOT, "biome.json"), "utf8"));
  const files = project({ "biome.json": JSON.stringify(config), "package.json": "{}", ...sources });
  const { stdout, stderr, status } = spawnSync(process.execPath, [BIOME, "lint", "--colors=off", "packages"], {
    cwd: files.folder,
    encoding: "utf8",
  });
  const rules = [...new Set([...`${stdout}${stderr}`.matchAll(/ lint\/\w+\/(\w+)/g)].map(([, rule]) => rule))];
  expect(status, stderr).toBe(rules.length > 0 ? 1 : 0);
  return rules;
}

describe("the linter", () => {
  const value = (name, next) => `import { ${next} } from "./${next}.ts";\nexport const ${name} = () => ${next};\n`;
  const type = (name, next) => `import type { ${next} } from "./${next}.ts";\nexport type ${name} = { to: ${next} };\n`;
  const chain = (link, last) => ({
    "packages/cli/src/a.ts": link("a", "b"),
    "packages/cli/src/b.ts": link("b", "c"),
    "packages/cli/src/c.ts": last,
  });

  it("takes a chain of imports", () => {
    expect(rulesBrokenBy(chain(value, "export const c = 1;\n"))).toEqual([]);
  });

  it.each([
    ["values", value],
    ["types alone", type],
  ])("refuses a circle of %s", (_, link) => {
    expect(rulesBrokenBy(chain(link, link("c", "a")))).toEqual(["noImportCycles"]);
  });

  it.each([
    ["axis-node/src/drive", "../module/errors.ts", "noRestrictedImports"],
    ["checks/src", "node:worker_threads", "noNodejsModules"],
    ["checks/src", "@ctsync/runner", "noRestrictedImports"],
    ["commissioning/src", "@ctsync/report", "noRestrictedImports"],
    ["compare/src", "@ctsync/report", "noRestrictedImports"],
    ["recording/src", "@ctsync/report", "noRestrictedImports"],
    ["runner/src", "../../checks/src/judge.ts", "noRestrictedImports"],
  ])("keeps %s from importing %s", (name, source, rule) => {
    const text = `import { thing } from "${source}";\nexport const used = thing;\n`;
    expect(rulesBrokenBy({ [`packages/${name}/a.ts`]: text })).toEqual([rule]);
  });
});

it("no two classes share a name", () => {
  const names = readdirSync(join(ROOT, "packages")).flatMap((name) => {
    const folder = join(ROOT, "packages", name, "src");
    const files = readdirSync(folder, { recursive: true }).filter((file) => /(?<!\.test)\.ts$/.test(file));
    const texts = files.map((file) => readFileSync(join(folder, file), "utf8"));
    return texts.flatMap((text) => text.match(/(?<=^(?:export )?(?:abstract )?class )\w+/gm) ?? []);
  });
  expect(names).toContain("AxisNode");
  expect(names.filter((name, at) => names.indexOf(name) !== at)).toEqual([]);
});
