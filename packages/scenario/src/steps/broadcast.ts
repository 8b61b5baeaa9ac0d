import type { BroadcastFields } from "../format/broadcast.ts";
import { planBroadcast } from "../planning/broadcast.ts";
import type { ActionSite, UntimedStep } from "./action-site.ts";

export function planBroadcastChange(fields: BroadcastFields, site: ActionSite): UntimedStep[] {
  const { log, roster } = site.context;
  const able = site.axes.map((index) => roster.members[index]).filter((member) => member.broadcasts);
  if (able.length > 0 && !able.some((member) => member.mayLead)) {
    log.warn(site.place, "Nothing is sent until an axis of this step is made the master.");
  }
  const change = planBroadcast(fields, site.context);
  return site.onThoseThat("has `broadcast`", (member) => member.broadcasts, { kind: "broadcast", change });
}
