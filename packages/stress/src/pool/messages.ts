import type { Plan } from "@ctsync/scenario";
import type { TASKS } from "./tasks.ts";

export type TaskName = keyof typeof TASKS;
export type Order<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[1];
export type Product<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;

export interface Job {
  readonly task: TaskName;
  readonly order: unknown;
  /** A thread holds a few plans, each in a slot. `plan` replaces what was in this one. */
  readonly slot: number;
  readonly plan?: Plan;
}

export type Answer = { readonly product: unknown } | { readonly error: string; readonly isInput: boolean };
