// npm run bench -- [group...] [--rounds 3]. Prints the table of docs/performance.md.
import { availableParallelism, cpus } from "node:os";
import { parseArgs } from "node:util";
import { checks } from "./checks.ts";
import { coverage } from "./coverage.ts";
import { diff } from "./diff.ts";
import { hunt, planted } from "./hunt.ts";
import { input } from "./input.ts";
import { live } from "./live.ts";
import type { Row } from "./measure.ts";
import { references } from "./references.ts";
import { hour, scale, start, sweep, window } from "./runs.ts";
import { wires } from "./wires.ts";

type Group = (rounds: number) => Row[] | Promise<Row[]> | AsyncIterable<Row>;
const GROUPS: Readonly<Record<string, Group>> = {
  hour,
  checks,
  wires,
  window,
  start,
  references,
  coverage,
  sweep,
  hunt,
  planted,
  scale,
  diff,
  live,
  input,
};

const { values, positionals } = parseArgs({
  options: { rounds: { type: "string", default: "3" } },
  allowPositionals: true,
});
const rounds = Number(values.rounds);
const chosen = positionals.length > 0 ? positionals : Object.keys(GROUPS);
if (!Number.isInteger(rounds) || rounds < 1 || !chosen.every((name) => Object.hasOwn(GROUPS, name))) {
  console.error(`Usage: npm run bench -- [${Object.keys(GROUPS).join("|")}]... [--rounds N]`);
  process.exit(2);
}

console.log(`Node ${process.versions.node}, ${availableParallelism()} × ${cpus()[0]?.model}, medians of ${rounds}\n`);
console.log("| Measured | Figure | Ratio |\n| --- | --- | --- |");
for (const name of chosen) {
  for await (const row of await GROUPS[name](rounds)) console.log(`| ${row.join(" | ")} |`);
}
