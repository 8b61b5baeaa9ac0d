import { harmless } from "@ctsync/output";
import { formatElapsed } from "../text/numbers.ts";
import type { Style } from "./style.ts";

export interface Progress {
  /** From 0 to 1, or undefined for work whose end is not known. */
  readonly fraction: number | undefined;
  readonly label: string;
  readonly elapsedMs: number;
}

/** One line that is narrower than the terminal, since a line that wraps cannot be drawn over. */
export function renderProgress({ fraction, label, elapsedMs }: Progress, columns: number, style: Style): string {
  if (fraction === undefined) return harmless(label).slice(0, columns - 1);
  const done = Math.min(1, Math.max(0, fraction));
  const cells = Math.min(24, Math.floor(columns / 3));
  const full = Math.floor(done * cells);
  const leftSeconds = Math.ceil((elapsedMs * (1 - done)) / done / 1000);
  const left = done > 0 && done < 1 ? `, ${formatElapsed(leftSeconds).replace(".00", "")} left` : "";
  const text = ` ${Math.floor(done * 100)}%${left}  ${harmless(label)}`.slice(0, Math.max(0, columns - cells - 1));
  return `${style.command("█".repeat(full))}${style.faint("░".repeat(cells - full))}${text}`;
}
