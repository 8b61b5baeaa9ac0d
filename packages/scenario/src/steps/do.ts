import type { Scalar } from "../input/tree.ts";
import type { DplScope } from "../planning/dpl-scope.ts";
import { noteVariables } from "../planning/roster.ts";
import type { ActionSite, UntimedStep } from "./action-site.ts";

/** They are compiled once for all the axes that share a program. */
export function planStatements(statements: readonly Scalar[], { axes, context }: ActionSite): UntimedStep[] {
  if (statements.length === 0) return [];
  const { roster, findings } = context;
  const groups = new Map<DplScope, number[]>();
  for (const index of axes) {
    const { scope } = roster.members[index];
    if (scope && !groups.get(scope)?.push(index)) groups.set(scope, [index]);
  }
  return [...groups].flatMap(([before, group]) => {
    const { unit, scope } = before.compile(statements, findings);
    if (!unit) return [];
    for (const index of group) {
      roster.members[index].scope = scope;
      noteVariables(roster.members[index], unit);
    }
    return [{ axes: group, actions: [{ kind: "do", statements: [unit] }] }];
  });
}
