import { harmless } from "@ctsync/output";
import type { Problem } from "@ctsync/scenario";
import type { Style } from "./style.ts";

/** How much of a long source line shows on either side of the column. */
const CONTEXT = 100;

/** Each problem with its position, cause, source line and fix. */
export function renderProblems(problems: readonly Problem[], style: Style): string {
  return problems.map((problem) => problemLines(problem, style).join("\n")).join("\n\n");
}

function problemLines(problem: Problem, style: Style): string[] {
  const { severity, file, line, column, message, hint } = problem;
  const paint = severity === "error" ? style.bad : style.caution;
  const place = line > 0 ? `${file}:${line}:${column}` : file;
  return [
    `${place && `${style.strong(harmless(place))}: `}${paint(`${severity}:`)} ${harmless(message)}`,
    ...codeFrame(problem, paint, style),
    ...(hint ? [`  ${harmless(hint)}`] : []),
  ];
}

function codeFrame({ sourceLine, line, column, length }: Problem, paint: Style["bad"], style: Style): string[] {
  if (sourceLine === undefined || line < 1) return [];
  const show = (from: number, to: number): string => harmless(sourceLine.slice(from, to).replaceAll("\t", "  "));
  const start = Math.max(0, column - 1);
  const end = start + Math.min(length, CONTEXT);
  const before = start > CONTEXT ? `...${show(start - CONTEXT, start)}` : show(0, start);
  const marked = show(start, end);
  const after = show(end, end + CONTEXT) + (sourceLine.length > end + CONTEXT ? "..." : "");
  const carets = "^".repeat(Math.max(1, [...marked].length));
  return [
    `  ${style.faint(`${line} |`)} ${before}${marked}${after}`.trimEnd(),
    `  ${style.faint(`${" ".repeat(String(line).length)} |`)} ${" ".repeat([...before].length)}${paint(carets)}`,
  ];
}
