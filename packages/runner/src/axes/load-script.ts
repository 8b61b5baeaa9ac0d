import {
  aliases,
  defineProgram,
  type LineConfig,
  type ProgramDefinition,
  type ProgramSource,
  type ScriptLoader,
} from "@ctsync/axis-node";
import { messageOf, ProgramLoadError } from "../fault.ts";

const PACKAGE = "ctsync-emulator";

interface Loader {
  _load(request: string, ...rest: unknown[]): unknown;
}

let loads = 0;

/**
 * For a TypeScript or JavaScript program, gives a function that evaluates it afresh. Each axis, and each power-up, thus
 * has module-level state of its own. That has to happen within a cycle, so it goes through `require` and not `import`.
 */
export async function loadScript(source: ProgramSource | null): Promise<ScriptLoader | undefined> {
  if (source?.kind !== "script") return undefined;
  const [{ register }, { default: Module }] = await Promise.all([import("tsx/cjs/api"), import("node:module")]);
  const loader = Module as unknown as Loader;

  const evaluate = (): ProgramDefinition => {
    const scope = register({ namespace: `ctsync-${loads++}` });
    const { _load } = loader;
    // The program gets this emulator's own library, so it need not have the package installed beside it.
    loader._load = (request, ...rest) => (request === PACKAGE ? { aliases, defineProgram } : _load(request, ...rest));
    try {
      const exported = scope.require(source.path, source.path);
      return defineProgram(exported?.__esModule ? exported.default : exported);
    } finally {
      loader._load = _load;
      scope.unregister();
    }
  };

  let first: ProgramDefinition | undefined;
  try {
    first = evaluate();
  } catch (cause) {
    const reason = messageOf(cause)
      .replace(/\s*Require stack:.*/s, "")
      .replace(/\s*\n\s*/g, " ");
    throw new ProgramLoadError(`${source.file} cannot be loaded: ${reason}`, { cause });
  }
  return () => {
    const definition = first ?? evaluate();
    first = undefined;
    return definition;
  };
}

/** Evaluates each TypeScript or JavaScript program once, runs none of its tasks, and says why any cannot be loaded. */
export async function checkPrograms({ axes }: LineConfig): Promise<string[]> {
  const failures: string[] = [];
  for (const program of new Set(axes.map((axis) => axis.program))) {
    await loadScript(program).catch((error: unknown) => failures.push(messageOf(error)));
  }
  return [...new Set(failures)];
}
