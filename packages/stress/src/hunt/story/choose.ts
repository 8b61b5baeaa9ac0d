import type { LineEffect } from "./shape.ts";
import { type Act, areAlike, type LineAct } from "./trail.ts";

const MOST_ACTS = 8;
/** Of the statements under the turn, when none is seen to lead to the failure. */
const MOST_AFTER_TURN = 2;
/** When there are too many, the lowest are kept. */
const RANKS: Readonly<Record<LineEffect, number>> = {
  ...{ tripped: 0, went: 2, ran: 3, skipped: 3 },
  ...{ repeated: 4, passed: 4, read: 5 },
};

/** The handful of acts that led to some `ends`, with the turn. They are in time order, and causes come first. */
export function chooseActs(ends: readonly Act[], turned: readonly LineAct[]): Act[] {
  const led = withCauses(ends);
  const turn = turned.filter(({ isTurn }) => isTurn);
  const under = turned.filter(({ isTurn }) => !isTurn);
  const after = under.some((act) => led.some((each) => areAlike(each, act))) ? [] : under.slice(0, MOST_AFTER_TURN);
  const all = withCauses([...turn, ...after, ...ends]).sort((a, b) => a.cycle - b.cycle);
  const isOfTurn = (act: Act): boolean => turned.some((each) => each === act);
  const firsts = all.filter(
    (act, at) => isOfTurn(act) || !all.some((each, other) => areAlike(each, act) && (other < at || isOfTurn(each))),
  );
  const told = firsts.filter((act) => isOfTurn(act) || !goesWithoutSaying(act, firsts));
  const rank = (act: Act): number => {
    if (turn.some((each) => each === act)) return 0;
    if (!("passes" in act) || act === ends[0]) return 1;
    return RANKS[act.course.effect] - (isOfTurn(act) || ends.includes(act) ? 1.5 : 0);
  };
  const best = told.toSorted((a, b) => rank(a) - rank(b)).slice(0, MOST_ACTS);
  return told.filter((act) => best.includes(act));
}

/** A test that was never reached says nothing. Nor does the reading of a frame, when tests show what was read. */
function goesWithoutSaying(act: Act, all: readonly Act[]): boolean {
  if (!("passes" in act)) return false;
  if (act.course.effect === "skipped") return act.passes.isTest;
  const effects = all.filter(({ causes }) => causes.some((cause) => areAlike(cause, act)));
  return act.course.effect === "read" && effects.some((each) => "passes" in each && each.course.effect === "went");
}

/** Each comes after its causes. The chain may be too long for the call stack. */
function withCauses(ends: readonly Act[]): Act[] {
  const ordered: Act[] = [];
  const seen = new Set<Act>();
  const path: { readonly act?: Act; readonly causes: Act[] }[] = [{ causes: [...ends] }];
  while (path.length > 0) {
    const { act, causes } = path[path.length - 1];
    const next = causes.shift();
    if (next === undefined) {
      path.pop();
      if (act) ordered.push(act);
    } else if (!seen.has(next)) {
      seen.add(next);
      path.push({ act: next, causes: [...next.causes] });
    }
  }
  return ordered;
}
