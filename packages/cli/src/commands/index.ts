import type { Command } from "../command.ts";

/** In the order of the help. Each loads only when it is wanted, which keeps start-up short. */
export const COMMANDS = new Map<string, () => Promise<{ command: Command }>>([
  ["run", () => import("./run.ts")],
  ["validate", () => import("./validate.ts")],
  ["explain", () => import("./explain.ts")],
  ["init", () => import("./init.ts")],
  ["sweep", () => import("./sweep.ts")],
  ["margin", () => import("./margin.ts")],
  ["hunt", () => import("./hunt.ts")],
  ["risk", () => import("./risk.ts")],
  ["diff", () => import("./diff.ts")],
  ["serve", () => import("./serve.ts")],
  ["export", () => import("./export.ts")],
  ["completion", async () => ({ command: (await import("./completion.ts")).completionCommand(loadCommands) })],
]);

export async function loadCommands(): Promise<[name: string, command: Command][]> {
  return Promise.all([...COMMANDS].map(async ([name, load]) => [name, (await load()).command]));
}
