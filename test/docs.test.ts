import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { tsImport } from "tsx/esm/api";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { project, ROOT } from "./support/cli.ts";

// A fenced block says what it is after its language: `file=NAME` is saved, `workflow` has its commands run, and
// `output` must appear in what the last command printed. Commands exit with 0, or as their `# exits N` says.
// `from=PATH` is an excerpt of that source file, and a `diff` edits the file that it names. A scenario must pass, unless
// the page's next command runs it and says that it fails.

const { GENERATED_PAGES } = await tsImport("../tools/docs/pages.ts", import.meta.url);
const read = (path) => readFileSync(join(ROOT, path), "utf8");
const flat = (code) => code.replace(/\s+/g, " ");
const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"), { recursive: true }).map((name) => `docs/${name}`),
].filter((name) => name.endsWith(".md"));

function blocksOf(page) {
  const fences = read(page).matchAll(/^```(\w+) ?(\S*)\n(.*?)^```$/gms);
  return [...fences].map(([, language, role, text]) => ({ language, role, text }));
}

function commandsIn({ language, role, text }) {
  if (language !== "sh" && role !== "workflow") return [];
  if (role === "workflow") expect(parse(text)).toHaveProperty("jobs");
  const lines = text.replaceAll(/\$\{\{ matrix\.\w+ \}\}/g, "2");
  const found = lines.matchAll(/^(?: +- run: )?(?:npx )?((?:ctsync|node) .*?)(?: +# (?:exits (\d))?.*)?$/gm);
  return [...found].map(([, line, status = 0]) => ({ line, status: Number(status) }));
}

/** Replaces each `-` line of a diff, which must be in the text once, with the `+` line under it. */
function patched(text, diff) {
  const edits = [...diff.matchAll(/^-(.*\n)\+(.*\n)/gm)];
  expect(edits.map(([edit]) => edit).join("")).toBe(diff);
  return edits.reduce((result, [, before, after]) => {
    const parts = result.split(before);
    expect(parts, before).toHaveLength(2);
    return parts.join(after);
  }, text);
}

/** The commands that a block stands for, given the blocks after it. */
function commandsFor(block, name, later) {
  if (block.language !== "yaml" || !name) return commandsIn(block);
  const line = `ctsync run ${name}`;
  const [next] = later.flatMap(commandsIn);
  const isShownFailing = next?.status === 1 && next.line.replace(/ --report \S+/, "") === line;
  return isShownFailing ? [] : [{ line, status: 0 }];
}

/** A folder like a user's, which has the package installed and the examples copied. */
function readersFolder() {
  const files = project();
  cpSync(join(ROOT, "scenarios"), files.path("scenarios"), { recursive: true });
  mkdirSync(files.path("node_modules"));
  symlinkSync(ROOT, files.path("node_modules/ctsync-emulator"), "junction");
  return files;
}

async function perform(files, line) {
  const [program, ...args] = line.split(" ");
  if (program === "node") return spawnSync(process.execPath, args, { cwd: files.folder, encoding: "utf8" });
  if (args[0] !== "serve") return files.run(...args);
  const onFreePorts = args.map((arg, at) => (args[at - 1] === "--modbus-port" ? "0" : arg));
  const [stdout] = await files.start(...onFreePorts, "--port", "0").waitFor(/Ctrl-C/);
  return { status: 0, stdout, stderr: "" };
}

describe("the docs", () => {
  it.each(Object.keys(GENERATED_PAGES))("%s is as `npm run docs` writes it", (page) => {
    expect(read(page)).toBe(GENERATED_PAGES[page]());
  });

  it.each(PAGES.filter((page) => blocksOf(page).some(({ language }) => language !== "text")))(
    "%s does as it says",
    async (page) => {
      const files = readersFolder();
      let printed = "";
      const blocks = blocksOf(page);
      for (const [at, block] of blocks.entries()) {
        const { language, role, text } = block;
        const name = role.match(/^file=(.+)/)?.[1];
        if (name) files.write(name, language === "diff" ? patched(files.read(name), text) : text);
        if (language === "yaml") expect(role).toMatch(/^(file=|from=|workflow$)/);
        if (role.startsWith("from=")) expect(flat(read(role.slice("from=".length)))).toContain(flat(text));
        if (role === "output") for (const line of text.trimEnd().split("\n")) expect(printed).toContain(line);
        for (const { line, status } of commandsFor(block, name, blocks.slice(at + 1))) {
          const done = await perform(files, line);
          printed = done.stdout + done.stderr;
          expect(done.status, `${line}\n${printed}`).toBe(status);
          expect(printed, line).not.toMatch(/warning:/i);
        }
      }
    },
  );

  it.each(PAGES.filter((page) => !(page in GENERATED_PAGES)))("%s fits in 120 columns", (page) => {
    const lines = read(page)
      .replace(/^```.*?^```$/gms, "")
      .split("\n");
    expect(lines.filter((line) => [...line].length > 120)).toEqual([]);
  });

  it.each(["README.md", "docs/tutorial.md"])("%s has no command over 120 columns", (page) => {
    const lines = blocksOf(page).flatMap((block) => (commandsIn(block).length > 0 ? block.text.split("\n") : []));
    expect(lines.filter((line) => line.length > 120)).toEqual([]);
  });

  it("every link leads somewhere, and every path named is there", () => {
    const headings = (page) =>
      [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) => title.toLowerCase().replaceAll(" ", "-"));
    const broken = PAGES.flatMap((page) => {
      const links = [...read(page).matchAll(/\]\(([^)#]+)(?:#([^)]+))?\)/g)].map(([, to, heading]) => [
        join(dirname(page), to),
        heading,
      ]);
      const paths = [...read(page).matchAll(/`((?:packages|scenarios|tools|test)\/[^`]*)`/g)].map(([, path]) => [path]);
      return [...links, ...paths].filter(
        ([path, heading]) => !existsSync(join(ROOT, path)) || (heading && !headings(path).includes(heading)),
      );
    });
    expect(broken).toEqual([]);
  });
});
