import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, sep } from "node:path";
import { loadScenario } from "../scenario.ts";

/** Loads `a.yaml` from among some files. Gives its plan, or its errors as text. */
export function load(files, overrides = {}) {
  const folder = mkdtempSync(join(tmpdir(), "ctsync-scenario-"));
  const relative = (text) => text.replaceAll(folder + sep, "");
  try {
    for (const [name, content] of Object.entries(typeof files === "string" ? { "a.yaml": files } : files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content);
    }
    const { plan } = loadScenario(join(folder, "a.yaml"), overrides);
    return { ...plan, file: "", warnings: plan.warnings.map(relative) };
  } catch (error) {
    if (error.name !== "InputError") throw error;
    return relative(error.message);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
