import type { BusSettings } from "@ctsync/ctsync-bus";
import type { ProblemLog } from "../input/problem-log.ts";
import type { Attachments } from "./attachments.ts";
import type { DplFindings } from "./dpl-findings.ts";
import type { Roster } from "./roster.ts";
import type { Scales } from "./scales.ts";

/** What every part of a scenario is planned against. */
export interface Context {
  readonly log: ProblemLog;
  readonly findings: DplFindings;
  readonly attachments: Attachments;
  readonly roster: Roster;
  readonly scales: Scales;
  readonly bus: BusSettings;
  readonly periodUs: number;
  /** Infinite when the duration could not be read. */
  readonly cycles: number;
}
