import type { ActionSite, UntimedStep } from "./action-site.ts";

export function planRole(role: "master" | "slave", site: ActionSite): UntimedStep[] {
  const { log, roster, bus } = site.context;
  if (role === "master") for (const index of site.axes) roster.members[index].mayLead = true;
  if (bus.wiring === "2-wire") return site.onBus({ kind: "role", role });
  log.error(site.place, "The master can change only on a 2-wire bus.", "Set `wiring: 2-wire` under `bus`.");
  return [];
}
