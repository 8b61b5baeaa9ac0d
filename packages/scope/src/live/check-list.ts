import type { CheckDescription, CheckState } from "@ctsync/live";
import { capitalised, formatBound, formatValue, quantityOf } from "@ctsync/report";
import { badge, h, verdictBadge } from "../dom.ts";
import { formatSeconds } from "../format.ts";

/** A check's status, its bound, and what it has seen, in the unit in which the bound was written. */
export function checkItem(check: CheckDescription, state: CheckState, periodUs: number): HTMLElement {
  const { status } = state;
  const settled = status === "passed" || status === "failed";
  const quantity = quantityOf({ ...check, signal: check.formula });
  const lines = [`${quantity}: ${formatBound(check)}`, ...findingsOf(check, state, periodUs)];
  return h(
    "div",
    { class: "check" },
    settled ? verdictBadge(status === "passed") : badge(status === "open" ? "OPEN" : "WAIT", "idle"),
    h("span", {}, h("b", {}, check.name), ...lines.map((line) => h("small", {}, line))),
  );
}

function findingsOf(check: CheckDescription, { status, result }: CheckState, periodUs: number): string[] {
  if (!result) return [];
  const { firstFailure, worst, axis, reason } = result;
  // What is not a number comes as null.
  if (firstFailure && Number.isFinite(firstFailure.value)) {
    const { value, time } = firstFailure;
    return [`${formatValue(value, check)} on ${firstFailure.axis} at ${formatSeconds(time, periodUs)}`];
  }
  if (!Number.isFinite(worst)) return [status === "open" ? "Nothing judged yet" : (reason ?? "")];
  const what = check.measure ?? (check.ever ? "nearest" : "worst");
  const seen = `${what}${status === "open" ? " so far" : ""} ${formatValue(worst, check)}`;
  return [`${capitalised(seen)}${check.spread ? "" : ` on ${axis}`}`];
}
