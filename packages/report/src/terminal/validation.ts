import { harmless } from "@ctsync/output";
import type { Problem } from "@ctsync/scenario";
import { plural } from "../text/numbers.ts";
import type { Style } from "./style.ts";

export interface Validation {
  readonly file: string;
  /** It has no errors, and with `--strict` no warnings either. */
  readonly valid: boolean;
  readonly problems: readonly Problem[];
}

/** A line for each scenario. */
export function renderValidation(scenarios: readonly Validation[], style: Style): string {
  const line = ({ file, valid, problems }: Validation): string => {
    const counts = ["error", "warning"].flatMap((kind) => {
      const count = problems.filter(({ severity }) => severity === kind).length;
      return count > 0 ? [plural(count, kind)] : [];
    });
    const state = valid ? style.good("valid") : style.bad("not valid");
    const why = !valid && problems.every(({ severity }) => severity === "warning") ? ", which --strict refuses" : "";
    return `${harmless(file)} is ${state}${counts.length > 0 ? `, with ${counts.join(" and ")}` : ""}${why}.`;
  };
  return scenarios.map(line).join("\n");
}
