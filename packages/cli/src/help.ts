import yargs, { type Argv } from "yargs";
import type { Command } from "./command.ts";
import { loadCommands } from "./commands/index.ts";
import { usageOf } from "./syntax.ts";

const WIDEST = 110;
const SUMMARY = "Emulates a line of Control Techniques drives that follow one master over CTSync.";
const EXIT_STATUSES =
  "Exit status: 0 all passed; 1 a check failed or a drive tripped; 2 bad input or usage; 3 a fault of the emulator.";

/** The help of one command, or of them all. */
export async function renderHelp(name: string | undefined, columns: number): Promise<string> {
  const page = yargs(name ? [name] : [])
    .scriptName("ctsync")
    .locale("en")
    .wrap(Math.min(columns, WIDEST))
    .updateStrings({ "Positionals:": "Arguments:", "Options:": "Flags:" })
    .usage(`$0 <command>\n\n${SUMMARY}`)
    .alias("help", "h")
    .example("$0 init", "Write a first scenario")
    .example("$0 run scenario.yaml", "Run it")
    .example("$0 run --help", "See one command's flags and examples")
    .epilogue(EXIT_STATUSES);
  // Its published types lack this method.
  Reflect.apply(Reflect.get(page, "usageConfiguration"), page, [{ "hide-types": true }]);
  for (const [each, command] of await loadCommands()) {
    page.command(usageOf(each, command), command.summary, (own) => describe(own, command));
  }
  return page.getHelp();
}

function describe(page: Argv, { operands, flags, examples }: Command): void {
  for (const { name, help } of operands) page.positional(name, { describe: help, default: undefined });
  for (const [name, { help, example, repeats }] of Object.entries(flags)) {
    const notes = [example && `such as ${example}`, repeats && "may be repeated"].filter(Boolean).join("; ");
    page.option(name, { describe: notes ? `${help} (${notes})` : help });
  }
  for (const [words, purpose] of examples) page.example(`$0 ${words}`, purpose);
  page.version(false).epilogue(EXIT_STATUSES);
}
