import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { fileError, harmless } from "@ctsync/output";
import { replayCommand } from "@ctsync/report";
import { bundledFile } from "@ctsync/runner";
import { InputError, STARTER_SCENARIO } from "@ctsync/scenario";
import { name as packageName } from "../../../../package.json";
import type { Arguments } from "../arguments.ts";
import { type Command, EXIT, type ExitStatus } from "../command.ts";
import { Outputs } from "../outputs.ts";
import { portable } from "../scenarios.ts";
import { stdout } from "../screen.ts";

const SCHEMA = "scenario.schema.json";

export const command: Command = {
  summary: "Write a starter scenario.yaml",
  operands: [{ name: "folder", help: "Where to write it, if not here", optional: true }],
  flags: {},
  examples: [["init print-line", "Make the folder print-line, with a scenario in it"]],
  run: init,
};

async function init({ operands: [folder = "."] }: Arguments): Promise<ExitStatus> {
  const file = join(folder, "scenario.yaml");
  if (existsSync(file)) {
    throw new InputError(`${file} already exists.`, 'Move it, or give another folder, as in "ctsync init demo".');
  }
  try {
    mkdirSync(dirname(file), { recursive: true });
  } catch (error) {
    throw fileError("write", file, error);
  }
  const schema = installedSchema(resolve(folder)) ?? copySchema(folder);
  write(file, `# yaml-language-server: $schema=${schema}\n${STARTER_SCENARIO}`);
  const next = stdout.style.command(harmless(replayCommand({ file: portable(file) })));
  stdout.print(`Wrote ${harmless(file)}. Run it with: ${next}`);
  return EXIT.passed;
}

function write(path: string, data: string | Uint8Array): void {
  const file = new Outputs([]).open(path);
  file.write(data);
  file.commit();
}

/** The schema in the project's own `node_modules`, which follows upgrades and is the same on every checkout. */
function installedSchema(folder: string): string | undefined {
  for (let parent = folder; ; parent = dirname(parent)) {
    const schema = join(parent, "node_modules", packageName, "dist", SCHEMA);
    if (existsSync(schema)) return portable(relative(folder, schema));
    if (parent === dirname(parent)) return undefined;
  }
}

/** A global install, or one in npx's cache, has no path that lasts or that a colleague shares. */
function copySchema(folder: string): string {
  const copy = join(folder, SCHEMA);
  if (!existsSync(copy)) {
    write(copy, readFileSync(bundledFile(SCHEMA)));
    stdout.print(`Wrote ${harmless(copy)}, for completion in editors.`);
  }
  return `./${SCHEMA}`;
}
