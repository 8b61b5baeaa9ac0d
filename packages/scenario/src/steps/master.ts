import type { BroadcastFields } from "../format/axis.ts";
import { planBroadcast } from "../planning/axes.ts";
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

export function planRole(role: "master" | "slave", site: ActionSite): UntimedStep[] {
  const { log, roster, bus } = site.context;
  if (role === "master") for (const index of site.axes) roster.members[index].mayLead = true;
  if (bus.wiring === "2-wire") return site.onBus({ kind: "role", role });
  log.error(site.place, "The master can change only on a 2-wire bus.", "Set `wiring: 2-wire` under `bus`.");
  return [];
}
