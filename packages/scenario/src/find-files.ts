import { readdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { explainFileError, locateFile } from "./input/files.ts";
import { ProblemLog } from "./input/problem-log.ts";
import { Source } from "./input/source.ts";
import { withoutBases } from "./reuse/only-bases.ts";

/**
 * Each file as given, and each folder's YAML files at any depth, sorted.
 * No file comes twice, and a file that is only a base is left out.
 */
export function findScenarioFiles(paths: readonly string[]): string[] {
  const log = new ProblemLog();
  const commandLine = new Source("").span();
  const found = new Map<string, string>();
  for (const written of paths) {
    const path = locateFile("", written);
    let files: string[];
    try {
      files = statSync(path).isDirectory() ? filesUnder(path) : [path];
    } catch (error) {
      log.error(commandLine, ...explainFileError((error as NodeJS.ErrnoException).path ?? path, error));
      continue;
    }
    if (files.length === 0) {
      log.error(commandLine, `${path} holds no .yaml or .yml file.`, "Write one with `ctsync init`.");
    }
    for (const file of files) if (!found.has(resolve(file))) found.set(resolve(file), file);
  }
  log.close();
  return withoutBases([...found.values()]);
}

/** Links to folders are not followed, so the walk ends. */
function filesUnder(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith(".") && name !== "node_modules")
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return filesUnder(path);
      return /\.ya?ml$/i.test(entry.name) ? [path] : [];
    });
}
