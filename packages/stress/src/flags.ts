import { InputError } from "@ctsync/scenario";
import type { Range, Variation } from "./options.ts";
import type { Shard } from "./results.ts";

export const MAX_RUNS = 1_000_000;
export const MAX_JOBS = 1024;
const MAX_SEED = 2 ** 32 - 1;

/** `1..500`, `7`, or a list of those. */
export function parseSeeds(text: string): number[] {
  const seeds = new Set<number>();
  for (const part of text.split(",")) {
    const [, first, last = first] = /^\s*(\d+)\s*(?:\.\.\s*(\d+)\s*)?$/.exec(part) ?? [];
    if (!(Number(first) <= Number(last) && Number(last) <= MAX_SEED)) {
      throw new InputError(
        `--seeds cannot be "${text}".`,
        `Write it like 1..500 or 1,7,9, with seeds up to ${MAX_SEED}.`,
      );
    }
    if (seeds.size + Number(last) - Number(first) >= MAX_RUNS) throw tooManyRuns();
    for (let seed = Number(first); seed <= Number(last); seed++) seeds.add(seed);
  }
  return [...seeds];
}

export function tooManyRuns(): InputError {
  return new InputError("That is more than 1,000,000 runs, which is the limit.", "Use fewer seeds or values.");
}

/** `path=a,b,c`. A comma within brackets is part of its value. */
export function parseVariation(text: string): Variation {
  const [, path, list = ""] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  const values = [""];
  let depth = 0;
  for (const character of list) {
    depth += Number("([{".includes(character)) - Number(")]}".includes(character));
    if (character === "," && depth === 0) values.push("");
    else values[values.length - 1] += character;
  }
  if (values.some((value) => value.trim() === "")) {
    throw new InputError(`--vary cannot be "${text}".`, "Write it like bus.frameLoss=0,1%,5%.");
  }
  return { path: path.trim(), values: [...new Set(values.map((value) => value.trim()))] };
}

/** `path=low..high`. */
export function parseRange(text: string): Range {
  const [, path, from, to] = /^([^=]+)=\s*(.+?)\s*\.\.\s*(.+)$/.exec(text) ?? [];
  if (!path) throw new InputError(`--vary cannot be "${text}".`, "Give a range, like bus.frameLoss=0..50%.");
  return { path: path.trim(), from, to };
}

/** `2/4`. */
export function parseShard(text: string): Shard {
  const [index, count] = (/^(\d{1,6})\/(\d{1,6})$/.exec(text) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw new InputError(`--shard cannot be "${text}".`, "Write it like 2/4, counting from 1.");
}
