// Builds dist/: the command, the library with its types, the workers, the page, the JSON Schema and the example blocks.
import { execFileSync } from "node:child_process";
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative, sep } from "node:path";
import { scenarioJsonSchema } from "@ctsync/scenario";
import { type BuildOptions, build } from "esbuild";

const TYPES = "dist/types";
/** Only code that the workers and the page leave out reads `import.meta`. */
const UNUSED_META = { "empty-import-meta": "silent" } as const;
const FOR_NODE: BuildOptions = {
  bundle: true,
  platform: "node",
  target: "node20",
  outdir: "dist",
  packages: "external",
};

/** As CommonJS, a worker loads sooner, and V8 can fold its constants, which it cannot do at the top of a module. */
function buildWorkers(): Promise<unknown> {
  return build({
    ...FOR_NODE,
    entryPoints: [
      "packages/runner/src/workers/axis-worker.ts",
      "packages/runner/src/replay/replay-worker.ts",
      "packages/stress/src/pool/sweep-worker.ts",
    ],
    entryNames: "[name]",
    format: "cjs",
    outExtension: { ".js": ".cjs" },
    logOverride: UNUSED_META,
  });
}

function buildPage(): Promise<unknown> {
  const entryPoints = { scope: "packages/scope/src/main.ts" };
  // The page takes only types and pure functions from the other packages, so nothing of Node's survives.
  return build({
    entryPoints,
    bundle: true,
    minify: true,
    outdir: "dist",
    target: "es2023",
    external: ["node:*", "tsx/*"],
    logOverride: UNUSED_META,
    legalComments: "eof",
  });
}

function buildCommandAndLibrary(): Promise<unknown> {
  const entryPoints = { ctsync: "packages/cli/src/main.ts", index: "packages/library/src/index.ts" };
  return build({ ...FOR_NODE, entryPoints, format: "esm", splitting: true });
}

/** The declarations name the workspace's packages, which an installed copy does not have, so those become paths. */
function buildTypes(): void {
  const tsc = join(dirname(createRequire(import.meta.url).resolve("typescript/package.json")), "bin", "tsc");
  execFileSync(process.execPath, [tsc, "--project", "tools/tsconfig.types.json"], { stdio: "inherit" });
  for (const name of readdirSync(TYPES, { recursive: true, encoding: "utf8" }).filter((each) =>
    each.endsWith(".d.ts"),
  )) {
    const file = join(TYPES, name);
    const toRoot = relative(dirname(file), TYPES).replaceAll(sep, "/");
    const text = readFileSync(file, "utf8").replace(/"@ctsync\/([\w-]+)"/g, `"${toRoot}/$1/src/index.ts"`);
    writeFileSync(file, text.replace(/\.ts"/g, '.js"'));
  }
}

rmSync("dist", { recursive: true, force: true });
await Promise.all([buildWorkers(), buildPage()]);
writeFileSync("dist/scenario.schema.json", JSON.stringify(scenarioJsonSchema(), null, 1));
for (const file of ["example-blocks.dpl", "frame-guard.dpl"])
  copyFileSync(`scenarios/programs/${file}`, `dist/${file}`);
buildTypes();
// Last, as the bootstrap takes the command's file for proof that a build finished.
await buildCommandAndLibrary();
