import { statSync } from "node:fs";
import { dirname } from "node:path";
import { ProblemLog } from "../input/problem-log.ts";
import { Source } from "../input/source.ts";
import { entryOf, givenValue } from "../input/tree.ts";
import { InputError } from "../problem.ts";
import { findBases, identityOf, readBase } from "./bases.ts";

/**
 * Leaves out each file that another extends, and that has no `duration`, even from a base of its own. Flags play no
 * part, so that `--duration` does not change which files run. Some file is always left, as those of a circle stay.
 */
export function withoutBases(files: readonly string[]): string[] {
  if (files.length < 2) return [...files];
  const outlines = files.map(outlineOf);
  const extended = new Set(outlines.flatMap((outline) => outline?.bases ?? []));
  return files.filter((file, index) => outlines[index]?.hasDuration !== false || !extended.has(identityOf(file)));
}

/** Undefined for a file that cannot be followed to all its bases. Loading it will say why. */
function outlineOf(file: string): { bases: string[]; hasDuration: boolean } | undefined {
  const log = new ProblemLog();
  try {
    // A pipe can be read only once.
    if (!statSync(file, { throwIfNoEntry: false })?.isFile()) return undefined;
    const tree = readBase(file, new Source("").span(), log);
    const bases = findBases(tree, file, dirname(file), log);
    const last = [...bases.values(), tree].findLast((layer) => entryOf(layer, "duration"));
    return { bases: [...bases.keys()].map(identityOf), hasDuration: !!last && !!givenValue(last, "duration") };
  } catch (error) {
    if (error instanceof InputError || (error as NodeJS.ErrnoException).syscall) return undefined;
    throw error;
  }
}
