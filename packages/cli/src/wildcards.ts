import { type Dirent, existsSync, readdirSync, statSync } from "node:fs";
import { join, parse, sep } from "node:path";
import { fileError } from "@ctsync/output";
import { InputError } from "@ctsync/scenario";

const WILDCARD = /[*?]/;
/** Windows' own wildcards take no notice of case. */
const MATCHING = process.platform === "win32" ? "isu" : "su";

/**
 * The paths that a word stands for, sorted, since the shells of Windows leave that to the command. Only `*`, `?` and
 * `**` are special, so the brackets in a name such as `Line (2) [old]` need no escape, which a backslash could not be.
 */
export function expandWildcards(word: string): string[] {
  // Elsewhere than on Windows a backslash may be part of a name, which is the second guess.
  const spellings = [...new Set([word.replaceAll("\\", sep), word])];
  if (!WILDCARD.test(word.slice(parse(word).root.length)) || spellings.some((path) => existsSync(path))) return [word];
  for (const pattern of spellings) {
    const { root } = parse(pattern);
    const parts = pattern.slice(root.length).replaceAll(sep, "/").split("/");
    const paths = new Set(matches(root || ".", parts));
    if (paths.size > 0) return [...paths].sort();
  }
  throw new InputError(`No file matches ${word}.`, "Check the path. * and ? match within a name, and ** any folders.");
}

function matches(path: string, [part, ...rest]: readonly string[]): string[] {
  if (part === undefined) return [path];
  if (!isFolder(path)) return [];
  // A folder stands for all that is in it already.
  if (part === "**" && rest.length === 0) return [path];
  if (part === "**") {
    // As in the search of a folder, links are not followed, so the walk ends.
    const folders = entriesOf(path).filter((entry) => entry.isDirectory() && !/^\.|^node_modules$/.test(entry.name));
    return [...matches(path, rest), ...folders.flatMap(({ name }) => matches(join(path, name), [part, ...rest]))];
  }
  if (!WILDCARD.test(part)) return existsSync(join(path, part)) ? matches(join(path, part), rest) : [];
  const pattern = patternOf(part);
  return entriesOf(path)
    .filter(({ name }) => pattern.test(name.normalize()) && (part.startsWith(".") || !name.startsWith(".")))
    .flatMap(({ name }) => matches(join(path, name), rest));
}

function patternOf(part: string): RegExp {
  const literal = part.normalize().replace(/[$()+.[\\\]^{|}]/g, "\\$&");
  return new RegExp(`^${literal.replaceAll("?", ".").replace(/\*+/g, ".*")}$`, MATCHING);
}

function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

/** To pass over a folder that cannot be read would be to pass its scenarios unseen. */
function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    throw fileError("read", folder, error);
  }
}
