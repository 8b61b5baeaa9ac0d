import type { HuntData, ReportFinding } from "@ctsync/report";
import { badge, button, type Child, h, panel, table, verdictBadge } from "../dom.ts";
import { formatSeconds } from "../format.ts";
import { footer, header, warningList } from "../parts/page.ts";
import { snapshotPanel } from "./snapshot-panel.ts";
import { Traces } from "./traces.ts";

export function showHunt(root: HTMLElement, hunt: HuntData): void {
  const { name, details, outcome, findings, calls, tried, warnings } = hunt;
  // Only a failure is marked: a check that held in these runs has not been shown to hold.
  const callRows = calls.rows.map(({ passed, cells, yaml }) => [!passed && verdictBadge(false), ...cells, steps(yaml)]);
  const triedRows = tried.map(([label, items]) => [label, items.join(", ")]);
  root.replaceChildren(
    header(name, details.filter(Boolean).join(" · "), verdictOf(hunt)),
    h(
      "main",
      {},
      panel("Result", h("p", {}, outcome.join(" "))),
      warningList(warnings),
      findings.length > 0 && findingBrowser(findings),
      callRows.length > 0 && panel("How close each check came", table(["", ...calls.columns, "With"], callRows)),
      triedRows.length > 0 && panel("Tried", table(["", "What"], triedRows)),
    ),
    footer(),
  );
}

function verdictOf({ passed, interrupted, findings }: HuntData): HTMLElement {
  if (interrupted && findings.length === 0) return badge("UNFINISHED", "idle");
  return badge(passed ? "PASSED" : "FAILED", passed ? "good" : "bad");
}

/** One finding at a time, as all the plots of a page share a cursor. */
function findingBrowser(findings: readonly ReportFinding[]): HTMLElement {
  const shown = h("div");
  let traces: Traces | undefined;
  const show = (nth: number): void => {
    const finding = findings[nth];
    const { run, stepTimes, failureTime } = finding;
    for (const item of items) item.setAttribute("aria-current", String(item === items[nth]));
    traces?.destroy();
    traces = run?.captures.length ? new Traces(run) : undefined;
    const parts = [storyPanel(finding, traces), traces?.plotPanel, run && snapshotPanel(run, traces)];
    shown.replaceChildren(...parts.filter((part) => part instanceof Node));
    traces?.frame(failureTime, Math.min(failureTime, ...stepTimes));
  };
  const items = findings.map(({ title, origin }, nth) =>
    h(
      "button",
      { type: "button", class: "check", onclick: () => show(nth) },
      verdictBadge(false),
      h("span", {}, h("b", {}, title), h("small", {}, origin)),
    ),
  );
  show(0);
  return h("div", { class: "columns" }, h("aside", {}, panel("Findings", ...items)), shown);
}

function storyPanel(finding: ReportFinding, traces: Traces | undefined): HTMLElement {
  const { story, yaml, replay, run, stepTimes, failureTime } = finding;
  const goTo = (what: string, time: number): Child =>
    run && button(`${what} at ${formatSeconds(time, run.periodUs)}`, () => traces?.showTime(time));
  return panel(
    "Story",
    h("pre", { class: "story" }, story.join("\n")),
    steps(yaml),
    h("code", {}, replay),
    traces
      ? h("div", { class: "row" }, ...stepTimes.map((time) => goTo("The step", time)), goTo("The failure", failureTime))
      : h("small", {}, "Its run is not plotted here. Run its scenario with --report."),
  );
}

function steps(yaml: string): Child {
  return yaml !== "" && h("pre", { class: "story steps" }, yaml);
}
