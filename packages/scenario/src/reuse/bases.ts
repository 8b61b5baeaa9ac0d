import { realpathSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { EXTENDS } from "../format/reuse.ts";
import { locateFile, readSource } from "../input/files.ts";
import type { ProblemLog } from "../input/problem-log.ts";
import type { Span } from "../input/source.ts";
import { givenValue, type Mapping, type Scalar, TOO_MANY_VALUES } from "../input/tree.ts";
import { treeFromYaml } from "../input/yaml.ts";
import { LIMITS } from "../limits.ts";
import { sizeOf } from "./size.ts";

/** Files by their paths, each after all that it extends. */
export type Bases = ReadonlyMap<string, Mapping>;

/** The same for every path to one file. */
export function identityOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}

/**
 * Every file that a scenario extends, however indirectly. One that is reached in two ways comes once, at its first
 * place. Those that are `known` are not read again.
 */
export function findBases(tree: Mapping, file: string, folder: string, log: ProblemLog, known?: Bases): Bases {
  const bases = new Map<string, Mapping>();
  const met = new Set<string>();
  let values = 0;

  const visit = (child: Mapping, from: string, chain: readonly string[]): void => {
    for (const name of namesIn(child, log)) {
      const path = locateFile(from, name.text);
      const identity = identityOf(path);
      const start = chain.findIndex((each) => each !== "" && identityOf(each) === identity);
      if (start >= 0) {
        const circle = [...chain.slice(start), chain[start]].join(" -> ");
        log.stop(name, `\`extends\` goes round in a circle: ${circle}.`, "Take one of them out.");
      }
      if (met.has(identity)) continue;
      met.add(identity);
      if (chain.length > LIMITS.baseDepth)
        log.stop(name, `\`extends\` goes more than ${LIMITS.baseDepth} files deep, which is the limit.`, "Join some.");
      if (met.size > LIMITS.bases)
        log.stop(name, `There are more than ${LIMITS.bases} bases, which is the limit.`, "Join some.");
      const base = known?.get(path) ?? readBase(path, name, log);
      values += sizeOf(base).values;
      if (values > LIMITS.values) log.stop(name, ...TOO_MANY_VALUES);
      visit(base, dirname(path), [...chain, path]);
      bases.set(path, base);
    }
  };
  visit(tree, folder, [file]);
  return bases;
}

function namesIn(tree: Mapping, log: ProblemLog): Scalar[] {
  const value = givenValue(tree, "extends");
  return value ? (EXTENDS.read(value, log) ?? log.abandon()) : [];
}

/** Without one of its bases, all else that could be said of a scenario would mislead. */
export function readBase(path: string, namedAt: Span, log: ProblemLog): Mapping {
  const source = readSource(path, namedAt, log) ?? log.abandon();
  const tree = treeFromYaml(source.text ?? "", source, log);
  if (tree.kind === "mapping") return tree;
  return log.stop(tree, "A base must be a mapping of keys to values.", "It takes the keys of a scenario.");
}
