import { harmless } from "@ctsync/output";
import type { HuntResult } from "@ctsync/stress";
import { abridge, heading, indent, paragraphs, replayLine, table, warningLines, wrapList } from "../terminal/layout.ts";
import { UNDER_BADGE, verdictWord } from "../terminal/run.ts";
import { badge, type Style } from "../terminal/style.ts";
import type { View } from "../terminal/view.ts";
import { explainFailure } from "../text/findings.ts";
import { formatElapsed, plural } from "../text/numbers.ts";
import {
  CALL_COLUMNS,
  describeCall,
  describeFinding,
  describeHunt,
  describeOutcome,
  describeTried,
  type FindingText,
  type Quarry,
} from "./wording.ts";

const MOST_TOLD = 5;
const MOST_ROWS = 30;
const LIST_COLUMNS = 100;

/** `notes` say what became of the files that were asked for. */
export function renderHunt(result: HuntResult, quarry: Quarry, view: View, notes: readonly string[] = []): string {
  const { style } = view;
  const { passed, interrupted, findings, threads, wallSeconds, failsWithoutFaults } = result;
  const [outcome, ...doubts] = describeOutcome(result, quarry);
  const word = interrupted && findings.length === 0 ? style.caution("UNFINISHED") : verdictWord(passed, style);
  const body = failsWithoutFaults
    ? [cleanFailureLines(result, quarry, view)]
    : [...findingParagraphs(result, quarry, view), callLines(result, view), triedLines(result, style)];
  return paragraphs(
    heading(result, `${describeHunt(result).join(", ")} on ${plural(threads, "thread")}`, style),
    ...body.map((lines) => indent(lines)),
    indent(warningLines(result.warnings, style)),
    [`${word} ${outcome} ${style.faint(`Took ${formatElapsed(wallSeconds)}.`)}`, ...doubts, ...notes.map(harmless)],
  );
}

function cleanFailureLines({ findings }: HuntResult, quarry: Quarry, { style, verbose }: View): string[] {
  const reasons = findings.map((finding) => explainFailure(finding.failure, quarry.planOf(finding)));
  const lines = reasons.map((reason) => `${badge(false, style)}  ${harmless(reason)}`);
  return [
    ...abridge(lines, verbose ? Infinity : MOST_ROWS, style),
    ...indent([replayLine(quarry.replayOf(findings[0]), style)], UNDER_BADGE),
  ];
}

/** The first few in full, and the rest by their titles. */
function findingParagraphs({ findings }: HuntResult, quarry: Quarry, { style, verbose }: View): string[][] {
  const texts = findings.map((finding) => describeFinding(finding, quarry));
  const told = verbose ? texts.length : MOST_TOLD;
  const titleOf = ({ title, origin }: FindingText): string =>
    `${badge(false, style)}  ${harmless(title)}${style.faint(`, ${origin}`)}`;
  const inFull = (text: FindingText): string[] => [
    titleOf(text),
    ...indent([...text.story.map(harmless), ...yamlLines(text.yaml), replayLine(text.replay, style)], UNDER_BADGE),
  ];
  const rest = abridge(texts.slice(told).map(titleOf), MOST_ROWS, style);
  return [
    ...texts.slice(0, told).map(inFull),
    rest.length > 0 ? [...rest, style.faint("--verbose tells these too")] : [],
  ];
}

/** Only a failure is marked: a check that held in these runs has not been shown to hold. */
function callLines({ checks }: HuntResult, { style, verbose }: View): string[] {
  if (checks.length === 0) return [];
  const calls = checks.map(describeCall);
  const headings = CALL_COLUMNS.map((text) => style.faint(text.replace(">", "")));
  const rows = calls.map(({ passed, cells }) => [...cells.map(harmless), passed ? "" : badge(false, style)]);
  const [head, ...lines] = table(
    [headings, ...rows],
    CALL_COLUMNS.map(([mark]) => (mark === ">" ? "r" : "l")).join(""),
  );
  if (!verbose) return [head, ...abridge(lines, MOST_ROWS, style)];
  return [head, ...lines.flatMap((line, nth) => [line, ...indent(yamlLines(calls[nth].yaml).map(style.faint), 4)])];
}

function triedLines(result: HuntResult, style: Style): string[] {
  const rows = describeTried(result).flatMap(([label, items]) =>
    wrapList(items.map(harmless), LIST_COLUMNS).map((line, nth) => [nth === 0 ? style.faint(label) : "", line]),
  );
  return rows.length > 0 ? [style.faint("Tried"), ...indent(table(rows))] : [];
}

function yamlLines(yaml: string): string[] {
  return yaml === "" ? [] : yaml.split("\n").map(harmless);
}
