import type { AxisSheet, Explanation } from "@ctsync/commissioning";
import { harmless } from "@ctsync/output";
import { formatTime, type Scenario, type ScenarioData, scenarioToYaml } from "@ctsync/scenario";
import { heading, indent, paragraphs, table, warningLines } from "../terminal/layout.ts";
import type { Style } from "../terminal/style.ts";
import { notesOf, warningsOf } from "./cautions.ts";
import { dplLines } from "./dpl.ts";
import { nameAll } from "./figures.ts";
import { rowsOf } from "./rows.ts";

/** What `explain --json` prints. */
export interface ExplainResult extends Explanation {
  readonly version: 1;
  readonly scenario: ScenarioData;
  readonly axes: readonly (AxisSheet & { readonly notes: readonly string[]; readonly dpl: string })[];
  /** Those of loading, and then those of the axes. */
  readonly warnings: readonly string[];
}

/** Puts an explanation's warnings, notes and DPL into words. */
export function explainResult({ axes, ...rest }: Explanation, { data, plan }: Scenario): ExplainResult {
  const asFile = (lines: string[]): string => lines.map((line) => `${line}\n`).join("");
  return {
    version: 1,
    ...rest,
    scenario: data,
    axes: axes.map((sheet) => ({ ...sheet, notes: notesOf(sheet), dpl: asFile(dplLines(sheet)) })),
    warnings: [...plan.warnings, ...axes.flatMap(warningsOf)],
  };
}

export function renderExplanation(result: ExplainResult, style: Style): string {
  const { scenario, periodUs, axes, warnings } = result;
  const yaml = scenarioToYaml(scenario).trimEnd().split("\n");
  return paragraphs(
    heading(result, `as resolved, with a cycle of ${formatTime(periodUs)}`, style),
    indent(yaml.map(harmless)),
    ...axes.flatMap((sheet) => [
      [
        `${style.strong(harmless(nameAll(sheet.names)))} ${style.faint(`(${sheet.role})`)}`,
        ...indent(table(rowsOf(sheet).map(([label, text]) => [style.faint(label), text]))),
        ...indent(sheet.notes.map((note) => `${style.faint("note:")} ${harmless(note)}`)),
      ],
      indent(dplLines(sheet)),
    ]),
    warningLines(warnings, style),
  );
}
