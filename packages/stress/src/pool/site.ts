import { CleanRun } from "@ctsync/runner";
import type { Plan } from "@ctsync/scenario";

/** A plan on one of a pool's threads, and what is kept there from one task with it to the next. */
export class Site {
  private kept: CleanRun | undefined;

  constructor(
    readonly plan: Plan,
    /** For a run to show the main thread that it is moving. */
    readonly vitals?: Int32Array,
  ) {}

  get cleanRun(): CleanRun {
    this.kept ??= new CleanRun(this.plan, { vitals: this.vitals });
    return this.kept;
  }
}
